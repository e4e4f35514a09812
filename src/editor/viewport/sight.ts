import type { Viewport } from '@xyflow/react';
import type { Rect } from '../scene/geometry';

/** A part of the design to show. */
export interface Sight {
  box: Rect;
  /** The part of the box that stays in view if not all of it can. */
  anchor: Rect;
  /** The names in the box cannot be read below this zoom. */
  leastZoom: number;
}

/**
 * The view that shows the box in an area of the screen. A box that fits is centred, or moved the least `from`
 * another view. One that does not fills the area, with its anchor as near to the middle as that allows.
 */
export function viewShowing(
  { box, anchor, leastZoom }: Sight,
  area: Rect,
  maxZoom: number,
  from?: Viewport,
): Viewport {
  const zoom = Math.max(leastZoom, Math.min(maxZoom, area.width / box.width, area.height / box.height));
  function shift(axis: 'x' | 'y', side: 'width' | 'height'): number {
    const middleOf = (rect: Rect): number => rect[axis] + rect[side] / 2;
    const atStart = area[axis] - box[axis] * zoom;
    const atEnd = atStart + area[side] - box[side] * zoom;
    if (atEnd < atStart) return Math.max(atEnd, Math.min(atStart, middleOf(area) - middleOf(anchor) * zoom));
    if (!from) return (atStart + atEnd) / 2;
    return Math.max(atStart, Math.min(atEnd, from[axis] + middleOf(box) * (from.zoom - zoom)));
  }
  return { x: shift('x', 'width'), y: shift('y', 'height'), zoom };
}
