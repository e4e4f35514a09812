import { whenOn } from '../../design/conditions/platform-sets';
import type { Entry, FileEdge, FileNode, NodeOf, When } from '../../design/schema';
import { ALL_PLATFORMS, type Platforms } from '../../languages/c/guards';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy, reachable } from '../../util/collections';
import type { Group } from './group-files';

type CodeFields = Partial<
  Omit<NodeOf<'library'>, 'kind'> & Omit<NodeOf<'test'>, 'kind'> & Omit<NodeOf<'executable'>, 'kind'>
>;

export interface ProposedEdge {
  isPublic: boolean;
  platforms: Platforms;
  kind?: 'order';
  /** The macro of a configure check that must hold for the edge, such as `HAVE_ZLIB_H`. */
  check?: string;
  /** Why the edge is there, for the report. An include in a public header is preferred to any other reason. */
  reason: string;
}

/** A node that the scan is still filling in. `toFileNode` gives its final form. */
export interface ProposedNode {
  kind: FileNode['kind'];
  name: string;
  dir?: string;
  platforms: Platforms;
  /** Its condition, apart from the platform. */
  when: When;
  fields: CodeFields | Partial<NodeOf<'package' | 'config' | 'generator'>>;
  edges: Map<ProposedNode, ProposedEdge>;
  reasons: string[];
  /** The files that it needs, from the root. */
  files: string[];
  /** The files that it writes, by their paths in the project's own build. */
  outputs?: string[];
  /** Whether it links a package that only the project's own build names. */
  hasPackagesFromBuild?: boolean;
}

/** A proposed library, executable or test. */
export interface ProposedTarget extends ProposedNode {
  group: Group;
  dir: string;
  fields: CodeFields;
  /** Its include directories, from the root, each with whether it is public. */
  includeDirs: Map<string, boolean>;
}

export function newNode(
  kind: ProposedNode['kind'],
  name: string,
  more: Partial<ProposedNode> = {},
): ProposedNode {
  return {
    kind,
    name,
    platforms: ALL_PLATFORMS,
    when: {},
    fields: {},
    edges: new Map(),
    reasons: [],
    files: [],
    ...more,
  };
}

/** Adds an edge, or merges it into the one that is there. */
export function addEdge(from: ProposedNode, to: ProposedNode, added: ProposedEdge): void {
  const platforms = added.platforms & from.platforms & to.platforms;
  if (from === to || platforms === 0) return;
  const known = from.edges.get(to);
  const first = known && (known.isPublic || !added.isPublic) ? known : added;
  from.edges.set(to, { ...first, platforms: platforms | (known?.platforms ?? 0) });
}

/**
 * Private copies of a node's edges, for another node that compiles some of its sources again. Edges to generators
 * of sources are left out, or both nodes would compile those.
 */
export function edgesForRecompiling({ edges }: ProposedNode): [ProposedNode, ProposedEdge][] {
  return [...edges]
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

export function toFileNode({ kind, name, dir, platforms, when, fields }: ProposedNode): FileNode {
  return { kind, name, dir, when: { ...whenOn(platforms), ...when }, ...fields } as FileNode;
}

export function toFileEdges(from: ProposedNode): FileEdge[] {
  const isInterface = 'type' in from.fields && from.fields.type === 'interface';
  return [...from.edges].map(([to, { isPublic, platforms, kind, check }]) => ({
    from: from.name,
    to: to.name,
    kind,
    scope: isPublic && !isInterface ? 'public' : undefined,
    when: check
      ? { ...whenWithin(platforms, from.platforms), cmake: check }
      : whenWithin(platforms, from.platforms),
  }));
}

/** These nodes, and all that they depend on at any depth. */
export function withDependencies(starts: ProposedNode[]): Set<ProposedNode> {
  return reachable(starts, ({ edges }) => edges.keys());
}

/** Returns a function that gives some nodes together with all that depend on them. */
export function transitiveUsers(nodes: ProposedNode[]): (starts: ProposedNode[]) => Set<ProposedNode> {
  const users = groupBy(
    nodes.flatMap((from) => [...from.edges.keys()].map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  return (starts) => reachable(starts, (node) => (users.get(node) ?? []).map(({ from }) => from));
}

/** Whether the project is still worth building without these nodes. */
export function canDoWithout(dropped: Set<ProposedNode>, nodes: ProposedTarget[]): boolean {
  const products = nodes.filter(({ group }) => group.area === 'main');
  const programs = products.filter(({ kind }) => kind === 'executable');
  return (
    programs.some((node) => !dropped.has(node)) ||
    (products.length > 0 && products.every((node) => !dropped.has(node))) ||
    (programs.length === 0 && nodes.some((node) => node.kind !== 'library' && !dropped.has(node)))
  );
}
