import { reachableWhen, type AnyOf } from './any-of';
import { reachable } from './collections';
import type { CodeNode, Edge, Graph, Node } from './graph';
import { compiles } from './kinds';
import { MEANINGS, isScriptTest } from './edge-kinds';
import { perGraph } from './per-graph';

export const codeNodes = perGraph((graph): CodeNode[] =>
  graph.nodes.filter(compiles).filter((node) => !isScriptTest(node)),
);

export function mayBeShared(node: Node): boolean {
  return node.variant === 'shared' || node.variant === 'auto';
}

/** A shared library or a plugin: it is loaded at run time. */
export function mayBeDynamic(node: Node): boolean {
  return mayBeShared(node) || node.kind === 'plugin';
}

/** Whether the node gets a generated header with the macro that marks what it exports. */
export function hasExportHeader(node: Node): boolean {
  return mayBeDynamic(node) && !(compiles(node) && node.exports === 'all');
}

/** Whether the library's code may be copied into whatever links it, which then needs its private links too. */
export function mayBeAbsorbed(node: Node): boolean {
  return node.kind === 'library' && node.variant !== 'shared';
}

/** Whether the node makes an archive, a shared library or a program, and so can hold objects. */
export function isBinary(node: Node): boolean {
  return compiles(node) && node.variant !== 'object' && node.variant !== 'interface';
}

/** Edges that become `target_link_libraries`: libraries, packages, resources and generators. */
export function links(node: Node): Edge[] {
  return node.out.filter((edge) => MEANINGS[edge.meaning].scoped);
}

/** The links that the node's own code uses. */
export function ownLinks(node: Node): Edge[] {
  return node.variant === 'interface' ? [] : links(node).filter((edge) => edge.scope !== 'interface');
}

/** The links whose headers the node's dependents see. */
export function passedLinks(node: Node): Edge[] {
  return links(node).filter((edge) => edge.scope !== 'private');
}

export function dependenciesOf(edges: readonly Edge[]): Node[] {
  return edges.map((edge) => edge.to);
}

function heldBy(node: Node, starts: Edge[]): Map<Node, AnyOf> {
  const reached = reachableWhen(starts, (through) =>
    through === node ? [] : links(through).filter((edge) => !isBinary(through) || edge.scope === 'interface'),
  );
  return new Map([...reached].filter(([held]) => held.variant === 'object' && held !== node));
}

const leadsToObjects = perGraph((graph): Set<Node> => {
  const objects = graph.nodes.filter((node) => node.variant === 'object');
  return reachable(objects, (node) => node.in.map((edge) => edge.from));
});

/**
 * The object libraries whose objects go into this binary. CMake only takes those that are linked directly,
 * so the rest must be named. Each goes into the nearest binary, and no further.
 */
export function heldObjects(graph: Graph, node: Node): Map<Node, AnyOf> {
  return isBinary(node) && leadsToObjects(graph).has(node) ? heldBy(node, ownLinks(node)) : new Map();
}

/** The objects that a header-only or object library brings to whoever links it. */
export function carriedObjects(graph: Graph, node: Node): Map<Node, AnyOf> {
  return !isBinary(node) && leadsToObjects(graph).has(node) ? heldBy(node, links(node)) : new Map();
}

/** Everything that may end up inside a shared library or a plugin. */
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
