import { unique } from '../../design/collections';
import type { CodeNode, Graph } from '../../design/graph';
import { projectMacro } from '../../design/names';
import { pathUnder, word } from '../cmake/quote';
import { clause, command, optional, type Command, type Script } from '../cmake/syntax';
import { exportSet, targetOf } from './target-names';
import { fileSetNames, passedSourcesDestination } from './sources';

/** Installs a folder of headers. A header may have any extension, so only clear non-headers are left out. */
export function installHeadersBelow(folder: string, holdsMore = false): Command {
  const filter = holdsMore
    ? [
        clause('FILES_MATCHING REGEX', String.raw`"\\.(h|hh|hpp|hxx|def|inc|inl|ipp|tcc|tpp)$"`),
        clause('REGEX', String.raw`"/(build|cmake|\\.[^/]+)$"`, 'EXCLUDE'),
      ]
    : [clause('REGEX', String.raw`"(\\.(c|cc|cpp|cxx)|/CMakeLists\\.txt|/\\.[^/]+)$"`, 'EXCLUDE')];
  return command('install', 'DIRECTORY', word(`${folder}/`), 'TYPE', 'INCLUDE', ...filter);
}

function installLibrary(graph: Graph, node: CodeNode): Script {
  const passed = (items: CodeNode['sources']): string[] =>
    unique(items.filter(({ scope }) => scope !== 'private').map(({ value }) => value));
  const folders = passed(node.includeDirs);
  const own = (path: string): string => pathUnder('CMAKE_CURRENT_SOURCE_DIR', path);
  const files = passed(node.sources).map((path) => word(own(path)));
  const destination = clause('DESTINATION', word(passedSourcesDestination(graph, node)));
  const fileSets = fileSetNames(graph, node).map((name) => `FILE_SET ${name}`);
  return [
    command(
      'install',
      'TARGETS',
      targetOf(node),
      clause('EXPORT', exportSet(graph), fileSets),
      ...optional(
        node.variant === 'object',
        clause('OBJECTS DESTINATION', word(pathUnder('CMAKE_INSTALL_LIBDIR', graph.project.name))),
      ),
      ...optional(folders.length > 0, clause('INCLUDES DESTINATION', '"${CMAKE_INSTALL_INCLUDEDIR}"')),
    ),
    ...folders.map((folder) => installHeadersBelow(own(folder), /^[./]+$/.test(folder))),
    ...optional(files.length > 0, command('install', clause('FILES', files), destination)),
  ];
}

export function install(graph: Graph, node: CodeNode): Script {
  if (!node.install) return [];
  if (node.kind === 'library') return installLibrary(graph, node);
  const place = optional(
    node.kind === 'plugin',
    'LIBRARY',
    'DESTINATION',
    `"\${${projectMacro(graph, 'PLUGIN_DESTINATION')}}"`,
  );
  return [command('install', 'TARGETS', targetOf(node), ...place)];
}
