import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes, mayBeNonShared, mayBeShared } from '../../design/graph/linking';
import { projectMacro } from '../../design/graph/names';
import { perGraph } from '../../design/graph/per-graph';
import { compiledSources } from '../../design/targets/sources';
import { sourceLanguage } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { pathUnder, quote, word } from '../cmake/quote';
import {
  clause,
  command,
  optional,
  withComment,
  type Clause,
  type Command,
  type Script,
} from '../cmake/syntax';
import { installedModuleSet, installModuleHeaders } from './cxx-modules';
import { componentName, installRules } from './install-rules';
import { fileSetNames, passedSourcesDestination } from './sources';
import { exportSet, targetOf } from './target-names';

/** Installs a folder of headers. A header may have any extension, so only clear non-headers are left out. */
export function installHeadersBelow(folder: string, holdsMore = false, destination?: string): Command {
  const filter = holdsMore
    ? [
        clause('FILES_MATCHING REGEX', String.raw`"\\.(h|hh|hpp|hxx|def|inc|inl|ipp|tcc|tpp)$"`),
        clause('REGEX', String.raw`"/(build|cmake|\\.[^/]+)$"`, 'EXCLUDE'),
      ]
    : [clause('REGEX', String.raw`"(\\.(c|cc|cpp|cxx)|/CMakeLists\\.txt|/\\.[^/]+)$"`, 'EXCLUDE')];
  const place = destination ? ['DESTINATION', word(destination)] : ['TYPE', 'INCLUDE'];
  return command('install', 'DIRECTORY', word(`${folder}/`), ...place, ...filter);
}

/** Whether some installed library has a header that C can include. */
const servesC = perGraph((graph): boolean =>
  codeNodes(graph).some(
    (node) =>
      node.kind === 'library' &&
      node.install &&
      [...node.headers.map(({ value }) => value), ...node.files.keys()].some((path) => path.endsWith('.h')),
  ),
);

const hasTargetM = perGraph((graph) => graph.nodes.some(({ name }) => name === 'm'));

function cxxRuntime(graph: Graph, node: CodeNode): Script {
  const hasCxx = compiledSources(node).some(({ value }) => sourceLanguage(value) === 'c++');
  const mayHaveCxx = hasCxx || (node.glob && node.language === 'c++' && node.variant !== 'interface');
  if (!mayHaveCxx || !mayBeNonShared(node) || !servesC(graph)) return [];
  const libraries = '"$<INSTALL_INTERFACE:$<$<LINK_LANGUAGE:C>:${cxx_runtime}>>"';
  return withComment('A project that has only C turned on would link this without the C++ runtime.', [
    command('set', 'cxx_runtime', '${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES}'),
    command('list', 'FILTER', 'cxx_runtime', 'INCLUDE', 'REGEX', '"c[+][+]|^m$"'),
    // CMake would take the plain name for the project's own target.
    ...optional(hasTargetM(graph), command('list', 'TRANSFORM', 'cxx_runtime', 'REPLACE', '"^m$"', '-lm')),
    command('target_link_libraries', targetOf(node), clause('INTERFACE', libraries)),
  ]);
}

/** A shared library's own file is needed to run, and the rest only to build. */
function sharedLibraryParts(graph: Graph, node: CodeNode): Clause[] {
  const runtime = componentName(graph, 'Runtime');
  return optional(
    mayBeShared(node),
    clause('RUNTIME', 'COMPONENT', runtime),
    clause('LIBRARY', 'COMPONENT', runtime, 'NAMELINK_COMPONENT', componentName(graph, 'Development')),
  );
}

function installLibrary(graph: Graph, node: CodeNode): Script {
  const passed = (items: CodeNode['sources']): string[] =>
    unique(items.filter(({ scope }) => scope !== 'private').map(({ value }) => value));
  const folders = passed(node.includeDirs);
  const own = (path: string): string => pathUnder('CMAKE_CURRENT_SOURCE_DIR', path);
  const files = passed(node.sources).map((path) => word(own(path)));
  const destination = clause('DESTINATION', word(passedSourcesDestination(graph, node)));
  const fileSets = fileSetNames(graph, node).map((name) => clause('FILE_SET', name));
  return [
    ...optional(
      node.alias !== node.name,
      command('set_target_properties', targetOf(node), 'PROPERTIES', 'EXPORT_NAME', quote(node.alias)),
    ),
    ...cxxRuntime(graph, node),
    command(
      'install',
      'TARGETS',
      targetOf(node),
      'EXPORT',
      exportSet(graph),
      ...sharedLibraryParts(graph, node),
      ...fileSets,
      ...installedModuleSet(graph, node),
      ...optional(
        node.variant === 'object' && !node.installListedOnly,
        clause('OBJECTS DESTINATION', word(pathUnder('CMAKE_INSTALL_LIBDIR', graph.project.name))),
      ),
      ...optional(folders.length > 0, clause('INCLUDES DESTINATION', '"${CMAKE_INSTALL_INCLUDEDIR}"')),
    ),
    ...installModuleHeaders(graph, node),
    ...(node.installListedOnly ? [] : folders).map((folder) =>
      installHeadersBelow(own(folder), /^[./]+$/.test(folder)),
    ),
    ...optional(files.length > 0, command('install', clause('FILES', files), destination)),
  ];
}

function mayBeBundle(node: CodeNode): boolean {
  return node.gui || Object.hasOwn(node.properties, 'MACOSX_BUNDLE');
}

export function install(graph: Graph, node: CodeNode): Script {
  if (!node.install) return [];
  if (node.kind === 'library') return installRules(graph, 'Development', installLibrary(graph, node));
  const places = [
    ...optional(
      node.kind === 'plugin',
      clause('LIBRARY DESTINATION', `"\${${projectMacro(graph, 'PLUGIN_DESTINATION')}}"`),
    ),
    ...optional(mayBeBundle(node), clause('BUNDLE DESTINATION', '"${CMAKE_INSTALL_BINDIR}"')),
  ];
  return installRules(graph, 'Runtime', [command('install', 'TARGETS', targetOf(node), ...places)]);
}
