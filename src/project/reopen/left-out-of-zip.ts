import type { Design } from '../../design/schema';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { loadLicenseTexts } from '../../generate';
import { outputOf } from '../folder/design-output';
import { DESIGN_FILE, findProject } from '../folder/find-files';
import { viewOf } from '../folder/folder-view';
import { ignoredByGit } from '../folder/gitignore';
import { listTree, snapshotOf } from '../folder/tree-listing';
import { sameText } from '../merge/lines';
import { usableRecord } from './read-project';

/** Files that git ignores are mostly caches, and a full list of them would bury the other entries. */
const MOST_IGNORED_NAMED = 5;

/** Lists what a zip of the reopened design would lack: files that belong to no node, and hand edits to build files. */
export async function leftOutOfZip(design: Design, tree: TreeFolder): Promise<string[]> {
  const { root } = await findProject(snapshotOf(tree));
  await loadLicenseTexts(design);
  const [{ read }, output] = [viewOf(root), outputOf(design)];
  const record = await usableRecord(finderIn(root), []);
  const isIgnored = await ignoredByGit(read);
  const leftOut: string[] = [];
  const ignored: string[] = [];
  const leaveOut = (path: string): void => void (isIgnored(path) ? ignored : leftOut).push(path);
  const files = await listTree(root, leaveOut);
  for (const path of files.keys()) {
    const [file, base] = [output.get(path), record?.build.get(path)];
    if (path === DESIGN_FILE || (file && file.role !== 'build')) continue;
    const content = file || base !== undefined ? await read(path) : undefined;
    if (content === undefined) leaveOut(path);
    else if (![file?.content, base].some((known) => known !== undefined && sameText(content, known)))
      leftOut.push(record?.own.has(path) ? `your own ${path}` : `your edits to ${path}`);
  }
  if (ignored.length === 0) return leftOut;
  const more = ignored.length > MOST_IGNORED_NAMED ? ` and ${ignored.length - MOST_IGNORED_NAMED} more` : '';
  return [...leftOut, `what git ignores: ${ignored.slice(0, MOST_IGNORED_NAMED).join(', ')}${more}`];
}
