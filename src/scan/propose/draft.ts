import { EVERYWHERE, type Platforms } from '../../languages/c/guards';
import { whenOn } from '../../design/conditions/platform-sets';
import { groupBy, reachable } from '../../util/collections';
import { sourceLanguage } from '../../languages/file-types';
import type { Entry, FileEdge, FileNode, NodeOf, When } from '../../design/schema';
import type { Group } from './group-files';

type CodeFields = Partial<
  Omit<NodeOf<'library'>, 'kind'> & Omit<NodeOf<'test'>, 'kind'> & Omit<NodeOf<'executable'>, 'kind'>
>;

export interface Link {
  isPublic: boolean;
  platforms: Platforms;
  kind?: 'order';
  /** The result of a check that it depends on. */
  check?: string;
  /** The line that causes it. One in a public header comes before any other. */
  reason: string;
}

/** A node while the scan works on it. */
export interface Draft {
  kind: FileNode['kind'];
  name: string;
  dir?: string;
  platforms: Platforms;
  /** Its condition, apart from the platform. */
  when: When;
  fields: CodeFields | Partial<NodeOf<'package' | 'config' | 'generator'>>;
  links: Map<Draft, Link>;
  reasons: string[];
  /** The files that it needs, from the root. */
  files: string[];
  /** The files that it writes, by their paths in the project's own build. */
  outputs?: string[];
  /** Whether it links a package that only the project's own build names. */
  hasOwnPackages?: boolean;
}

export interface CodeDraft extends Draft {
  group: Group;
  dir: string;
  fields: CodeFields;
  /** The folders to search, from the root, each with whether its users must search it too. */
  includeDirs: Map<string, boolean>;
}

export function newDraft(kind: Draft['kind'], name: string, more: Partial<Draft> = {}): Draft {
  return {
    kind,
    name,
    platforms: EVERYWHERE,
    when: {},
    fields: {},
    links: new Map(),
    reasons: [],
    files: [],
    ...more,
  };
}

export function link(from: Draft, to: Draft, added: Link): void {
  const platforms = added.platforms & from.platforms & to.platforms;
  if (from === to || platforms === 0) return;
  const known = from.links.get(to);
  const first = known && (known.isPublic || !added.isPublic) ? known : added;
  from.links.set(to, { ...first, platforms: platforms | (known?.platforms ?? 0) });
}

/** A node's links, for another node that compiles some of its sources again. Generated sources stay with the first. */
export function borrowedLinks({ links }: Draft): [Draft, Link][] {
  return [...links]
    .filter(([{ fields }]) => !('outputs' in fields && fields.outputs?.some(sourceLanguage)))
    .map(([to, each]) => [to, { ...each, isPublic: false }]);
}

/** The condition for something on these platforms, in a node that is built on `within`. */
export function whenWithin(platforms: Platforms, within: Platforms): When | undefined {
  return (platforms & within) === within ? undefined : whenOn(platforms);
}

export function entry(value: string, when: When | undefined, isPublic = false): Entry {
  return when || isPublic ? { value, ...(isPublic && { scope: 'public' }), when } : value;
}

export function valueOf(each: Entry): string {
  return typeof each === 'string' ? each : each.value;
}

export function nodeOf({ kind, name, dir, platforms, when, fields }: Draft): FileNode {
  return { kind, name, dir, when: { ...whenOn(platforms), ...when }, ...fields } as FileNode;
}

export function edgesOf(from: Draft): FileEdge[] {
  const isInterface = 'type' in from.fields && from.fields.type === 'interface';
  return [...from.links].map(([to, { isPublic, platforms, kind, check }]) => ({
    from: from.name,
    to: to.name,
    kind,
    scope: isPublic && !isInterface ? 'public' : undefined,
    when: check
      ? { ...whenWithin(platforms, from.platforms), cmake: check }
      : whenWithin(platforms, from.platforms),
  }));
}

export function usersAmong(drafts: Draft[]): (starts: Draft[]) => Set<Draft> {
  const users = groupBy(
    drafts.flatMap((from) => [...from.links.keys()].map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  return (starts) => reachable(starts, (draft) => (users.get(draft) ?? []).map(({ from }) => from));
}

/** Whether the project is still worth building without these nodes. */
export function canDoWithout(nodes: Set<Draft>, drafts: CodeDraft[]): boolean {
  const products = drafts.filter(({ group }) => group.area === 'main');
  const programs = products.filter(({ kind }) => kind === 'executable');
  return (
    programs.some((draft) => !nodes.has(draft)) ||
    (products.length > 0 && products.every((draft) => !nodes.has(draft))) ||
    (programs.length === 0 && drafts.some((draft) => draft.kind !== 'library' && !nodes.has(draft)))
  );
}
