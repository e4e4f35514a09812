import { NODE_WIDTH } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import type { SceneEdge } from './scene-items';

// Text on the canvas is 10 pixels high or more, or absent. So it grows as the user zooms out, and less is said.
// Sizes here are in the units of the design, which the zoom multiplies.

const MIN_PIXELS = 10;
/** The size of small text at a zoom of 1. */
export const NORMAL_FONT = 11;
const NAME_FONT = 13;
const GROUP_FONT = 17;
/** The largest font in which each kind of text still has room. */
const MAX_FONT = { caption: 14, edgeLabel: 18, name: 25, count: 25, group: 34 };

export type Detail = 'cards' | 'names' | 'blocks';

/** The least font that can be read at this zoom. It is a whole number, so that most steps of a zoom keep it. */
export function minFontAt({ zoom }: { zoom: number }): number {
  return Math.min(MAX_FONT.group + 1, Math.max(NORMAL_FONT, Math.ceil(MIN_PIXELS / zoom)));
}

/** Zoomed out, a node shows only its name. Zoomed out further, it is a block of colour. */
export function detailFor(minFont: number): Detail {
  return minFont <= MAX_FONT.caption ? 'cards' : minFont <= MAX_FONT.name ? 'names' : 'blocks';
}

export function showsEdgeLabels({ merged }: SceneEdge, minFont: number): boolean {
  return minFont <= (merged ? MAX_FONT.count : MAX_FONT.edgeLabel);
}

export function showsGroupNames(minFont: number): boolean {
  return minFont <= MAX_FONT.group;
}

export function groupFont(minFont: number): number {
  return Math.max(GROUP_FONT, minFont, Math.min(23, Math.ceil(1.2 * minFont)));
}

/** The text on one line, with its end cut off if it is too wide. */
export function fitted(text: string, size: number, width: number): string {
  const letters = Array.from(text.slice(0, 200).replace(/\s+/g, ' '));
  if (textWidth(text, size) <= width) return letters.join('');
  while (letters.length > 0 && textWidth(`${letters.join('')}…`, size) > width) letters.pop();
  return `${letters.join('')}…`;
}

/** The name on one line or two, if it fits. It breaks between words, or `anywhere`, and as evenly as it can. */
function wrapped(name: string, size: number, width: number, anywhere: boolean): string[] | undefined {
  if (textWidth(name, size) <= width) return [name];
  const breaks = name.slice(0, 60).matchAll(anywhere ? /(?<=.)/gu : /(?<=[-_. ])|(?<=\p{Ll})(?=\p{Lu})/gu);
  const widest = (lines: string[]): number => Math.max(...lines.map((line) => textWidth(line, size)));
  const ways = Array.from(breaks, ({ index }) => [name.slice(0, index), name.slice(index)]);
  return ways.filter((lines) => widest(lines) <= width).sort((a, b) => widest(a) - widest(b))[0];
}

export interface CardLabel {
  lines: string[];
  size: number;
  /** Where the text starts in the card. */
  left: number;
  hasIcon: boolean;
  hasCaption: boolean;
}

/** Finds room for the whole name. The caption gives way first, then the larger font, and then the icon. */
export function cardLabel(name: string, minFont: number): CardLabel {
  const isClose = detailFor(minFont) === 'cards';
  const larger = Math.max(minFont, isClose ? NAME_FONT : Math.min(22, Math.ceil(1.15 * minFont)));
  const [afterIcon, noIcon, right] = [isClose ? 47 : 37, 7, 4];
  const attempts = [
    [larger, afterIcon, false],
    [minFont, afterIcon, false],
    [minFont, noIcon, false],
    [minFont, noIcon, true],
  ] as const;
  for (const [size, left, anywhere] of attempts) {
    const lines = wrapped(name, size, NODE_WIDTH - left - right, anywhere);
    if (lines)
      return { lines, size, left, hasIcon: left !== noIcon, hasCaption: isClose && lines.length === 1 };
  }
  // Long names tend to share their start, so the end is kept too.
  const reversed = (text: string): string => Array.from(text).reverse().join('');
  const room = NODE_WIDTH - noIcon - right;
  const lines = [fitted(name, minFont, room), reversed(fitted(reversed(name), minFont, room)).slice(1)];
  return { lines, size: minFont, left: noIcon, hasIcon: false, hasCaption: false };
}
