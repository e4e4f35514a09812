import type { Graph, Node } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { projectMacro } from '../../design/graph/names';
import { licenseId } from '../../design/schema/licenses';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES } from '../../languages/file-types';
import { testsOption } from '../cmake/conditions';
import { print } from '../cmake/print';
import { quote, quoted } from '../cmake/quote';
import { clause, command, onlyIf, optional, paragraphs, verbatim, type Script } from '../cmake/syntax';
import { hasTests } from '../project/facts';
import type { ProjectFile } from '../project/file';
import { earlyChecksScript } from './config-header';
import { requireCMake, requireModuleSupport } from './cxx-modules';
import { callsGenerateExportHeader } from './export-headers';
import { guardedScripts, nodesByFolder, subdirectories } from './folders';
import { includeModule, type Module } from './helper-modules';
import { passObjectsOn } from './object-libraries';
import { enableOtherLanguages } from './other-languages';
import { packageConfig } from './package-config';
import { qtUsers } from './qt';
import { makesSharedCode, requiredModules } from './required-modules';
import { byDefault, settings } from './settings';
import { filesTarget, callHelper, targetOf } from './target-names';
import { windowsFlags } from './windows';

const IN_SOURCE = onlyIf('CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR', [
  command(
    'message',
    'FATAL_ERROR',
    '"No in-source builds. Delete CMakeCache.txt and CMakeFiles, then run: cmake -B build"',
  ),
]);

/** The helper modules that define functions, in the order in which the root includes them. */
const FUNCTION_MODULES: Module[] = [
  'subprojects',
  'exportPackage',
  'requireTargets',
  'generatedResources',
  'glob',
  'ide',
  'inputs',
  'installMatching',
  'objectLibraries',
  'pgo',
  'plugins',
  'prebuilt',
  'resources',
  'tidy',
  'tools',
  'unlistedOutputs',
  'dlls',
  'xcode',
];

function project(graph: Graph): Script {
  const { name, version, description } = graph.project;
  const summary = description.replace(/\s+/g, ' ').trim();
  const parts = [
    clause('VERSION', quote(version)),
    // CMake would take an all-capitals description for a keyword even in quotes, so it gets a space.
    ...optional(summary, clause('DESCRIPTION', quoted(/^[A-Z_]+$/.test(summary) ? `${summary} ` : summary))),
    clause(
      'LANGUAGES',
      languagesOf(graph).map((language) => LANGUAGES[language].cmakeName),
    ),
  ];
  const flat = parts.flatMap(({ keyword, values }) => [keyword, ...values]);
  return [command('project', quote(name), ...(name.length + flat.join(' ').length > 90 ? parts : flat))];
}

function includes(graph: Graph, modules: Module[]): Script {
  return modules.filter((module) => requiredModules(graph).has(module)).map(includeModule);
}

function tidy(graph: Graph): Script {
  if (!graph.project.tidy) return [];
  const analysed = codeNodes(graph).filter((node) => node.analyze && node.variant !== 'interface');
  const headerMakers = graph.nodes.flatMap((node) => {
    if (node.kind === 'generator' || qtUsers(graph).has(node)) return [targetOf(node)];
    return optional(node.kind === 'resources' && node.index, filesTarget(graph, node));
  });
  const after = optional(headerMakers.length > 0, clause('AFTER', headerMakers));
  return [callHelper(graph, 'add_tidy', clause('TARGETS', analysed.map(targetOf)), ...after)];
}

function packaging(graph: Graph): Script {
  const { cpack, author, license } = graph.project;
  if (!cpack) return [];
  const id = licenseId(license) ?? '';
  return [
    ...(author.trim() ? byDefault('CPACK_PACKAGE_CONTACT', quoted(author.trim())) : []),
    ...optional(id, command('set', `CPACK_${projectMacro(graph, 'LICENSE')}`, quote(id))),
    includeModule('cpack'),
  ];
}

export function rootCMakeLists(graph: Graph): ProjectFile {
  const ofKind = (kind: Node['kind']): Node[] => graph.nodes.filter((node) => node.kind === kind);
  const uses = (source: string): boolean =>
    graph.nodes.some((node) => node.kind === 'package' && node.source === source);
  const inRoot = nodesByFolder(graph).get('.') ?? [];
  const script = paragraphs([
    [...requireCMake(graph), ...IN_SOURCE, ...project(graph), ...requireModuleSupport(graph)],
    settings(graph),
    verbatim(graph.project.cmake),
    earlyChecksScript(graph),
    [
      ...optional(uses('fetch'), command('include', 'FetchContent')),
      ...optional(
        makesSharedCode(graph) || graph.nodes.some(callsGenerateExportHeader),
        command('include', 'GenerateExportHeader'),
      ),
      ...includes(graph, FUNCTION_MODULES),
    ],
    optional(uses('pkg-config'), command('find_package', 'PkgConfig')),
    guardedScripts(graph, ofKind('package')),
    onlyIf(testsOption(graph), [
      ...optional(hasTests(graph), command('enable_testing')),
      ...includes(graph, ['googletest', 'catch2', 'doctest']),
    ]),
    enableOtherLanguages(graph),
    // A project that may build others' code sets these only now, so that they hold for its own targets alone.
    requiredModules(graph).has('mingwRuntime') ? windowsFlags(graph) : [],
    guardedScripts(graph, ofKind('config')),
    guardedScripts(graph, ofKind('resources')),
    subdirectories(graph),
    guardedScripts(graph, inRoot),
    passObjectsOn(graph),
    packageConfig(graph),
    onlyIf('PROJECT_IS_TOP_LEVEL', paragraphs([tidy(graph), packaging(graph)])),
  ]);
  const described = [...ofKind('package'), ...ofKind('resources'), ...inRoot];
  return {
    path: 'CMakeLists.txt',
    content: print(script),
    role: 'build',
    nodes: described.map(({ id }) => id),
  };
}
