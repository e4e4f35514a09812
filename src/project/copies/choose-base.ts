import { changesBetween, isCosmetic } from '../../design/changes';
import { withoutFiles } from '../../design/schema/file-form';
import type { Design } from '../../design/schema';
import { tryDesignFile } from '../../formats/design-file';
import { isFromFolder, type Ancestry, type Base } from './ancestry';
import { withFingerprints } from './bases';

export interface ReadBase extends Base {
  design: Design;
}

export interface ChosenBase extends ReadBase {
  /** Whether the base's fingerprints of files may be relied on too. */
  knowsFiles: boolean;
  /** Whether a folder has had a later version, so that this folder is behind it or has undone it. */
  isBehind: boolean;
}

/** A base that cannot be read is passed over, which at worst leads to a question. */
export function readBases({ bases }: Ancestry): ReadBase[] {
  return bases.flatMap((base) => {
    const design = tryDesignFile(base.text);
    return design ? [{ ...base, design }] : [];
  });
}

/** The number of changes to settings, to files and to positions, in the order in which they count. */
type Distance = [number, number, number];

function distanceBetween(base: Design, folder: Design): Distance {
  const changes = changesBetween(withoutFiles(base), withoutFiles(folder));
  const moves = changes.filter(isCosmetic).length;
  const files = changesBetween(base, folder).filter(({ path }) => path[2] === 'files').length;
  return [changes.length - moves, files, moves];
}

/**
 * The base with the fewest changes to the folder's design, or undefined if the copy cannot know what the folder
 * descends from. Of equally close ones it is the newest from a folder, and failing that the oldest download,
 * because a base that is too new makes the copy's own changes look like something that the folder has undone.
 */
export function chooseBase(bases: ReadBase[], startedHere: boolean, folder: Design): ChosenBase | undefined {
  const inFolder = withFingerprints(folder);
  const fromFolders = bases.filter(isFromFolder);
  const [closest] = [...fromFolders.toReversed(), ...bases.filter((base) => !isFromFolder(base))]
    .map((base) => ({ base, distance: distanceBetween(base.design, inFolder) }))
    .sort(({ distance: a }, { distance: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  if (!closest) return undefined;
  const { base, distance } = closest;
  // A copy of a link may have been downloaded once, and then meet the older folder of the link's sender.
  const isAncestor = startedHere || fromFolders.length > 0;
  if (!isAncestor && distance[0] > 0) return undefined;
  return {
    ...base,
    knowsFiles: isAncestor,
    isBehind: bases.indexOf(base) < bases.findLastIndex(isFromFolder),
  };
}
