import { withoutFiles } from '../../design/schema/file-form';
import { resolve } from '../../design/graph';
import { joinPath } from '../../util/paths';
import type { Design } from '../../design/schema';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { findRecord } from '../record/find-record';
import { indexFiles, listedIn, withFiles, type AttachedFile } from './attached-files';
import type { MergedCopy } from './merge-copy';

export interface CopyAfter {
  design: Design;
  /** What the folder has of that design. */
  inFolder: Design;
  /** The copy's edited files that the update does not write. The copy keeps them. */
  unwritten: AttachedFile[];
}

/** A copy takes no new files at all from a folder that has more than this many characters of them. */
const MOST_NEW_CONTENT = 16 * 1024 * 1024;

function sizeOf({ content }: AttachedFile): number {
  return (typeof content === 'string' ? content : content.base64).length;
}

/**
 * After an update, a copy is what reopening the folder would give, so it has followed whatever the update decided.
 * It also keeps each file of its own that would otherwise be nowhere.
 */
export async function copyAfter(
  merged: Pick<MergedCopy, 'design' | 'edited' | 'dropped'>,
  reopened: Design,
  root: TreeFolder,
): Promise<CopyAfter> {
  const find = finderIn(root);
  const [own, there] = [indexFiles(merged.design), indexFiles(reopened)];
  const starters = (await findRecord(find))?.starters.values() ?? [];
  const landed = new Set([...there.all.map(({ version }) => version), ...starters]);
  const unwritten = merged.edited.filter(({ version }) => !landed.has(version));

  const isListed = listedIn(reopened);
  const { byId } = resolve(reopened);
  const missing: AttachedFile[] = [];
  for (const file of own.all)
    if (isListed(file) && !(await find(joinPath(byId.get(file.node)!.dir, file.name)))) missing.push(file);

  const dropped = new Set(merged.dropped.map(there.at));
  const versions = new Set(own.all.map(({ version }) => version));
  const fresh = new Set(there.all.filter((file) => !own.at(file) && !versions.has(file.version)));
  const isTooMuch = [...fresh].reduce((sum, file) => sum + sizeOf(file), 0) > MOST_NEW_CONTENT;
  const known = there.all.filter((file) => !isTooMuch || !fresh.has(file));
  // With no base for an unwritten file, the next update asks which version is wanted.
  const disputed = new Set(unwritten.map(there.at));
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
