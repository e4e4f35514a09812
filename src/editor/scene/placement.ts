import type { DesignNode, Position } from '../../design/schema';
import { FRAME, lineageOf, type Arrangement } from '../layout/arrangement';
import { translated } from '../layout/layout-graph';
import { padded, unionOf, type Rect } from './geometry';

/** Where things are drawn, and which are drawn at all. */
export interface Placement extends Omit<Arrangement, 'grouped'> {
  /** The corner of a node's card, unless the node is hidden or folded away. */
  placeOf: (node: DesignNode) => Position | undefined;
  isHidden: (node: DesignNode) => boolean;
}

/** Every node where the design has it, with no groups and no routes. */
export const PLAIN_PLACEMENT: Placement = {
  placeOf: ({ position }) => position,
  isHidden: () => false,
  groups: [],
  parentOf: new Map(),
  boxes: new Map(),
  routes: new Map(),
  implied: new Set(),
  cyclic: new Map(),
};

/** The boxes after the user's moves. A box moves with the groups around it, and a frame grows to hold it. */
export function shiftedBoxes(
  { boxes, parentOf }: Arrangement,
  shifts: ReadonlyMap<string, Position>,
): ReadonlyMap<string, Rect> {
  if (shifts.size === 0) return boxes;
  const shifted = new Map<string, Rect>();
  for (const [id, box] of boxes) {
    const own = lineageOf(parentOf, id).flatMap((each) => shifts.get(each) ?? []);
    shifted.set(id, own.reduce<Rect>(translated, box));
  }
  // A group comes before what it holds, so in reverse each box has its final size.
  for (const id of [...boxes.keys()].reverse()) {
    const [parent, box] = [parentOf.get(id), shifted.get(id)!];
    const title = { ...box, y: box.y - FRAME.header + 2 };
    if (parent !== undefined)
      shifted.set(parent, unionOf([shifted.get(parent)!, padded(box, FRAME.padding - 2), title]));
  }
  return shifted;
}

/** The box that shows a node: its card, or the folded group that it is in. */
export function shownBoxOf(
  { parentOf }: Pick<Placement, 'parentOf'>,
  id: string,
  isDrawn: (id: string) => boolean,
): string | undefined {
  let box: string | undefined = id;
  while (box !== undefined && !isDrawn(box)) box = parentOf.get(box);
  return box;
}
