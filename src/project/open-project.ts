import { resolve } from '../design/graph';
import type { TreeFolder } from '../formats/file-tree';
import { ReadError } from '../formats/read-error';
import { joinPath } from '../util/paths';
import { shortList } from './folder/short-list';
import { snapshotOf } from './folder/tree-listing';
import { leftOutOfZip } from './reopen/left-out-of-zip';
import { readProject, type OpenedProject } from './reopen/read-project';
import { projectStatus } from './status';

/** Reopens a project for the editor, with its status and a note of what a zip made from it would lack. */
export async function openProject(folder: TreeFolder): Promise<OpenedProject> {
  const tree = snapshotOf(folder);
  const { design, notes, added } = await readProject(tree);
  // The notes already report a damaged record, and it must not stop the design from opening.
  const status = await projectStatus(tree).catch((error: unknown) => {
    if (error instanceof ReadError) return [];
    throw error;
  });
  const { byId } = resolve(design);
  const offered = new Set(added.map(({ node, path }) => joinPath(byId.get(node)!.dir, path)));
  const findings = status.filter(({ code, path }) => code !== 'unbuilt-source' || !offered.has(path));
  const leftOut = await leftOutOfZip(design, tree);
  if (leftOut.length > 0)
    notes.push(
      `A downloaded zip holds only the design and its nodes’ files, so it would lack ${shortList(leftOut)}. “Update an existing project” keeps everything.`,
    );
  return { design, notes, added, findings, leftOut };
}
