import { groupBy, unique } from '../design/collections';
import type { Edit } from '../design/edits';
import type { Holds } from '../design/field-types';
import { isPath } from '../design/field-values';
import { ENTRIES, KIND_FIELDS, SOURCES } from '../design/fields';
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

/** Gives the narrowest scope that covers all of these. */
export function widestScope(scopes: Scope[]): Scope {
  const [only, another] = unique(scopes);
  return only && !another ? only : 'public';
}

/** A header-only library's code is compiled by its users, who now include the merged library itself. */
function scopeAfter(survivor: Node, member: Node, scope: Scope): Scope {
  return member.variant === 'interface' && survivor.variant !== 'interface' ? 'public' : scope;
}

function pathFrom(survivor: Node, member: Node, path: string): string {
  return relativePath(survivor.dir, joinPath(member.dir, path));
}

/** Whether the member's code still compiles as part of the survivor. */
function canJoin(survivor: Node, member: CodeNode): boolean {
  const lacksExportMacro = mayBeShared(survivor) && member.files.size > 0;
  const keepsIncludeNames = member.headers.every(
    ({ value }) => includeName(pathFrom(survivor, member, value)) === includeName(value),
  );
  return !member.glob && !lacksExportMacro && keepsIncludeNames;
}

function mergedFields(survivor: CodeNode, members: CodeNode[]): Edit {
  const gather = (key: string, kind: Holds): Entry[] => {
    const entries = members.flatMap((member) =>
      (member[key as keyof CodeNode] as Item[]).map((item): Entry => {
        const value = isPath(kind) ? pathFrom(survivor, member, item.value) : item.value;
        const implied =
          survivor.variant === 'interface' || (kind === 'file' && member.headers.includes(item));
        const scope = implied
          ? 'private'
          : kind === 'file'
            ? item.scope
            : scopeAfter(survivor, member, item.scope);
        if (scope === 'private' && !item.when) return value;
        return { value, ...(scope !== 'private' && { scope }), ...(item.when && { when: item.when }) };
      }),
    );
    return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
  };
  const files = members.flatMap((member) =>
    [...member.files].map(([path, content]) => [pathFrom(survivor, member, path), content] as const),
  );
  const lists = Object.entries(KIND_FIELDS.library).filter(
    ([, { type }]) => type === ENTRIES || type === SOURCES,
  );
  const patch = {
    ...Object.fromEntries(lists.map(([key, { holds }]) => [key, gather(key, holds)])),
    install: members.some((member) => member.install),
    note: members.flatMap((member) => member.note || []).join('\n'),
    files: Object.fromEntries(files),
  };
  return { op: 'setNode', id: survivor.id, patch };
}

function mergedEdges(survivor: Node, members: Set<Node>): Edit[] {
  const touching = unique([...members].flatMap((member) => [...member.out, ...member.in]));
  const end = (node: Node): string => (members.has(node) ? survivor : node).id;
  const outer = touching.filter((edge) => end(edge.from) !== end(edge.to));
  const alike = groupBy(outer, ({ from, to, meaning, when }) =>
    JSON.stringify([end(from), end(to), meaning, when]),
  );
  const scopeOf = ({ from, scope }: Edge): Scope =>
    members.has(from) && scope === 'interface' ? scopeAfter(survivor, from, scope) : scope;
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
  const [survivor, ...others] = libraries;
  if (!survivor || !others.every((other) => canJoin(survivor, other))) return undefined;
  return {
    label: `Merge ${others.map((other) => other.name).join(', ')} into ${survivor.name}`,
    edits: [
      mergedFields(survivor, libraries),
      ...mergedEdges(survivor, new Set(libraries)),
      { op: 'removeNodes', ids: others.map((other) => other.id) },
    ],
  };
}
