import type { Graph, Node } from '../../design/graph';
import { codeNodes, dependenciesOf, includersOf, links, passesObjects } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import { reachable } from '../../util/collections';
import { stronglyConnected } from '../../util/strongly-connected';
import { clause, withComment, optional, type Script } from '../cmake/syntax';
import { callHelper, targetOf } from './target-names';

/** The targets that pass objects on, with those objects and their users. Each comes after those that it links. */
export const objectChains = perGraph((graph): Node[] => {
  const passing = (node: Node): Node[] =>
    node.in.filter((edge) => passesObjects(edge) && edge.from.kind === 'library').map(({ from }) => from);
  const objects = codeNodes(graph).filter((node) => node.variant === 'object' && passing(node).length > 0);
  const carriers = reachable(objects.flatMap(passing), passing);
  const involved = new Set([...objects, ...carriers, ...includersOf([...carriers])]);
  return stronglyConnected(
    codeNodes(graph).filter((node) => involved.has(node)),
    (node: Node) => dependenciesOf(links(node)).filter((next) => involved.has(next)),
  ).flat();
});

/**
 * The links are followed when the project is configured. Listing each target's objects here would grow with the
 * square of a chain's length, and with every combination of options.
 */
export function passObjectsOn(graph: Graph): Script {
  const targets = objectChains(graph).map(targetOf);
  return withComment(
    'CMake takes objects only from a direct link. This brings them through the longer chains.',
    optional(targets.length > 0, callHelper(graph, 'pass_objects_on', clause('', targets))),
  );
}
