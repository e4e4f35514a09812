import type { Design } from '../design/schema';
import { finderIn, type TreeFolder } from '../formats/file-tree';
import { loadLicenseTexts } from '../generate';
import { outputOf } from './design-output';
import { DESIGN_FILE, findProject } from './find-files';
import { ignoredByGit } from './gitignore';
import { usableRecord } from './read-project';
import { viewOf } from './status/folder-view';
import { listTree, snapshotOf } from './tree-listing';
import { sameText } from './update/lines';

/** What a project has, and a zip of its reopened design lacks: other files, and the edits to build files. */
export async function leftOutOfZip(design: Design, tree: TreeFolder): Promise<string[]> {
  const { root } = await findProject(snapshotOf(tree));
  await loadLicenseTexts(design);
  const [{ read }, output] = [viewOf(root), outputOf(design)];
  const record = await usableRecord(finderIn(root), []);
  const isIgnored = await ignoredByGit(read);
  const leftOut: string[] = [];
  const files = await listTree(root, (path) => isIgnored(path) || leftOut.push(path));
  for (const path of files.keys()) {
    const [file, base] = [output.get(path), record?.build.get(path)];
    if (path === DESIGN_FILE || (file ? file.role !== 'build' : isIgnored(path))) continue;
    const content = file || base !== undefined ? await read(path) : undefined;
    if (content === undefined) leftOut.push(path);
    else if (![file?.content, base].some((known) => known !== undefined && sameText(content, known)))
      leftOut.push(`your edits to ${path}`);
  }
  return leftOut;
}
