import { textWidth } from '../layout/text-width';
import { splitAtWordEnds, type Contrast } from './name-contrast';

// Breaks a name into lines, and leaves out what it shares with its neighbours when the lines are too few.

export interface Named {
  name: string;
  contrast: Contrast;
}

export interface TextRoom {
  size: number;
  width: number;
  rows: number;
}

export interface FittedName {
  lines: string[];
  /**
   * `whole` is all but the group's prefix. `distinct` lacks only words that a neighbour has too.
   * `damaged` has a word that is broken, or lacks one that tells it apart.
   */
  fit: 'whole' | 'distinct' | 'damaged';
}

/** A word or a letter, and its offsets in the name. */
interface Piece {
  text: string;
  start: number;
  end: number;
}

function piecesOf({ name, contrast }: Named, unit: 'words' | 'letters'): Piece[] {
  let end = contrast.prefixLength;
  const rest = name.slice(end);
  const texts = unit === 'words' ? splitAtWordEnds(rest) : rest.split(/(?=\P{M})/u);
  return texts.map((text) => ({ text, start: end, end: (end += text.length) }));
}

/** Fills the lines with these pieces, and puts an ellipsis in each gap. Returns undefined if they do not fit. */
function linesOf(name: string, pieces: readonly Piece[], room: TextRoom): string[] | undefined {
  const lines: string[] = [];
  const fits = (text: string): boolean => textWidth(text, room.size) <= room.width;
  for (const [index, { text, start, end }] of pieces.entries()) {
    const hasGapAfter = end < (pieces[index + 1]?.start ?? name.length);
    const shown = `${index === 0 && start > 0 ? '…' : ''}${text}${hasGapAfter ? '…' : ''}`;
    if (index > 0 && fits(lines.at(-1) + shown)) lines[lines.length - 1] += shown;
    else if (lines.length < room.rows && fits(shown)) lines.push(shown);
    else return undefined;
  }
  return lines;
}

/** The pieces that tell the name from its neighbours, the most telling first, and then the others, nearest first. */
function ranked({ name, contrast }: Named, pieces: Piece[]): { telling: Piece[]; others: Piece[] } {
  // `net_io` and `net_io_test` fork at a separator, but it is the word after it that differs.
  const indexAt = (fork: number): number =>
    pieces.findLastIndex(({ start }) => start <= fork + Number(/[-_. ]/.test(name.charAt(fork))));
  const forks = contrast.forks.map(indexAt).filter((index) => index >= 0);
  const last = forks.at(-1) ?? 0;
  const differing = pieces.slice(last).filter(({ start }) => start < contrast.sharedFrom);
  const telling = new Set([...forks.reverse().map((index) => pieces[index]!), ...differing]);
  const others = [...pieces.slice(last), ...pieces.slice(0, last).reverse()];
  return { telling: [...telling], others: others.filter((piece) => !telling.has(piece)) };
}

/** As many pieces as fit, taken in the order of their rank. */
function abridged(named: Named, unit: 'words' | 'letters', room: TextRoom): FittedName | undefined {
  const { telling, others } = ranked(named, piecesOf(named, unit));
  let kept: Piece[] = [];
  let lines: string[] | undefined;
  for (const piece of [...telling, ...others]) {
    const more = [...kept, piece].sort((a, b) => a.start - b.start);
    const longer = linesOf(named.name, more, room);
    if (!longer) break;
    [kept, lines] = [more, longer];
  }
  return lines && { lines, fit: unit === 'words' && kept.length >= telling.length ? 'distinct' : 'damaged' };
}

/** The name without its group's prefix, broken only at word ends. Returns undefined if that does not fit. */
export function wrapName(named: Named, room: TextRoom): string[] | undefined {
  return linesOf(named.name, piecesOf(named, 'words'), room);
}

/** The best that the room allows. A word is broken only if a word that differs would otherwise be lost. */
export function fitName(named: Named, room: TextRoom): FittedName {
  const whole = wrapName(named, room);
  if (whole) return { lines: whole, fit: 'whole' };
  const byWords = abridged(named, 'words', room);
  if (byWords?.fit === 'distinct') return byWords;
  const broken = linesOf(named.name, piecesOf(named, 'letters'), room);
  if (broken) return { lines: broken, fit: 'damaged' };
  return byWords ?? abridged(named, 'letters', room) ?? { lines: [], fit: 'damaged' };
}

export function withPrefix<Item extends Named>(item: Item): Item {
  return { ...item, contrast: { ...item.contrast, prefixLength: 0 } };
}
