import type { Position } from '../../design/schema';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';

export interface Rect extends Position {
  width: number;
  height: number;
}

type Segment = [start: Position, pull: Position, pull: Position, end: Position];
/** Cubic Bézier segments, end to end. */
export type Curve = [Segment, ...Segment[]];

const LANE_WIDTH = 20;
const ARROW_LENGTH = 8;
const LEAST_SIDE_GAP = 28;
const CLEARANCE = 14;
const DETOUR = 48;

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** A point given from the middle of the node with this top left corner. */
function on(node: Position, x: number, y: number): Position {
  return { x: node.x + NODE_WIDTH / 2 + x, y: node.y + NODE_HEIGHT / 2 + y };
}

function level(start: Position, end: Position, way: number): Segment {
  const pull = way * Math.max(12, Math.abs(end.x - start.x) / 2);
  return [start, { x: start.x + pull, y: start.y }, { x: end.x - pull, y: end.y }, end];
}

function pointOn([a, b, c, d]: Segment, t: number): Position {
  const u = 1 - t;
  const mix = (axis: 'x' | 'y'): number =>
    u ** 3 * a[axis] + 3 * u * u * t * b[axis] + 3 * u * t * t * c[axis] + t ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

function passesBehind(segment: Segment, nodes: readonly Position[]): boolean {
  const SAMPLES = 32;
  const PAD = 4;
  for (let step = 1; step < SAMPLES && nodes.length > 0; step++) {
    const { x, y } = pointOn(segment, step / SAMPLES);
    const covers = (node: Position): boolean =>
      x > node.x && x < node.x + NODE_WIDTH && y > node.y - PAD && y < node.y + NODE_HEIGHT + PAD;
    if (nodes.some(covers)) return true;
  }
  return false;
}

/** Nodes that overlap from left to right, in that order. */
function columnsOf(nodes: Position[]): { left: number; right: number; tops: number[] }[] {
  const columns: ReturnType<typeof columnsOf> = [];
  for (const { x, y } of nodes.sort((a, b) => a.x - b.x)) {
    const last = columns.at(-1);
    if (last && x < last.right + LEAST_SIDE_GAP) {
      last.right = x + NODE_WIDTH;
      last.tops.push(y);
    } else columns.push({ left: x, right: x + NODE_WIDTH, tops: [y] });
  }
  return columns;
}

function nearestGap(wanted: number, tops: number[], clearance: number): number {
  const isFree = (y: number): boolean => tops.every((top) => y <= top - 6 || y >= top + NODE_HEIGHT + 6);
  const heights = tops.flatMap((top) => [top - clearance, top + NODE_HEIGHT + clearance]).filter(isFree);
  const roomy = tops.every((top) => wanted <= top - clearance || wanted >= top + NODE_HEIGHT + clearance);
  return roomy ? wanted : (heights.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? wanted);
}

/** From side to side, through the nearest gap in each column of nodes that is in the way. */
function across(
  start: Position,
  end: Position,
  way: number,
  lane: number,
  nodes: readonly Position[],
): Curve {
  const direct = level(start, end, way);
  const [left, right] = way > 0 ? [start.x, end.x] : [end.x, start.x];
  const between = nodes.filter(({ x }) => x > left + 4 && x + NODE_WIDTH < right - 4);
  if (!passesBehind(direct, between)) return [direct];
  const columns = columnsOf(between);
  const passed: Segment[] = [];
  let last = start;
  for (const column of way > 0 ? columns : columns.reverse()) {
    const wanted =
      start.y + ((end.y - start.y) * ((column.left + column.right) / 2 - start.x)) / (end.x - start.x);
    const y = nearestGap(wanted, column.tops, CLEARANCE + 8 * lane);
    const [near, far] = way > 0 ? [column.left, column.right] : [column.right, column.left];
    passed.push(level(last, { x: near, y }, way), level({ x: near, y }, (last = { x: far, y }), way));
  }
  return [...passed, level(last, end, way)] as Segment[] as Curve;
}

function roundTheSide(from: Position, to: Position, shift: number): Curve {
  const start = on(from, NODE_WIDTH / 2, -8);
  const end = on(to, NODE_WIDTH / 2 + ARROW_LENGTH + 3, 12);
  const x = Math.max(start.x, end.x) + DETOUR + shift;
  return [[start, { x, y: start.y }, { x, y: end.y }, end]];
}

/**
 * The curve between the nodes with these top left corners, which avoids the `obstacles` where it can.
 * Edges between the same two nodes take different lanes.
 */
export function edgeCurve(
  from: Position,
  to: Position,
  lane = 0,
  obstacles: readonly Position[] = [],
): Curve {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const shift = lane * LANE_WIDTH;
  const [gapX, gapY] = [Math.abs(dx) - NODE_WIDTH, Math.abs(dy) - NODE_HEIGHT];
  if (dx === 0 && dy === 0) return roundTheSide(from, to, shift);
  // Ends slide towards the other node, so that edges meeting at one side fan out.
  if (gapX >= LEAST_SIDE_GAP || gapX > gapY) {
    const way = Math.sign(dx);
    const slide = lane === 0 ? clamp(dy / 10, NODE_HEIGHT / 3) : 0;
    const start = on(from, (way * NODE_WIDTH) / 2, clamp(shift, NODE_HEIGHT / 2));
    const end = on(to, -way * (NODE_WIDTH / 2 + ARROW_LENGTH + 1), clamp(shift - slide, NODE_HEIGHT / 2));
    return across(start, end, way, lane, obstacles);
  }
  const way = Math.sign(dy);
  const slide = clamp(dx / 4, NODE_WIDTH / 4);
  const start = on(from, clamp(2 * shift + slide, NODE_WIDTH / 2), (way * NODE_HEIGHT) / 2);
  const end = on(to, clamp(2 * shift - slide, NODE_WIDTH / 2), -way * (NODE_HEIGHT / 2 + ARROW_LENGTH));
  const pull = way * Math.max(12, gapY / 2);
  const upright: Segment = [start, { x: start.x, y: start.y + pull }, { x: end.x, y: end.y - pull }, end];
  const [top, bottom] = way > 0 ? [from.y, to.y] : [to.y, from.y];
  const between = obstacles.filter(({ y }) => y > top && y < bottom);
  return passesBehind(upright, between) ? roundTheSide(from, to, shift) : [upright];
}

export function straightLine(start: Position, end: Position): Curve {
  return [[start, start, start, end]];
}

function lastOf(curve: Curve): Segment {
  return curve.at(-1) ?? curve[0];
}

export function endsOf(curve: Curve): { from: Position; to: Position } {
  return { from: curve[0][0], to: lastOf(curve)[3] };
}

/** Sloping edges that meet at a node on the left run close together there, so their labels go to the right. */
export function labelPlace(curve: Curve): Position {
  const segment = curve[curve.length >> 1] ?? curve[0];
  const [start, pull, , end] = segment;
  const slopes = pull.y === start.y && Math.abs(end.y - start.y) > NODE_HEIGHT / 2;
  return pointOn(segment, slopes ? 0.5 + 0.18 * Math.sign(end.x - start.x) : 0.5);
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

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function cardBox({ x, y }: Position): Rect {
  return { x, y, width: NODE_WIDTH, height: NODE_HEIGHT };
}

function pair({ x, y }: Position): string {
  return `${Math.round(x * 10) / 10},${Math.round(y * 10) / 10}`;
}

export function curvePath(curve: Curve): string {
  return `M${pair(curve[0][0])}${curve.map(([, b, c, d]) => ` C${pair(b)} ${pair(c)} ${pair(d)}`).join('')}`;
}

/** The arrowhead, which starts where the curve ends. */
export function arrowPath(curve: Curve): string {
  const [, , pull, end] = lastOf(curve);
  const length = Math.hypot(end.x - pull.x, end.y - pull.y) || 1;
  const [x, y] = [((end.x - pull.x) / length) * ARROW_LENGTH, ((end.y - pull.y) / length) * ARROW_LENGTH];
  const corner = (along: number, aside: number): string =>
    pair({ x: end.x + along * x - aside * y, y: end.y + along * y + aside * x });
  return `M${corner(1, 0)} L${corner(0, 0.5)} L${corner(0, -0.5)} Z`;
}
