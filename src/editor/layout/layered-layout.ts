import type { Position } from '../../design/schema';
import { COLUMN_GAP, ROW_GAP, type Layout, type LayoutGraph } from './layout-graph';

// A plain layout in nearly linear time, for the graphs that are too large for Graphviz. It routes no edges.

interface Vertex {
  out: Vertex[];
  in: Vertex[];
  index: number;
  visited: boolean;
  layer: number;
  row: number;
}

const SWEEPS = 4;
const MIN_ROWS_TO_WRAP = 12;

/** The most rows in one column, chosen so that this many nodes fill a wide screen. */
function maxRowsFor(count: number): number {
  return Math.max(MIN_ROWS_TO_WRAP, Math.ceil(1.4 * Math.sqrt(count)));
}

/** Sorts topologically, ignoring edges that close a cycle. Recursion would overflow on a long chain. */
function dependentsFirst(vertices: Vertex[]): Vertex[] {
  const finished: Vertex[] = [];
  for (const start of [...vertices.filter((vertex) => vertex.in.length === 0), ...vertices]) {
    if (start.visited) continue;
    start.visited = true;
    const stack = [{ vertex: start, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const child = top.vertex.out[top.next++];
      if (!child) {
        finished.push(top.vertex);
        stack.pop();
      } else if (!child.visited) {
        child.visited = true;
        stack.push({ vertex: child, next: 0 });
      }
    }
  }
  return finished.reverse();
}

function assignLayers(vertices: Vertex[]): Vertex[][] {
  const layers: Vertex[][] = [];
  for (const vertex of dependentsFirst(vertices)) {
    vertex.layer = vertex.in.reduce((layer, dependent) => Math.max(layer, dependent.layer + 1), 0);
    (layers[vertex.layer] ??= []).push(vertex);
  }
  return layers;
}

function numberRows(layer: Vertex[]): void {
  layer.forEach((vertex, index) => (vertex.row = index - (layer.length - 1) / 2));
}

/** Moves each vertex towards the mean row of its neighbours on one side, then on the other. */
function reduceCrossings(layers: Vertex[][]): void {
  layers.forEach(numberRows);
  for (let sweep = 0; sweep <= SWEEPS; sweep++) {
    const side = sweep % 2 === 0 ? 'in' : 'out';
    for (const layer of side === 'in' ? layers : layers.toReversed()) {
      for (const vertex of layer) {
        const neighbours = vertex[side];
        if (neighbours.length > 0)
          vertex.row = neighbours.reduce((sum, { row }) => sum + row, 0) / neighbours.length;
      }
      numberRows(layer.sort((a, b) => a.row - b.row));
    }
  }
}

function layersOf({ boxes, edges }: LayoutGraph): Vertex[][] {
  const vertices = boxes.map((_, index): Vertex => ({
    out: [],
    in: [],
    index,
    visited: false,
    layer: -1,
    row: 0,
  }));
  for (const { from, to, back } of edges) {
    const [dependent, dependency] = [vertices[back ? to : from]!, vertices[back ? from : to]!];
    dependent.out.push(dependency);
    dependency.in.push(dependent);
  }
  return assignLayers(vertices);
}

/** The sum of the edges' lengths, in layers. */
export function layersCrossed(graph: LayoutGraph): number {
  return layersOf(graph)
    .flat()
    .flatMap(({ layer, out }) => out.map((next) => Math.abs(next.layer - layer)))
    .reduce((sum, length) => sum + length, 0);
}

/** Lays out from left to right. A very tall layer wraps into several columns. */
export function layOutInLayers(graph: LayoutGraph): Layout {
  const layers = layersOf(graph);
  reduceCrossings(layers);
  const maxRows = maxRowsFor(graph.boxes.length);
  const heightOf = (column: Vertex[]): number =>
    column.reduce((sum, { index }) => sum + graph.boxes[index]!.height + ROW_GAP, -ROW_GAP);
  const columns = layers.flatMap((layer) =>
    Array.from({ length: Math.ceil(layer.length / maxRows) }, (_, part) =>
      layer.slice(part * maxRows, (part + 1) * maxRows),
    ),
  );
  const height = columns.reduce((most, column) => Math.max(most, heightOf(column)), 0);
  const corners: Position[] = [];
  let x = 0;
  for (const column of columns) {
    let y = Math.round((height - heightOf(column)) / 2);
    for (const { index } of column) {
      corners[index] = { x, y };
      y += graph.boxes[index]!.height + ROW_GAP;
    }
    x += Math.max(...column.map(({ index }) => graph.boxes[index]!.width)) + COLUMN_GAP;
  }
  return { corners, routes: [], width: x - COLUMN_GAP, height };
}
