import type { ConflictPart } from './conflicts';
import type { Choice } from './conflicts';
import { hunksBetween, joinLines, sameLines, splitLines, lineTexts, type Hunk, type Line } from './lines';

export interface Merged {
  text: string;
  /** The places where both sides changed the same lines. `text` has the chosen side, by default the user's. */
  conflicts: ConflictPart[];
}

export interface LineMergeOptions {
  choice?: Choice;
  /** Makes changes to adjacent lines conflict too, as they do in git. */
  strict?: boolean;
}

type SidedHunk = Hunk & { side: 'mine' | 'design' };

/** A range of the base, with the hunks from either side that overlap it. */
interface Region {
  start: number;
  end: number;
  hunks: SidedHunk[];
}

export function sidedHunks(base: string[], mine: string[], design: string[]): SidedHunk[] {
  const sides = { mine, design };
  return (['mine', 'design'] as const).flatMap((side) =>
    hunksBetween(base, sides[side]).map((hunk) => ({ ...hunk, side })),
  );
}

/** Groups overlapping hunks. With `strict`, hunks that only touch are grouped too. */
export function regionsOf(hunks: SidedHunk[], strict: boolean): Region[] {
  const regions: Region[] = [];
  for (const hunk of hunks.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = regions.at(-1);
    const isSamePlace = last?.start === hunk.end && last.end === hunk.start;
    if (last && (hunk.start < last.end || isSamePlace || (strict && hunk.start === last.end))) {
      last.end = Math.max(last.end, hunk.end);
      last.hunks.push(hunk);
    } else regions.push({ start: hunk.start, end: hunk.end, hunks: [hunk] });
  }
  return regions;
}

function significantLines(texts: string[]): string[] {
  return texts.map((text) => text.trim()).filter((text) => /\w/.test(text));
}

/** Two insertions at one place are both kept, unless they share a line, which would then appear twice. */
function joinInsertions(mine: string[], design: string[]): 'mine' | 'both' | undefined {
  const own = new Set(significantLines(mine));
  const shared = significantLines(design).filter((text) => own.has(text));
  if (shared.length === 0) return 'both';
  return shared.length === significantLines(design).length ? 'mine' : undefined;
}

/** A three-way merge by lines. It ignores line endings when comparing, and keeps the user's. */
export function mergeLines(
  base: string,
  mine: string,
  design: string,
  options: LineMergeOptions = {},
): Merged {
  const { choice, strict = false } = options;
  const file = splitLines(mine);
  const baseTexts = lineTexts(base);
  const texts = { mine: lineTexts(mine), design: lineTexts(design) };
  const hunks = sidedHunks(baseTexts, texts.mine, texts.design);
  const lines: Line[] = [];
  const merged: Omit<Merged, 'text'> = { conflicts: [] };
  const add = (added: string[]): void => added.forEach((text) => lines.push({ text }));
  const keep = (from: number, to: number): void =>
    file.lines.slice(from, to).forEach((line) => lines.push(line));

  // The difference between each side's line numbers and the base's, so far.
  const offset = { mine: 0, design: 0 };
  let done = 0;
  for (const { start, end, hunks: inside } of regionsOf(hunks, strict)) {
    keep(done + offset.mine, start + offset.mine);
    done = end;
    const [mineFrom, designFrom] = [start + offset.mine, start + offset.design];
    for (const hunk of inside) offset[hunk.side] = hunk.to - hunk.end;
    const own = texts.mine.slice(mineFrom, end + offset.mine);
    const wanted = texts.design.slice(designFrom, end + offset.design);
    const keepOwn = (): void => keep(mineFrom, mineFrom + own.length);
    const insertions = start === end && !strict ? joinInsertions(own, wanted) : undefined;

    if (inside.every(({ side }) => side === 'design')) add(wanted);
    else if (inside.every(({ side }) => side === 'mine') || sameLines(own, wanted)) keepOwn();
    else if (insertions) {
      if (insertions === 'both') add(wanted);
      keepOwn();
    } else {
      merged.conflicts.push({ line: mineFrom + 1, mine: own, design: wanted });
      if (choice === 'markers') add(['<<<<<<< mine']);
      if (choice === 'design') add(wanted);
      else keepOwn();
      if (choice === 'markers') add(['=======', ...wanted, '>>>>>>> design']);
    }
  }
  keep(done + offset.mine, file.lines.length);
  return { ...merged, text: joinLines({ ...file, lines }) };
}

/** With no base, nobody can tell who changed what, so every difference is a conflict. */
export function mergeWithoutBase(mine: string, design: string, choice?: Choice): Merged {
  const file = splitLines(mine);
  const [myLines, designLines] = [lineTexts(mine), lineTexts(design)];
  const hunks = hunksBetween(myLines, designLines);
  const conflicts = hunks.map(({ start, end, from, to }) => ({
    line: start + 1,
    mine: myLines.slice(start, end),
    design: designLines.slice(from, to),
  }));
  let lines = file.lines;
  for (const part of choice === 'design' || choice === 'markers' ? conflicts.toReversed() : []) {
    const chosen =
      choice === 'design'
        ? part.design
        : ['<<<<<<< mine', ...part.mine, '=======', ...part.design, '>>>>>>> design'];
    const after = lines.slice(part.line - 1 + part.mine.length);
    lines = [...lines.slice(0, part.line - 1), ...chosen.map((text) => ({ text })), ...after];
  }
  return { text: joinLines({ ...file, lines }), conflicts };
}
