import { applyChanges, changesBetween } from '../../design/changes';
import type { Design, FileEdge } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { currentDesign, rebaseDocument } from '../state/document';

/** An edge's id lives in memory only. Edges that stay keep theirs, so that the selection stays on the same edge. */
function withEdgeIdsOf(model: Design, design: Design): Design {
  const endsOf = ({ from, to }: FileEdge): string => `${from}\n${to}`;
  const known = groupBy(model.edges, endsOf);
  let last = model.edges.reduce((most, { id }) => Math.max(most, Number(id.slice(1))), 0);
  const edges = design.edges.map((edge) => ({
    ...edge,
    id: known.get(endsOf(edge))?.shift()?.id ?? `e${++last}`,
  }));
  return { ...design, edges };
}

/**
 * Gives the canvas the changes from `before` to `after`, which were made in another tab or in a folder. They are no
 * step of the undo history, since undoing them would throw that work away at the next save or update.
 */
export function takeChanges(before: Design, after: Design): void {
  const changes = changesBetween(before, after);
  if (changes.length === 0) return;
  const isCurrent = before === currentDesign();
  const rebase = (design: Design): Design => withEdgeIdsOf(design, applyChanges(design, changes));
  rebaseDocument(isCurrent ? withEdgeIdsOf(before, after) : rebase(currentDesign()), rebase);
}
