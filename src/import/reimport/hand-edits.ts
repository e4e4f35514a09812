import { applyChanges, changeDescriber, changesBetween, mergeDesigns } from '../../design/changes';
import type { Content, Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { viewOf } from '../../project/folder/folder-view';
import { isCMake } from '../../project/folder/repo-files';
import { earlierState } from '../../project/inventory/earlier-state';
import { sameText } from '../../project/merge/lines';
import { usableRecord } from '../../project/reopen/read-project';
import type { Imported } from '../convert/draft/import-notes';
import { carryOver, withIdsOf } from './carry-over';

/** A project as Targetry last wrote it. */
export interface Unedited {
  design: Design;
  /** The files that undo the edits to the project's CMake, when written over a copy of it. */
  files: Map<string, Content>;
}

/** `own` is the design in the project's folder. Returns undefined if the project has no record. */
export async function uneditedProject(root: TreeFolder, own: Design): Promise<Unedited | undefined> {
  const written = await usableRecord(finderIn(root), []);
  if (!written) return undefined;
  const { previous, output, record, moves } = await earlierState(root, written, own, own);
  const view = viewOf(root);
  const files = new Map<string, Content>();
  // The record has what an older version wrote, but not the new paths of files that the user has moved.
  for (const [path, recorded] of record.build) {
    const text = (moves.size > 0 && output.get(path)?.content) || recorded;
    const there = isCMake(path) ? await view.read(path) : text;
    if (there === undefined || !sameText(there, text)) files.set(path, text);
  }
  // A source may have been deleted together with its line, and CMake needs each one that is listed.
  for (const { path, role, content } of files.size > 0 ? output.values() : [])
    if (role === 'starter' && !(await view.has(path))) files.set(path, content);
  return { design: previous, files };
}

/**
 * Brings edits to a generated project's CMake into its design. They are the changes from the import of the unedited
 * project to that of the edited one, so all that an import cannot see stays as it is, such as other platforms.
 */
export function withHandEdits(own: Design, base: Design, unedited: Imported, edited: Imported): Imported {
  // The user's design may have a node that was added by hand already, from an earlier import.
  const inBase = new Set(base.nodes.map(({ id }) => id));
  const known = { ...base, nodes: [...own.nodes.filter(({ id }) => !inBase.has(id)), ...base.nodes] };
  const [before, after] = [withIdsOf(known, unedited.design), withIdsOf(known, edited.design)];
  // An import's notes say what it left out. A node that CMake shows only now, as with its first link, is no new one.
  const changes = changesBetween(before, after).filter(({ path: [list, id = '', field], before: old }) => {
    const isAddition = field === undefined && old === undefined;
    return !(list === 'nodes' && inBase.has(id) && (field === 'note' || isAddition));
  });
  const theirs = carryOver(base, applyChanges(base, changes));
  const { design, taken, conflicts } = mergeDesigns(base, withoutFiles(own), theirs, () => 'theirs');
  const describe = changeDescriber(base, own, theirs);
  const onlyNew = (notes: string[], old: string[] = []): string[] =>
    notes.filter((note) => !old.includes(note));
  return {
    design,
    isOwn: true,
    edits: [
      ...taken.map(describe),
      ...conflicts.flatMap(({ ours }) =>
        ours.map((change) => `The CMake overrules this: ${describe(change)}`),
      ),
    ],
    notes: onlyNew(edited.notes, unedited.notes),
    notesByTarget: new Map(
      [...edited.notesByTarget].map(([name, notes]) => [
        name,
        onlyNew(notes, unedited.notesByTarget.get(name)),
      ]),
    ),
  };
}
