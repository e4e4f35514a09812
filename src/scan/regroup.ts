import { codeProblems } from '../check/with-code';
import { CodeUses } from '../design/code/code-uses';
import { attachedCode } from '../design/code/project-code';
import { groupBy, reachable } from '../design/collections';
import { applyEdits, freeNodeName, type Edit, type NodePatch } from '../design/edits';
import { resolve, type CodeNode, type Edge, type Item, type Node } from '../design/graph';
import { compiles } from '../design/kinds';
import { isHeader, sourceLanguage } from '../design/languages';
import { dependenciesOf, links } from '../design/linking';
import { joinPath, relativePath } from '../design/paths';
import type { Design, DesignNode, Entry, FileEdge } from '../design/schema';
import { headerBase } from '../design/sources';

// Corrects which node has which files. Every file stays where it is on disk, and the edges follow the code.

export interface Regrouping {
  from: string;
  /** From the folder of `from`. Without it, all files move, which merges the two nodes. */
  paths?: string[];
  /** The node that takes them, or the name of a new library. */
  to: { id: string } | { name: string };
}

function entries(items: Item[], isHeaderOnly: boolean): Entry[] {
  const written = items.map(({ value, scope, when }): Entry => {
    const isPlain = scope === 'private' || isHeaderOnly;
    return isPlain && !when ? value : { value, ...(!isPlain && { scope }), ...(when && { when }) };
  });
  return [...new Map(written.map((entry) => [JSON.stringify(entry), entry])).values()];
}

type Lists = Pick<CodeNode, 'sources' | 'headers' | 'includeDirs' | 'defines' | 'options' | 'files'>;

/** A header-only library's entries, as they must be in a library that compiles. */
function listsIn(node: CodeNode): Lists {
  const scoped = (items: Item[], scope: Item['scope']): Item[] =>
    node.variant === 'interface' ? items.map((item) => ({ ...item, scope })) : items;
  return {
    sources: scoped(node.sources, 'private'),
    headers: scoped(node.headers, 'private'),
    includeDirs: scoped(node.includeDirs, 'public'),
    defines: scoped(node.defines, 'public'),
    options: scoped(node.options, 'public'),
    files: node.files,
  };
}

/** A library is header-only exactly while it has nothing to compile. */
function patchFor(node: CodeNode, lists: Lists): NodePatch {
  const isLibrary = node.kind === 'library';
  const isHeaderOnly = isLibrary && !node.glob && !lists.sources.some(({ value }) => sourceLanguage(value));
  const own = (items: Item[]): Entry[] =>
    entries(isLibrary ? items : items.map((item) => ({ ...item, scope: 'private' })), isHeaderOnly);
  const orNone = (items: Item[]): Entry[] | undefined => (items.length > 0 ? own(items) : undefined);
  return {
    sources: own(isLibrary ? lists.sources : [...lists.sources, ...lists.headers]),
    ...(isLibrary && { headers: own(lists.headers) }),
    ...(isLibrary &&
      isHeaderOnly !== (node.variant === 'interface') && { type: isHeaderOnly ? 'interface' : undefined }),
    includeDirs: orNone(lists.includeDirs),
    defines: orNone(lists.defines),
    options: orNone(lists.options),
    files: lists.files.size > 0 ? Object.fromEntries(lists.files) : undefined,
  };
}

function movedLists(
  from: CodeNode,
  to: CodeNode,
  moves: (path: string) => boolean,
  published: Set<string>,
): [left: Lists, joined: Lists] {
  const [old, target] = [listsIn(from), listsIn(to)];
  const there = (path: string): string => relativePath(to.dir, joinPath(from.dir, path));
  const moved = (items: Item[]): Item[] =>
    items.filter(({ value }) => moves(value)).map((item) => ({ ...item, value: there(item.value) }));
  const staying = (items: Item[]): Item[] => items.filter(({ value }) => !moves(value));
  const isPublished = ({ value }: Item): boolean => isHeader(value) && published.has(value);
  const left = {
    ...old,
    sources: staying(old.sources),
    headers: staying(old.headers),
    files: new Map([...old.files].filter(([path]) => !moves(path))),
  };
  const joined = {
    sources: [...target.sources, ...moved(old.sources.filter((item) => !isPublished(item)))],
    headers: [...target.headers, ...moved([...old.headers, ...old.sources.filter(isPublished)])],
    includeDirs: [
      ...target.includeDirs,
      ...old.includeDirs.map((item) => ({ ...item, value: there(item.value) })),
    ],
    defines: [...target.defines, ...old.defines],
    options: [
      ...target.options,
      ...old.options.map((item) => ({
        ...item,
        value: item.value.replaceAll('{folder}', `{folder}/${there('.')}`),
      })),
    ],
    files: new Map([
      ...target.files,
      ...[...old.files].flatMap(([path, content]) => (moves(path) ? [[there(path), content] as const] : [])),
    ]),
  };
  // The code goes on including each header by the name that it had.
  const keepSearched = (lists: Lists, dirs: string[]): void => {
    const searched = new Set(lists.headers.map(({ value }) => headerBase(value)));
    const lost = dirs.filter((dir) => !searched.has(dir)).map((value): Item => ({ value, scope: 'public' }));
    lists.includeDirs = [...lists.includeDirs, ...lost];
  };
  const basesOf = (items: Item[]): string[] => items.map(({ value }) => headerBase(value));
  keepSearched(joined, basesOf(old.headers.filter(({ value }) => moves(value))).map(there));
  return [left, joined];
}

