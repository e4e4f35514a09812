// Where the sources that a generator makes are compiled: nowhere, or twice in one binary or one process.
import { reachableWhen, type AnyOf, type ConditionalEdge } from '../design/conditions/any-of';
import { both } from '../design/conditions/when';
import type { Edge, Graph, Node } from '../design/graph';
import { codeNodes, heldObjects, mayBeNonShared, mayBeDynamic, ownLinks } from '../design/graph/linking';
import { compiles } from '../design/schema/kinds';
import { otherOutputs } from '../design/targets/other-languages';
import { generatedSources, hasUnlistedOutputs } from '../design/targets/sources';
import { groupBy, reachable } from '../util/collections';
import { problem, type Problem } from './problem';

/** Whether the edge leads to listed outputs in any language that its start compiles. */
function bringsListedSources({ from, to }: Edge): boolean {
  return generatedSources(to).length > 0 || (compiles(from) && otherOutputs(from, to).length > 0);
}

export function bringsSources(edge: Edge): boolean {
  return edge.meaning === 'generated' && (hasUnlistedOutputs(edge.to) || bringsListedSources(edge));
}

function* uncompiled(graph: Graph): Iterable<Problem> {
  for (const edge of graph.edges) {
    if (edge.meaning !== 'generated' || edge.scope !== 'interface' || !bringsListedSources(edge)) continue;
    const message = `${edge.to.name} makes source files, and ${edge.from.name} would only pass them on, not compile them. Use a private or public edge from a library that compiles.`;
    yield problem('invalid-edge', [edge.from, edge.to], message, { edges: [edge] });
  }
}

function* twiceInOneBinary(graph: Graph): Iterable<Problem> {
  // Following the objects of every binary is slow, so only those that can reach one generator twice are followed.
  const compilers = graph.edges
    .filter((edge) => edge.from.variant === 'object' && edge.to.in.length > 1 && bringsSources(edge))
    .map(({ from }) => from);
  const suspects = reachable<Node>(compilers, (node) => node.in.map(({ from }) => from));
  for (const node of codeNodes(graph).filter((each) => suspects.has(each))) {
    const parts = [node, ...heldObjects(graph, node).keys()];
    const compiling = parts.flatMap((part) => ownLinks(part).filter(bringsSources));
    for (const [generator, edges] of groupBy(compiling, (edge) => edge.to)) {
      const [first] = edges;
      const second = edges.find((edge) => edge.from !== first?.from && both(edge.when, first?.when));
      if (!first || !second) continue;
      const message = `${node.name} would hold the code from ${generator.name} twice, compiled by ${first.from.name} and by ${second.from.name}. Compile it in one, through a public edge.`;
      yield problem('generated-twice', [node, generator], message, { edges: [first, second] });
    }
  }
}

const MOST_HOLDERS = 8;

function stepsUp(edges: Edge[]): ConditionalEdge<Node>[] {
  return edges.map(({ from, when }) => ({ to: from, when }));
}

/** The programs, shared libraries and plugins that end up with a copy of the generator's code. */
function holdersOf(generator: Node): Map<Node, AnyOf> {
  const isAbsorbed = (node: Node): boolean => mayBeNonShared(node) && !mayBeDynamic(node);
  const compiling = generator.in.filter((edge) => edge.scope !== 'interface' && bringsSources(edge));
  const reached = reachableWhen(stepsUp(compiling), (node) =>
    isAbsorbed(node) ? stepsUp(node.in.filter(({ meaning }) => meaning === 'link')) : [],
  );
  return new Map([...reached].filter(([node]) => !isAbsorbed(node)));
}

/** Two holders that one process loads together, with the node that brings them together. */
function loadedTogether(holders: Map<Node, AnyOf>): [user: Node, Node, Node] | undefined {
  const earlier = new Map<Node, { holder: Node; conditions: AnyOf }[]>();
  for (const [holder, conditions] of holders) earlier.set(holder, [{ holder, conditions }]);
  for (const holder of [...holders.keys()].filter(mayBeDynamic).slice(0, MOST_HOLDERS)) {
    const users = reachableWhen(
      holders.get(holder)!.map((when) => ({ to: holder, when })),
      (node) => stepsUp(node.in.filter(({ meaning }) => meaning === 'link' || meaning === 'loads')),
    );
    for (const [user, conditions] of users) {
      const other = earlier
        .get(user)
        ?.find(
          (each) => each.holder !== holder && each.conditions.some((a) => conditions.some((b) => both(a, b))),
        );
      if (other) return [user, other.holder, holder];
      earlier.set(user, [...(earlier.get(user) ?? []), { holder, conditions }]);
    }
  }
  return undefined;
}

function* twiceInOneProcess(graph: Graph): Iterable<Problem> {
  if (!graph.nodes.some(mayBeDynamic)) return;
  for (const generator of graph.nodes.filter(({ kind }) => kind === 'generator')) {
    const found = loadedTogether(holdersOf(generator));
    if (!found) continue;
    const [user, first, second] = found;
    const message = `${first.name} and ${second.name} each hold the code from ${generator.name}, so ${user.name} runs with two copies. Code that registers itself, as Protobuf's does, then stops the program. Compile it in one shared library, through a public edge.`;
    yield problem('generated-copies', [generator, first, second], message);
  }
}

export function* generatedCode(graph: Graph): Iterable<Problem> {
  yield* uncompiled(graph);
  yield* twiceInOneBinary(graph);
  yield* twiceInOneProcess(graph);
}
