import type { Position } from '../../design/schema';
import {
  NODE_HEIGHT,
  NODE_WIDTH,
  boxAround,
  pointOn,
  transposed,
  type Curve,
  type Rect,
  type Segment,
} from '../layout/layout-graph';

export { boxAround, type Curve, type Rect };

const LANE_WIDTH = 20;
const ARROW_LENGTH = 8;
const MIN_SIDE_GAP = 28;
const CLEARANCE = 14;
const DETOUR = 48;

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** The point at this offset from a box's centre. */
export function fromCentre(box: Rect, x = 0, y = 0): Position {
  return { x: box.x + box.width / 2 + x, y: box.y + box.height / 2 + y };
}

/** An S-shaped segment that starts and ends horizontally. `sign` is 1 rightwards and -1 leftwards. */
function sCurve(start: Position, end: Position, sign: number): Segment {
  const bend = sign * Math.max(12, Math.abs(end.x - start.x) / 2);
  return [start, { x: start.x + bend, y: start.y }, { x: end.x - bend, y: end.y }, end];
}

function passesBehind(segment: Segment, boxes: readonly Rect[]): boolean {
  const SAMPLES = 32;
  const PAD = 4;
  for (let step = 1; step < SAMPLES && boxes.length > 0; step++) {
    const { x, y } = pointOn(segment, step / SAMPLES);
    const covers = (box: Rect): boolean =>
      x > box.x && x < box.x + box.width && y > box.y - PAD && y < box.y + box.height + PAD;
    if (boxes.some(covers)) return true;
  }
  return false;
}

/** Groups boxes whose horizontal ranges overlap into columns, from left to right. */
function columnsOf(boxes: Rect[]): { left: number; right: number; boxes: Rect[] }[] {
  const columns: ReturnType<typeof columnsOf> = [];
  for (const box of boxes.sort((a, b) => a.x - b.x)) {
    const last = columns.at(-1);
    if (last && box.x < last.right + MIN_SIDE_GAP) {
      last.right = Math.max(last.right, box.x + box.width);
      last.boxes.push(box);
    } else columns.push({ left: box.x, right: box.x + box.width, boxes: [box] });
  }
  return columns;
}

function nearestGap(wanted: number, boxes: Rect[], clearance: number): number {
  const isFree = (at: number, room: number): boolean =>
    boxes.every(({ y, height }) => at <= y - room || at >= y + height + room);
  if (isFree(wanted, clearance)) return wanted;
  const gaps = boxes.flatMap(({ y, height }) => [y - clearance, y + height + clearance]);
  return (
    gaps.filter((y) => isFree(y, 6)).sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? wanted
  );
}

/** Routes an edge from one box's side to another's, through the nearest gap in each column in the way. */
function routeHorizontally(
  start: Position,
  end: Position,
  sign: number,
  lane: number,
  boxes: readonly Rect[],
): Curve {
  const direct = sCurve(start, end, sign);
  const [left, right] = sign > 0 ? [start.x, end.x] : [end.x, start.x];
  const between = boxes.filter(({ x, width }) => x > left + 4 && x + width < right - 4);
  if (!passesBehind(direct, between)) return [direct];
  const columns = columnsOf(between);
  const passed: Segment[] = [];
  let last = start;
  for (const column of sign > 0 ? columns : columns.reverse()) {
    const wanted =
      start.y + ((end.y - start.y) * ((column.left + column.right) / 2 - start.x)) / (end.x - start.x);
    const y = nearestGap(wanted, column.boxes, CLEARANCE + 8 * lane);
    const [near, far] = sign > 0 ? [column.left, column.right] : [column.right, column.left];
    passed.push(sCurve(last, { x: near, y }, sign), sCurve({ x: near, y }, (last = { x: far, y }), sign));
  }
  return [...passed, sCurve(last, end, sign)] as Segment[] as Curve;
}

