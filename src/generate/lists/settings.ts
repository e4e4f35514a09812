import type { Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { EXTRA_TARGETS, projectMacro } from '../../design/graph/names';
import { hasPackage } from '../../design/packages/package-nodes';
import type { Language } from '../../design/schema';
import { usesModules } from '../../design/targets/cxx-modules';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES } from '../../languages/file-types';
import { flavorVariable, testsOption } from '../cmake/conditions';
import { quote, quoted } from '../cmake/quote';
import { command, withComment, onlyIf, optional, paragraphs, type Script, type Word } from '../cmake/syntax';
import { hasTests, isLoneProgram, mainProgram } from '../project/facts';
import { hasRunTarget } from './code-target';
import { includeModule } from './helper-modules';
import { installOption } from './install-rules';
import { requiredModules } from './required-modules';
import { windowsFlags } from './windows';

function flavors(graph: Graph): Script {
  const [first] = graph.project.flavors;
  if (first === undefined) return [];
  const variable = flavorVariable(graph);
  const list = `${variable}S`;
  return [
    command('set', list, ...graph.project.flavors.map(quote)),
    command('set', variable, quoted(first), 'CACHE', 'STRING', '"The flavor to build"'),
    command('set_property', 'CACHE', variable, 'PROPERTY', 'STRINGS', `\${${list}}`),
    ...onlyIf(`NOT ${variable} IN_LIST ${list}`, [
      command('list', 'JOIN', list, '", "', 'choices'),
      command(
        'message',
        'FATAL_ERROR',
        `"Unknown ${variable} '\${${variable}}'. Choose one of: \${choices}"`,
      ),
    ]),
  ];
}

function testsSwitch(graph: Graph): Script {
  const option = (on: string): Script => [command('option', testsOption(graph), '"Build the tests"', on)];
  return withComment(
    'The tests are off in a subproject, and when a packager passes -DBUILD_TESTING=OFF.',
    onlyIf('DEFINED BUILD_TESTING AND NOT BUILD_TESTING', option('OFF'), option('${PROJECT_IS_TOP_LEVEL}')),
  );
}

function options(graph: Graph): Script {
  const hasAuto = graph.nodes.some((node) => node.variant === 'auto');
  const install = installOption(graph);
  // The design's own option takes the place of one of ours that has its name.
  const isFree = (name: string): boolean => graph.project.options.every((option) => option.name !== name);
  return [
    ...graph.project.options.map(({ name, description = '', default: on }) =>
      command('option', quote(name), quoted(description.replace(/\s+/g, ' ').trim()), on ? 'ON' : 'OFF'),
    ),
    ...(install && isFree(install) ? [command('option', install, '"Add the install rules"', 'ON')] : []),
    ...(hasTests(graph) && isFree(testsOption(graph)) ? testsSwitch(graph) : []),
    ...onlyIf(
      'PROJECT_IS_TOP_LEVEL',
      optional(
        hasAuto && isFree('BUILD_SHARED_LIBS'),
        command('option', 'BUILD_SHARED_LIBS', '"Build shared libraries where there is a choice"', 'OFF'),
      ),
    ),
  ];
}

/** Sets a variable unless whoever builds has set it. */
export function byDefault(variable: string, value: Word): Script {
  return onlyIf(`NOT DEFINED ${variable}`, [command('set', variable, value)]);
}

/** The standards that came before each language's current ones, which a parent project may still use. */
const FIRST_STANDARDS: Record<Language, number[]> = { c: [], 'c++': [98] };

function standard(graph: Graph, language: Language): Script {
  const { cmakeName, standardField, standards } = LANGUAGES[language];
  const wanted = graph.project[standardField];
  if (wanted === 'default') return [];
  const variable = `CMAKE_${cmakeName}_STANDARD`;
  const older = [...FIRST_STANDARDS[language], ...standards.slice(0, [...standards].indexOf(wanted))];
  const yieldsToParent = isLoneProgram(graph) || older.length === 0;
  const isTooOld = `(NOT PROJECT_IS_TOP_LEVEL AND ${variable} MATCHES "${older.join('|')}")`;
  const unknown =
    '"C++26 needs CMake 3.30 and a recent compiler. To try without, pass -DCMAKE_CXX_STANDARD=23."';
  return [
    ...onlyIf(`NOT DEFINED ${variable}${yieldsToParent ? '' : ` OR ${isTooOld}`}`, [
      ...onlyIf(
        'NOT "cxx_std_26" IN_LIST CMAKE_CXX_COMPILE_FEATURES',
        optional(wanted === 26, command('message', 'FATAL_ERROR', unknown)),
      ),
      command('set', variable, String(wanted)),
    ]),
    command('set', `${variable}_REQUIRED`, 'ON'),
  ];
}

