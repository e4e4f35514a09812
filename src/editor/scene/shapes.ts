import type { Variant } from '../../design/kinds';
import type { Position } from '../../design/schema';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { VARIANT_COLOURS, type Colour } from './colours';
import type { LineStyle } from './describe-edge';
import { arrowPath, curvePath, labelPosition } from './geometry';
import type { Relation, SceneEdge, SceneNode } from './scene';

// Turns nodes and edges into paths and text for the backdrop and exported pictures, where CSS cannot be used.

export interface PathShape {
  path: string;
  fill?: Colour;
  stroke?: Colour;
  width?: number;
  dash?: number[];
  opacity?: number;
  place?: Position & { scale: number };
}

export interface TextShape extends Position {
  text: string;
  fill: Colour;
  size: number;
  bold?: boolean;
  centred?: boolean;
}

export type Shape = PathShape | TextShape;

/** The SVG paths of each variant's icon, in a box of 24 by 24. */
export type Icons = Partial<Record<Variant, string[]>>;

export type Detail = 'cards' | 'names' | 'blocks';

/** Zoomed out, a node shows only its name in a large font. Zoomed out further, it is a block of colour. */
export function detailLevelAt({ zoom }: { zoom: number }): Detail {
  return zoom >= 0.55 ? 'cards' : zoom >= 0.2 ? 'names' : 'blocks';
}

export const FONT = "'Inter Variable', Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** Average character width, as a fraction of the font size. */
const LETTER_WIDTH = 0.58;

const LINES: Record<LineStyle, Pick<PathShape, 'width' | 'dash'>> = {
  private: { width: 1.4 },
  public: { width: 3.2 },
  interface: { width: 1.4, dash: [7, 5] },
  unscoped: { width: 2, dash: [0.1, 5] },
};

const RELATION_COLOURS: Record<Relation, Colour> = { needed: 'accent', path: 'accent', rebuilt: 'rebuilt' };

export function roundedBox(x: number, y: number, width: number, height: number, radius: number): string {
  const corner = (dx: number, dy: number): string =>
    `a${radius},${radius} 0 0 1 ${dx * radius},${dy * radius}`;
  const [across, down] = [width - 2 * radius, height - 2 * radius];
  return `M${x + radius},${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

/** Shrinks the font to fit the width, and cuts the text if it is still too long. */
function fitText(text: string, size: number, width: number): Pick<TextShape, 'text' | 'size'> {
  const MIN_SIZE = 9;
  const letters = Array.from(text.slice(0, 200).replace(/\s+/g, ' '));
  const shrunk = Math.max(MIN_SIZE, Math.min(size, Math.floor(width / LETTER_WIDTH / letters.length)));
  const maxLetters = Math.floor(width / LETTER_WIDTH / shrunk);
  return {
    size: shrunk,
    text: letters.length > maxLetters ? `${letters.slice(0, maxLetters - 1).join('')}…` : letters.join(''),
  };
}

function emphasisColour({ selected, severity, relation }: SceneNode | SceneEdge): Colour | undefined {
  return severity ?? (selected ? 'accent' : relation && RELATION_COLOURS[relation]);
}

export function blockShapes(node: SceneNode): Shape[] {
  const { x, y } = node.position;
  const fill = emphasisColour(node) ?? VARIANT_COLOURS[node.variant];
  const path = `M${x},${y}h${NODE_WIDTH}v${NODE_HEIGHT}h${-NODE_WIDTH}z`;
  return [{ path, fill, opacity: emphasisColour(node) ? 1 : 0.4 }];
}

export function largeName(name: string): Pick<TextShape, 'text' | 'size'> {
  return fitText(name, 24, NODE_WIDTH - 46);
}

export function nameShapes(node: SceneNode): Shape[] {
  const { x, y } = node.position;
  return [
    ...cardShapes(node).slice(0, 2),
    { ...largeName(node.name), x: x + 44, y: y + 33, fill: 'text', bold: true },
  ];
}

export function cardShapes(node: SceneNode, icons: Icons = {}): Shape[] {
  const { x, y } = node.position;
  const colour = VARIANT_COLOURS[node.variant];
  const [left, room] = [x + 51, NODE_WIDTH - 57];
  const place = { x: x + 19, y: y + 18, scale: 2 / 3 };
  const shapes: Shape[] = [
    {
      path: roundedBox(x, y, NODE_WIDTH, NODE_HEIGHT, 9),
      fill: 'surface-raised',
      stroke: emphasisColour(node) ?? 'border-strong',
      width: node.selected ? 2 : 1,
    },
    { path: roundedBox(x + 13, y + 12, 28, 28, 6), fill: colour, opacity: icons[node.variant] ? 0.13 : 0.5 },
    ...(icons[node.variant] ?? []).map((path): Shape => ({ path, stroke: colour, width: 1.9, place })),
    { ...fitText(node.name, 13, room), x: left, y: y + 23, fill: 'text', bold: true },
    { ...fitText(node.caption, 11, room + 8), x: left, y: y + 39, fill: 'text-muted' },
  ];
  if (node.note) {
    const below = { x: x + NODE_WIDTH / 2, y: y + NODE_HEIGHT + 15 };
    shapes.push({ ...fitText(node.note, 10, NODE_WIDTH + 40), ...below, fill: 'text-muted', centred: true });
  }
  return shapes;
}

export function plainLineShapes(edge: SceneEdge): Shape[] {
  const emphasis = emphasisColour(edge);
  return [{ path: curvePath(edge.curve), stroke: emphasis ?? 'line', width: 3, opacity: emphasis ? 1 : 0.7 }];
}

export function arrowShapes(edge: SceneEdge): Shape[] {
  const colour = emphasisColour(edge) ?? 'line';
  return [
    { path: curvePath(edge.curve), stroke: colour, ...LINES[edge.line] },
    { path: arrowPath(edge.curve), fill: colour },
  ];
}

export function labelShapes({ label, condition, curve }: SceneEdge): Shape[] {
  const LINE_HEIGHT = 14;
  const lines = [label, condition && `if ${condition}`].filter(Boolean);
  const { x, y } = labelPosition(curve);
  return lines.flatMap((line, index): Shape[] => {
    const { text, size } = fitText(line, 11, 200);
    const width = text.length * size * LETTER_WIDTH * 0.9 + 8;
    const top = y + (index - lines.length / 2) * LINE_HEIGHT;
    return [
      { path: roundedBox(x - width / 2, top, width, LINE_HEIGHT, 4), fill: 'surface-sunken' },
      { text, size, x, y: top + 11, fill: line === label ? 'text-muted' : 'accent', centred: true },
    ];
  });
}
