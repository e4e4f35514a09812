import { covers } from '../conditions/any-of';
import { unique } from '../../util/collections';
import { hasModules } from './cxx-modules';
import type { CodeNode, Graph, Item, Node } from '../graph';
import { takesOnlySome } from '../graph/installed-folders';
import { isProgram, compiles } from '../schema/kinds';
import {
  LANGUAGE_NAMES,
  SOURCE_EXTENSIONS,
  isHeader,
  isModuleSource,
  sourceLanguage,
} from '../../languages/file-types';
import { codeNodes } from '../graph/linking';
import { generatedHeader } from '../graph/names';
import { presenceOf } from '../graph/node-presence';
import { OTHER_LANGUAGES, otherSources } from './other-languages';
import { ancestors, basename, dirname, isInside, joinPath, leavesRoot, relativePath } from '../../util/paths';
import { perGraph } from '../graph/per-graph';
import type { Content, Language } from '../schema';
import { both } from '../conditions/when';

/** The folder that a public header is included from: the nearest `include`, or else the node's folder. */
export function headerBase(header: string): string {
  const parts = dirname(header).split('/');
  const include = parts.lastIndexOf('include');
  if (include >= 0) return parts.slice(0, include + 1).join('/');
  return leavesRoot(header) ? dirname(header) : '.';
}

export function includeName(header: string): string {
  return relativePath(headerBase(header), header);
}

/** The user's own files, by their path in the project. */
export const suppliedFiles = perGraph((graph): Map<string, Content> => {
  const supplied = new Map<string, Content>();
  for (const node of graph.nodes)
    for (const [path, content] of node.files) supplied.set(joinPath(node.dir, path), content);
  return supplied;
});

export function isSupplied(graph: Graph, node: Node, path: string): boolean {
  return suppliedFiles(graph).has(joinPath(node.dir, path));
}

const listings = perGraph((graph): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const node of codeNodes(graph))
    for (const path of new Set(node.sources.map(({ value }) => joinPath(node.dir, value))))
      counts.set(path, (counts.get(path) ?? 0) + 1);
  return counts;
});

/** Whether another target compiles the same file, as a static library and its shared twin do. */
export function isListedTwice(graph: Graph, node: Node, path: string): boolean {
  return (listings(graph).get(joinPath(node.dir, path)) ?? 0) > 1;
}

/** The language that the node's headers are precompiled for: that of all its sources, or else its own. */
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
export const listerOf = perGraph(
  (graph): Map<string, CodeNode> =>
    new Map(codeNodes(graph).flatMap((node) => builtFiles(node).map((path) => [path, node] as const))),
);

export function generatedSources(generator: Node): string[] {
  return generator.kind === 'generator' ? (generator.outputs ?? []).filter(sourceLanguage) : [];
}

export function hasUnlistedOutputs(node: Node): boolean {
  return node.kind === 'generator' && node.outputs === undefined;
}

/** Whether at least one of the node's items applies wherever the node is built. */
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
 * The starter sources that get the node's greeting, or its `main` unless the user's code has one: a source that is
 * always built, or else one for each of several conditions that exclude each other.
 */
export function starterLeads(graph: Graph, node: CodeNode): Item[] {
  // `main` and a plugin's entry point cannot belong to a module.
  const own = compiledSources(node).filter(
    ({ scope, value }) => scope === 'private' && (node.kind === 'library' || !isModuleSource(value)),
  );
  const named = (source: Item): boolean => stem(source.value) === (isProgram(node) ? 'main' : node.codeName);
  if (!isProgram(node) && own.some((source) => named(source) && isSupplied(graph, node, source.value)))
    return [];
  const unsupplied = own.filter(
    ({ value }) =>
      !isSupplied(graph, node, value) && (node.framework === 'none' || sourceLanguage(value) === 'c++'),
  );
  const unshared = unsupplied.filter(({ value }) => !isListedTwice(graph, node, value));
  // A library can do without a greeting, but a program needs its `main`.
  const open = unshared.length > 0 || !isProgram(node) ? unshared : unsupplied;
  const always = open.filter((source) => !source.when);
  const modules = always.filter(({ value }) => isModuleSource(value));
  const primary = modules.find(named) ?? modules[0] ?? always.find(named) ?? always[0];
  if (primary) return [primary];
  const apart: Item[] = [];
  for (const source of open) if (apart.every((other) => !both(other.when, source.when))) apart.push(source);
  return alwaysHasOneOf(graph, node, apart) ? apart : [];
}

/** The header of a library in which its starter declares the hello function. */
export function leadHeader(node: CodeNode): string | undefined {
  const always = node.headers.filter((header) => !header.when && isHeader(header.value));
  return (always.find(({ value }) => stem(value) === node.codeName) ?? always[0])?.value;
}

/** That header, if it and the source that goes with it are both starters. */
export function primaryHeader(graph: Graph, node: CodeNode): string | undefined {
  const header = leadHeader(node);
  if (!header || isSupplied(graph, node, header)) return undefined;
  return node.variant === 'interface' || starterLeads(graph, node).length > 0 ? header : undefined;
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
    // A glob may find a C file later, which CMake would ignore in silence unless C is on.
    if (node.glob) used.add('c');
  }
  for (const node of graph.nodes) {
    for (const output of generatedSources(node)) used.add(sourceLanguage(output));
    if (hasUnlistedOutputs(node)) used.add('c');
    if (node.kind === 'config') for (const { language } of node.checks) used.add(language);
  }
  return LANGUAGE_NAMES.filter((language) => used.has(language));
});

/** What a glob takes: C and C++, and each other language that a target with a glob is known to use. */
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

/** What a glob in this node's folder must leave to others: nested nodes' folders and neighbours' sources. */
export function othersPaths(graph: Graph, node: CodeNode): string[] {
  const own = new Set(listedInputs(node));
  const paths = [...(nodesWithin(graph).get(node.dir) ?? [])].flatMap((other) => {
    // A folder from which only some files are installed can hold the node's sources too.
    if (other === node || takesOnlySome(other)) return [];
    if (other.dir !== node.dir && isInside(other.dir, node.dir)) return [other.dir];
    return listedInputs(other).filter((path) => !own.has(path));
  });
  return paths.filter((path) => isInside(path, node.dir)).map((path) => relativePath(node.dir, path));
}