function copyOf({ written: { kind, when }, scope }: Edge, from: Node, to: Node): FileEdge {
  const isPassed = scope !== 'private' && from.kind === 'library';
  return {
    from: from.id,
    to: to.id,
    ...(kind && { kind }),
    ...(isPassed && { scope: 'public' }),
    ...(when && { when }),
  };
}

/** The edges that keep everything reachable that was, whatever the code needs. */
function safeEdges(from: CodeNode, to: CodeNode, isMerge: boolean): FileEdge[] {
  const has = (a: Node, b: Node): boolean => a === b || a.out.some((edge) => edge.to === b && !edge.when);
  const below = reachable<Node>([to], (node) => dependenciesOf(links(node)));
  const above = reachable<Node>([to], (node) => node.in.map((edge) => edge.from));
  const taken = (isMerge ? from.out : links(from)).filter(
    (edge) => !has(to, edge.to) && (isMerge || !above.has(edge.to)),
  );
  const users = isMerge && to.kind === from.kind ? from.in.filter((edge) => !has(edge.from, to)) : [];
  // With all of the code at hand, it tells whether this edge is needed.
  const isAtHand = from.sources.every(({ value }) => from.files.has(value));
  const keepsUsing = !isMerge && !isAtHand && to.kind === 'library' && !has(from, to) && !below.has(from);
  return [
    ...taken.map((edge) => copyOf(edge, to, edge.to)),
    ...users.map((edge) => copyOf(edge, edge.from, to)),
    ...(keepsUsing
      ? [{ from: from.id, to: to.id, ...(from.kind === 'library' && { scope: 'public' as const }) }]
      : []),
  ];
}

/** Draws the edges between the nodes that the code asks for, if they touch one of these two. */
function neededEdges(design: Design, ids: string[]): Edit[] {
  const graph = resolve(design);
  const code = new CodeUses(graph, attachedCode(graph));
  return graph.nodes.filter(compiles).flatMap((node) =>
    [...groupBy(code.of(node).uses, ({ to }) => to)].flatMap(([to, uses]): Edit[] => {
      if (to.kind !== 'library' || !ids.includes(to.id)) return [];
      const scope =
        node.variant !== 'interface' && uses.some(({ isPublic }) => isPublic) ? 'public' : undefined;
      const edge = links(node).find((each) => each.to === to);
      if (!edge)
        return [
          {
            op: 'addEdges',
            edges: [{ from: node.id, to: to.id, ...(scope && { scope }), ...(to.when && { when: to.when }) }],
          },
        ];
      return scope && edge.scope === 'private' ? [{ op: 'setEdge', id: edge.id, patch: { scope } }] : [];
    }),
  );
}

function unusedEdges(design: Design): string[] {
  return codeProblems(resolve(design)).flatMap(({ code, edges }) => (code === 'unused-edge' ? edges : []));
}

function newLibrary(design: Design, from: CodeNode, wanted: string): DesignNode {
  const name = freeNodeName(design, wanted);
  const { position } = from.written;
  const isLibrary = from.kind === 'library';
  return {
    kind: 'library',
    id: name,
    name,
    dir: from.dir,
    language: from.language,
    sources: [],
    headers: [],
    install: isLibrary && from.install,
    ...(from.exports === 'all' && { exports: 'all' }),
    ...(from.written.when && { when: from.written.when }),
    ...(position && { position: { x: position.x + 60, y: position.y + 110 } }),
  };
}

/** The edits that move files to another node, split them off as a new library, or merge two nodes. */
export function regroup(design: Design, { from: fromId, paths, to: target }: Regrouping): Edit[] {
  const edits: Edit[] = [];
  const apply = (...more: Edit[]): void => {
    edits.push(...more);
    design = applyEdits(design, more);
  };
  const wasUnused = new Set(unusedEdges(design));
  const original = resolve(design).byId.get(fromId) as CodeNode;
  const added = 'name' in target ? newLibrary(design, original, target.name) : undefined;
  if (added) apply({ op: 'addNodes', nodes: [added] });
  const toId = 'id' in target ? target.id : added!.id;
  const { byId } = resolve(design);
  const [from, to] = [byId.get(fromId), byId.get(toId)] as [CodeNode, CodeNode];
  const chosen = paths && new Set(paths);
  const moves = (path: string): boolean => chosen?.has(path) ?? true;
  const isMerge =
    [...from.sources, ...from.headers].every(({ value }) => moves(value)) &&
    from.kind === 'library' &&
    !from.glob;
  // A program has no public headers, so those that leave one for a library become public.
  const published = new Set(from.kind === 'library' ? [] : from.sources.map(({ value }) => value));
  const [left, joined] = movedLists(from, to, isMerge ? () => true : moves, published);
  const edges = safeEdges(from, to, isMerge);
  apply({
    op: 'setNode',
    id: toId,
    patch: {
      ...patchFor(to, joined),
      ...(isMerge && from.install && to.kind === 'library' && { install: true }),
    },
  });
  apply(
    { op: 'addEdges', edges },
    isMerge
      ? { op: 'removeNodes', ids: [fromId] }
      : { op: 'setNode', id: fromId, patch: patchFor(from, left) },
  );
  apply(...neededEdges(design, [fromId, toId]));
  apply({ op: 'removeEdges', ids: unusedEdges(design).filter((id) => !wasUnused.has(id)) });
  return edits;
}
