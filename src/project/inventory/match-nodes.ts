import type { Graph, Node } from '../../design/graph';
import { groupBy } from '../../util/collections';

/** Describes a node's edges as sorted strings, so that two nodes can be compared by their neighbours. */
function edgesOf(node: Node, label: (neighbour: Node) => string): string[] {
  return [
    ...node.out.map(({ to }) => `>${label(to)}`),
    ...node.in.map(({ from }) => `<${label(from)}`),
  ].sort();
}

/**
 * Maps each node of the earlier design to the same node in the new one, by id or else by name. Between nodes that
 * have no id, as in a hand-written design, a rename is guessed from the folder, the position or the edges.
 */
export function matchNodes(previous: Graph, graph: Graph): Map<Node, Node> {
  const matches = new Map<Node, Node>();
  const matched = new Set<Node>();
  const label = (node: Node): string =>
    matched.has(node) ? `#${node.id}` : matches.has(node) ? `#${matches.get(node)!.id}` : node.variant;

  /** Matches an old node to a new one when no other unmatched node has the same key. */
  const pairBy = (
    keyOf: (node: Node) => string | undefined,
    accept = (_old: Node, _now: Node) => true,
  ): void => {
    const unmatchedOld = previous.nodes.filter((node) => !matches.has(node));
    const unmatchedNew = graph.nodes.filter((node) => !matched.has(node));
    const later = groupBy(unmatchedNew, keyOf);
    for (const [key, [old, ...others]] of groupBy(unmatchedOld, keyOf)) {
      const [now, ...rivals] = later.get(key) ?? [];
      if (key === undefined || !old || !now || others.length + rivals.length > 0 || !accept(old, now))
        continue;
      matches.set(old, now);
      matched.add(now);
    }
  };
  const ifNoId = (node: Node, key: string): string | undefined => (node.id === node.name ? key : undefined);

  pairBy((node) => `${node.kind} ${node.id}`);
  pairBy(
    (node) => node.name,
    (old, now) => old.kind === now.kind || ('sources' in old && 'sources' in now),
  );
  pairBy((node) => ifNoId(node, `${node.kind} ${node.dir}`));
  pairBy(
    (node) => ifNoId(node, JSON.stringify([node.variant, node.written.position])),
    (old) => !!old.written.position,
  );
  pairBy((node) => ifNoId(node, JSON.stringify([node.variant, edgesOf(node, label)])));
  pairBy(
    (node) => ifNoId(node, JSON.stringify([node.kind, edgesOf(node, label)])),
    (old) => old.in.length + old.out.length > 0,
  );
  pairBy(
    (node) => ifNoId(node, node.variant),
    (old, now) => edgesOf(old, label).some((edge) => edgesOf(now, label).includes(edge)),
  );
  return matches;
}
