import { isAlways, unionOf } from '../../design/conditions/any-of';
import { both, withoutConfig } from '../../design/conditions/when';
import type { Graph, Node, PackageNode } from '../../design/graph';
import { dependenciesOf, links } from '../../design/graph/linking';
import { projectSymbol } from '../../design/graph/names';
import { presenceOf } from '../../design/graph/node-presence';
import { perGraph } from '../../design/graph/per-graph';
import { isPlainCode, isSubproject, packageNodes } from '../../design/packages/package-nodes';
import { hasModules } from '../../design/targets/cxx-modules';
import {
  consumerLinks,
  exportedNodes,
  exportedLibraries,
  isHeaderOnly,
} from '../../design/targets/installing';
import { reachable } from '../../util/collections';
import { anyOfTest } from '../cmake/conditions';
import { print } from '../cmake/print';
import { pathUnder, escape, quote, word } from '../cmake/quote';
import { block, clause, command, withComment, onlyIf, optional, paragraphs } from '../cmake/syntax';
import type { Script } from '../cmake/syntax';
import type { ProjectFile } from '../project/file';
import { CMAKE } from './command-line';
import { includeModule } from './helper-modules';
import { installRules } from './install-rules';
import { dependencyScript } from './package';
import { pkgConfigFiles } from './pkg-config';
import { aliasOf, callHelper, exportSet } from './target-names';
import { compatibility } from './versions';

const TEMPLATE = 'cmake/Config.cmake.in';

/** The packages and resource folders that a consumer of the installed libraries also needs. */
const consumerNeeds = perGraph((graph): { packages: PackageNode[]; folders: Node[] } => {
  const used = reachable(exportedLibraries(graph), (node) => dependenciesOf(links(node)));
  return {
    packages: packageNodes(graph).filter(
      (node) => exportedNodes(graph).has(node) && node.source !== 'system' && !isPlainCode(node),
    ),
    folders: graph.nodes.filter(
      (node) => node.kind === 'resources' && node.mode === 'copy' && used.has(node),
    ),
  };
});

function needsTemplate(graph: Graph): boolean {
  const { packages, folders } = consumerNeeds(graph);
  return packages.length + folders.length > 0;
}

function usedVariable(node: Node): string {
  return `has_${node.name}`;
}

/** The `if()` test under which an installed library links the package. */
function usedTest(graph: Graph, node: PackageNode): string | undefined {
  const uses = consumerLinks(node).flatMap(({ from, when }) =>
    presenceOf(graph, from).flatMap((present) => both(present, withoutConfig(when)) ?? []),
  );
  return anyOfTest(graph, unionOf(uses));
}

function packagesToFind(graph: Graph): PackageNode[] {
  return consumerNeeds(graph).packages.filter((node) => consumerLinks(node).length > 0);
}

/** The template is filled in when the project is configured, so it knows which packages that build used. */
function findPackages(graph: Graph): Script {
  const scripts = packagesToFind(graph).flatMap((node) =>
    onlyIf(usedTest(graph, node) && `"@${usedVariable(node)}@"`, dependencyScript(graph, node)),
  );
  return optional(scripts.length > 0, command('include', 'CMakeFindDependencyMacro'), ...scripts);
}

function mirrorData(graph: Graph): Script {
  const { folders } = consumerNeeds(graph);
  if (folders.length === 0) return [];
  const name = escape(graph.project.name);
  const target = projectSymbol(graph, 'package_data');
  const users = reachable(folders, (node) =>
    node.in.flatMap((edge) => (edge.meaning === 'order' ? [] : [edge.from])),
  );
  const libraries = exportedLibraries(graph).filter((library) => users.has(library));
  return withComment(
    'A program looks for the data near itself, so its build tree and its install get a copy.',
    [
      command(
        'add_custom_target',
        target,
        clause('COMMAND', [
          CMAKE,
          `"-Dfolder=\${${name}_DATA_DIR}"`,
          `"-Dmirror=\${CMAKE_BINARY_DIR}/@data_path@"`,
          `"-Dstamps=\${CMAKE_BINARY_DIR}/CMakeFiles/${target}.stamps"`,
          '-P "${CMAKE_CURRENT_LIST_DIR}/Mirror.cmake"',
        ]),
        clause('VERBATIM'),
      ),
      ...onlyIf(`NOT DEFINED ${name}_INSTALL_DATA OR ${name}_INSTALL_DATA`, [
        command('install', 'DIRECTORY', `"\${${name}_DATA_DIR}/"`, 'DESTINATION', '"@data_path@"'),
      ]),
      block(command('foreach', 'library', ...libraries.map((library) => word(aliasOf(graph, library)))), [
        ...onlyIf('TARGET ${library}', [command('add_dependencies', '${library}', target)]),
      ]),
    ],
  );
}

