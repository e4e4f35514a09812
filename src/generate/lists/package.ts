import type { Graph, PackageNode } from '../../design/graph';
import { exported } from '../../design/installing';
import { joinPath } from '../../design/paths';
import type { Binary } from '../../design/schema';
import { quote, word } from '../cmake/quote';
import {
  block,
  clause,
  command,
  comment,
  optional,
  type Clause,
  type Script,
  type Word,
} from '../cmake/syntax';
import { isInstalled } from '../required-modules';
import { aliasOf, callHelper, isWrapped, targetOf } from './target-names';

/** CMake 3.30 retired its module for Boost in favour of Boost's own package file. */
function versionAndMode(node: PackageNode): Word[] {
  return [...optional(node.version, quote(node.version)), ...optional(node.package === 'Boost', 'CONFIG')];
}

function componentsOf(node: PackageNode): Word[] {
  return optional(node.components.length > 0, 'COMPONENTS', ...node.components.map(quote));
}

function wrapper(graph: Graph, node: PackageNode): Script {
  const alias = word(aliasOf(graph, node));
  return optional(
    isWrapped(graph, node),
    command('add_library', alias, 'INTERFACE', 'IMPORTED'),
    command('target_link_libraries', alias, clause('INTERFACE', node.targets.map(quote))),
  );
}

function pkgConfig(node: PackageNode): Script {
  const wanted = node.version ? `${node.package}>=${node.version}` : node.package;
  return [command('pkg_check_modules', targetOf(node), 'REQUIRED', 'IMPORTED_TARGET', quote(wanted))];
}

/** CMake takes what follows `file://` as a plain path. */
function archiveAddress(url: string): string {
  return url.startsWith('file://') ? url.replaceAll('%20', ' ') : url;
}

function fetch(graph: Graph, node: PackageNode): Script {
  const name = quote(node.package);
  const origin: Clause[] = node.git
    ? [clause('GIT_REPOSITORY', quote(node.git)), ...optional(node.tag, clause('GIT_TAG', quote(node.tag)))]
    : [
        clause('URL', quote(archiveAddress(node.url))),
        ...optional(node.sha256, clause('URL_HASH', quote(`SHA256=${node.sha256}`))),
      ];
  return [
    command(
      'FetchContent_Declare',
      name,
      ...origin,
      clause('FIND_PACKAGE_ARGS', versionAndMode(node), componentsOf(node)),
    ),
    block(command('block'), [
      command('set', 'CMAKE_POSITION_INDEPENDENT_CODE', 'ON'),
      command('set', 'CMAKE_COMPILE_WARNING_AS_ERROR', 'OFF'),
      comment('CMake 4 would refuse a package that was written for one before 3.5.'),
      command('set', 'CMAKE_POLICY_VERSION_MINIMUM', '3.5'),
      command('FetchContent_MakeAvailable', name),
    ]),
    callHelper(
      graph,
      'adopt_fetched',
      ...node.targets.map(quote),
      ...optional(isInstalled(graph, node), 'INSTALL'),
    ),
    ...wrapper(graph, node),
  ];
}

function prebuilt(graph: Graph, node: PackageNode): Script {
  const files = (keyword: string, paths: (string | undefined)[]): Clause[] => {
    const given = paths.flatMap((path) => (path ? [quote(joinPath(node.dir, path))] : []));
    return optional(given.length > 0, clause(keyword, given));
  };
  const binary = (keyword: string, { library, importLibrary }: Binary = {}): Clause[] =>
    files(keyword, [library, importLibrary]);
  return [
    callHelper(
      graph,
      'add_prebuilt',
      targetOf(node),
      ...files('INCLUDE_DIRS', node.includeDirs),
      ...binary('DEBUG', node.debug),
      ...binary('RELEASE', node.release),
      ...optional(isInstalled(graph, node), clause(exported(graph).has(node) ? 'EXPORT' : 'INSTALL')),
    ),
  ];
}

export function packageScript(graph: Graph, node: PackageNode): Script {
  switch (node.source) {
    case 'find':
      return [
        command(
          'find_package',
          quote(node.package),
          ...versionAndMode(node),
          'REQUIRED',
          ...componentsOf(node),
        ),
      ];
    case 'pkg-config':
      return pkgConfig(node);
    case 'fetch':
      return fetch(graph, node);
    case 'prebuilt':
      return prebuilt(graph, node);
    case 'system':
    case 'vendored':
      return [];
  }
}

/** The statements with which the installed config file finds this package for consumers. */
export function dependencyScript(graph: Graph, node: PackageNode): Script {
  switch (node.source) {
    case 'pkg-config':
      return [command('find_dependency', 'PkgConfig'), ...pkgConfig(node)];
    case 'prebuilt':
      return [command('include', `"\${CMAKE_CURRENT_LIST_DIR}/prebuilt-${targetOf(node)}.cmake"`)];
    default:
      return [
        command('find_dependency', quote(node.package), ...versionAndMode(node), ...componentsOf(node)),
        ...wrapper(graph, node),
      ];
  }
}
