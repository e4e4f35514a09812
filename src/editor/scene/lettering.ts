import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import { fitName, withPrefix, wrapName, type FittedName, type Named } from './fit-name';
import type { SceneEdge, SceneNode } from './scene-items';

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

export interface CardLabel extends FittedName {
  size: number;
  lineHeight: number;
  /** Where the text starts in the card, and the room that it has from there. */
  left: number;
  width: number;
  hasIcon: boolean;
  hasCaption: boolean;
}

type Card = Named & Partial<Pick<SceneNode, 'selected' | 'relation'>>;

/** Finds room for the name. The caption gives way first, then the larger font, the icon, and last some words. */
function labelOf(card: Named, minFont: number): CardLabel {
  const isClose = detailFor(minFont) === 'cards';
  const larger = Math.max(minFont, isClose ? NAME_FONT : Math.min(22, Math.ceil(1.15 * minFont)));
  const [afterIcon, noIcon, right] = [isClose ? 47 : 37, 7, 4];
  const mostRows = 3 * (minFont + 1) < NODE_HEIGHT ? 3 : 2;
  const label = ({ lines, fit }: FittedName, size: number, left: number): CardLabel => ({
    lines,
    fit,
    size,
    lineHeight: lines.length > 2 ? size + 1 : Math.max(16, size),
    left,
    width: NODE_WIDTH - left - right,
    hasIcon: left !== noIcon,
    hasCaption: isClose && lines.length === 1,
  });
  const attemptsWithIcon = [
    [larger, 2],
    [minFont, 2],
    [minFont, mostRows],
  ] as const;
  for (const [size, rows] of attemptsWithIcon) {
    const lines = wrapName(card, { size, rows, width: NODE_WIDTH - afterIcon - right });
    if (lines) return label({ lines, fit: 'whole' }, size, afterIcon);
  }
  const room = { size: minFont, rows: mostRows, width: NODE_WIDTH - noIcon - right };
  return label(fitName(card, room), minFont, noIcon);
}

/** A card that is selected or on the highlighted path also shows its group's prefix, if there is room. */
export function cardLabel(card: Card, minFont: number): CardLabel {
  const isPicked = card.selected || card.relation === 'path';
  const full = isPicked ? labelOf(withPrefix(card), minFont) : undefined;
  return full?.fit === 'whole' ? full : labelOf(card, minFont);
}

type Wanted = Exclude<FittedName['fit'], 'damaged'>;

function canBeRead(cards: readonly Named[], minFont: number, wanted: Wanted): boolean {
  const nameByText = new Map<string, string>();
  return cards.every((card) => {
    const { lines, fit } = labelOf(card, minFont);
    // Names that repeat a word, as `io_io_net` and `io_net` do, can be left with the same words.
    const text = card.name.slice(0, card.contrast.prefixLength) + lines.join('');
    if (!nameByText.has(text)) nameByText.set(text, card.name);
    return (fit === 'whole' || fit === wanted) && nameByText.get(text) === card.name;
  });
}

/** The least zoom at which each of these cards shows its `whole` name, or at least the words that are `distinct`. */
export function zoomToRead(cards: readonly Named[], wanted: Wanted): number {
  let font = MAX_FONT.name;
  while (font > NORMAL_FONT && !canBeRead(cards, font, wanted)) font--;
  // Rounding up keeps `minFontAt` from giving the next larger font.
  return Math.ceil((1000 * MIN_PIXELS) / font) / 1000;
}

/** A group's name on one line of this width. */
export function groupLabel(group: Named, size: number, width: number): string {
  return fitName(group, { size, width, rows: 1 }).lines.join('');
}