function detourOnRight(from: Rect, to: Rect, shift: number): Curve {
  const start = fromCentre(from, from.width / 2, -8);
  const end = fromCentre(to, to.width / 2 + ARROW_LENGTH + 3, 12);
  const x = Math.max(start.x, end.x) + DETOUR + shift;
  return [[start, { x, y: start.y }, { x, y: end.y }, end]];
}

const transposedBox = (box: Rect): Rect => ({ ...transposed(box), width: box.height, height: box.width });

/**
 * The curve for an edge that the layout has not routed, which avoids the `obstacles` where it can.
 * Edges between the same two boxes take different lanes.
 */
export function edgeCurve(from: Rect, to: Rect, lane = 0, obstacles: readonly Rect[] = []): Curve {
  const [dx, dy] = [fromCentre(to).x - fromCentre(from).x, fromCentre(to).y - fromCentre(from).y];
  const shift = lane * LANE_WIDTH;
  const gapX = Math.abs(dx) - (from.width + to.width) / 2;
  const gapY = Math.abs(dy) - (from.height + to.height) / 2;
  if (dx === 0 && dy === 0) return detourOnRight(from, to, shift);
  // Each end shifts towards the other box, so that edges that meet at one side of a box fan out.
  if (gapX >= MIN_SIDE_GAP || gapX > gapY) {
    const sign = Math.sign(dx);
    const slide = lane === 0 ? clamp(dy / 10, NODE_HEIGHT / 3) : 0;
    const start = fromCentre(from, (sign * from.width) / 2, clamp(shift, from.height / 2));
    const end = fromCentre(
      to,
      -sign * (to.width / 2 + ARROW_LENGTH + 1),
      clamp(shift - slide, to.height / 2),
    );
    return routeHorizontally(start, end, sign, lane, obstacles);
  }
  const sign = Math.sign(dy);
  const slide = clamp(dx / 4, NODE_WIDTH / 4);
  const start = fromCentre(from, clamp(2 * shift + slide, from.width / 2), (sign * from.height) / 2);
  const end = fromCentre(to, clamp(2 * shift - slide, to.width / 2), -sign * (to.height / 2 + ARROW_LENGTH));
  const curve = routeHorizontally(
    transposed(start),
    transposed(end),
    sign,
    lane,
    obstacles.map(transposedBox),
  );
  return curve.map((segment) => segment.map(transposed)) as Curve;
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

/** The point of the curve at about this distance from one of its ends, but never past its middle. */
export function pointNear(curve: Curve, end: 'from' | 'to', distance: number): Position {
  const STEPS = 40;
  const points = curve.flatMap((segment) =>
    Array.from({ length: STEPS }, (_, step) => pointOn(segment, step / STEPS)),
  );
  const ends = endsOf(curve);
  const away = (point: Position, other: Position): number => Math.hypot(point.x - other.x, point.y - other.y);
  const reach = Math.min(distance, 0.4 * away(ends.from, ends.to));
  return (
    (end === 'to' ? points.reverse() : points).find((point) => away(point, ends[end]) >= reach) ?? ends[end]
  );
}

export function unionOf(boxes: readonly Rect[]): Rect {
  return boxAround(boxes.flatMap((box) => [box, { x: box.x + box.width, y: box.y + box.height }]));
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
  const last = lastOf(curve);
  const end = last[3];
  const control = last.findLast(({ x, y }) => x !== end.x || y !== end.y) ?? end;
  const length = Math.hypot(end.x - control.x, end.y - control.y) || 1;
  const x = ((end.x - control.x) / length) * ARROW_LENGTH;
  const y = ((end.y - control.y) / length) * ARROW_LENGTH;
  const corner = (along: number, aside: number): string =>
    formatPoint({ x: end.x + along * x - aside * y, y: end.y + along * y + aside * x });
  return `M${corner(1, 0)} L${corner(0, 0.5)} L${corner(0, -0.5)} Z`;
}
