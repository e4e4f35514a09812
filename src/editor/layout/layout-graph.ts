import type { Position } from '../../design/schema';

export const NODE_WIDTH = 176;
export const NODE_HEIGHT = 52;
export const COLUMN_GAP = 88;
export const ROW_GAP = 40;

/** The room that a drawing has at 1280×720, with the panels folded. Layouts aim at it unless told otherwise. */
const ROOM = { width: 1190, height: 540 };
/** At this zoom or more, a card has room for its name in letters of 10 pixels. */
export const READABLE_ZOOM = 0.44;

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Position, Size {}

export type Segment = [start: Position, control1: Position, control2: Position, end: Position];
/** Cubic Bézier segments, end to end. */
export type Curve = [Segment, ...Segment[]];

export interface LayoutEdge {
  /** The index of a box. */
  from: number;
  to: number;
  /** The edge is to run against the others. */
  back?: boolean;
  label?: Size;
}

export interface LayoutBox extends Size {
  /** The box has a note below it. */
  hasNote?: boolean;
}

export interface LayoutGraph {
  boxes: LayoutBox[];
  edges: LayoutEdge[];
  /** The room to aim at, if it is not the usual one. */
  room?: Size;
}

export interface Route {
  curve: Curve;
  labelAt?: Position;
}

/** The top left corner of each box and the route of each edge, by index. The drawing starts at the origin. */
export interface Layout extends Size {
  corners: Position[];
  routes: (Route | undefined)[];
}

export function zoomToFit({ width, height }: Size, room: Size = ROOM): number {
  return Math.min(room.width / width, room.height / height);
}

export function pointOn([a, b, c, d]: Segment, t: number): Position {
  const u = 1 - t;
  const mix = (axis: 'x' | 'y'): number =>
    u ** 3 * a[axis] + 3 * u * u * t * b[axis] + 3 * u * t * t * c[axis] + t ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

export function translated<Point extends Position>(point: Point, by: Position): Point {
  return { ...point, x: point.x + by.x, y: point.y + by.y };
}

export function transposed({ x, y }: Position): Position {
  return { x: y, y: x };
}

export function mapRoute({ curve, labelAt }: Route, move: (point: Position) => Position): Route {
  return { curve: curve.map((segment) => segment.map(move)) as Curve, labelAt: labelAt && move(labelAt) };
}

export function translatedRoute(route: Route, by: Position): Route {
  return mapRoute(route, (point) => translated(point, by));
}

export function boxAround(points: readonly Position[], width = 0, height = 0): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left + width, height: bottom - top + height };
}

/** Places cards in a square grid, for when no layout can be waited for. */
export function gridPositions(count: number): Position[] {
  const rows = Math.ceil(Math.sqrt(count));
  return Array.from({ length: count }, (_, index) => ({
    x: Math.floor(index / rows) * (NODE_WIDTH + COLUMN_GAP),
    y: (index % rows) * (NODE_HEIGHT + ROW_GAP),
  }));
}
