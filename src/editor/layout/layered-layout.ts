import type { Position } from '../../design/schema';
import { COLUMN_GAP, NODE_HEIGHT, NODE_WIDTH, ROW_GAP, type LayoutGraph } from './layout-graph';

interface Vertex {
  out: Vertex[];
  in: Vertex[];
  visited: boolean;
  layer: number;
  row: number;
}

const SWEEPS = 4;
const MIN_ROWS_TO_WRAP = 12;

/** The most rows in one column, chosen so that this many nodes fill a wide screen. */
export function maxRowsFor(count: number): number {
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

/** A layered layout in nearly linear time. A very tall layer wraps into several columns. */
export function layOutInLayers({ count, edges }: LayoutGraph): Position[] {
  const vertices = Array.from({ length: count }, (): Vertex => ({
    out: [],
    in: [],
    visited: false,
    layer: -1,
    row: 0,
  }));
  for (const [from, to] of edges) {
    const [dependent, dependency] = [vertices[from], vertices[to]];
    if (!dependent || !dependency) continue;
    dependent.out.push(dependency);
    dependency.in.push(dependent);
  }
  const layers = assignLayers(vertices);
  reduceCrossings(layers);

  const maxRows = maxRowsFor(count);
  const positions = new Map<Vertex, Position>();
  let column = 0;
  for (const layer of layers) {
    for (let first = 0; first < layer.length; first += maxRows, column++) {
      const part = layer.slice(first, first + maxRows);
      numberRows(part);
      for (const vertex of part)
        positions.set(vertex, {
          x: column * (NODE_WIDTH + COLUMN_GAP),
          y: vertex.row * (NODE_HEIGHT + ROW_GAP),
        });
    }
  }
  return vertices.map((vertex) => positions.get(vertex) ?? { x: 0, y: 0 });
}
