import { NODE_FIELDS, type When } from '../schema';
import { fieldValues } from '../schema/field-values';
import { EDGE_FIELDS } from '../schema/fields';
import type { Edge, Node } from '.';
import { perGraph } from './per-graph';

export interface WrittenCondition {
  when: When;
  /** The node that has the condition, on itself, in a setting or on an edge. */
  node: Node;
  edge?: Edge;
}

/** Every condition that the user wrote on a node, a setting or an edge. */
export const writtenConditions = perGraph((graph): WrittenCondition[] => [
  ...graph.nodes.flatMap((node) =>
    fieldValues(NODE_FIELDS[node.kind], node.written)
      .filter(({ field }) => field.type === EDGE_FIELDS.when.type)
      .map(({ value }) => ({ when: value as When, node })),
  ),
  ...graph.edges.flatMap((edge) =>
    edge.written.when ? [{ when: edge.written.when, node: edge.from, edge }] : [],
  ),
]);
