import type { Position } from '../../design/schema';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';

export interface Rect extends Position {
  width: number;
  height: number;
}

type Segment = [start: Position, control1: Position, control2: Position, end: Position];
/** Cubic Bézier segments, end to end. */
export type Curve = [Segment, ...Segment[]];

const LANE_WIDTH = 20;
const ARROW_LENGTH = 8;
const MIN_SIDE_GAP = 28;
const CLEARANCE = 14;
const DETOUR = 48;

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** The point at this offset from a node's centre. `node` is its top left corner. */
function fromCentre(node: Position, x: number, y: number): Position {
  return { x: node.x + NODE_WIDTH / 2 + x, y: node.y + NODE_HEIGHT / 2 + y };
}

/** An S-shaped segment that starts and ends horizontally. `sign` is 1 rightwards and -1 leftwards. */
function sCurve(start: Position, end: Position, sign: number): Segment {
  const bend = sign * Math.max(12, Math.abs(end.x - start.x) / 2);
  return [start, { x: start.x + bend, y: start.y }, { x: end.x - bend, y: end.y }, end];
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

/** Groups nodes whose horizontal ranges overlap into columns, from left to right. */
function columnsOf(nodes: Position[]): { left: number; right: number; tops: number[] }[] {
  const columns: ReturnType<typeof columnsOf> = [];
  for (const { x, y } of nodes.sort((a, b) => a.x - b.x)) {
    const last = columns.at(-1);
    if (last && x < last.right + MIN_SIDE_GAP) {
      last.right = x + NODE_WIDTH;
      last.tops.push(y);
    } else columns.push({ left: x, right: x + NODE_WIDTH, tops: [y] });
  }
  return columns;
}

function nearestGap(wanted: number, tops: number[], clearance: number): number {
  const isFree = (y: number): boolean => tops.every((top) => y <= top - 6 || y >= top + NODE_HEIGHT + 6);
  if (tops.every((top) => wanted <= top - clearance || wanted >= top + NODE_HEIGHT + clearance))
    return wanted;
  const heights = tops.flatMap((top) => [top - clearance, top + NODE_HEIGHT + clearance]).filter(isFree);
  return heights.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? wanted;
}

/** Routes an edge from one node's side to another's, through the nearest gap in each column in the way. */
function routeHorizontally(
  start: Position,
  end: Position,
  sign: number,
  lane: number,
  nodes: readonly Position[],
): Curve {
  const direct = sCurve(start, end, sign);
  const [left, right] = sign > 0 ? [start.x, end.x] : [end.x, start.x];
  const between = nodes.filter(({ x }) => x > left + 4 && x + NODE_WIDTH < right - 4);
  if (!passesBehind(direct, between)) return [direct];
  const columns = columnsOf(between);
  const passed: Segment[] = [];
  let last = start;
  for (const column of sign > 0 ? columns : columns.reverse()) {
    const wanted =
      start.y + ((end.y - start.y) * ((column.left + column.right) / 2 - start.x)) / (end.x - start.x);
    const y = nearestGap(wanted, column.tops, CLEARANCE + 8 * lane);
    const [near, far] = sign > 0 ? [column.left, column.right] : [column.right, column.left];
    passed.push(sCurve(last, { x: near, y }, sign), sCurve({ x: near, y }, (last = { x: far, y }), sign));
  }
  return [...passed, sCurve(last, end, sign)] as Segment[] as Curve;
}

function detourOnRight(from: Position, to: Position, shift: number): Curve {
  const start = fromCentre(from, NODE_WIDTH / 2, -8);
  const end = fromCentre(to, NODE_WIDTH / 2 + ARROW_LENGTH + 3, 12);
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
  if (dx === 0 && dy === 0) return detourOnRight(from, to, shift);
  // Each end shifts towards the other node, so that edges that meet at one side of a node fan out.
  if (gapX >= MIN_SIDE_GAP || gapX > gapY) {
    const sign = Math.sign(dx);
    const slide = lane === 0 ? clamp(dy / 10, NODE_HEIGHT / 3) : 0;
    const start = fromCentre(from, (sign * NODE_WIDTH) / 2, clamp(shift, NODE_HEIGHT / 2));
    const endShift = clamp(shift - slide, NODE_HEIGHT / 2);
    const end = fromCentre(to, -sign * (NODE_WIDTH / 2 + ARROW_LENGTH + 1), endShift);
    return routeHorizontally(start, end, sign, lane, obstacles);
  }
  const sign = Math.sign(dy);
  const slide = clamp(dx / 4, NODE_WIDTH / 4);
  const start = fromCentre(from, clamp(2 * shift + slide, NODE_WIDTH / 2), (sign * NODE_HEIGHT) / 2);
  const end = fromCentre(
    to,
    clamp(2 * shift - slide, NODE_WIDTH / 2),
    -sign * (NODE_HEIGHT / 2 + ARROW_LENGTH),
  );
  const bend = sign * Math.max(12, gapY / 2);
  const vertical: Segment = [start, { x: start.x, y: start.y + bend }, { x: end.x, y: end.y - bend }, end];
  const [top, bottom] = sign > 0 ? [from.y, to.y] : [to.y, from.y];
  const between = obstacles.filter(({ y }) => y > top && y < bottom);
  return passesBehind(vertical, between) ? detourOnRight(from, to, shift) : [vertical];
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

/** A label sits midway, or right of that on a sloping edge, because such edges bunch together on the left. */
export function labelPosition(curve: Curve): Position {
  const segment = curve[curve.length >> 1] ?? curve[0];
  const [start, control, , end] = segment;
  const slopes = control.y === start.y && Math.abs(end.y - start.y) > NODE_HEIGHT / 2;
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

export function padded({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function cardBox({ x, y }: Position): Rect {
  return { x, y, width: NODE_WIDTH, height: NODE_HEIGHT };
}

function formatPoint({ x, y }: Position): string {
  return `${Math.round(x * 10) / 10},${Math.round(y * 10) / 10}`;
}

export function curvePath(curve: Curve): string {
  const segments = curve.map(([, ...points]) => ` C${points.map(formatPoint).join(' ')}`);
  return `M${formatPoint(curve[0][0])}${segments.join('')}`;
}

/** The arrowhead, which starts where the curve ends. */
export function arrowPath(curve: Curve): string {
  const [, , control, end] = lastOf(curve);
  const length = Math.hypot(end.x - control.x, end.y - control.y) || 1;
  const x = ((end.x - control.x) / length) * ARROW_LENGTH;
  const y = ((end.y - control.y) / length) * ARROW_LENGTH;
  const corner = (along: number, aside: number): string =>
    formatPoint({ x: end.x + along * x - aside * y, y: end.y + along * y + aside * x });
  return `M${corner(1, 0)} L${corner(0, 0.5)} L${corner(0, -0.5)} Z`;
}
