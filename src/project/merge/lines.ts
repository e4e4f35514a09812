import { diffArrays } from 'diff';
import type { Content } from '../../design/schema';
import { sameContent } from '../../util/content';

export interface Line {
  text: string;
  /** When this is undefined, the line gets the file's most common ending. */
  ending?: string;
}

/** A text split into lines, with the byte-order mark and line ending needed to write it back unchanged. */
export interface Lines {
  lines: Line[];
  mark: string;
  usualEnding: string;
}

/** Lines `start` to `end` of the old text are replaced by lines `from` to `to` of the new text. */
export interface Hunk {
  start: number;
  end: number;
  from: number;
  to: number;
}

/** A diff takes time quadratic in the number of edits. Past this many, all that differs becomes one hunk. */
const MAX_EDIT_LENGTH = 3000;

export function splitLines(text: string): Lines {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const parts = text.slice(mark.length).split(/(\r\n?|\n)/);
  const lines: Line[] = [];
  const counts = new Map([['\n', 0]]);
  for (let at = 0; at < parts.length; at += 2) {
    const [line = '', ending] = [parts[at], parts[at + 1]];
    if (line || ending) lines.push({ text: line, ending });
    if (ending) counts.set(ending, (counts.get(ending) ?? 0) + 1);
  }
  const [usualEnding] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  return { lines, mark, usualEnding };
}

export function joinLines({ lines, mark, usualEnding }: Lines): string {
  return mark + lines.map(({ text, ending = usualEnding }) => text + ending).join('');
}

export function lineTexts(text: string): string[] {
  return splitLines(text).lines.map((line) => line.text);
}

export function sameLines(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((text, index) => text === b[index]);
}

/** Compares two files, ignoring line endings and the byte-order mark. */
export function sameText(a: Content, b: Content): boolean {
  if (typeof a !== 'string' || typeof b !== 'string') return sameContent(a, b);
  return a === b || sameLines(lineTexts(a), lineTexts(b));
}

/** The text with the line endings and byte-order mark of `model`. */
export function withEndingsOf(model: string, text: string): string {
  return joinLines({ ...splitLines(model), lines: lineTexts(text).map((line) => ({ text: line })) });
}

export function hunksBetween(old: string[], now: string[]): Hunk[] {
  const parts = diffArrays(old, now, { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) {
    const shortest = Math.min(old.length, now.length);
    let [head, tail] = [0, 0];
    while (head < shortest && old[head] === now[head]) head++;
    while (head + tail < shortest && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
    return [{ start: head, end: old.length - tail, from: head, to: now.length - tail }];
  }
  const hunks: Hunk[] = [];
  let [end, to] = [0, 0];
  for (const { added, removed, count } of parts) {
    const [start, from, last] = [end, to, hunks.at(-1)];
    if (!added) end += count;
    if (!removed) to += count;
    if (!added && !removed) continue;
    if (last?.end === start && last.to === from) Object.assign(last, { end, to });
    else hunks.push({ start, end, from, to });
  }
  return hunks;
}
