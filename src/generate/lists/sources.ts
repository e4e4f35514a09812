import { isHelloDefined } from '../../design/code/program-main';
import type { CodeNode, Graph, Item } from '../../design/graph';
import { exportNames } from '../../design/graph/linking';
import { isHost } from '../../design/graph/plugins';
import { headerBase, hostHeader, isSupplied, globExclusions } from '../../design/targets/sources';
import { isHeader, isModuleSource } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { basename } from '../../util/paths';
import { byCondition, ifTest, inConfig } from '../cmake/conditions';
import { pathUnder, escape, quote, word } from '../cmake/quote';
import { clause, command, optional, paragraphs, stack, withComment } from '../cmake/syntax';
import type { Clause, Script, Word } from '../cmake/syntax';
import { moduleSet, requireCxx20 } from './cxx-modules';
import { exportHeaderPath, writeExportHeaders } from './export-headers';
import { scopeClauses } from './scopes';
import { callHelper, targetOf } from './target-names';

interface HeaderSet {
  name: string;
  folders: Word[];
  headers: Item[];
  /** Headers in the build tree. */
  generated: Word[];
}

/** A bare name in capitals could be one of the command's keywords. */
function pathWord(path: string): Word {
  return quote(/^[A-Z_]+$/.test(path) ? `./${path}` : path);
}

/** An attached header below a public `include` folder can be included, so it is installed too, unless that is turned off. */
function publicHeaders(node: CodeNode): readonly Item[] {
  if (node.installListedOnly) return node.headers;
  const listed = new Set([...node.headers, ...node.sources].map(({ value }) => value));
  const folders = new Set(node.headers.map(({ value }) => headerBase(value)));
  const unlisted = [...node.files.keys()].filter(
    (path) =>
      isHeader(path) &&
      !listed.has(path) &&
      basename(headerBase(path)) === 'include' &&
      folders.has(headerBase(path)),
  );
  return [...node.headers, ...unlisted.map((value): Item => ({ value, scope: 'public' }))];
}

/** CMake forbids nested BASE_DIRS in one file set, so each base folder gets a file set of its own. */
function headerSets(graph: Graph, node: CodeNode): HeaderSet[] {
  const groups = [...groupBy(publicHeaders(node), ({ value }) => headerBase(value))];
  const sets = groups.map(([base, headers]): Omit<HeaderSet, 'name'> => ({
    folders: [pathWord(base)],
    headers,
    generated: [],
  }));
  const exportHeaders = exportNames(node).map((name) => exportHeaderPath(graph, name));
  if (exportHeaders.length > 0) {
    const joined = sets[groups.findIndex(([base]) => basename(base) === 'include')];
    const set = joined ?? { folders: [], headers: [], generated: [] };
    set.folders.push('"${generated}"');
    set.generated.push(...exportHeaders);
    if (!joined) sets.push(set);
  }
  return sets.map((set, index) => ({ ...set, name: index === 0 ? 'HEADERS' : `headers${index + 1}` }));
}

export function fileSetNames(graph: Graph, node: CodeNode): string[] {
  return headerSets(graph, node).map(({ name }) => name);
}

function fileSet(scope: string, name: string, folders: Word[], files: Word[]): Clause {
  const type = optional(name !== 'HEADERS' && folders.length > 0, 'TYPE HEADERS');
  const bases = optional(folders.length > 0, 'BASE_DIRS', ...folders);
  const keyword = [scope, 'FILE_SET', name, ...type, ...bases, ...optional(files.length > 0, 'FILES')];
  return stack(keyword.join(' '), unique(files));
}

/** Where an installed library keeps the sources that its users compile. */
export function passedSourcesDestination(graph: Graph, node: CodeNode): string {
  return pathUnder('CMAKE_INSTALL_DATADIR', `${graph.project.name}-sources/${node.name}`);
}

function sourceWords(graph: Graph, node: CodeNode, { value, scope, when }: Item): Word[] {
  const absolute = pathUnder('CMAKE_CURRENT_SOURCE_DIR', value);
  if (scope === 'private') return [when?.config ? word(inConfig(when, escape(value))) : pathWord(value)];
  const installed = `${passedSourcesDestination(graph, node)}/${escape(basename(value))}`;
  return [
    `$<BUILD_INTERFACE:${absolute}>`,
    ...optional(node.kind === 'library' && node.install, `$<INSTALL_INTERFACE:${installed}>`),
  ].map((path) => word(inConfig(when, path)));
}

function glob(graph: Graph, node: CodeNode): Script {
  if (!node.glob || node.variant === 'interface') return [];
  const listed = node.sources.map(({ value }) => value);
  const skipped = unique([
    ...listed,
    ...globExclusions(graph, node),
    ...optional(node.dir === '.', 'build', 'cmake'),
  ]);
  return withComment(
    `Adds every source below this folder${skipped.length > 0 ? ', apart from these' : ''}.`,
    [callHelper(graph, 'glob_sources', targetOf(node), clause('', skipped.map(quote)))],
  );
}

export function sources(graph: Graph, node: CodeNode): Script {
  const headerScope =
    node.variant === 'interface' ? 'INTERFACE' : node.kind === 'library' ? 'PUBLIC' : 'PRIVATE';
  const sets = headerSets(graph, node);
  const always = (item: Item): boolean => ifTest(graph, item.when) === undefined;
  const paths = (items: Item[]): Word[] => items.map(({ value }) => pathWord(value));
  const isModule = ({ value }: Item): boolean => isModuleSource(value);
  const sourceClauses = (items: Item[]): Clause[] =>
    scopeClauses(
      items.filter((item) => !isModule(item)),
      (item) => sourceWords(graph, node, item),
    );
  const add = (clauses: Clause[]): Script =>
    optional(clauses.length > 0, command('target_sources', targetOf(node), ...clauses));

  // A host whose sources are all the user's may come from a tree that has no such header.
  const hasHostHeader =
    isHost(node) && (isHelloDefined(graph, node) || isSupplied(graph, node, hostHeader(graph, node)));
  const hostHeaders = optional<Item>(hasHostHeader, { value: hostHeader(graph, node), scope: 'private' });
  const main = add([
    ...sourceClauses([...node.sources.filter(always), ...hostHeaders]).map((part) => ({
      ...part,
      stacked: true,
    })),
    ...moduleSet(node, paths(node.sources.filter(always).filter(isModule)), true),
    ...sets.map(({ name, folders, headers, generated }) =>
      fileSet(headerScope, name, folders, [...paths(headers.filter(always)), ...generated]),
    ),
  ]);
  const conditional = [...node.sources, ...node.headers].filter((item) => !always(item));
  const setOf = new Map(sets.flatMap(({ name, headers }) => headers.map((header) => [header, name])));
  const extra = byCondition(graph, conditional, (group) => {
    const bySet = groupBy(group, (item) => setOf.get(item));
    const own = bySet.get(undefined) ?? [];
    return add([
      ...sourceClauses(own),
      ...moduleSet(node, paths(own.filter(isModule)), false),
      ...sets.flatMap(({ name }) =>
        optional(bySet.has(name), fileSet(headerScope, name, [], paths(bySet.get(name) ?? []))),
      ),
    ]);
  });
  return paragraphs([
    [...writeExportHeaders(graph, node), ...main, ...glob(graph, node), ...requireCxx20(node)],
    extra,
  ]);
}
