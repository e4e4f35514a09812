import { reachableWhen, type AnyOf } from '../conditions/any-of';
import { reachable, unique } from '../../util/collections';
import type { CodeNode, Edge, Graph, Node } from '.';
import { compiles } from '../schema/kinds';
import { MEANINGS, isScriptTest } from './edge-kinds';
import { perGraph } from './per-graph';
import type { Scope } from '../schema';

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

/** The names in code of all the export headers that the node's library or program makes. */
export function exportNames(node: Node): string[] {
  return unique([
    ...(hasExportHeader(node) ? [node.codeName] : []),
    ...(compiles(node) ? node.exportHeaders : []),
  ]);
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

/** Gives the narrowest scope that covers all of these. */
export function widestScope(scopes: Scope[]): Scope {
  const [only, another] = unique(scopes);
  return only && !another ? only : 'public';
}

export function dependenciesOf(edges: readonly Edge[]): Node[] {
  return edges.map((edge) => edge.to);
}

/** Whether the objects behind this link go on to whoever links its start, which does not hold them itself. */
export function passesObjects({ from, meaning, scope }: Edge): boolean {
  return meaning === 'link' && (!isBinary(from) || scope === 'interface');
}

const leadsToObjects = perGraph((graph): Set<Node> => {
  const objects = graph.nodes.filter((node) => node.variant === 'object');
  return reachable(objects, (node) => node.in.map((edge) => edge.from));
});

/**
 * The object libraries whose objects go into this binary: each goes into the nearest one, and no further.
 * `onLoosened` hears of a library that is reached in so many ways that its condition is wider than the truth.
 */
export function heldObjects(graph: Graph, node: Node, onLoosened?: (held: Node) => void): Map<Node, AnyOf> {
  if (!isBinary(node) || !leadsToObjects(graph).has(node)) return new Map();
  const next = (through: Node): Edge[] => (through === node ? [] : through.out.filter(passesObjects));
  const reached = reachableWhen(ownLinks(node), next, onLoosened);
  return new Map([...reached].filter(([held]) => held.variant === 'object'));
}

/** The object libraries, and the libraries that are no binaries and pass the headers of one on. */
const offersObjects = perGraph((graph): Set<Node> => {
  const objects = graph.nodes.filter((node) => node.variant === 'object');
  return reachable(objects, (node) =>
    node.in.flatMap((edge) =>
      passesObjects(edge) && edge.scope !== 'private' && !isBinary(edge.from) ? edge.from : [],
    ),
  );
});

/** Whether the binary holds an object library whose headers it passes on. */
export function publishesObjects(graph: Graph, node: Node): boolean {
  return ownLinks(node).some(({ to, scope }) => scope === 'public' && offersObjects(graph).has(to));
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
