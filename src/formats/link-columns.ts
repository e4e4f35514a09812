import type { Design } from '../design/schema';
import { isObject } from '../design/schema/field-values';
import { toFileForm } from '../design/schema/file-form';
import { checkListLength } from './parse-json';
import { ReadError } from './read-error';

type Row = Record<string, unknown>;
/** A list of values under each field's name, with null where a row leaves the field out. */
type Columns = Record<string, unknown[]>;

const MOST_COLUMNS = 100;

function toColumns(rows: Row[]): Columns {
  const columns: Columns = {};
  rows.forEach((row, index) => {
    for (const [field, value] of Object.entries(row)) {
      if (value === undefined) continue;
      const column = (columns[field] ??= []);
      while (column.length < index) column.push(null);
      column.push(value);
    }
  });
  return columns;
}

function fromColumns(list: 'nodes' | 'edges', columns: unknown): Row[] {
  if (!isObject(columns) || Object.keys(columns).length > MOST_COLUMNS)
    throw new ReadError(`Its table of ${list} is not well formed.`);
  const rows: Row[] = [];
  for (const [field, column] of Object.entries(columns)) {
    if (!Array.isArray(column)) throw new ReadError(`Its table of ${list} is not well formed.`);
    checkListLength(list, column.length);
    column.forEach((value, index) => {
      const row = (rows[index] ??= Object.create(null) as Row);
      if (value !== null) row[field] = value;
    });
  }
  return rows;
}

/**
 * Stores the nodes and edges by column, with edge ends as node numbers, so that similar values sit together and
 * compress well. Columns go by name, so a new or reordered field in the schema changes no old link.
 */
export function packDesign(design: Design): object {
  const { format, project, nodes, edges } = toFileForm(design);
  const numbers = new Map(design.nodes.map((node, index) => [node.id, index]));
  const { x, y, ...others } = toColumns(nodes.map(({ position, ...node }) => ({ ...node, ...position })));
  return {
    format,
    project,
    // The positions come last and the edge ends first, so that all the numbers are in one run.
    nodes: { ...others, x, y },
    edges: toColumns(
      edges.map((edge) => ({ ...edge, from: numbers.get(edge.from), to: numbers.get(edge.to) })),
    ),
  };
}

/** Gives the data the shape of a design file again, for the reader to validate. */
export function unpackDesign(packed: unknown): unknown {
  if (!isObject(packed)) return packed;
  const nodes = fromColumns('nodes', packed.nodes).map(({ x, y, ...node }): Row =>
    x === undefined ? node : { ...node, position: { x, y } },
  );
  const idOf = (end: unknown): unknown => {
    const node = typeof end === 'number' ? nodes[end] : undefined;
    return node?.id ?? node?.name;
  };
  const edges = fromColumns('edges', packed.edges).map((edge) => ({
    ...edge,
    from: idOf(edge.from),
    to: idOf(edge.to),
  }));
  return { ...packed, nodes, edges };
}
