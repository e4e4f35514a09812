import type { Graph } from '../../design/graph';
import { LANGUAGES } from '../../design/languages';
import { EXTRA_TARGETS, projectMacro } from '../../design/names';
import { languagesOf } from '../../design/sources';
import { flavorVariable, testsOption } from '../cmake/conditions';
import { quote, quoted } from '../cmake/quote';
import { command, withComment, onlyIf, optional, paragraphs, type Script } from '../cmake/syntax';
import { includeModule } from '../modules';
import { makesSharedCode, requiredModules } from '../required-modules';
import { hasTests, mainProgram } from '../project-facts';
import { hasRunTarget } from './code-target';
import { installOption } from './install-rules';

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
    ...optional(
      hasTests(graph) && isFree(testsOption(graph)),
      command('option', testsOption(graph), '"Build the tests"', '${PROJECT_IS_TOP_LEVEL}'),
    ),
    ...onlyIf(
      'PROJECT_IS_TOP_LEVEL',
      optional(
        hasAuto && isFree('BUILD_SHARED_LIBS'),
        command('option', 'BUILD_SHARED_LIBS', '"Build shared libraries where there is a choice"', 'OFF'),
      ),
    ),
  ];
}

function standards(graph: Graph): Script {
  return languagesOf(graph).flatMap((language) => {
    const variable = `CMAKE_${LANGUAGES[language].cmakeName}_STANDARD`;
    return [
      command('set', variable, String(graph.project[LANGUAGES[language].standardField])),
      command('set', `${variable}_REQUIRED`, 'ON'),
    ];
  });
}

function runtimeLayout(graph: Graph): Script {
  const output = 'CMAKE_RUNTIME_OUTPUT_DIRECTORY';
  return [
    ...onlyIf(`NOT DEFINED ${output}`, [command('set', output, '"${PROJECT_BINARY_DIR}/bin"')]),
    ...(requiredModules(graph).has('mingwRuntime')
      ? [includeModule('mingwRuntime')]
      : onlyIf('MINGW', [command('add_link_options', '-static')])),
  ];
}

function rpath(graph: Graph): Script {
  const hasPackages = graph.nodes.some((node) => node.kind === 'package');
  if (!hasPackages && !makesSharedCode(graph)) return [];
  return withComment('Installed programs find their libraries wherever the prefix is moved.', [
    command('set', 'origin', '"$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>"'),
    command(
      'file',
      'RELATIVE_PATH',
      'bin_to_lib',
      '"${CMAKE_INSTALL_FULL_BINDIR}"',
      '"${CMAKE_INSTALL_FULL_LIBDIR}"',
    ),
    command('list', 'APPEND', 'CMAKE_INSTALL_RPATH', '"${origin}"', '"${origin}/${bin_to_lib}"'),
    ...optional(hasPackages, command('set', 'CMAKE_INSTALL_RPATH_USE_LINK_PATH', 'ON')),
  ]);
}

function compilerCache(graph: Graph): Script {
  if (!graph.project.compilerCache) return [];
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
  return onlyIf('PROJECT_IS_TOP_LEVEL', [
    command('set', 'CMAKE_EXPORT_COMPILE_COMMANDS', 'ON'),
    command('set_property', 'GLOBAL', 'PROPERTY', 'USE_FOLDERS', 'ON'),
    ...(startUp
      ? [command('set_property', 'DIRECTORY', 'PROPERTY', 'VS_STARTUP_PROJECT', quote(startUp))]
      : []),
    ...compilerCache(graph),
  ]);
}

/** Everything that holds for the whole project. */
export function settings(graph: Graph): Script {
  return paragraphs([
    options(graph),
    flavors(graph),
    [command('include', 'GNUInstallDirs'), ...standards(graph), ...runtimeLayout(graph)],
    rpath(graph),
    topLevel(graph),
  ]);
}