function alreadyFound(graph: Graph): string {
  const libraries = exportedLibraries(graph);
  const sure = libraries.find((library) => isAlways(presenceOf(graph, library)));
  return (sure ? [sure] : libraries).map((library) => `TARGET ${aliasOf(graph, library)}`).join(' OR ');
}

export function configTemplate(graph: Graph): ProjectFile[] {
  if (!needsTemplate(graph)) return [];
  const name = escape(graph.project.name);
  const prefix = projectSymbol(graph, 'prefix');
  const { packages, folders } = consumerNeeds(graph);
  const hasData = folders.length > 0;
  const script = paragraphs([
    optional(
      hasData || packages.some((node) => node.source === 'prebuilt' || isSubproject(node)),
      command('set', prefix, '"${PACKAGE_PREFIX_DIR}"'),
    ),
    optional(hasData, command('set', `${name}_DATA_DIR`, '"@PACKAGE_data_destination@"')),
    withComment(
      'find_package() may be called more than once.',
      onlyIf(alreadyFound(graph), [command('return')]),
    ),
    findPackages(graph),
    [command('include', word(pathUnder('CMAKE_CURRENT_LIST_DIR', `${graph.project.name}Targets.cmake`)))],
    onlyIf(
      `IS_DIRECTORY "\${${name}_DATA_DIR}" AND NOT TARGET ${projectSymbol(graph, 'package_data')}`,
      mirrorData(graph),
    ),
  ]);
  return [{ path: TEMPLATE, content: `@PACKAGE_INIT@\n\n${print(script)}`, role: 'build', nodes: [] }];
}

function configureTemplate(graph: Graph, config: string): Script {
  const hasData = consumerNeeds(graph).folders.length > 0;
  return [
    ...packagesToFind(graph).flatMap((node) => {
      const test = usedTest(graph, node);
      const set = (value: string): Script => [command('set', quote(usedVariable(node)), value)];
      return test ? onlyIf(test, set('TRUE'), set('FALSE')) : [];
    }),
    ...optional(
      hasData,
      command('set', 'data_destination', word(pathUnder('CMAKE_INSTALL_DATADIR', graph.project.name))),
      callHelper(graph, 'run_time_path', '"${data_destination}"', 'data_path'),
    ),
    command(
      'configure_package_config_file',
      TEMPLATE,
      config,
      clause('INSTALL_DESTINATION', '"${package_dir}"'),
      ...optional(hasData, clause('PATH_VARS', 'data_destination')),
    ),
  ];
}

function packageFolder(graph: Graph): Script {
  const set = (variable: string): Script => [
    command('set', 'package_dir', word(pathUnder(variable, `cmake/${graph.project.name}`))),
  ];
  if (!isHeaderOnly(graph)) return set('CMAKE_INSTALL_LIBDIR');
  return withComment(
    'Headers serve any architecture, but a folder such as lib64 is searched for only one.',
    onlyIf('CMAKE_INSTALL_LIBDIR STREQUAL "lib"', set('CMAKE_INSTALL_LIBDIR'), set('CMAKE_INSTALL_DATADIR')),
  );
}

/** What `find_package(PROJECT)` reads. With nothing else to find, the export file serves as the config file. */
export function packageConfig(graph: Graph): Script {
  const libraries = exportedLibraries(graph);
  if (libraries.length === 0) return [];
  const { name } = graph.project;
  const [config, version] = [`${name}Config.cmake`, `${name}ConfigVersion.cmake`];
  const built = (file: string): string => word(pathUnder('PROJECT_BINARY_DIR', file));
  const templated = needsTemplate(graph);
  const files = [
    ...optional(templated, built(config)),
    built(version),
    ...optional(
      consumerNeeds(graph).folders.length > 0,
      'cmake/resources/Listing.cmake',
      'cmake/resources/Mirror.cmake',
    ),
  ];
  const presence = unionOf(libraries.flatMap((library) => presenceOf(graph, library)));
  const versionFlags = [compatibility(graph), ...optional(isHeaderOnly(graph), 'ARCH_INDEPENDENT')];
  const destination = clause('DESTINATION', '"${package_dir}"');
  const script = [
    command('include', 'CMakePackageConfigHelpers'),
    ...packageFolder(graph),
    ...(templated ? configureTemplate(graph, quote(config)) : []),
    command('write_basic_package_version_file', quote(version), 'COMPATIBILITY', ...versionFlags),
    command(
      'install',
      'EXPORT',
      exportSet(graph),
      clause('NAMESPACE', quote(`${name}::`), optional(!templated, 'FILE', quote(config))),
      destination,
      ...optional(libraries.some(hasModules), clause('CXX_MODULES_DIRECTORY', 'modules')),
    ),
    command('install', clause('FILES', files), destination),
    includeModule('absoluteInstallDirs'),
    ...pkgConfigFiles(graph),
  ];
  return withComment(
    `What find_package(${name}) reads.`,
    installRules(graph, 'Development', onlyIf(anyOfTest(graph, presence), script)),
  );
}
