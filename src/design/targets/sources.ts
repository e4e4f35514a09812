// Which files a target compiles and offers as headers, and which of them get starter code.
import {
  LANGUAGE_NAMES,
  SOURCE_EXTENSIONS,
  isHeader,
  isModuleSource,
  sourceLanguage,
} from '../../languages/file-types';
import { unique } from '../../util/collections';
import { ancestors, basename, dirname, isInside, joinPath, leavesRoot, relativePath } from '../../util/paths';
import { covers } from '../conditions/any-of';
import { both } from '../conditions/when';
import type { CodeNode, Graph, Item, Node } from '../graph';
import { takesOnlySome } from '../graph/installed-folders';
import { codeNodes } from '../graph/linking';
import { generatedHeader } from '../graph/names';
import { presenceOf } from '../graph/node-presence';
import { perGraph } from '../graph/per-graph';
import type { Content, Language } from '../schema';
import { isProgram, compiles } from '../schema/kinds';
import { hasModules } from './cxx-modules';
import { OTHER_LANGUAGES, otherSources } from './other-languages';

/**
 * The include folder for a public header: `include/demo/core.h` gives `include`. With no `include` in the path it is
 * the node's folder, or the header's own folder if the header is outside the node's.
 */
export function headerBase(header: string): string {
  const parts = dirname(header).split('/');
  const include = parts.lastIndexOf('include');
  if (include >= 0) return parts.slice(0, include + 1).join('/');
  return leavesRoot(header) ? dirname(header) : '.';
}

/** The name by which code includes a public header: `include/demo/core.h` gives `demo/core.h`. */
export function includeName(header: string): string {
  return relativePath(headerBase(header), header);
}

/** The attached files of all nodes, by their path from the project's root. */
export const suppliedFiles = perGraph((graph): Map<string, Content> => {
  const supplied = new Map<string, Content>();
  for (const node of graph.nodes)
    for (const [path, content] of node.files) supplied.set(joinPath(node.dir, path), content);
  return supplied;
});

export function isSupplied(graph: Graph, node: Node, path: string): boolean {
  return suppliedFiles(graph).has(joinPath(node.dir, path));
}

const listingCounts = perGraph((graph): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const node of codeNodes(graph))
    for (const path of new Set(node.sources.map(({ value }) => joinPath(node.dir, value))))
      counts.set(path, (counts.get(path) ?? 0) + 1);
  return counts;
});

/** Whether two targets list this source, as the static and the shared build of one library do. */
export function isListedTwice(graph: Graph, node: Node, path: string): boolean {
  return (listingCounts(graph).get(joinPath(node.dir, path)) ?? 0) > 1;
}

/** The language of the node's precompiled headers: that of its sources if they share one, and otherwise the node's. */
export function precompiledLanguage(node: CodeNode): CodeNode['language'] {
  const compiled = unique(compiledSources(node).flatMap(({ value }) => sourceLanguage(value) ?? []));
  return compiled.length === 1 && !node.glob ? compiled[0]! : node.language;
}

/** The sources that the node compiles itself, as far as the design knows them. */
export function compiledSources(node: CodeNode): Item[] {
  if (node.variant === 'interface') return [];
  const listed = new Set(node.sources.map((source) => source.value));
  const found = node.glob
    ? [...node.files.keys()].filter((path) => !listed.has(path) && !leavesRoot(path))
    : [];
  return [...node.sources, ...found.map((value): Item => ({ value, scope: 'private' }))].filter(
    (source) => source.scope !== 'interface' && sourceLanguage(source.value),
  );
}

/** The paths in the project of the node's sources and public headers. */
export function builtFiles(node: CodeNode): string[] {
  return unique(
    [...node.sources, ...compiledSources(node), ...node.headers].map(({ value }) =>
      joinPath(node.dir, value),
    ),
  );
}

/** The target that builds each source and header, by the file's path in the project. */
export const targetByFile = perGraph(
  (graph): Map<string, CodeNode> =>
    new Map(codeNodes(graph).flatMap((node) => builtFiles(node).map((path) => [path, node] as const))),
);

export function generatedSources(generator: Node): string[] {
  return generator.kind === 'generator' ? (generator.outputs ?? []).filter(sourceLanguage) : [];
}

export function hasUnlistedOutputs(node: Node): boolean {
  return node.kind === 'generator' && node.outputs === undefined;
}

/** Whether, in every build that has the node, the condition of at least one item is true. */
export function alwaysHasOneOf(graph: Graph, node: Node, items: readonly Pick<Item, 'when'>[]): boolean {
  if (items.some((item) => !item.when)) return true;
  return (
    covers(
      items.map(({ when = {} }) => when),
      graph.project.flavors,
      presenceOf(graph, node),
    ) === true
  );
}

function stem(path: string): string {
  return basename(path).replace(/\.[^.]*$/, '');
}

/**
 * The starter sources that can hold the node's hello function or `main`. That is one unconditional source, or else
 * several whose conditions exclude each other and cover every build, such as one for Windows and one for Unix.
 * `primarySources` also checks that the user's code does not define the function already.
 */
