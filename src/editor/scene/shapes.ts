import type { Position } from '../../design/schema';
import type { Variant } from '../../design/schema/kinds';
import { FRAME } from '../layout/arrangement';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import { VARIANT_COLOURS, type Colour } from './colours';
import type { LineStyle } from './describe-edge';
import { arrowPath, curvePath } from './geometry';
import {
  NORMAL_FONT,
  cardLabel,
  detailFor,
  fitted,
  groupFont,
  groupLabel,
  showsEdgeLabels,
} from './lettering';
import {
  mergedWidth,
  type Relation,
  type SceneEdge,
  type SceneGroup,
  type SceneItem,
  type SceneNode,
} from './scene-items';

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
  /** The text is squeezed to this width if the font at hand is wider than ours. */
  maxWidth?: number;
  opacity?: number;
}

export type Shape = PathShape | TextShape;

/** The SVG paths of each variant's icon, in a box of 24 by 24. */
export type Icons = Partial<Record<Variant, string[]>>;

export const FONT = "'Inter Variable', Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

const FADED = 0.3;

export const LINES: Record<LineStyle, Pick<PathShape, 'width' | 'dash'>> = {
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

function emphasisColour({ selected, severity, relation }: SceneItem): Colour | undefined {
  return severity ?? (selected ? 'accent' : relation && RELATION_COLOURS[relation]);
}

function fadedIfLeftOut({ leftOut }: SceneItem, shapes: Shape[]): Shape[] {
  return leftOut ? shapes.map((shape) => ({ ...shape, opacity: FADED * (shape.opacity ?? 1) })) : shapes;
}

/** A line of text on a patch of the background, centred on a point. */
function tagShapes(text: string, size: number, { x, y }: Position, fill: Colour): Shape[] {
  const [width, height] = [0.93 * textWidth(text, size) + 8, size + 3];
  return [
    { path: roundedBox(x - width / 2, y - height / 2, width, height, 4), fill: 'surface-sunken' },
    { text, size, x, y: y + 0.36 * size, fill, centred: true, maxWidth: width - 4 },
  ];
}

/** A variant's icon on a tile of its colour, centred on a point. */
export function iconShapes(variant: Variant, { x, y }: Position, side: number, icons: Icons): Shape[] {
  const [colour, icon] = [VARIANT_COLOURS[variant], icons[variant]];
  const place = { x: x - 8, y: y - 8, scale: 2 / 3 };
  return [
    { path: roundedBox(x - side / 2, y - side / 2, side, side, 6), fill: colour, opacity: icon ? 0.13 : 0.5 },
    ...(icon ?? []).map((path): Shape => ({ path, stroke: colour, width: 1.9, place })),
  ];
}

/** `minFont` is the least size at which text can be read. */
export function cardShapes(node: SceneNode, minFont = NORMAL_FONT, icons: Icons = {}): Shape[] {
  const { x, y } = node.position;
  const [colour, emphasis] = [VARIANT_COLOURS[node.variant], emphasisColour(node)];
  const detail = detailFor(minFont);
  if (detail === 'blocks') {
    const path = `M${x},${y}h${NODE_WIDTH}v${NODE_HEIGHT}h${-NODE_WIDTH}z`;
    return fadedIfLeftOut(node, [{ path, fill: emphasis ?? colour, opacity: emphasis ? 1 : 0.4 }]);
  }
  const { lines, size, lineHeight, left, width, hasIcon, hasCaption } = cardLabel(node, minFont);
  const shapes: Shape[] = [
    {
      path: roundedBox(x, y, NODE_WIDTH, NODE_HEIGHT, 9),
      fill: node.onCycle && node.severity ? `${node.severity}-soft` : 'surface-raised',
      stroke: emphasis ?? (node.condition ? 'line' : 'border-strong'),
      width: node.selected || node.onCycle ? 2 : 1,
      dash: node.condition ? [5, 4] : undefined,
    },
  ];
  if (hasIcon) {
    const side = detail === 'cards' ? 28 : 22;
    shapes.push(...iconShapes(node.variant, { x: x + left - 8 - side / 2, y: y + 26 }, side, icons));
  }
  const rows = lines.length + Number(hasCaption);
  const baseline = (row: number): number => y + 26 + (row - (rows - 1) / 2) * lineHeight + 0.36 * size;
  shapes.push(
    ...lines.map((text, row): Shape => ({
      text,
      size,
      x: x + left,
      y: baseline(row),
      fill: 'text',
      bold: true,
      maxWidth: width,
    })),
  );
  const small = { size: minFont, fill: 'text-muted' } as const;
  const middle = x + NODE_WIDTH / 2;
  if (hasCaption)
    shapes.push({
      ...small,
      text: fitted(node.caption, minFont, NODE_WIDTH - left + 6),
      x: x + left,
      y: baseline(1),
      maxWidth: width,
    });
  if (node.note && detail === 'cards') {
    const text = fitted(node.note, minFont, NODE_WIDTH + 40);
    shapes.push({ ...small, text, x: middle, y: y + NODE_HEIGHT + 15, centred: true });
  }
  if (node.condition && detail === 'cards')
    shapes.push(
      ...tagShapes(
        fitted(`if ${node.condition}`, minFont, NODE_WIDTH - 20),
        minFont,
        { x: middle, y },
        'accent',
      ),
    );
  return fadedIfLeftOut(node, shapes);
}

export function groupShapes(group: SceneGroup): Shape[] {
  const { x, y, width, height } = group.box;
  const size = groupFont(NORMAL_FONT);
  const baseline = y + (group.open ? FRAME.header : height) / 2 + 0.36 * size;
  const count = String(group.count);
  const countWidth = textWidth(count, size);
  const maxWidth = width - countWidth - 40;
  const name = groupLabel(group, size, maxWidth);
  const stroke = emphasisColour(group) ?? 'border-strong';
  const sheet = { path: roundedBox(x + 4, y + 4, width, height, 9), fill: 'surface-sunken', stroke } as const;
  return fadedIfLeftOut(group, [
    ...(group.open ? [] : [sheet]),
    { path: roundedBox(x, y, width, height, 9), fill: group.open ? undefined : 'surface-raised', stroke },
    { text: name, size, x: x + 14, y: baseline, fill: 'text', bold: true, maxWidth },
    { text: count, size, x: x + width - 14 - countWidth, y: baseline, fill: 'text-muted' },
  ]);
}

export function plainLineShapes(edge: SceneEdge): Shape[] {
  const emphasis = emphasisColour(edge);
  const line = { path: curvePath(edge.curve), width: 3, opacity: emphasis ? 1 : 0.7 };
  return fadedIfLeftOut(edge, [{ ...line, stroke: emphasis ?? 'line' }]);
}

export function arrowShapes(edge: SceneEdge): Shape[] {
  const colour = emphasisColour(edge) ?? 'line';
  const line = edge.merged ? { width: mergedWidth(edge.merged.length) } : LINES[edge.line];
  return fadedIfLeftOut(edge, [
    { path: curvePath(edge.curve), stroke: colour, ...line },
    { path: arrowPath(edge.curve), fill: colour },
  ]);
}

export function labelShapes(edge: SceneEdge, minFont = NORMAL_FONT): Shape[] {
  const { label, condition, labelAt } = edge;
  const lines = showsEdgeLabels(edge, minFont) ? [label, condition && `if ${condition}`].filter(Boolean) : [];
  const shapes = lines.flatMap((line, index) => {
    const y = labelAt.y + (index - (lines.length - 1) / 2) * (minFont + 3);
    const fill = line === label ? (edge.severity ?? 'text-muted') : 'accent';
    return tagShapes(fitted(line, minFont, 200), minFont, { x: labelAt.x, y }, fill);
  });
  return fadedIfLeftOut(edge, shapes);
}
