import { usableEdges } from '../../design/code/code-uses';
import type { Edit } from '../../design/edits';
import type { Node } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { withMacro } from '../../design/graph/names';
import type { Entry } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { edgeDefines } from '../../generate/lists/links';
import { groupBy } from '../../util/collections';
import { patchNode, successorOf, type Transition } from './transition';

/**
 * Code under `#ifdef DEMO_WITH_GUI` would silently drop out if the edge to gui lost its condition, or if gui
 * were merged into another library. This keeps the macro as a plain define, and removes that define once an
 * edge provides it again.
 */
export function keepEdgeMacros(transition: Transition): Edit[] {
  const { before, after, isUsed } = transition;
  const added = new Map<Node, Entry[]>();
  for (const old of codeNodes(before)) {
    const successor = successorOf(transition, old);
    if (!successor || !compiles(successor)) continue;
    for (const [dependency, edges] of groupBy(usableEdges(old), ({ to }) => to)) {
      const value = withMacro(before, dependency);
      if (edges.some(({ when }) => !when)) continue;
      const target = successorOf(transition, dependency);
      const isLinked = target === successor || usableEdges(successor).some(({ to }) => to === target);
      if (
        !isLinked ||
        [...edgeDefines(after, successor), ...successor.defines].some((each) => each.value === value)
      )
        continue;
      if (!isUsed({ headers: [], identifiers: [value] })) continue;
      const entries =
        target?.id === dependency.id && target !== successor
          ? [value]
          : edges.map(({ when }) => ({ value, when }));
      added.set(successor, [...(added.get(successor) ?? []), ...entries]);
    }
  }
  return codeNodes(after).flatMap((node) => {
    if (node.defines.length === 0 && !added.has(node)) return [];
    const made = new Set(edgeDefines(after, node).map(({ value }) => value));
    const written = ('defines' in node.written && node.written.defines) || [];
    const old = before.byId.get(node.id);
    const madeBefore = new Set(
      old && compiles(old) ? edgeDefines(before, old).map(({ value }) => value) : made,
    );
    const kept = written.filter(
      (entry) => typeof entry !== 'string' || !made.has(entry) || madeBefore.has(entry),
    );
    if (kept.length === written.length && !added.has(node)) return [];
    return patchNode(node, { defines: [...kept, ...(added.get(node) ?? [])] });
  });
}