export function primarySourceCandidates(graph: Graph, node: CodeNode): Item[] {
  // `main` and a plugin's entry point cannot belong to a module.
  const own = compiledSources(node).filter(
    ({ scope, value }) => scope === 'private' && (node.kind === 'library' || !isModuleSource(value)),
  );
  const hasDefaultStem = (source: Item): boolean =>
    stem(source.value) === (isProgram(node) ? 'main' : node.codeName);
  if (
    !isProgram(node) &&
    own.some((source) => hasDefaultStem(source) && isSupplied(graph, node, source.value))
  )
    return [];
  const unsupplied = own.filter(
    ({ value }) =>
      !isSupplied(graph, node, value) && (node.framework === 'none' || sourceLanguage(value) === 'c++'),
  );
  const unshared = unsupplied.filter(({ value }) => !isListedTwice(graph, node, value));
  // A source that two targets list cannot hold one target's hello function. A program uses it anyway if it has no
  // other place for `main`.
  const candidates = unshared.length > 0 || !isProgram(node) ? unshared : unsupplied;
  const always = candidates.filter((source) => !source.when);
  const modules = always.filter(({ value }) => isModuleSource(value));
  const primary = modules.find(hasDefaultStem) ?? modules[0] ?? always.find(hasDefaultStem) ?? always[0];
  if (primary) return [primary];
  const exclusive: Item[] = [];
  for (const source of candidates)
    if (exclusive.every((other) => !both(other.when, source.when))) exclusive.push(source);
  return alwaysHasOneOf(graph, node, exclusive) ? exclusive : [];
}

/**
 * The public header that declares a library's hello function: the unconditional one named after it, or else the
 * first.
 */
export function leadHeader(node: CodeNode): string | undefined {
  const always = node.headers.filter((header) => !header.when && isHeader(header.value));
  return (always.find(({ value }) => stem(value) === node.codeName) ?? always[0])?.value;
}

/** The result of `leadHeader`, if both that header and the source that defines the function are starters. */
export function primaryHeader(graph: Graph, node: CodeNode): string | undefined {
  const header = leadHeader(node);
  if (!header || isSupplied(graph, node, header)) return undefined;
  return node.variant === 'interface' || primarySourceCandidates(graph, node).length > 0 ? header : undefined;
}

/** The header in which a host's starter declares what its plugins may call. */
export function hostHeader(graph: Graph, host: Node): string {
  return `include/${generatedHeader(graph, host.codeName)}`;
}

/** The languages that `project()` turns on. */
export const languagesOf = perGraph((graph): Language[] => {
  const used = new Set<Language | undefined>([graph.project.language]);
  for (const node of codeNodes(graph)) {
    used.add(node.language);
    if (node.framework !== 'none' || hasModules(node)) used.add('c++');
    for (const source of [...node.sources, ...compiledSources(node)]) used.add(sourceLanguage(source.value));
    // A glob may find a C file later, which CMake would silently ignore unless C is enabled.
    if (node.glob) used.add('c');
  }
  for (const node of graph.nodes) {
    for (const output of generatedSources(node)) used.add(sourceLanguage(output));
    if (hasUnlistedOutputs(node)) used.add('c');
    if (node.kind === 'config') for (const { language } of node.checks) used.add(language);
  }
  return LANGUAGE_NAMES.filter((language) => used.has(language));
});

/** The extensions that globs match: those of C and C++, and of each other language that a target with a glob uses. */
export const globbedExtensions = perGraph((graph): string[] => {
  const others = codeNodes(graph).flatMap((node) => (node.glob ? otherSources(node) : []));
  return unique([
    ...SOURCE_EXTENSIONS,
    ...others.flatMap(({ language }) => OTHER_LANGUAGES[language].extensions),
  ]);
});

function listedInputs(node: Node): string[] {
  const listed = compiles(node)
    ? node.sources.map(({ value }) => value)
    : 'inputs' in node
      ? node.inputs
      : [];
  return listed.map((path) => joinPath(node.dir, path));
}

/** For each folder, the nodes that lie in it or list a file in it, at any depth. */
const nodesWithin = perGraph((graph): Map<string, Set<Node>> => {
  const found = new Map<string, Set<Node>>([['.', new Set(graph.nodes)]]);
  for (const node of graph.nodes) {
    for (const dir of [node.dir, ...listedInputs(node)].flatMap(ancestors))
      found.set(dir, (found.get(dir) ?? new Set<Node>()).add(node));
  }
  return found;
});

/**
 * The paths that this node's glob must exclude: the folders of nodes inside its folder, and the files that other
 * nodes list.
 */
export function globExclusions(graph: Graph, node: CodeNode): string[] {
  const own = new Set(listedInputs(node));
  const paths = [...(nodesWithin(graph).get(node.dir) ?? [])].flatMap((other) => {
    // A folder from which only some files are installed can hold the node's sources too.
    if (other === node || takesOnlySome(other)) return [];
    if (other.dir !== node.dir && isInside(other.dir, node.dir)) return [other.dir];
    return listedInputs(other).filter((path) => !own.has(path));
  });
  return paths.filter((path) => isInside(path, node.dir)).map((path) => relativePath(node.dir, path));
}
