import { groupBy } from '../../design/collections';
import { stronglyConnected } from '../../design/strongly-connected';
import type { CodeNode, Edge, Graph, Item, Node } from '../../design/graph';
import { dependenciesOf, links } from '../../design/linking';
import { projectSymbol, withMacro } from '../../design/names';
import { perGraph } from '../../design/per-graph';
import { loads } from '../../design/plugins';
import type { Framework } from '../../design/schema';
import { byCondition, inConfig } from '../cmake/conditions';
import { word } from '../cmake/quote';
import { command, optional, type Script } from '../cmake/syntax';
import { linkNames, targetOf } from './target-names';
import { scopeClauses } from './scopes';

type Link = Omit<Item, 'value'> & { names: string[] };

function frameworkTargets(graph: Graph): Record<Framework, string[]> {
  return {
    none: [],
    googletest: ['GTest::gtest_main'],
    catch2: ['Catch2::Catch2WithMain'],
    doctest: [projectSymbol(graph, 'doctest_main')],
  };
}

function linkOf(graph: Graph, node: CodeNode, edge: Edge): Link {
  // The installed package leaves out a generator that only the library's own sources use.
  const buildOnly = edge.meaning === 'generated' && edge.scope === 'private' && node.kind === 'library';
  const names = linkNames(graph, edge.to).map((name) => (buildOnly ? `$<BUILD_INTERFACE:${name}>` : name));
  return { names, scope: edge.scope, when: edge.when };
}

export function linkLibraries(graph: Graph, node: CodeNode): Script {
  const edges = [...links(node), ...node.out.filter((edge) => edge.meaning === 'host')];
  const helpers = [
    ...frameworkTargets(graph)[node.framework],
    ...optional(loads(node).length > 0, projectSymbol(graph, 'plugin_loader')),
  ];
  const all = [
    ...edges.map((edge) => linkOf(graph, node, edge)),
    ...optional<Link>(helpers.length > 0, { names: helpers, scope: 'private' }),
  ];
  return byCondition(graph, all, (group) => {
    const clauses = scopeClauses(group, ({ names, when }) => names.map((name) => word(inConfig(when, name))));
    return optional(clauses.length > 0, command('target_link_libraries', targetOf(node), ...clauses));
  });
}

/** The edges that the node's own code can use. */
export function usableEdges(node: Node): Edge[] {
  return node.out.filter(
    (edge) => edge.meaning !== 'order' && (edge.scope !== 'interface' || node.variant === 'interface'),
  );
}

/** One define for each dependency that is only there under a condition. */
export function edgeDefines(graph: Graph, node: CodeNode): Item[] {
  const scope = node.variant === 'interface' ? 'interface' : 'private';
  return [...groupBy(usableEdges(node), (edge) => edge.to)].flatMap(([to, edges]) =>
    edges.every((edge) => edge.when)
      ? edges.map(({ when }): Item => ({ value: withMacro(graph, to), scope, when }))
      : [],
  );
}

/** How many libraries share a cycle with each library that is in one. */
export const cycleSizes = perGraph((graph): Map<Node, number> => {
  const cycles = stronglyConnected(graph.nodes, (node) => dependenciesOf(links(node))).filter(
    ({ length }) => length > 1,
  );
  return new Map(
    cycles.flatMap((members) => members.map((member): [Node, number] => [member, members.length])),
  );
});
