import type { Viz } from '@viz-js/viz';
import type { Position } from '../../design/schema';
import type { Curve, Layout, LayoutEdge, LayoutGraph, Route, Segment } from './layout-graph';
import { wrapDrawing } from './wrap-drawing';

/** One of the ways in which `dot` can draw a graph. */
export interface Style {
  direction: 'LR' | 'TB';
  /** The result depends on the order of the input. Each seed but 0 shuffles it. */
  seed: number;
  /** Spreads the boxes that nothing points to over this many layers, so that they make no long row. */
  stagger: number;
  /** Leaves wide gaps between the boxes of a layer. */
  airy?: boolean;
  /** Multiplies the gap between layers. */
  stretch?: number;
  /** Wraps the drawing in this many rows or columns. */
  strips?: number;
}

interface DotOutput {
  bb: string;
  objects: { name: string; pos: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
const GAPS = { LR: { ranksep: 64, nodesep: 22 }, TB: { ranksep: 34, nodesep: 28 } };
const GAP_FOR_NOTES = 30;
const WIDE_GAP = 96;

const inches = (pixels: number): string => (pixels / POINTS_PER_INCH).toFixed(4);

function shuffled<Item>(items: Item[], seed: number): Item[] {
  let state = seed;
  const keyed = items.map((item) => ({ item, key: (state = (state * 48_271) % 2_147_483_647) % 1009 }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** No text of the user's goes to Graphviz: boxes and edges are numbers, and a label is an empty table. */
function dotSource(
  { boxes, edges }: LayoutGraph,
  { direction, seed, stagger, airy, stretch = 1 }: Style,
): string {
  const ends = ({ from, to, back }: LayoutEdge): [number, number] => (back ? [to, from] : [from, to]);
  const heads = new Set(edges.map((edge) => ends(edge)[1]));
  const boxLines = boxes.map(
    ({ width, height }, index) => `${index} [width=${inches(width)} height=${inches(height)}]`,
  );
  const edgeLines = edges.map((edge, index) => {
    const [tail, head] = ends(edge);
    const { back, label } = edge;
    const attributes = [
      `id=${index}`,
      back && 'dir=back',
      !heads.has(tail) && `minlen=${1 + (tail % stagger)}`,
      label &&
        `label=<<table border="0" fixedsize="true" width="${Math.ceil(label.width)}" height="${label.height}"><tr><td></td></tr></table>>`,
    ];
    return `${tail} -> ${head} [${attributes.filter(Boolean).join(' ')}]`;
  });
  const { ranksep } = GAPS[direction];
  const nodesep = airy
    ? WIDE_GAP
    : boxes.some(({ hasNote }) => hasNote)
      ? GAP_FOR_NOTES
      : GAPS[direction].nodesep;
  return [
    `digraph { rankdir=${direction} ranksep=${inches(ranksep * stretch)} nodesep=${inches(nodesep)}`,
    'node [shape=box fixedsize=true label=""] edge [arrowsize=0.8]',
    ...shuffled(boxLines, seed),
    ...shuffled(edgeLines, seed),
    '}',
  ].join('\n');
}

export function runDot(viz: Viz, graph: LayoutGraph, style: Style): Layout {
  const output = JSON.parse(viz.renderString(dotSource(graph, style), { format: 'json0' })) as DotOutput;
  const [left = 0, bottom = 0, right = 0, top = 0] = output.bb.split(',').map(Number);
  const pointOf = (text: string): Position => {
    const [x = 0, y = 0] = text.split(',').map(Number);
    return { x: x - left, y: top - y };
  };
  const corners: Position[] = [];
  for (const { name, pos } of output.objects) {
    const [{ x, y }, { width, height }] = [pointOf(pos), graph.boxes[Number(name)]!];
    corners[Number(name)] = { x: Math.round(x - width / 2), y: Math.round(y - height / 2) };
  }
  const routes: (Route | undefined)[] = graph.edges.map(() => undefined);
  for (const { id, pos = '', lp } of output.edges ?? []) {
    // The words that start with a letter give the tips of arrowheads.
    const points = pos.match(/(?<=^| )-?\d\S*/g)?.map(pointOf) ?? [];
    if (graph.edges[Number(id)]!.back) points.reverse();
    const curve: Segment[] = [];
    for (let start = 0; start + 3 < points.length; start += 3)
      curve.push(points.slice(start, start + 4) as Segment);
    if (curve.length > 0)
      routes[Number(id)] = { curve: curve as Curve, labelAt: lp ? pointOf(lp) : undefined };
  }
  const layout = { corners, routes, width: right - left, height: top - bottom };
  return style.strips ? wrapDrawing(layout, graph.boxes, style.strips, style.direction === 'TB') : layout;
}
