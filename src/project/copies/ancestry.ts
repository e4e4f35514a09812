import type { Design } from '../../design/schema';

/** A design that a folder has had, or may have. It can serve as the base of a three-way merge with that folder. */
export interface Base {
  /** A design file in which each attached file's content is replaced by its fingerprint. */
  text: string;
  /** `folder` if it was read from or written to a folder, and `download` for a zip that may never be unpacked. */
  place: 'folder' | 'download';
}

export interface Ancestry {
  /** Oldest first. */
  bases: Base[];
  /** Whether the design was created in this copy. If not, a folder may be older than all the bases. */
  startedHere?: boolean;
}

/** One holder of a design, such as a canvas, with the earlier versions that folders may have. */
export interface Copy {
  design: Design;
  ancestry: Ancestry;
}

export const UNKNOWN_ANCESTRY: Ancestry = { bases: [] };

const MIN_BASES = 3;
const MAX_BASES = 30;
const MAX_CHARACTERS = 250_000;

export function isFromFolder({ place }: Base): boolean {
  return place === 'folder';
}

function isOverBudget(bases: Base[]): boolean {
  const characters = bases.reduce((sum, { text }) => sum + text.length, 0);
  return bases.length > MAX_BASES || (bases.length > MIN_BASES && characters > MAX_CHARACTERS);
}

/** Adds bases as the newest. The first base and the last one from a folder are never dropped to make room. */
export function withBases(ancestry: Ancestry, added: Base[]): Ancestry {
  let bases = [...ancestry.bases];
  for (const base of added) {
    const duplicate = bases.find(({ text }) => text === base.text);
    if (duplicate && !isFromFolder(base)) continue;
    bases = [...bases.filter((other) => other !== duplicate), base];
  }
  while (isOverBudget(bases)) bases.splice(bases.findLastIndex(isFromFolder) === 1 ? 2 : 1, 1);
  return { ...ancestry, bases };
}
