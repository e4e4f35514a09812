// Facts about linking: which edges are links, what they pass on, and where the code of object libraries ends up.
import { reachable, unique } from '../../util/collections';
import { reachableWhen, type AnyOf } from '../conditions/any-of';
import type { Scope } from '../schema';
import { compiles } from '../schema/kinds';
import type { CodeNode, Edge, Graph, Node } from '.';
import { MEANINGS, isScriptTest } from './edge-kinds';
import { perGraph } from './per-graph';

export const codeNodes = perGraph((graph): CodeNode[] =>
  graph.nodes.filter(compiles).filter((node) => !isScriptTest(node)),
);

export function mayBeShared(node: Node): boolean {
  return node.variant === 'shared' || node.variant === 'auto';
}

/** Whether the node may be loaded at run time: a plugin, or a library that is or may be shared. */
export function mayBeDynamic(node: Node): boolean {
  return mayBeShared(node) || node.kind === 'plugin';
}

/** Whether the node gets a generated header with the macro that marks what it exports. */
export function hasExportHeader(node: Node): boolean {
  return mayBeDynamic(node) && !(compiles(node) && node.exports === 'all');
}

/** The NAME of each `NAME_export.h` that is generated for the node. */
export function exportNames(node: Node): string[] {
  return unique([
    ...(hasExportHeader(node) ? [node.codeName] : []),
    ...(compiles(node) ? node.exportHeaders : []),
  ]);
}

/**
 * Whether the node is a library that may be anything but shared. Its code then ends up in the target that links it,
 * so that target must link its private dependencies too.
 */
export function mayBeNonShared(node: Node): boolean {
  return node.kind === 'library' && node.variant !== 'shared';
}

/**
 * Whether the node builds a static library, a shared library, a plugin or a program, and so can contain object files.
 */
export function isBinary(node: Node): boolean {
  return compiles(node) && node.variant !== 'object' && node.variant !== 'interface';
}

/** Edges that become `target_link_libraries`: libraries, packages, resources and generators. */
export function links(node: Node): Edge[] {
  return node.out.filter((edge) => MEANINGS[edge.meaning].scoped);
}

/** The links that the node's own sources use: the PRIVATE and PUBLIC ones. */
export function ownLinks(node: Node): Edge[] {
  return node.variant === 'interface' ? [] : links(node).filter((edge) => edge.scope !== 'interface');
}

/** The links whose usage requirements the node passes on to its dependents: the PUBLIC and INTERFACE ones. */
export function passedLinks(node: Node): Edge[] {
  return links(node).filter((edge) => edge.scope !== 'private');
}

/** The one scope that covers all of these: `private` and `interface` together give `public`. */
export function widestScope(scopes: Scope[]): Scope {
  const [only, another] = unique(scopes);
  return only && !another ? only : 'public';
}

export function dependenciesOf(edges: readonly Edge[]): Node[] {
  return edges.map((edge) => edge.to);
}

/**
 * Whether object files travel through this link to the dependents of `from`, because `from` does not contain them
 * itself.
 */
export function passesObjects({ from, meaning, scope }: Edge): boolean {
  return meaning === 'link' && (!isBinary(from) || scope === 'interface');
}

const objectDependents = perGraph((graph): Set<Node> => {
  const objects = graph.nodes.filter((node) => node.variant === 'object');
  return reachable(objects, (node) => node.in.map((edge) => edge.from));
});

/**
 * The object libraries whose object files go into this binary. They go into the nearest binary that links them, and
 * no further. `onLoosened` is called for a library whose condition is an approximation, as in `reachableWhen`.
 */
export function heldObjects(graph: Graph, node: Node, onLoosened?: (held: Node) => void): Map<Node, AnyOf> {
  if (!isBinary(node) || !objectDependents(graph).has(node)) return new Map();
  const next = (through: Node): Edge[] => (through === node ? [] : through.out.filter(passesObjects));
  const reached = reachableWhen(ownLinks(node), next, onLoosened);
  return new Map([...reached].filter(([held]) => held.variant === 'object'));
}

/** The object libraries, and the header-only libraries that pass one on to their dependents. */
const objectProviders = perGraph((graph): Set<Node> => {
  const objects = graph.nodes.filter((node) => node.variant === 'object');
  return reachable(objects, (node) =>
    node.in.flatMap((edge) =>
      passesObjects(edge) && edge.scope !== 'private' && !isBinary(edge.from) ? edge.from : [],
    ),
  );
});

/** Whether the binary contains an object library and links it publicly, so that dependents see its headers. */
export function publishesObjects(graph: Graph, node: Node): boolean {
  return ownLinks(node).some(({ to, scope }) => scope === 'public' && objectProviders(graph).has(to));
}

/** The nodes that need position-independent code, because they may end up in a shared library or a plugin. */
export const needsPic = perGraph((graph): Set<Node> => {
  const holders = graph.nodes.filter(mayBeDynamic);
  return reachable(holders, (node) =>
    dependenciesOf([...links(node), ...node.out.filter((edge) => edge.meaning === 'host')]),
  );
});

/** The nodes that can include the headers of `providers`, directly or through public links. */
export function includersOf(providers: Node[]): Set<Node> {
  const incoming = (node: Node): Edge[] =>
    node.in.filter((edge) => MEANINGS[edge.meaning].scoped || edge.meaning === 'host');
  const passing = reachable(providers, (node) =>
    incoming(node).flatMap((edge) => (edge.scope === 'private' ? [] : [edge.from])),
  );
  return new Set([...passing].flatMap((node) => incoming(node).map((edge) => edge.from)));
}
