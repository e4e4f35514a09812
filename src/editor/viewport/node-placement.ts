import { applyEdit, newNode } from '../../design/edits';
import type { Position } from '../../design/schema';
import type { Variant } from '../../design/schema/kinds';
import { COLUMN_GAP, NODE_HEIGHT, NODE_WIDTH, ROW_GAP } from '../layout/layout-graph';
import { boxAround, cardBox, contains, padded, overlaps } from '../scene/geometry';
import { boundsOf, boxesOf } from '../scene/scene';
import type { SceneNode } from '../scene/scene-items';
import { addNode, insert } from '../state/commands';
import { currentDesign } from '../state/document';
import { useScene } from '../state/scene-store';
import { select, useView } from '../state/view';
import { stopAutoFit, reveal, uncoveredAreas, visibleArea } from './camera';

/** The topmost node at a point, its handles included. */
export function nodeAt(point: Position): SceneNode | undefined {
  const REACH = 10;
  const around = padded({ ...point, width: 0, height: 0 }, REACH);
  return useScene.getState().nodes.findLast(({ position }) => overlaps(around, position));
}

/** Edges run from left to right, so programs start left of the middle, and what libraries need starts right of it. */
// prettier-ignore
const SIDES: Record<Variant, -1 | 0 | 1> = {
  executable: -1, test: -1, step: -1,
  static: 0, shared: 0, object: 0, interface: 0, auto: 0, plugin: 0,
  resources: 1, package: 1, generator: 1, config: 1,
};

/** Finds an empty place for a new node, in view if possible, and near the usual column of its kind. */
export function freeSpot(variant: Variant = 'static'): Position {
  const RINGS = 12;
  const area = visibleArea();
  const [stepX, stepY] = [(NODE_WIDTH + COLUMN_GAP) / 2, (NODE_HEIGHT + ROW_GAP) / 2];
  const middle = { x: area.x + (area.width - NODE_WIDTH) / 2, y: area.y + (area.height - NODE_HEIGHT) / 2 };
  const uncovered = uncoveredAreas();
  const spots: (Position & { cost: number })[] = [];
  for (let column = -RINGS; column <= RINGS; column++) {
    for (let row = -RINGS; row <= RINGS; row++) {
      const spot = { x: middle.x + column * stepX, y: middle.y + row * stepY };
      const inView = uncovered.some((part) => contains(part, cardBox(spot)));
      spots.push({
        ...spot,
        cost: Math.hypot(3 * (column - 2 * SIDES[variant]), row - 0.1) + (inView ? 0 : 2 * RINGS),
      });
    }
  }
  const boxes = boxesOf(useScene.getState());
  const isFree = (spot: Position): boolean => {
    const room = padded(cardBox(spot), ROW_GAP - 8);
    return !boxes.some((box) => overlaps(room, box));
  };
  const { x, y } = spots.sort((a, b) => a.cost - b.cost).find(isFree) ?? middle;
  return { x, y };
}

export function addInView(variant: Variant): void {
  useView.setState({ focus: undefined });
  stopAutoFit();
  const id = addNode(variant, freeSpot(variant));
  if (id) reveal([id]);
}

/** Adds a node that `from` depends on. The selection stays, so that more dependencies can follow. */
export function addDependency(from: string, variant: Variant, name: string): void {
  const design = currentDesign();
  const { x, y } = freeSpot(variant);
  const offered = newNode(design, variant, { x: Math.round(x) + 0, y: Math.round(y) + 0 });
  // A package takes its fields from its name, so the name goes through an edit.
  const { nodes } = applyEdit(
    { ...design, nodes: [offered] },
    { op: 'setNode', id: offered.id, patch: { name } },
  );
  stopAutoFit();
  if (!insert(nodes, [{ from, to: offered.id }])) return;
  select([from]);
  reveal([from, offered.id]);
}

/** The offset that brings pasted nodes into view, and then down until they cover no other node. */
export function offsetToFreeSpace(corners: Position[]): Position {
  const MAX_STEPS = 8;
  const box = boxAround(corners, NODE_WIDTH, NODE_HEIGHT);
  const area = visibleArea();
  const start = overlaps(area, box)
    ? { x: 0, y: 0 }
    : {
        x: area.x + (area.width - box.width) / 2 - box.x,
        y: area.y + (area.height - box.height) / 2 - box.y,
      };
  const scene = useScene.getState();
  for (let step = 0; step < MAX_STEPS; step++) {
    const y = start.y + step * (NODE_HEIGHT + ROW_GAP);
    const room = padded({ ...box, x: box.x + start.x, y: box.y + y }, ROW_GAP / 2);
    if (!boxesOf(scene).some((taken) => overlaps(room, taken))) return { x: start.x, y };
  }
  const taken = boundsOf(scene) ?? box;
  return { x: start.x, y: taken.y + taken.height + ROW_GAP - box.y };
}
