import type { Severity } from '../../check/problem';
import type { Position } from '../../design/schema';
import type { Scene, SceneEdge } from '../scene/scene-items';
import { roundedBox, type Shape } from '../scene/shapes';

// The scene of a picture holds no problems but cycles, so whatever has a severity there is part of one.

/** An arrow that runs in a circle, so that a cycle is not told by colour alone. */
export function cycleBadge({ x, y }: Position, severity: Severity): Shape[] {
  return [
    { path: roundedBox(x - 10, y - 10, 20, 20, 10), fill: `${severity}-soft`, stroke: severity },
    { path: `M${x + 4.5},${y + 2}a5,5 0 1 1 0,-4m0.5,-3.5v4h-4`, stroke: severity, width: 1.5 },
  ];
}

/** A badge on each box that is part of a cycle, or that holds one. */
export function cycleBadges({ nodes, groups }: Scene): Shape[] {
  const boxes = [
    ...nodes.map(({ position, severity }) => ({ ...position, severity })),
    ...groups.map(({ box, severity, onCycle }) => ({
      ...box,
      severity: severity ?? (onCycle ? ('warning' as const) : undefined),
    })),
  ];
  return boxes.flatMap(({ x, y, width, severity }) =>
    severity ? cycleBadge({ x: x + width - 4, y: y - 2 }, severity) : [],
  );
}

/** The text formats have no badges, so they say it on the edge. */
export function cycleWord({ severity }: SceneEdge): string {
  return severity ? 'cycle' : '';
}

/** Their colours are fixed, because they are drawn in the reader's theme and not in ours. */
export const CYCLE_COLOURS: Record<Severity, string> = { error: '#d93a41', warning: '#b87508' };
