import type { Design } from '../../design/schema';

/** A version of the design that was in a folder or was downloaded. It can be the base of a three-way merge. */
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

/** One holder of a design, such as a canvas, with the versions that it has read, written or downloaded. */
export interface Copy {
  design: Design;
  ancestry: Ancestry;
}

export const UNKNOWN_ANCESTRY: Ancestry = { bases: [] };

const BASES_KEPT_AT_ANY_SIZE = 3;
const MAX_BASES = 30;
const MAX_CHARACTERS = 250_000;

export function isFromFolder({ place }: Base): boolean {
  return place === 'folder';
}

function isOverBudget(bases: Base[]): boolean {
  const characters = bases.reduce((sum, { text }) => sum + text.length, 0);
  return bases.length > MAX_BASES || (bases.length > BASES_KEPT_AT_ANY_SIZE && characters > MAX_CHARACTERS);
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
