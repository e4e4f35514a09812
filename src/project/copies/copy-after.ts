import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { joinPath } from '../../util/paths';
import { findRecord } from '../record/find-record';
import { indexFiles, listedIn, withFiles, type AttachedFile } from './attached-files';
import type { MergedCopy } from './merge-copy';

export interface CopyAfter {
  design: Design;
  /** The same design with the files that the folder has. It is the base of the next merge. */
  inFolder: Design;
  /** The copy's edited files that the update does not write. The copy keeps them. */
  unwritten: AttachedFile[];
}

/** If the folder's new files add up to more characters than this, the copy takes none of them. */
const MOST_NEW_CONTENT = 16 * 1024 * 1024;

function sizeOf({ content }: AttachedFile): number {
  return (typeof content === 'string' ? content : content.base64).length;
}

/**
 * The copy's design after an update. It is the reopened folder, so it has all that the update decided, plus
 * those files of the copy that the folder does not have.
 */
export async function copyAfter(
  merged: Pick<MergedCopy, 'design' | 'edited' | 'dropped'>,
  reopened: Design,
  root: TreeFolder,
): Promise<CopyAfter> {
  const find = finderIn(root);
  const [own, reopenedFiles] = [indexFiles(merged.design), indexFiles(reopened)];
  const starters = (await findRecord(find))?.starters.values() ?? [];
  const landed = new Set([...reopenedFiles.all.map(({ version }) => version), ...starters]);
  const unwritten = merged.edited.filter(({ version }) => !landed.has(version));

  const isListed = listedIn(reopened);
  const { byId } = resolve(reopened);
  const missing: AttachedFile[] = [];
  for (const file of own.all)
    if (isListed(file) && !(await find(joinPath(byId.get(file.node)!.dir, file.name)))) missing.push(file);

  const dropped = new Set(merged.dropped.map(reopenedFiles.at));
  const versions = new Set(own.all.map(({ version }) => version));
  const fresh = new Set(reopenedFiles.all.filter((file) => !own.at(file) && !versions.has(file.version)));
  const isTooMuch = [...fresh].reduce((sum, file) => sum + sizeOf(file), 0) > MOST_NEW_CONTENT;
  const known = reopenedFiles.all.filter((file) => !isTooMuch || !fresh.has(file));
  // An unwritten file is left out of the base, so that the next update asks which version to keep.
  const disputed = new Set(unwritten.map(reopenedFiles.at));
  const bare = withoutFiles(reopened);
  return {
    design: withFiles(bare, [...known.filter((file) => !dropped.has(file)), ...missing, ...unwritten]),
    inFolder: withFiles(
      bare,
      known.filter((file) => !disputed.has(file)),
    ),
    unwritten,
  };
}