function defaults(graph: Graph): Script {
  const { extensions } = graph.project;
  const languages = languagesOf(graph);
  const standards = languages.flatMap((language) => standard(graph, language));
  const exception =
    standards.length > 0 && !isLoneProgram(graph) ? ", but not a parent project's older standard" : '';
  return withComment(`These are defaults. What is passed to CMake wins${exception}.`, [
    ...standards,
    ...(extensions === undefined ? [] : languages).flatMap((language) =>
      byDefault(`CMAKE_${LANGUAGES[language].cmakeName}_EXTENSIONS`, extensions ? 'ON' : 'OFF'),
    ),
    ...byDefault('CMAKE_RUNTIME_OUTPUT_DIRECTORY', '"${PROJECT_BINARY_DIR}/bin"'),
  ]);
}

function linkerDependencies(graph: Graph): Script {
  const hasSpace = codeNodes(graph).some(({ dir, outputName }) => `${dir}${outputName}`.includes(' '));
  return withComment(
    'GNU ld lists its inputs without quoting their spaces, so CMake 3.27 and later would link again at every build.',
    optional(hasSpace, command('set', 'CMAKE_LINK_DEPENDS_USE_LINKER', 'OFF')),
  );
}

/** How programs find the libraries that they need to run. */
function runtimeLibraries(graph: Graph): Script {
  const modules = requiredModules(graph);
  return [
    ...(modules.has('mingwRuntime') ? [includeModule('mingwRuntime')] : windowsFlags(graph)),
    ...optional(modules.has('rpath'), includeModule('rpath')),
    ...withComment(
      "Installed programs also find a package that lies outside the system's folders.",
      hasPackage(graph, ({ source }) => source !== 'system')
        ? byDefault('CMAKE_INSTALL_RPATH_USE_LINK_PATH', 'ON')
        : [],
    ),
  ];
}

function compilerCache(graph: Graph): Script {
  // A compiler cache does not see that an imported module has changed, and would give a stale object.
  if (!graph.project.compilerCache || usesModules(graph)) return [];
  const program = projectMacro(graph, 'COMPILER_CACHE');
  return [
    command(
      'find_program',
      program,
      'NAMES',
      'ccache',
      'sccache',
      'DOC',
      '"The compiler cache, or OFF for none"',
    ),
    ...withComment(
      "They cannot cache MSVC's output while its debug information goes into a shared file.",
      onlyIf(`${program} AND MSVC AND NOT DEFINED CMAKE_MSVC_DEBUG_INFORMATION_FORMAT`, [
        command('set', 'CMAKE_MSVC_DEBUG_INFORMATION_FORMAT', '"$<$<CONFIG:Debug,RelWithDebInfo>:Embedded>"'),
      ]),
    ),
    ...languagesOf(graph).flatMap((language) => {
      const launcher = `CMAKE_${LANGUAGES[language].cmakeName}_COMPILER_LAUNCHER`;
      return onlyIf(`${program} AND NOT ${launcher}`, [command('set', launcher, `"\${${program}}"`)]);
    }),
  ];
}

/** Settings that apply only when this is the top-level project, and not a subproject. */
function topLevel(graph: Graph): Script {
  const program = mainProgram(graph);
  const startUp = program && (hasRunTarget(program) ? EXTRA_TARGETS.run(program.name) : program.name);
  const setsStartUp = graph.project.ide && startUp;
  return withComment(
    `For editors: the compile commands that clangd reads${setsStartUp ? ', and the program that Visual Studio starts' : ''}.`,
    onlyIf('PROJECT_IS_TOP_LEVEL', [
      command('set', 'CMAKE_EXPORT_COMPILE_COMMANDS', 'ON'),
      ...(setsStartUp
        ? [command('set_property', 'DIRECTORY', 'PROPERTY', 'VS_STARTUP_PROJECT', quote(startUp))]
        : []),
      ...optional(
        requiredModules(graph).has('ide'),
        command('set_property', 'GLOBAL', 'PROPERTY', 'USE_FOLDERS', 'ON'),
      ),
      ...withComment('Compile through ccache or sccache, if one is installed.', compilerCache(graph)),
    ]),
  );
}

/** Everything that holds for the whole project. */
export function settings(graph: Graph): Script {
  return paragraphs([
    options(graph),
    flavors(graph),
    [
      ...withComment('The standard install folders, such as bin and lib.', [
        command('include', 'GNUInstallDirs'),
      ]),
      ...defaults(graph),
      ...optional(requiredModules(graph).has('msvcC23'), includeModule('msvcC23')),
    ],
    linkerDependencies(graph),
    [...runtimeLibraries(graph), ...topLevel(graph)],
  ]);
}
