import { searchableText } from '../../languages/c/plain-text';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { unique } from '../../util/collections';
import { ancestors, basename, dirname, isInside, joinPath } from '../../util/paths';
import { bringsMain, definesMain, primarySources } from '../code/program-main';
import { resolve, type CodeNode, type Graph } from '../graph';
import { mayBeShared } from '../graph/linking';
import { exportMacro, helloFunction } from '../graph/names';
import type { Content, Design, DesignNode, Entry, Project } from '../schema';
import { defaultHeaders, defaultSources } from '../schema/defaults';
import { compiles, isProgram } from '../schema/kinds';
import { compiledSources, headerBase, includeName, isSupplied, suppliedFiles } from '../targets/sources';
import { applyEdit, type NodePatch } from '.';

// These functions keep a node's sources and headers in step with the files that are attached to it.

type Lists = Record<'sources' | 'headers' | 'includeDirs', Entry[]>;

export interface Listing {
  patch: NodePatch;
  /** The files that joined the node's sources or headers. */
  listed: string[];
  /** The starters that the new files replaced. */
  replaced: string[];
  /** The sources that were not listed, because the node is header-only or cannot take their `main`. */
  leftOut: string[];
}

export function entryPath(entry: Entry): string {
  return joinPath(typeof entry === 'string' ? entry : entry.value);
}

/** The node's lists of paths, with their defaults filled in. */
export function listsOf(node: DesignNode, project: Project): Lists {
  return {
    sources: ('sources' in node && node.sources) || defaultSources(node, project),
    headers: ('headers' in node && node.headers) || defaultHeaders(node, project),
    includeDirs: ('includeDirs' in node && node.includeDirs) || [],
  };
}

/**
 * A patch with only the lists that changed. An unchanged list stays unset, so that its default still follows the
 * node's name.
 */
function changedLists(before: Lists, after: Lists): NodePatch {
  return Object.fromEntries(
    Object.entries(after).filter(
      ([list, entries]) => JSON.stringify(entries) !== JSON.stringify(before[list as keyof Lists]),
    ),
  );
}

function codeIn(files: Iterable<[string, Content]>): [path: string, text: string][] {
  return [...files].flatMap(([path, content]): [string, string][] =>
    isHeader(path) || sourceLanguage(path) ? [[path, searchableText(content)]] : [],
  );
}

/** Each `#include "name"` in the node's attached code, with the folder of the file that holds it. */
function quotedIncludes(node: CodeNode): { from: string; name: string }[] {
  return codeIn(node.files).flatMap(([path, text]) =>
    [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)/gm)].map((match) => ({
      from: dirname(path),
      name: match[1]!,
    })),
  );
}

/** The attached sources that the node neither lists, nor finds by its glob, nor includes in another file. */
export function unlistedSources(node: CodeNode): string[] {
  if (node.glob && node.variant !== 'interface') return [];
  const listed = new Set([...node.sources, ...node.headers].map(({ value }) => value));
  const unlisted = [...node.files.keys()].filter((path) => sourceLanguage(path) && !listed.has(path));
  if (unlisted.length === 0) return [];
  const included = new Set(quotedIncludes(node).map(({ name }) => basename(name)));
  return unlisted.filter((path) => !included.has(basename(path)));
}

/**
 * The sources among `paths` that can be linked into the node: a program takes at most one `main`, and a library none.
 */
export function linkableSources(graph: Graph, node: CodeNode, paths: string[]): string[] {
  if (node.variant === 'interface') return [];
  const mains = paths.filter((path) => definesMain(graph, node, path));
  const needsMain =
    isProgram(node) && !compiledSources(node).some(({ value }) => definesMain(graph, node, value));
  const main = needsMain && (mains.find((path) => basename(path).startsWith('main.')) ?? mains[0]);
  return paths.filter((path) => path === main || !mains.includes(path));
}

function isInIncludeFolder(header: string): boolean {
  return basename(headerBase(header)) === 'include';
}

