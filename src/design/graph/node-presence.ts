// Works out each node's presence: the condition under which it is part of the build.
import { reachable } from '../../util/collections';
import { ALWAYS, covers, reachableWhen, widen, type AnyOf, type ConditionalEdge } from '../conditions/any-of';
import { holds, withoutClauses, withoutConfig, type Situation } from '../conditions/when';
import { isProgram } from '../schema/kinds';
import type { Edge, Graph, Node } from '.';
import { checkResults } from './config-headers';
import { dependenciesOf } from './linking';
import { perGraph } from './per-graph';
import { writtenConditions } from './written-conditions';

function isUse(edge: Edge): boolean {
  return edge.meaning !== 'order' && edge.from !== edge.to;
}

/**
 * Whether the node is built for its own sake, and not only when a dependent needs it. That includes a library that
 * only tests link, since it is what the project delivers.
 */
function isBuildRoot(node: Node): boolean {
  if (isProgram(node) || node.kind === 'step' || node.when) return true;
  return !node.in.some((edge) => isUse(edge) && (edge.from.kind !== 'test' || node.kind !== 'library'));
}

export function isOptionalPackage(node: Node): boolean {
  return node.kind === 'package' && node.optional && (node.source === 'find' || node.source === 'pkg-config');
}

/**
 * The ids of the nodes whose results some condition tests: packages, through `found`, and configured headers, through
 * the variables that their checks set.
 */
const testedByConditions = perGraph((graph): Set<string> => {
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
  const roots = graph.nodes.filter((node) => isBuildRoot(node) || testedByConditions(graph).has(node.id));
  const used = reachable(roots, (node) => dependenciesOf(node.out.filter(isUse)));
  const starts = [...roots, ...graph.nodes.filter((node) => !used.has(node))];
  const onward = (node: Node): ConditionalEdge<Node>[] =>
    node.out.filter(({ to }) => !to.when).map(({ to, when }) => ({ to, when: withoutConfig(when) }));
  const reach = (steps: ConditionalEdge<Node>[]): Map<Node, AnyOf> =>
    reachableWhen(steps, onward, (node) => loosened.add(node));

  let found = reach(starts.map((to) => ({ to })));
  if (graph.nodes.some(({ when }) => when)) {
    // An installed library is still built when the node that uses it is switched off by that node's own condition.
    const products = graph.nodes.filter((node) => node.kind === 'library' && node.install && !node.when);
    found = reach([
      ...products.flatMap((to) => found.get(to)?.map((when) => ({ to, when })) ?? []),
      ...starts.map((to) => ({ to, when: withoutConfig(to.when) })),
    ]);
  }
  const finish = (node: Node): AnyOf => {
    const reached = found.get(node) ?? [];
    if (node.when) return reached;
    // The condition around `find_package` cannot depend on whether packages were found.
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
 * The condition under which the node is built. It is the node's own condition if it has one. Otherwise the node is
 * built whenever it is needed: a library that is only linked on Windows is only built on Windows.
 */
export function presenceOf(graph: Graph, node: Node): AnyOf {
  return presences(graph).conditions.get(node) ?? ALWAYS;
}

const defaultOptions = perGraph(({ project }): Situation =>
  Object.fromEntries(
    project.options.map((option) => [`option:${option.name}`, option.default ? 'on' : 'off']),
  ),
);

/** Whether the node is built in at least one build in which every option has its default. */
export function isBuiltByDefault(graph: Graph, node: Node): boolean {
  return presenceOf(graph, node).some((when) => holds(when, defaultOptions(graph)));
}

/**
 * The nodes whose exact condition was too long and was widened. They are built in some builds that do not need them.
 */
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

const neededWithoutTests = perGraph((graph): Set<Node> => {
  const existsForDependents = (node: Node): boolean =>
    (node.kind === 'package' || node.kind === 'resources') &&
    node.in.length > 0 &&
    !testedByConditions(graph).has(node.id);
  return reachable(
    graph.nodes.filter((node) => node.kind !== 'test' && !existsForDependents(node)),
    (node) => dependenciesOf(node.out).filter((to) => to.kind !== 'test'),
  );
});

/** Whether the node is a test, or a package or resource folder that only tests need. */
export function isForTests(graph: Graph, node: Node): boolean {
  return !neededWithoutTests(graph).has(node);
}

/**
 * The optional packages, sorted so that each comes after those whose `found` its own condition tests. A package whose
 * condition depends on itself, directly or not, is left out.
 */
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
