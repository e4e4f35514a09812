import { groupBy, unique } from '../design/collections';
import type { Edit } from '../design/edits';
import type { CodeNode, Edge, Item, Node } from '../design/graph';
import type { Variant } from '../design/kinds';
import { mayBeShared } from '../design/linking';
import { joinPath, relativePath } from '../design/paths';
import type { Entry, FileEdge, Scope } from '../design/schema';
import { includeName } from '../design/sources';
import type { Fix } from './problem';

const MOST_MERGED = 8;
/** The merged library takes the first of these that any member has. */
const TYPES: Variant[] = ['shared', 'auto', 'static', 'object', 'interface'];

/** The scope that gives all that these do. */
export function widestScope(scopes: Scope[]): Scope {
  const [only, another] = unique(scopes);
  return only && !another ? only : 'public';
}

/** A header-only library's code is compiled by its users, who now include the merged library itself. */
function scopeAfter(keeper: Node, member: Node, scope: Scope): Scope {
  return member.variant === 'interface' && keeper.variant !== 'interface' ? 'public' : scope;
}

function pathFrom(keeper: Node, member: Node, path: string): string {
  return relativePath(keeper.dir, joinPath(member.dir, path));
}

/** Whether the member's code still compiles as part of the keeper. */
function canJoin(keeper: Node, member: CodeNode): boolean {
  const lacksExportMacro = mayBeShared(keeper) && member.files.size > 0;
  const keepsIncludeNames = member.headers.every(
    ({ value }) => includeName(pathFrom(keeper, member, value)) === includeName(value),
  );
  return !member.glob && !lacksExportMacro && keepsIncludeNames;
}

function mergedFields(keeper: CodeNode, members: CodeNode[]): Edit {
  const gather = (itemsOf: (node: CodeNode) => Item[], kind: 'file' | 'folder' | 'flag'): Entry[] => {
    const entries = members.flatMap((member) =>
      itemsOf(member).map((item): Entry => {
        const value = kind === 'flag' ? item.value : pathFrom(keeper, member, item.value);
        const implied = keeper.variant === 'interface' || (kind === 'file' && member.headers.includes(item));
        const scope = implied
          ? 'private'
          : kind === 'file'
            ? item.scope
            : scopeAfter(keeper, member, item.scope);
        if (scope === 'private' && !item.when) return value;
        return { value, ...(scope !== 'private' && { scope }), ...(item.when && { when: item.when }) };
      }),
    );
    return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
  };
  const files = members.flatMap((member) =>
    [...member.files].map(([path, content]) => [pathFrom(keeper, member, path), content] as const),
  );
  const patch = {
    sources: gather((node) => node.sources, 'file'),
    headers: gather((node) => node.headers, 'file'),
    includeDirs: gather((node) => node.includeDirs, 'folder'),
    defines: gather((node) => node.defines, 'flag'),
    options: gather((node) => node.options, 'flag'),
    linkOptions: gather((node) => node.linkOptions, 'flag'),
    install: members.some((member) => member.install),
    note: members.flatMap((member) => member.note || []).join('\n'),
    files: Object.fromEntries(files),
  };
  return { op: 'setNode', id: keeper.id, patch };
}

function mergedEdges(keeper: Node, members: Set<Node>): Edit[] {
  const touching = unique([...members].flatMap((member) => [...member.out, ...member.in]));
  const end = (node: Node): string => (members.has(node) ? keeper : node).id;
  const outer = touching.filter((edge) => end(edge.from) !== end(edge.to));
  const alike = groupBy(outer, ({ from, to, meaning, when }) =>
    JSON.stringify([end(from), end(to), meaning, when]),
  );
  const scopeOf = ({ from, scope }: Edge): Scope =>
    members.has(from) && scope === 'interface' ? scopeAfter(keeper, from, scope) : scope;
  const edges = [...alike.values()].map((group): FileEdge => {
    const { from, to, written } = group[0]!;
    const scope = widestScope(group.map(scopeOf));
    return { from: end(from), to: end(to), kind: written.kind, scope, when: written.when };
  });
  return [
    { op: 'removeEdges', ids: touching.map((edge) => edge.id) },
    { op: 'addEdges', edges },
  ];
}

/** Makes one library of several. Every file stays where it is. */
export function mergeLibraries(nodes: readonly Node[]): Fix | undefined {
  const libraries = unique(nodes).filter((node): node is CodeNode => node.kind === 'library');
  if (libraries.length < 2 || libraries.length > MOST_MERGED || libraries.length < new Set(nodes).size)
    return undefined;
  libraries.sort((a, b) => TYPES.indexOf(a.variant) - TYPES.indexOf(b.variant));
  const [keeper, ...others] = libraries;
  if (!keeper || !others.every((other) => canJoin(keeper, other))) return undefined;
  return {
    label: `Merge ${others.map((other) => other.name).join(', ')} into ${keeper.name}`,
    edits: [
      mergedFields(keeper, libraries),
      ...mergedEdges(keeper, new Set(libraries)),
      { op: 'removeNodes', ids: others.map((other) => other.id) },
    ],
  };
}
