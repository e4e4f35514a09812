import { changesBetween, isCosmetic } from '../../design/changes';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import { tryDesignFile } from '../../formats/design-file';
import { isFromFolder, type Ancestry, type Base } from './ancestry';
import { withFingerprints } from './bases';

export interface ReadBase extends Base {
  design: Design;
}

export interface ChosenBase extends ReadBase {
  /** Whether the base is known to be an ancestor of the folder, so that its fingerprints of files can be trusted. */
  knowsFiles: boolean;
  /** Whether a newer base was seen in some folder. This folder then lacks those changes, or has undone them. */
  isBehind: boolean;
}

/** Parses the bases. One that cannot be read is skipped, which at worst makes the user choose a side. */
export function readBases({ bases }: Ancestry): ReadBase[] {
  return bases.flatMap((base) => {
    const design = tryDesignFile(base.text);
    return design ? [{ ...base, design }] : [];
  });
}

/** The numbers of changed settings, files and positions. They are compared in that order. */
type Distance = [number, number, number];

function distanceBetween(base: Design, folder: Design): Distance {
  const changes = changesBetween(withoutFiles(base), withoutFiles(folder));
  const moves = changes.filter(isCosmetic).length;
  const files = changesBetween(base, folder).filter(({ path }) => path[2] === 'files').length;
  return [changes.length - moves, files, moves];
}

/**
 * Picks the base that is closest to the folder's design, or undefined if the copy cannot know the folder's
 * ancestor. A tie goes to the newest base from a folder, and then to the oldest download. A base that is too
 * new would make the copy's own changes look as if the folder had undone them.
 */
export function chooseBase(bases: ReadBase[], startedHere: boolean, folder: Design): ChosenBase | undefined {
  const inFolder = withFingerprints(folder);
  const fromFolders = bases.filter(isFromFolder);
  const [closest] = [...fromFolders.toReversed(), ...bases.filter((base) => !isFromFolder(base))]
    .map((base) => ({ base, distance: distanceBetween(base.design, inFolder) }))
    .sort(({ distance: a }, { distance: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  if (!closest) return undefined;
  const { base, distance } = closest;
  // A design from a share link may have only downloads as bases, and the sender's folder may be older than all of them.
  const isAncestor = startedHere || fromFolders.length > 0;
  if (!isAncestor && distance[0] > 0) return undefined;
  return {
    ...base,
    knowsFiles: isAncestor,
    isBehind: bases.indexOf(base) < bases.findLastIndex(isFromFolder),
  };
}