/** The include folders to add, so that each `#include` of the attached code finds its header. */
function includeDirsFor(node: CodeNode, headers: string[], published: string[]): Entry[] {
  const searched = new Set([
    ...node.includeDirs.map(({ value }) => value),
    ...[...node.headers.map(({ value }) => value), ...published].map(headerBase),
  ]);
  const added: Entry[] = [];
  function search(dir: string, scope?: 'public'): void {
    if (!searched.has(dir)) added.push(scope && node.variant !== 'interface' ? { value: dir, scope } : dir);
    searched.add(dir);
  }
  // Dependents write `#include "geo.h"` for src/geo.h, so the common folder of such headers becomes a public include
  // folder.
  const loose = published.filter((header) => !isInIncludeFolder(header));
  const common = ancestors(loose[0] ?? '.').find((dir) => loose.every((header) => isInside(header, dir)));
  if (common) search(common, 'public');
  for (const header of headers.filter(isInIncludeFolder)) search(headerBase(header));
  const attached = [...node.files.keys()];
  for (const { from, name } of quotedIncludes(node)) {
    if ([from, ...searched].some((dir) => node.files.has(joinPath(dir, name)))) continue;
    const found = attached.filter((path) => `/${path}`.endsWith(`/${name}`));
    if (found.length === 1) search(joinPath(found[0]!.slice(0, -name.length)));
  }
  return added;
}

/**
 * The unedited starters that can be removed, because attached files replace them and the user's code does not refer
 * to them.
 */
