import type { Position } from '../../design/schema';
import { NODE_HEIGHT, pointOn, type Curve, type Rect, type Size } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import { endsOf, fromCentre, overlaps, padded } from './geometry';

/** Room is kept for an edge's label in this font, which is what it needs when the whole design is in view. */
const LABEL = { font: 13, lineHeight: 18, maxWidth: 130 };
/** The arrowhead and a bit of line stay in sight at each end. */
const END_ROOM = 12;
const STEP = 4;
const MAX_SHIFT = 100;
const INNER_SIDE_COST = 16;

export interface EdgeText {
  label: string;
  condition: string;
}

export function labelSize({ label, condition }: EdgeText): Size | undefined {
  const lines = [label, condition && `if ${condition}`].filter(Boolean);
  if (lines.length === 0) return undefined;
  const width = Math.min(LABEL.maxWidth, Math.max(...lines.map((line) => textWidth(line, LABEL.font))));
  return { width, height: lines.length * LABEL.lineHeight };
}

/** Midway, or right of that on a sloping edge, because such edges bunch together on the left. */
function spotOn(curve: Curve): Position {
  const segment = curve[curve.length >> 1] ?? curve[0];
  const [start, control, , end] = segment;
  const slopes = control.y === start.y && Math.abs(end.y - start.y) > NODE_HEIGHT / 2;
  return pointOn(segment, slopes ? 0.5 + 0.18 * Math.sign(end.x - start.x) : 0.5);
}

/** A label sits on its edge. If it would cover an end or a box there, it takes the nearest free place. */
export function labelPosition(curve: Curve, text: EdgeText, from: Rect, to: Rect): Position {
  const [spot, size] = [spotOn(curve), labelSize(text)];
  if (!size) return spot;
  const ends = endsOf(curve);
  const taken = [
    from,
    to,
    ...[ends.from, ends.to].map((end) => padded({ ...end, width: 0, height: 0 }, END_ROOM)),
  ];
  const isFree = ({ x, y }: Position): boolean =>
    !taken.some((box) => overlaps(box, { x: x - size.width / 2, y: y - size.height / 2, ...size }));
  // Of two edges between the same boxes, each label keeps to its outer side if it can.
  const centre = fromCentre(from.width <= to.width ? from : to);
  const [x, y] = (['x', 'y'] as const).map((axis) => (spot[axis] > centre[axis] ? 1 : -1)) as [
    number,
    number,
  ];
  for (let shift = 0; shift <= MAX_SHIFT; shift += STEP) {
    const free = [shift, Math.min(0, INNER_SIDE_COST - shift)]
      .flatMap((by) => [
        { ...spot, y: spot.y + y * by },
        { ...spot, x: spot.x + x * by },
      ])
      .find(isFree);
    if (free) return free;
  }
  return spot;
}
