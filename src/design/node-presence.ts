import { reachable } from './collections';
import type { Edge, Graph, Node } from './graph';
import { isProgram } from './kinds';
import { dependenciesOf } from './linking';
import { perGraph } from './per-graph';
import { ALWAYS, holds, reachableWhen, situations, withoutConfig, type AnyOf } from './when';

function isUse(edge: Edge): boolean {
  return edge.meaning !== 'order' && edge.from !== edge.to;
}

/** Whether the node is built even if nothing needs it. A library that only tests link is still the project's product. */
function isBuildRoot(node: Node): boolean {
  if (isProgram(node) || node.kind === 'step') return true;
  return !node.in.some((edge) => isUse(edge) && (edge.from.kind !== 'test' || node.kind !== 'library'));
}

const presences = perGraph((graph): Map<Node, AnyOf> => {
  if (!graph.edges.some((edge) => edge.when)) return new Map();
  const roots = graph.nodes.filter(isBuildRoot);
  const used = reachable(roots, (node) => dependenciesOf(node.out.filter(isUse)));
  const found = reachableWhen(
    [...roots, ...graph.nodes.filter((node) => !used.has(node))].map((to) => ({ to })),
    (node) => node.out.map((edge) => ({ to: edge.to, when: withoutConfig(edge.when) })),
  );
  const coversAll = (condition: AnyOf): boolean =>
    situations(condition, graph.project.flavors).every((now) => condition.some((when) => holds(when, now)));
  return new Map(
    graph.nodes.map((node) => {
      const condition = found.get(node) ?? [];
      return [node, coversAll(condition) ? ALWAYS : condition];
    }),
  );
});

/** Where the node is part of the build: a library that only Windows edges lead to is left out elsewhere. */
export function presenceOf(graph: Graph, node: Node): AnyOf {
  return presences(graph).get(node) ?? ALWAYS;
}

const wantedWithoutTests = perGraph((graph): Set<Node> => {
  const serves = (node: Node): boolean =>
    (node.kind === 'package' || node.kind === 'resources') && node.in.length > 0;
  return reachable(
    graph.nodes.filter((node) => node.kind !== 'test' && !serves(node)),
    (node) => dependenciesOf(node.out).filter((to) => to.kind !== 'test'),
  );
});

/** Whether the node is a test, or a package or resource folder that only tests need. */
export function isForTests(graph: Graph, node: Node): boolean {
  return !wantedWithoutTests(graph).has(node);
}
