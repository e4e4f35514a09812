import { ENTRIES, KIND_FIELDS } from '../design/fields';
import type { Graph, Item, Node } from '../design/graph';
import type { When } from '../design/schema';
import { problem, shown, type Problem } from './problem';

export function* projectSettings(graph: Graph): Iterable<Problem> {
  const { version, flavors } = graph.project;
  if (!/^\d{1,9}(\.\d{1,9}){0,3}$/.test(version)) {
    yield problem(
      'invalid-version',
      [],
      `The version ${shown(version)} must be one to four numbers, such as 1.2.0.`,
    );
  }
  const seen = new Set<string>();
  for (const flavor of flavors) {
    if (!/^[A-Za-z0-9][\w-]{0,63}$/.test(flavor) || /^(CACHE|PARENT_SCOPE)$/.test(flavor)) {
      const message = `The flavor ${shown(flavor)} names a preset and a folder: use up to 64 letters, digits, _ and -.`;
      yield problem('invalid-flavor', [], message);
    } else if (seen.has(flavor.toLowerCase())) {
      yield problem('invalid-flavor', [], `The flavor ${shown(flavor)} is listed twice.`);
    }
    seen.add(flavor.toLowerCase());
  }
  if (graph.nodes.length === 0) {
    yield problem('empty-design', [], 'There is nothing to build yet. Add an executable or a library.');
  }
}

function itemsOf(node: Node): Item[] {
  return Object.entries(KIND_FIELDS[node.kind]).flatMap(([key, { type }]) =>
    type === ENTRIES ? ((node as unknown as Record<string, Item[]>)[key] ?? []) : [],
  );
}

export function* conditions(graph: Graph): Iterable<Problem> {
  const known = new Set(graph.project.flavors);
  const valid = known.size > 0 ? `The flavors are ${[...known].join(', ')}.` : 'The project has no flavors.';
  function* unknownIn(
    when: When | undefined,
    where: () => string,
    node: Node,
    edges: { id: string }[],
  ): Iterable<Problem> {
    for (const flavor of when?.flavor?.filter((name) => !known.has(name)) ?? []) {
      const patch = { flavors: [...known, flavor] };
      yield problem(
        'unknown-flavor',
        [node],
        `${where()} asks for the unknown flavor ${shown(flavor)}. ${valid}`,
        {
          edges,
          fixes: [{ label: `Add the flavor ${flavor}`, edits: [{ op: 'setProject', patch }] }],
        },
      );
    }
  }
  for (const node of graph.nodes) {
    for (const item of itemsOf(node))
      yield* unknownIn(item.when, () => `${shown(item.value)} in ${node.name}`, node, []);
  }
  for (const edge of graph.edges) {
    yield* unknownIn(edge.when, () => `The edge ${edge.from.name} → ${edge.to.name}`, edge.from, [edge]);
  }
}
