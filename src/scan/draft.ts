import { EVERYWHERE, whenOn, type Platforms } from '../design/code/guards';
import type { Entry, FileEdge, FileNode, NodeOf, When } from '../design/schema';
import type { Group } from './group-files';

type CodeFields = Partial<
  Omit<NodeOf<'library'>, 'kind'> & Omit<NodeOf<'test'>, 'kind'> & Omit<NodeOf<'executable'>, 'kind'>
>;

export interface Link {
  isPublic: boolean;
  platforms: Platforms;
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
  fields: CodeFields | Partial<NodeOf<'package' | 'config'>>;
  links: Map<Draft, Link>;
  reasons: string[];
  /** The files that it needs, from the root. */
  files: string[];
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

/** The condition for something on these platforms, in a node that is built on `within`. */
export function whenWithin(platforms: Platforms, within: Platforms): When | undefined {
  return (platforms & within) === within ? undefined : whenOn(platforms);
}

export function entry(value: string, when: When | undefined, isPublic = false): Entry {
  return when || isPublic ? { value, ...(isPublic && { scope: 'public' }), when } : value;
}

export function nodeOf({ kind, name, dir, platforms, when, fields }: Draft): FileNode {
  return { kind, name, dir, when: { ...whenOn(platforms), ...when }, ...fields } as FileNode;
}

export function edgesOf(from: Draft): FileEdge[] {
  const isInterface = 'type' in from.fields && from.fields.type === 'interface';
  return [...from.links].map(([to, { isPublic, platforms }]) => ({
    from: from.name,
    to: to.name,
    scope: isPublic && !isInterface ? 'public' : undefined,
    when: whenWithin(platforms, from.platforms),
  }));
}