function unneededStarters(graph: Graph, before: CodeNode, node: CodeNode): string[] {
  const texts = codeIn(suppliedFiles(graph)).map(([, text]) => text);
  const isMentioned = (word: string): boolean => texts.some((text) => text.includes(word));
  const isOwn = ({ value }: { value: string }): boolean => isSupplied(graph, node, value);
  const own = compiledSources(node).filter(isOwn);
  const hasTestCases =
    node.framework !== 'none' &&
    codeIn(node.files).some(([, text]) => /\b(\w*TEST\w*|SCENARIO)\s*\(/.test(text));
  const isComplete = isProgram(node) ? bringsMain(graph, node) || hasTestCases : own.length > 0;
  const isCalled = isMentioned(helloFunction(graph, node));

  // Only the default paths count as starters. Any other listed path may be a real file on the user's disk.
  const sources = defaultSources(node.written, graph.project);
  const headers = defaultHeaders(node.written, graph.project);
  // After a rename, a starter may still have the node's former name.
  const header = before.headers.find(({ value }) => dirname(value) === `include/${graph.project.codeName}`);
  const twin = header && `src/${basename(header.value).replace(/\.\w+$/, '.')}`;
  if (twin && before.sources.some(isOwn) !== isOwn(header)) {
    sources.push(`${twin}c`, `${twin}cpp`);
    headers.push(header.value);
  }
  return unique([
    ...(isComplete && own.length > 0 && !isCalled ? sources : []),
    ...(own.length > 0 || node.headers.some(isOwn) ? headers : []).filter(
      (path) => !isCalled && !isMentioned(includeName(path)),
    ),
  ]).filter((path) => !isSupplied(graph, node, path));
}

/**
 * Sets `exports: 'all'` on a shared library whose attached code does not use the export macro, and so would export
 * nothing.
 */
function exportAllPatch(graph: Graph, node: CodeNode): NodePatch {
  const marks = new RegExp(`${exportMacro(graph, node.codeName)}|${node.codeName}_export\\.h`, 'i');
  const isSettled =
    node.exports === 'all' ||
    node.options.some((option) => option.value.startsWith('-fvisibility=')) ||
    codeIn(node.files).some(([, text]) => marks.test(text));
  return mayBeShared(node) && !isSettled ? { exports: 'all' } : {};
}

function resolveWithPatch(design: Design, id: string, patch: NodePatch): [Graph, CodeNode | undefined] {
  const graph = resolve(applyEdit(design, { op: 'setNode', id, patch }));
  const node = graph.byId.get(id);
  return [graph, node && compiles(node) ? node : undefined];
}

/** Makes files that are already attached part of the node's build, in place of its unedited starters. */
export function listFiles(design: Design, id: string, paths: string[]): Listing {
  const [attached, node] = resolveWithPatch(design, id, {});
  const code = paths.map((path) => joinPath(path)).filter((path) => isHeader(path) || sourceLanguage(path));
  if (!node || code.length === 0) return { patch: {}, listed: [], replaced: [], leftOut: [] };

  const before = listsOf(node.written, design.project);
  const known = new Set([...before.sources, ...before.headers].map(entryPath));
  const fresh = new Set(code.filter((path) => !known.has(path)));
  const unlisted = unlistedSources(node).filter((path) => fresh.has(path));
  const sources = linkableSources(attached, node, unlisted);
  const headers = [...fresh].filter(isHeader);
  // If a library has an `include` folder, its headers in other subfolders are private.
  const hasFolder = [...node.files.keys()].some((path) => isHeader(path) && isInIncludeFolder(path));
  const isPublic = (header: string): boolean =>
    node.kind === 'library' &&
    (node.variant === 'interface' || !hasFolder || isInIncludeFolder(header) || dirname(header) === '.');
  const published = headers.filter(isPublic);
  const lists: Lists = {
    sources: [...before.sources, ...sources, ...headers.filter((header) => !isPublic(header))],
    headers: [...before.headers, ...published],
    includeDirs: [...before.includeDirs, ...includeDirsFor(node, headers, published)],
  };

  const [graph, grown = node] = resolveWithPatch(design, id, changedLists(before, lists));
  const replaced = unneededStarters(graph, node, grown).filter((path) => known.has(path));
  for (const list of ['sources', 'headers'] as const)
    lists[list] = lists[list].filter((entry) => !replaced.includes(entryPath(entry)));

  const compiled = compiledSources(grown).filter(({ value }) => !replaced.includes(value));
  const [language, other] = unique(compiled.map(({ value }) => sourceLanguage(value)));
  const switches = language && !other && language !== node.language;
  const patch = {
    ...changedLists(before, lists),
    // The default lists would change with the language, so they are written out.
    ...(switches && { language, sources: lists.sources }),
    ...(switches && node.kind === 'library' && { headers: lists.headers }),
    ...(compiled.some(({ value }) => fresh.has(value)) && exportAllPatch(graph, grown)),
  };
  const leftOut = unlisted.filter((path) => !sources.includes(path));
  return { patch, listed: [...sources, ...headers], replaced, leftOut };
}

function roleOf(path: string): string {
  return isHeader(path) ? 'header' : sourceLanguage(path) ? 'source' : 'other';
}

/**
 * The patch for moving the attached file or folder `from` to `to`, or for deleting it if `to` is undefined. `files`
 * holds the attached files afterwards. The node's lists are updated, and a node with nothing left to build gets its
 * starter back.
 */
export function moveAttachedFiles(
  design: Design,
  node: DesignNode,
  files: DesignNode['files'],
  from: string,
  to?: string,
): NodePatch {
  if (!compiles(node)) return { files };
  const { project } = design;
  const moved = (path: string): string | undefined => to && joinPath(to, path.slice(from.length));
  const old = Object.keys(node.files ?? {}).filter((path) => isInside(path, from));
  const starters = { sources: defaultSources(node, project), headers: defaultHeaders(node, project) };
  const follow = (entry: Entry, path: string | undefined): Entry[] =>
    path ? [typeof entry === 'string' ? path : { ...entry, value: path }] : [];
  const followFile = (entry: Entry): Entry[] => {
    const path = entryPath(entry);
    // Removing an edited starter brings back the original.
    if (!old.includes(path) || (!to && Object.values(starters).flat().includes(path))) return [entry];
    const next = moved(path);
    return follow(entry, next && roleOf(next) === roleOf(path) ? next : undefined);
  };
  const followFolder = (entry: Entry): Entry[] => {
    const dir = entryPath(entry);
    const isEmptied = old.some((path) => isInside(path, dir)) && isInside(dir, from);
    return isEmptied ? follow(entry, moved(dir)) : [entry];
  };
  const before = listsOf(node, project);
  const lists: Lists = {
    sources: before.sources.flatMap(followFile),
    headers: before.headers.flatMap(followFile),
    includeDirs: before.includeDirs.flatMap(followFolder),
  };

  const [oldGraph, was] = resolveWithPatch(design, node.id, {});
  const [graph, now] = resolveWithPatch(design, node.id, { files, ...changedLists(before, lists) });
  const hasCodeToBuild = (within: Graph, code: CodeNode): boolean =>
    isProgram(code) && code.framework === 'none'
      ? bringsMain(within, code) || primarySources(within, code).length > 0
      : (code.variant === 'interface' ? code.headers : compiledSources(code)).length > 0;
  if (was && now && hasCodeToBuild(oldGraph, was) && !hasCodeToBuild(graph, now)) {
    lists.sources.push(...starters.sources);
    if (lists.headers.length === 0) lists.headers.push(...starters.headers);
  }

  const patch = { files, ...changedLists(before, lists) };
  const arrived = old.flatMap((path) => {
    const next = moved(path);
    return next && roleOf(next) !== roleOf(path) ? [next] : [];
  });
  const next = applyEdit(design, { op: 'setNode', id: node.id, patch });
  const [, settled] = resolveWithPatch(next, node.id, {});
  // A header that moved away from the code that includes it must still be found.
  const dirs = to && settled && arrived.length === 0 ? includeDirsFor(settled, [], []) : [];
  return {
    ...patch,
    ...(dirs.length > 0 && { includeDirs: [...lists.includeDirs, ...dirs] }),
    ...listFiles(next, node.id, arrived).patch,
  };
}
