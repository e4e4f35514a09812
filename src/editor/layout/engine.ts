import type { Position } from '../../design/schema';
import { layOutInLayers, maxRowsFor } from './layered-layout';
import { COLUMN_GAP, NODE_HEIGHT, NODE_WIDTH, ROW_GAP, type LayoutGraph } from './layout-graph';

// Dagre draws better, but its time grows so fast that it takes many seconds on a large graph.
const DAGRE_NODES = 80;
const DAGRE_EDGES = 160;
const LABEL_ROOM = 32;

async function layOutWithDagre({ count, edges }: LayoutGraph): Promise<Position[]> {
  const { Graph, layout } = await import('@dagrejs/dagre');
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP + LABEL_ROOM, nodesep: ROW_GAP });
  const boxes = Array.from({ length: count }, () => ({ width: NODE_WIDTH, height: NODE_HEIGHT, x: 0, y: 0 }));
  boxes.forEach((box, index) => graph.setNode(`n${index}`, box));
  for (const [from, to] of edges) graph.setEdge(`n${from}`, `n${to}`, {});
  layout(graph);
  return boxes;
}

/** Lays out from left to right, dependents before dependencies, with the top left corner at the origin. */
export async function layOut(graph: LayoutGraph): Promise<Position[]> {
  const small = graph.count <= DAGRE_NODES && graph.edges.length <= DAGRE_EDGES;
  const drawn = small ? await layOutWithDagre(graph) : undefined;
  // Dagre never wraps a layer, so fifty tests would make one unreadable column.
  const maxHeight = 1.5 * maxRowsFor(graph.count) * (NODE_HEIGHT + ROW_GAP);
  const positions = drawn?.every(({ y }) => y <= maxHeight) ? drawn : layOutInLayers(graph);
  const left = positions.reduce((least, { x }) => Math.min(least, x), Infinity);
  const top = positions.reduce((least, { y }) => Math.min(least, y), Infinity);
  return positions.map(({ x, y }) => ({ x: Math.round(x - left), y: Math.round(y - top) }));
}
