import type { Position } from '../../design/schema';
import { boxAround, mapRoute, pointOn, transposed } from './layout-graph';
import type { Curve, Layout, LayoutBox, Segment } from './layout-graph';

// A long, thin drawing is cut between its layers into strips that lie side by side, and every other strip runs
// backwards. That bends the drawing like a ribbon, so no two edges cross that did not cross before.
// The code is written for a drawing that runs from left to right.

const STRIP_GAP = 44;
/** A cut lies this far after a layer, which is past any arrowhead and before any label. */
const CUT_AFTER_LAYER = 12;
const TURN = { least: 16, growth: 3 };

/** Splits a segment where it passes `x`, by bisection and then by de Casteljau's rule. */
function splitAt(segment: Segment, x: number): [Segment, Segment] {
  let [t, step] = [0.5, 0.25];
  for (; step > 1e-6; step /= 2) t += pointOn(segment, t).x < x === segment[0].x < x ? step : -step;
  const mix = (p: Position, q: Position): Position => ({
    x: p.x + t * (q.x - p.x),
    y: p.y + t * (q.y - p.y),
  });
  const [a, b, c, d] = segment;
  const [ab, bc, cd] = [mix(a, b), mix(b, c), mix(c, d)];
  const at = pointOn(segment, t);
  return [
    [a, ab, mix(ab, bc), at],
    [at, mix(bc, cd), cd, d],
  ];
}

/** Each strip gets the same number of layers, whatever their size, so opening a group moves no box to another. */
function cutsOf(centres: Position[], boxes: LayoutBox[], strips: number): number[] {
  const layerEnds: number[] = [];
  const spans = centres.map(
    ({ x }, index) => [x - boxes[index]!.width / 2, x + boxes[index]!.width / 2] as const,
  );
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0]))
    layerEnds.push(start < (layerEnds.at(-1) ?? -Infinity) ? Math.max(end, layerEnds.pop()!) : end);
  const perStrip = Math.ceil(layerEnds.length / strips);
  return layerEnds
    .slice(0, -1)
    .flatMap((end, layer) => ((layer + 1) % perStrip ? [] : end + CUT_AFTER_LAYER));
}

function wrapRows(centres: Position[], boxes: LayoutBox[], routes: Layout['routes'], strips: number) {
  const cuts = cutsOf(centres, boxes, strips);
  const stripOf = ({ x }: Position): number => cuts.filter((cut) => cut < x).length;
  function piecesOf(segment: Segment, strip = stripOf(segment[0])): { segment: Segment; strip: number }[] {
    const step = Math.sign(stripOf(segment[3]) - strip);
    if (step === 0) return [{ segment, strip }];
    const [first, rest] = splitAt(segment, cuts[Math.min(strip, strip + step)]!);
    return [{ segment: first, strip }, ...piecesOf(rest, strip + step)];
  }
  const pieces = routes.map((route) => route?.curve.flatMap((segment) => piecesOf(segment)) ?? []);

  const heights: number[][] = [[], ...cuts.map(() => [])];
  centres.forEach((centre, index) => {
    const half = boxes[index]!.height / 2;
    heights[stripOf(centre)]!.push(centre.y - half, centre.y + half);
  });
  for (const { segment, strip } of pieces.flat())
    heights[strip]!.push(...outlineOf(segment).map(({ y }) => y));

  let [turnX, top] = [0, 0];
  const placers = heights.map((ys, strip) => {
    const [least, most, start] = [Math.min(...ys), Math.max(...ys), cuts[strip - 1] ?? 0];
    const [sign, origin] = [strip % 2 ? -1 : 1, { x: turnX, y: strip % 2 ? top + most : top - least }];
    turnX += sign * ((cuts[strip] ?? start) - start);
    top += most - least + STRIP_GAP;
    return ({ x, y }: Position): Position => ({ x: origin.x + sign * (x - start), y: origin.y + sign * y });
  });
  const place = (point: Position): Position => placers[stripOf(point)]!(point);

  function joined(parts: (typeof pieces)[number]): Curve {
    return parts.flatMap(({ segment, strip }, index): Segment[] => {
      const [placed, before] = [segment.map(placers[strip]!) as Segment, parts[index - 1]];
      if (!before || before.strip === strip) return [placed];
      const [from, to] = [placers[before.strip]!(before.segment[3]), placed[0]];
      // A wider turn reaches further out, so that it goes round the narrower ones.
      const reach = TURN.least + TURN.growth * Math.sqrt(Math.abs(to.y - from.y));
      const x = from.x + (Math.min(strip, before.strip) % 2 ? -reach : reach);
      return [[from, { x, y: from.y }, { x, y: to.y }, to], placed];
    }) as Curve;
  }
  return {
    centres: centres.map(place),
    routes: routes.map(
      (route, index) =>
        route && { curve: joined(pieces[index]!), labelAt: route.labelAt && place(route.labelAt) },
    ),
  };
}

function outlineOf(segment: Segment): Position[] {
  return [0, 0.25, 0.5, 0.75, 1].map((t) => pointOn(segment, t));
}

/** Wraps a drawing in this many rows, or in columns if it runs downwards. */
export function wrapDrawing(layout: Layout, boxes: LayoutBox[], strips: number, downwards: boolean): Layout {
  const turn = downwards ? transposed : (point: Position): Position => point;
  const offset = (index: number, { x, y }: Position, by: number): Position => ({
    x: x + by * boxes[index]!.width,
    y: y + by * boxes[index]!.height,
  });
  const rows = wrapRows(
    layout.corners.map((corner, index) => turn(offset(index, corner, 0.5))),
    downwards ? boxes.map(({ width, height }) => ({ width: height, height: width })) : boxes,
    layout.routes.map((route) => route && mapRoute(route, turn)),
    strips,
  );
  const corners = rows.centres.map((centre, index) => offset(index, turn(centre), -0.5));
  const points = [
    ...corners.flatMap((corner, index) => [corner, offset(index, corner, 1)]),
    ...rows.routes.flatMap((route) => route?.curve.flatMap(outlineOf).map(turn) ?? []),
  ];
  const { x: left, y: top, width, height } = boxAround(points);
  const shifted = ({ x, y }: Position): Position => ({ x: Math.round(x - left), y: Math.round(y - top) });
  return {
    corners: corners.map(shifted),
    routes: rows.routes.map((route) => route && mapRoute(route, (point) => shifted(turn(point)))),
    width,
    height,
  };
}
