// The packages that our build compiles: fetched or vendored, with CMake of their own or with none.
import type { Graph, PackageNode } from '../../design/graph';
import { needsPic } from '../../design/graph/linking';
import { projectSymbol } from '../../design/graph/names';
import { isPlainCode } from '../../design/packages/package-nodes';
import { consumerLinks, exportedNodes } from '../../design/targets/installing';
import { languagesOf } from '../../design/targets/sources';
import { LANGUAGES, sourceLanguage } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { pathUnder, quote, word } from '../cmake/quote';
import { block, clause, command, comment, optional, stack, withComment } from '../cmake/syntax';
import type { Clause, Script, Word } from '../cmake/syntax';
import { installHeadersBelow } from './install';
import { installRules } from './install-rules';
import { findArguments, wrapper } from './package-lookup';
import { isInstalled } from './required-modules';
import { aliasOf, callHelper, exportSet, targetOf } from './target-names';

/** CMake takes what follows `file://` as a plain path. */
function archiveAddress(url: string): string {
  return url.startsWith('file://') ? url.replaceAll('%20', ' ') : url;
}

function declare(node: PackageNode, ...more: Clause[]): Script {
  if (node.source !== 'fetch') return [];
  const origin: Clause[] = node.git
    ? [clause('GIT_REPOSITORY', quote(node.git)), ...optional(node.tag, clause('GIT_TAG', quote(node.tag)))]
    : [
        clause('URL', quote(archiveAddress(node.url))),
        ...optional(node.sha256, clause('URL_HASH', quote(`SHA256=${node.sha256}`))),
      ];
  return [command('FetchContent_Declare', quote(node.package), ...origin, ...more)];
}

/** A bare name in capitals could be one of the command's keywords. */
function folderWord(path: string): Word {
  return quote(/^[A-Z_]+$/.test(path) ? `./${path}` : path);
}

function wantsPic(graph: Graph, node: PackageNode): boolean {
  return needsPic(graph).has(node) || exportedNodes(graph).has(node);
}

function passesHeaders(node: PackageNode): boolean {
  return consumerLinks(node).some(({ scope }) => scope !== 'private');
}

function exportSubproject(graph: Graph, node: PackageNode, targets: Clause): Script {
  if (consumerLinks(node).length === 0) return [];
  const headers = optional(passesHeaders(node), clause('HEADERS'));
  const call = callHelper(graph, 'export_package', targetOf(node), quote(node.package), targets, ...headers);
  return installRules(graph, 'Development', [call]);
}

function subproject(graph: Graph, node: PackageNode): Script {
  const isFetched = node.source === 'fetch';
  const subdir = joinPath(node.subdir);
  const lookup = findArguments(node);
  const targets = clause('TARGETS', node.targets.map(quote));
  const folders = node.includeDirs.map((path) => folderWord(isFetched ? path : joinPath(node.dir, path)));
  const variables = {
    BUILD_TESTING: 'OFF',
    ...(wantsPic(graph, node) && { CMAKE_POSITION_INDEPENDENT_CODE: 'ON' }),
    ...node.options,
  };
  // Its own package file would lack the include folders that the design adds.
  const installsItself = isFetched && consumerLinks(node).length > 0 && folders.length === 0;
  const flags = [
    ...optional(isInstalled(graph, node), 'INSTALL'),
    ...optional(installsItself, 'KEEP_INSTALL_RULES'),
  ];
  return [
    ...declare(
      node,
      ...optional(subdir !== '.', clause('SOURCE_SUBDIR', folderWord(subdir))),
      clause('FIND_PACKAGE_ARGS', lookup),
    ),
    comment('The block keeps these variables to the package.'),
    block(command('block'), [
      ...Object.entries(variables).map(([name, value]) => command('set', quote(name), quote(value))),
      callHelper(
        graph,
        'add_package',
        targetOf(node),
        ...(isFetched ? ['FETCH', quote(node.package)] : ['FOLDER', folderWord(joinPath(node.dir, subdir))]),
        ...flags,
        targets,
        ...optional(folders.length > 0, clause('INCLUDE_DIRS', folders)),
        ...optional(isFetched && lookup.length > 0, clause('FIND_ARGS', lookup)),
      ),
    ]),
    ...exportSubproject(graph, node, targets),
    ...withComment('An installed library may link only exported or imported targets.', wrapper(graph, node)),
  ];
}

function plainCode(graph: Graph, node: PackageNode): Script {
  const target = projectSymbol(graph, node.name);
  const under = (path: string): string =>
    node.source === 'fetch'
      ? pathUnder(`${node.package.toLowerCase()}_SOURCE_DIR`, path)
      : pathUnder('PROJECT_SOURCE_DIR', joinPath(node.dir, path));
  const folders = node.includeDirs.length > 0 ? node.includeDirs : ['.'];
  const compiled = unique(node.sources.flatMap((path) => sourceLanguage(path) ?? []));
  const isExported = consumerLinks(node).length > 0;
  const headers = pathUnder('CMAKE_INSTALL_INCLUDEDIR', `${graph.project.name}/${node.name}`);
  const properties = [
    ...optional(compiled.length > 0, clause('COMPILE_WARNING_AS_ERROR', 'OFF')),
    ...optional(compiled.length > 0 && wantsPic(graph, node), clause('POSITION_INDEPENDENT_CODE', 'ON')),
    ...optional(isExported, clause('EXPORT_NAME', targetOf(node))),
  ];
  const inBuild = (path: string): Word => word(isExported ? `$<BUILD_INTERFACE:${path}>` : path);
  const installs = [
    command('install', 'TARGETS', target, 'EXPORT', exportSet(graph)),
    ...(passesHeaders(node) ? folders : []).map((folder) =>
      installHeadersBelow(under(folder), folder === '.', headers),
    ),
  ];
  return [
    ...withComment(
      'SOURCE_SUBDIR names no folder, so the files are only downloaded.',
      declare(node, clause('SOURCE_SUBDIR', 'no-cmake')),
    ),
    ...optional(node.source === 'fetch', command('FetchContent_MakeAvailable', quote(node.package))),
    ...compiled
      .filter((language) => !languagesOf(graph).includes(language))
      .map((language) => command('enable_language', LANGUAGES[language].cmakeName)),
    compiled.length > 0
      ? command('add_library', target, 'STATIC', stack('', node.sources.map(under).map(word)))
      : command('add_library', target, 'INTERFACE'),
    command('add_library', word(aliasOf(graph, node)), 'ALIAS', target),
    command(
      'target_include_directories',
      target,
      'SYSTEM',
      clause(
        compiled.length > 0 ? 'PUBLIC' : 'INTERFACE',
        folders.map(under).map(inBuild),
        optional(passesHeaders(node), word(`$<INSTALL_INTERFACE:${headers}>`)),
      ),
    ),
    ...optional(properties.length > 0, command('set_target_properties', target, 'PROPERTIES', ...properties)),
    ...installRules(graph, 'Development', isExported ? installs : []),
  ];
}

export function builtPackageScript(graph: Graph, node: PackageNode): Script {
  return isPlainCode(node) ? plainCode(graph, node) : subproject(graph, node);
}
