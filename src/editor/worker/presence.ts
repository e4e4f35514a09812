import { isAlways } from '../../design/conditions/any-of';
import { clauses, describeWhen, type Situation, type Variable } from '../../design/conditions/when';
import type { Graph } from '../../design/graph';
import { isOptionalPackage, leftOutIn, presenceOf } from '../../design/graph/node-presence';
import { unique } from '../../util/collections';
import type { IdSets } from '../scene/scene-items';

export interface Presence {
  /** The condition, in words, of each node that is not always built. */
  conditions: Map<string, string>;
  /** What the conditions of nodes and edges ask about. */
  variables: Variable[];
  /** What the previewed build leaves out. */
  leftOut?: IdSets;
}

/** What the canvas shows of the design's conditions, or undefined if no node or edge has one. */
export function presenceIn(graph: Graph, preview: Situation | undefined): Presence | undefined {
  const variables = unique(
    [...graph.nodes, ...graph.edges].flatMap(({ when }) => clauses(when).map(([variable]) => variable)),
  );
  if (variables.length === 0) return undefined;
  const conditions = graph.nodes.flatMap((node): [string, string][] => {
    const presence = presenceOf(graph, node);
    if (!isAlways(presence)) return [[node.id, presence.map(describeWhen).join('; or ') || 'never']];
    return isOptionalPackage(node) ? [[node.id, 'found']] : [];
  });
  return { conditions: new Map(conditions), variables, leftOut: preview && leftOutIn(graph, preview) };
}
