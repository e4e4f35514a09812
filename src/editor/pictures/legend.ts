import type { Position } from '../../design/schema';
import { VARIANT_LABELS } from '../../design/schema/kinds';
import { textWidth } from '../layout/text-width';
import type { Colour } from '../scene/colours';
import { LINE_LABELS, type LineStyle } from '../scene/describe-edge';
import type { Rect } from '../scene/geometry';
import type { Scene } from '../scene/scene-items';
import { LINES, iconShapes, roundedBox, type Icons, type Shape } from '../scene/shapes';
import { cycleBadge } from './cycle-marks';

const [FONT_SIZE, ROW_HEIGHT, SAMPLE_WIDTH, GAP] = [12, 30, 32, 24];

interface Entry {
  label: string;
  /** Draws the sample, centred on a point. */
  sample: (at: Position) => Shape[];
}

function lineSample(line: LineStyle, stroke: Colour): Entry['sample'] {
  return ({ x, y }) => [{ path: `M${x - 12},${y}h24`, stroke, ...LINES[line] }];
}

function cardSample(opacity: number, dash?: number[]): Entry['sample'] {
  return ({ x, y }) => [
    { path: roundedBox(x - 12, y - 8, 24, 16, 4), fill: 'surface-raised', stroke: 'line', dash, opacity },
  ];
}

/** The styles of the lines that stand for one edge each, in the order of the canvas's legend. */
export function lineStylesIn({ edges }: Scene): LineStyle[] {
  const used = new Set(edges.flatMap(({ line, merged }) => (merged ? [] : line)));
  return (Object.keys(LINE_LABELS) as LineStyle[]).filter((line) => used.has(line));
}

function markEntries(scene: Scene): Entry[] {
  const { nodes, groups, edges } = scene;
  const items = [...nodes, ...groups, ...edges];
  const cycle = (severity: 'error' | 'warning'): Entry | false =>
    items.some((item) => item.severity === severity) && {
      label: `cycle (${severity})`,
      sample: (at) => cycleBadge(at, severity),
    };
  const entries = [
    ...lineStylesIn(scene).map((line) => ({ label: LINE_LABELS[line], sample: lineSample(line, 'line') })),
    edges.some(({ merged }) => merged) && {
      label: 'edges of a group, with their number',
      sample: lineSample('private', 'line'),
    },
    items.some(({ relation }) => relation) && { label: 'path', sample: lineSample('private', 'accent') },
    cycle('error'),
    cycle('warning'),
    nodes.some(({ condition }) => condition) && { label: 'not always built', sample: cardSample(1, [5, 4]) },
    items.some(({ leftOut }) => leftOut) && { label: 'left out of this build', sample: cardSample(0.3) },
  ];
  return entries.filter((entry) => entry !== false);
}

/** Explains the kinds and the marks that the scene has, in rows that start at the top left of `room`. */
export function legendOf(
  scene: Scene,
  icons: Icons,
  room: Omit<Rect, 'height'>,
): { box: Rect; shapes: Shape[] } {
  const kinds = [...new Set(scene.nodes.map(({ variant }) => variant))].map((variant): Entry => ({
    label: VARIANT_LABELS[variant],
    sample: (at) => iconShapes(variant, at, 22, icons),
  }));
  const shapes: Shape[] = [];
  let [width, height] = [0, 0];
  for (const entries of [kinds, markEntries(scene)]) {
    let used = Infinity;
    for (const { label, sample } of entries) {
      const labelWidth = textWidth(label, FONT_SIZE);
      if (used + SAMPLE_WIDTH + labelWidth > room.width) [used, height] = [0, height + ROW_HEIGHT];
      const [x, y] = [room.x + used, room.y + height - ROW_HEIGHT / 2];
      shapes.push(...sample({ x: x + 12, y }), {
        text: label,
        size: FONT_SIZE,
        x: x + SAMPLE_WIDTH,
        y: y + 0.36 * FONT_SIZE,
        fill: 'text-muted',
      });
      used += SAMPLE_WIDTH + labelWidth + GAP;
      width = Math.max(width, used - GAP);
    }
  }
  return { box: { ...room, width, height }, shapes };
}
