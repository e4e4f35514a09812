import JSZip from 'jszip';
import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { contentBytes } from '../../util/content';
import { isBlocked, isRemoval, type UpdatePlan } from '../draft/plan';

const REMOVAL_LIST = 'targetry-update.txt';

/** Zips the changed files, to unpack over the project. A zip cannot delete, so it lists the files to remove. */
export async function zipUpdate(plan: UpdatePlan, root: TreeFolder): Promise<Uint8Array> {
  if (isBlocked(plan)) throw new Error('An update with conflicts or obstacles cannot be applied.');
  const find = finderIn(root);
  const zip = new JSZip();
  // Build tools notice only files that are newer than their outputs. JSZip writes UTC, which unzip reads as local.
  const date = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const add = (path: string, bytes: Uint8Array, executable = false): void =>
    void zip.file(path, bytes, {
      date,
      createFolders: false,
      unixPermissions: executable ? 0o100755 : 0o100644,
    });
  for (const { path, content, from, executable } of plan.steps.filter((step) => !isRemoval(step))) {
    const bytes = content === undefined ? await (await fileAt(find, from!))!.read() : contentBytes(content);
    add(path, bytes, executable ?? (from !== undefined && bytes[0] === 0x23 && bytes[1] === 0x21));
  }
  const removed = plan.steps.filter(isRemoval).map(({ path }) => path);
  if (removed.length > 0) {
    const lines = [
      'These files have moved or are no longer used. Delete them, and then this list.',
      '',
      ...removed,
      '',
    ];
    add(REMOVAL_LIST, contentBytes(lines.join('\n')));
  }
  return zip.generateAsync({ type: 'uint8array', platform: 'UNIX', compression: 'DEFLATE' });
}
