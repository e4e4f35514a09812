import { ALWAYS, covers, reachableWhen, widen, type AnyOf, type Step } from '../conditions/any-of';
import { reachable } from '../../util/collections';
import { checkResults } from './config-headers';
import type { Edge, Graph, Node } from '.';
import { isProgram } from '../schema/kinds';
import { dependenciesOf } from './linking';
import { perGraph } from './per-graph';
import { holds, withoutClauses, withoutConfig, type Situation } from '../conditions/when';
import { writtenConditions } from './written-conditions';

function isUse(edge: Edge): boolean {
  return edge.meaning !== 'order' && edge.from !== edge.to;
}

/** Whether the node is built even if nothing needs it. A library that only tests link is still the project's product. */
function isBuildRoot(node: Node): boolean {
  if (isProgram(node) || node.kind === 'step' || node.when) return true;
  return !node.in.some((edge) => isUse(edge) && (edge.from.kind !== 'test' || node.kind !== 'library'));
}

export function isOptionalPackage(node: Node): boolean {
  return node.kind === 'package' && node.optional && (node.source === 'find' || node.source === 'pkg-config');
}

/** The ids of the packages that some condition asks about, and of the headers whose checks one tests. */
const askedAbout = perGraph((graph): Set<string> => {
  const conditions = writtenConditions(graph).map(({ when }) => when);
  const tested = new Set(conditions.flatMap(({ cmake }) => cmake?.match(/\w+/g) ?? []));
  const checking = graph.nodes.filter(
    (node) => node.kind === 'config' && checkResults(node).some((name) => tested.has(name)),
  );
  return new Set([
    ...conditions.flatMap(({ found = {} }) => Object.keys(found)),
    ...checking.map(({ id }) => id),
  ]);
});

const presences = perGraph((graph): { conditions: Map<Node, AnyOf>; loosened: Set<Node> } => {
  const loosened = new Set<Node>();
  if (![...graph.edges, ...graph.nodes].some(({ when }) => when)) return { conditions: new Map(), loosened };
  const roots = graph.nodes.filter((node) => isBuildRoot(node) || askedAbout(graph).has(node.id));
  const used = reachable(roots, (node) => dependenciesOf(node.out.filter(isUse)));
  const starts = [...roots, ...graph.nodes.filter((node) => !used.has(node))];
  const onward = (node: Node): Step<Node>[] =>
    node.out.filter(({ to }) => !to.when).map(({ to, when }) => ({ to, when: withoutConfig(when) }));
  const reach = (steps: Step<Node>[]): Map<Node, AnyOf> =>
    reachableWhen(steps, onward, (node) => loosened.add(node));

  let found = reach(starts.map((to) => ({ to })));
  if (graph.nodes.some(({ when }) => when)) {
    // An installed library is the project's product, so it stays when an optional program that uses it goes.
    const products = graph.nodes.filter((node) => node.kind === 'library' && node.install && !node.when);
    found = reach([
      ...products.flatMap((to) => found.get(to)?.map((when) => ({ to, when })) ?? []),
      ...starts.map((to) => ({ to, when: withoutConfig(to.when) })),
    ]);
  }
  const finish = (node: Node): AnyOf => {
    const reached = found.get(node) ?? [];
    if (node.when) return reached;
    // Looking for a package cannot wait for the result of the search.
    const condition = isOptionalPackage(node)
      ? reached
          .map((when) => withoutClauses(when, (variable) => variable.startsWith('found:')))
          .reduce<AnyOf>(widen, [])
      : reached;
    return covers(condition, graph.project.flavors) ? ALWAYS : condition;
  };
  return { conditions: new Map(graph.nodes.map((node) => [node, finish(node)])), loosened };
});

/**
 * Where the node is part of the build. That is its own condition if it has one, and otherwise wherever it is
 * needed: a library that only Windows edges lead to is left out elsewhere.
 */
export function presenceOf(graph: Graph, node: Node): AnyOf {
  return presences(graph).conditions.get(node) ?? ALWAYS;
}

const defaults = perGraph(({ project }): Situation =>
  Object.fromEntries(
    project.options.map((option) => [`option:${option.name}`, option.default ? 'on' : 'off']),
  ),
);

/** Whether some build has the node while every option keeps its default. */
export function isBuiltByDefault(graph: Graph, node: Node): boolean {
  return presenceOf(graph, node).some((when) => holds(when, defaults(graph)));
}

/** The nodes that are needed in too many ways to list, and that are therefore built more often than they must be. */
export function loosenedNodes(graph: Graph): Set<Node> {
  return presences(graph).loosened;
}

/** The ids of the nodes and edges that a build in this situation leaves out. */
export function leftOutIn(graph: Graph, situation: Situation): { nodes: Set<string>; edges: Set<string> } {
  const isPresent = (node: Node): boolean =>
    presenceOf(graph, node).some((when) => holds(when, situation)) && situation[`found:${node.id}`] !== 'off';
  const nodes = new Set(graph.nodes.filter((node) => !isPresent(node)).map(({ id }) => id));
  const edges = graph.edges.filter(
    ({ from, to, when }) => nodes.has(from.id) || nodes.has(to.id) || !holds(when, situation),
  );
  return { nodes, edges: new Set(edges.map(({ id }) => id)) };
}

const wantedWithoutTests = perGraph((graph): Set<Node> => {
  const serves = (node: Node): boolean =>
    (node.kind === 'package' || node.kind === 'resources') &&
    node.in.length > 0 &&
    !askedAbout(graph).has(node.id);
  return reachable(
    graph.nodes.filter((node) => node.kind !== 'test' && !serves(node)),
    (node) => dependenciesOf(node.out).filter((to) => to.kind !== 'test'),
  );
});

/** Whether the node is a test, or a package or resource folder that only tests need. */
export function isForTests(graph: Graph, node: Node): boolean {
  return !wantedWithoutTests(graph).has(node);
}

/** The optional packages, each after those that its own condition asks about. One that asks about itself is missing. */
export const searchOrder = perGraph((graph): Node[] => {
  const ordered = new Set<Node>();
  const isReady = (node: Node): boolean =>
    Object.keys(node.when?.found ?? {}).every((id) => {
      const other = graph.byId.get(id);
      return !other || !isOptionalPackage(other) || ordered.has(other);
    });
  for (let waiting = graph.nodes.filter(isOptionalPackage); ;) {
    const ready = waiting.filter(isReady);
    if (ready.length === 0) return [...ordered];
    for (const node of ready) ordered.add(node);
    waiting = waiting.filter((node) => !ordered.has(node));
  }
});
