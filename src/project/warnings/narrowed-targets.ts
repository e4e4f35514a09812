import { covers } from '../../design/conditions/any-of';
import type { Node } from '../../design/graph';
import { isBuiltByDefault, isForTests, presenceOf } from '../../design/graph/node-presence';
import { targetsNamedAfter } from '../../design/targets/node-targets';
import { aliasOf } from '../../generate/lists/target-names';
import type { Call } from '../../languages/cmake/read-build';
import { namePlaces } from '../../languages/cmake/rename';
import { groupBy } from '../../util/collections';
import { joinPath } from '../../util/paths';
import type { Draft } from '../draft/draft-update';

/** The nodes that are now built in fewer cases: under a new condition, no longer by default, or only with the tests. */
function narrowedNodes({ graph, inventory }: Draft): Node[] {
  const earlier = inventory.previous.graph;
  return [...inventory.matches].flatMap(([old, now]) =>
    !covers(presenceOf(graph, now), graph.project.flavors, presenceOf(earlier, old)) ||
    (isBuiltByDefault(earlier, old) && !isBuiltByDefault(graph, now)) ||
    (!isForTests(earlier, old) && isForTests(graph, now))
      ? now
      : [],
  );
}

/** The commands that name such a target, and that may run in a build which lacks it. */
export function* usesOfNarrowed(draft: Draft, calls: Call[]): Iterable<[call: Call, name: string]> {
  const { graph } = draft;
  const narrowed = new Map(
    narrowedNodes(draft).flatMap((node) =>
      [node.target, aliasOf(graph, node), ...targetsNamedAfter(graph, node).values()].map(
        (name) => [name, node] as const,
      ),
    ),
  );
  if (narrowed.size === 0) return;
  const byScript = groupBy(graph.nodes, ({ dir }) => joinPath(dir, 'CMakeLists.txt'));
  // A call inside an if() is assumed to be guarded. Any other call in a node's script runs whenever that node is built.
  const mayRunWithout = ({ isConditional, context, path }: Call, node: Node): boolean =>
    !isConditional ||
    (context === '' &&
      (byScript.get(path) ?? []).some(
        (owner) => covers(presenceOf(graph, node), graph.project.flavors, presenceOf(graph, owner)) === false,
      ));
  for (const call of calls)
    for (const [index, place] of namePlaces(call.name, call.values).entries()) {
      const node = place === 'target' && narrowed.get(call.values[index]!);
      if (node && mayRunWithout(call, node)) yield [call, call.values[index]!];
    }
}
