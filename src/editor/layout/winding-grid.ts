import type { Arrangement } from './arrangement';
import { NODE_HEIGHT, NODE_WIDTH, type Size } from './layout-graph';

/** Room for an arrow, and for a word on it. */
const GAP = { x: 64, y: 36 };
const [STEP_X, STEP_Y] = [NODE_WIDTH + GAP.x, NODE_HEIGHT + GAP.y];

/**
 * Places cards in rows that run right and left by turns, so that each card of a chain is beside the next. It takes
 * the number of columns that can be shown largest in `room`. Cards that do not fit at `leastZoom` go on below.
 */
export function windingGrid(
  ids: readonly string[],
  room: Size,
  leastZoom: number,
  maxColumns = ids.length,
): Arrangement {
  const zoomAcross = (columns: number): number => room.width / (columns * STEP_X - GAP.x);
  const zoomWith = (columns: number): number =>
    Math.min(1, zoomAcross(columns), room.height / (Math.ceil(ids.length / columns) * STEP_Y - GAP.y));
  let columns = 1;
  for (let other = 2; other <= maxColumns && zoomAcross(other) >= leastZoom; other++)
    if (zoomWith(other) >= zoomWith(columns)) columns = other;
  const boxes = ids.map((id, index) => {
    const [row, step] = [Math.floor(index / columns), index % columns];
    const column = row % 2 === 0 ? step : columns - 1 - step;
    return [id, { x: column * STEP_X, y: row * STEP_Y, width: NODE_WIDTH, height: NODE_HEIGHT }] as const;
  });
  return {
    grouped: false,
    groups: [],
    parentOf: new Map(),
    boxes: new Map(boxes),
    routes: new Map(),
    implied: new Set(),
    cyclic: new Map(),
  };
}
