import type { Position } from '../../design/schema';
import { pointOn, type Curve } from './layout-graph';

const SAMPLES = 8;
/** Edges that meet at a box touch there, which is no crossing. */
const END_CLEARANCE = 12;

export function polylineOf(curve: Curve): Position[] {
  const along = curve.flatMap((segment) =>
    Array.from({ length: SAMPLES }, (_, step) => pointOn(segment, (step + 1) / SAMPLES)),
  );
  return [curve[0][0], ...along];
}

function intersection(a: Position, b: Position, c: Position, d: Position): Position | undefined {
  const determinant = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / determinant;
  const u = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / determinant;
  if (!(t >= 0 && t < 1 && u >= 0 && u < 1)) return undefined;
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

/** Counts the points at which two different lines cross, by a sweep from left to right. */
export function countCrossings(lines: readonly Position[][]): number {
  const pieces = lines
    .flatMap((line) =>
      line.slice(1).map((end, index) => {
        const start = line[index]!;
        return { line, start, end, left: Math.min(start.x, end.x), right: Math.max(start.x, end.x) };
      }),
    )
    .sort((a, b) => a.left - b.left);
  const isAtEnd = (point: Position, line: Position[]): boolean =>
    [line[0]!, line.at(-1)!].some(({ x, y }) => Math.hypot(x - point.x, y - point.y) < END_CLEARANCE);
  let crossings = 0;
  pieces.forEach((piece, index) => {
    for (let next = index + 1; next < pieces.length && pieces[next]!.left <= piece.right; next++) {
      const other = pieces[next]!;
      const point = other.line !== piece.line && intersection(piece.start, piece.end, other.start, other.end);
      if (point && !(isAtEnd(point, piece.line) && isAtEnd(point, other.line))) crossings++;
    }
  });
  return crossings;
}
