import type { Edit } from '../design/edits';
import type { Graph } from '../design/graph';
import { missingFiles, missingPaths } from '../design/schema/missing-files';
import { problem, shown, type Problem } from './problem';

const MOST_NAMED = 10;

/** The files that a link left out. They are one problem, since a large project's link lacks some of every node. */
export function* filesLeftOut(graph: Graph): Iterable<Problem> {
  const nodes = graph.nodes.filter(({ written }) => missingFiles(written).length > 0);
  if (nodes.length === 0) return;
  const paths = missingPaths({ nodes: nodes.map(({ written }) => written) });
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more files` : '';
  const [them, their] = paths.length > 1 ? ['them', 'their nodes'] : ['it', 'its node'];
  const message = `A share link left out ${paths.slice(0, MOST_NAMED).map(shown).join(', ')}${more}. Attach ${them} to ${their}, ask the sender for the design file, or update a folder that has ${them}.`;
  const edits = nodes.map(({ id }): Edit => ({ op: 'setNode', id, patch: { missing: undefined } }));
  // A design of existing code is often shared for its picture alone, which a mark on every node would spoil.
  yield problem('missing-file', graph.project.ownSources ? [] : nodes, message, {
    fixes: [{ label: `Go on without ${them}, with starters for code`, edits }],
  });
}
