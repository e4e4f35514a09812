import type { Edge, Graph, Node } from '../design/graph';
import { dependenciesOf, mayBeNonShared } from '../design/graph/linking';
import { perGraph } from '../design/graph/per-graph';
import { isProgram } from '../design/schema/kinds';
import { unique } from '../util/collections';
import { stronglyConnected } from '../util/strongly-connected';
import { removeEdge, setNode } from './fixes';
import { problem, type Fix, type Problem } from './problem';

// Sets of nodes are the bits of a bigint, so one pass over the graph answers for every node at once.

const MOST_HOLDERS = 8;
const MOST_REDUNDANT = 10;

/** Hints use only the edges that hold in every build. */
function isUnconditionalLink(edge: Edge): boolean {
  return !edge.when && (edge.meaning === 'link' || edge.meaning === 'loads');
}

/** The nodes, each after its dependencies. Nodes on a cycle are left out, because the cycle is what to fix. */
const bottomUp = perGraph((graph): Node[] =>
  stronglyConnected(graph.nodes, (node) => dependenciesOf(node.out.filter(isUnconditionalLink))).flatMap(
    (members) => (members.length === 1 ? members : []),
  ),
);

function bitsFor(nodes: Node[]): (node: Node) => bigint {
  const indexes = new Map(nodes.map((node, index) => [node, index]));
  return (node) => (indexes.has(node) ? 1n << BigInt(indexes.get(node)!) : 0n);
}

function isDynamic(node: Node): boolean {
  return node.variant === 'shared' || node.kind === 'plugin';
}

export function* copiedLibraries(graph: Graph): Iterable<Problem> {
  if (graph.nodes.filter(isDynamic).length < 2) return;
  const programs = graph.nodes.filter(isProgram);
  const bitOf = bitsFor(programs);
  const programsOf = new Map<Node, bigint>();
  const holdersOf = new Map<Node, Node[]>();
  const holdersThrough = ({ from, scope }: Edge): Node[] =>
    isDynamic(from) ? (scope === 'interface' ? [] : [from]) : (holdersOf.get(from) ?? []);

  for (const node of bottomUp(graph).toReversed()) {
    const users = node.in.filter(isUnconditionalLink);
    programsOf.set(
      node,
      users.reduce((bits, { from }) => bits | (programsOf.get(from) ?? 0n), bitOf(node)),
    );
    if (!mayBeNonShared(node)) continue;
    const holders = unique(users.flatMap(holdersThrough)).slice(0, MOST_HOLDERS);
    holdersOf.set(node, holders);
    if (node.variant !== 'static' && node.variant !== 'object') continue;
    // A library on a cycle was left out above, so no program is known to use it.
    const shared = ([a, b]: Node[]): bigint => (programsOf.get(a!) ?? 0n) & (programsOf.get(b!) ?? 0n);
    const pair = holders.flatMap((a, index) => holders.slice(index + 1).map((b) => [a, b])).find(shared);
    if (!pair) continue;
    // A shared library holds the only copy of the static libraries that it links.
    holdersOf.set(node, [node]);
    const program = programs[shared(pair).toString(2).length - 1]!;
    const message = `${node.name} is copied into both ${pair.map(({ name }) => name).join(' and ')}, so ${program.name} runs with two sets of its global variables.`;
    yield problem('copied-library', [node, ...pair], message, {
      fixes: [setNode(`Make ${node.name} shared`, node, { type: 'shared', install: undefined })],
    });
  }
}

function* eachRedundantEdge(graph: Graph): Iterable<Problem> {
  const isLink = (edge: Edge): boolean =>
    isUnconditionalLink(edge) && edge.meaning === 'link' && edge.from !== edge.to;
  const isPassed = (edge: Edge): boolean => isLink(edge) && edge.scope !== 'private';
  // The edge to an object library also decides which binary gets its objects.
  const bitOf = bitsFor(
    graph.nodes.filter((node) => node.variant !== 'object' && node.in.length > 1 && node.in.some(isPassed)),
  );
  const passedOn = new Map<Node, bigint>();
  const supplied = (edge: Edge): bigint => passedOn.get(edge.to) ?? 0n;

  for (const node of bottomUp(graph)) {
    const links = node.out.filter(isLink);
    passedOn.set(
      node,
      links.filter(isPassed).reduce((bits, edge) => bits | bitOf(edge.to) | supplied(edge), 0n),
    );
    const suppliers = links.filter(supplied);
    const all = suppliers.reduce((bits, edge) => bits | supplied(edge), 0n);
    for (const edge of all ? links : []) {
      const bit = bitOf(edge.to);
      if (!(all & bit)) continue;
      const through = suppliers.find(
        (other) => (other.scope === edge.scope || other.scope === 'public') && supplied(other) & bit,
      );
      if (!through) continue;
      const message = `${node.name} already gets ${edge.to.name} through ${through.to.name}, which passes it on. Keep the edge only if ${node.name} should not rely on that.`;
      yield problem('redundant-edge', [node, edge.to], message, { edges: [edge], fixes: [removeEdge(edge)] });
    }
  }
}

/** A project that links all that it uses, on purpose, gets one hint and not thousands. */
export function redundantEdges(graph: Graph): Problem[] {
  const found = [...eachRedundantEdge(graph)];
  if (found.length <= MOST_REDUNDANT) return found;
  const ids = found.flatMap(({ edges }) => edges);
  const message = `${ids.length} edges link a library that a public path already supplies. Keep them if each target should name all that it uses.`;
  const fixes: Fix[] = [{ label: `Remove all ${ids.length}`, edits: [{ op: 'removeEdges', ids }] }];
  return [{ ...problem('redundant-edge', [], message, { fixes }), edges: ids }];
}
