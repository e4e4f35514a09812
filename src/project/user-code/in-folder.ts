// Runs `keepUserCode` on the code in a project's folder.
import { applyChanges, changesBetween, type DesignChange } from '../../design/changes';
import type { Edit } from '../../design/edits';
import type { Graph, Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { withAttached, type Attachment } from '../folder/design-output';
import { pathOwners } from '../folder/path-owners';
import { keepUserCode, type KeptCode } from '.';
import type { UserCode } from './code';

/** The design that a folder was written from, and what became of its nodes. */
interface Earlier {
  previous: { design: Design; graph: Graph };
  matches: Map<Node, Node>;
}

/** A user's file at its new path. `from` is its current path, or undefined if it comes from the design. */
type OwnFile = Attachment & { from?: string };

/** The earlier design with the user's files as they lie in the folder, and with the new design's ids. */
function designInFolder({ previous, matches }: Earlier, own: OwnFile[]): Design {
  const earlierOf = new Map([...matches].map(([old, now]) => [now.id, old]));
  const files = own.flatMap(({ from, owner, content }) => {
    const old = from && (pathOwners(previous.graph).named.get(from) ?? earlierOf.get(owner.id));
    return old ? { path: from, owner: old, content } : [];
  });
  const { project, nodes, edges } = withAttached(previous.design, files);
  const idOf = (id: string): string => matches.get(previous.graph.byId.get(id)!)?.id ?? `${id} (deleted)`;
  return {
    project,
    nodes: nodes.map((node) => ({ ...node, id: idOf(node.id) })),
    edges: edges.map((edge) => ({ ...edge, from: idOf(edge.from), to: idOf(edge.to) })),
  };
}

/** `newEdits` leaves out the edits that only repeat an earlier update's, as happens with an older design. */
export function keepCodeInFolder(
  earlier: Earlier,
  design: Design,
  own: OwnFile[],
  outside: UserCode[] = [],
): KeptCode & { newEdits: Edit[] } {
  const before = designInFolder(earlier, own);
  const kept = keepUserCode(before, withAttached(withoutFiles(design), own), outside);
  if (kept.edits.length === 0) return { ...kept, newEdits: [] };
  const changes = changesBetween(withoutFiles(before), withoutFiles(kept.design));
  const changed = new Set(changes.map(({ path }) => path.slice(0, 3).join()));
  const isNew = (edit: Edit): boolean =>
    (edit.op !== 'setNode' && edit.op !== 'setProject') ||
    Object.keys(edit.patch).some((key) =>
      changed.has((edit.op === 'setNode' ? ['nodes', edit.id, key] : ['project', key]).join()),
    );
  return { ...kept, newEdits: kept.edits.filter(isNew) };
}

function keyOf({ path, before }: DesignChange): string {
  return JSON.stringify([path, before]);
}

/** The settings that `keepUserCode` added, for the record. Names are left out: the code reveals them each time. */
export function settingsAdded(given: Design, completed: Design): Set<string> {
  const changes = given === completed ? [] : changesBetween(withoutFiles(given), withoutFiles(completed));
  return new Set(changes.filter(({ path }) => !/^(codeName|outputName)$/.test(path.at(-1)!)).map(keyOf));
}

/** Restores the settings that earlier updates added, unless the design has set them to something else. */
export function withSettingsAdded(design: Design, previous: Design, added: Set<string>): Design {
  if (added.size === 0) return design;
  return applyChanges(
    design,
    changesBetween(withoutFiles(design), previous).filter((change) => added.has(keyOf(change))),
  );
}
