import type { Problem, Severity } from '../../check/problem';
import { groupBy } from '../../design/collections';
import { VARIANT_LABELS, variantOf, type Variant } from '../../design/kinds';
import type { Design, DesignEdge, DesignNode, Position } from '../../design/schema';
import { describeWhen } from '../../design/when';
import { byId, cached, keepIfSame, keepIfSameItems } from '../util/cache';
import { count } from '../util/plural';
import { describeEdge, type LineStyle } from './describe-edge';
import { edgeCurve, type Curve } from './geometry';
import { problemMarksOf } from './problem-marks';

/** Whether the selected node needs this item or rebuilds it, or the item is on the highlighted path. */
export type Relation = 'needed' | 'rebuilt' | 'path';

interface SceneItem {
  id: string;
  selected: boolean;
  severity: Severity | undefined;
  relation: Relation | undefined;
}

export interface SceneNode extends SceneItem {
  name: string;
  caption: string;
  note: string;
  variant: Variant;
  position: Position;
  onCycle: boolean;
}

export interface SceneEdge extends SceneItem {
  from: string;
  to: string;
  fromAt: Position;
  toAt: Position;
  lane: number;
  curve: Curve;
  line: LineStyle;
  label: string;
  condition: string;
}

/**
 * What there is to draw, as plain data: the cards, the backdrop, the minimap and exported pictures all
 * draw this. An item keeps its identity until it looks different.
 */
export interface Scene {
  nodes: SceneNode[];
  edges: SceneEdge[];
  /** The top left corners of the nodes that edges are routed around. */
  obstacles: Position[];
}

export interface Emphasis {
  problems: readonly Problem[];
  selectedNodes: ReadonlySet<string>;
  selectedEdges: ReadonlySet<string>;
  nodeRelation: (id: string) => Relation | undefined;
  edgeRelation: (id: string) => Relation | undefined;
}

export const EMPTY_SCENE: Scene = { nodes: [], edges: [], obstacles: [] };

export const NO_EMPHASIS: Emphasis = {
  problems: [],
  selectedNodes: new Set(),
  selectedEdges: new Set(),
  nodeRelation: () => undefined,
  edgeRelation: () => undefined,
};

const MAX_NODES_TO_ROUTE_AROUND = 150;

const captionOf = cached((node: DesignNode): string => {
  if (node.kind === 'resources' && node.files)
    return `${node.mode === 'embed' ? 'Embedded' : 'Resources'} · ${count(Object.keys(node.files).length, 'file')}`;
  if (node.kind === 'package') return `Package · ${node.source ?? 'find'}`;
  if (node.kind === 'test' && node.framework && node.framework !== 'none') return `Test · ${node.framework}`;
  return VARIANT_LABELS[variantOf(node)];
});

const lanesOf = cached((edges: DesignEdge[]): Map<string, number> => {
  const pairs = groupBy(edges, ({ from, to }) => (from < to ? `${from}\0${to}` : `${to}\0${from}`));
  const lanes = new Map<string, number>();
  for (const pair of pairs.values())
    if (pair.length > 1) pair.forEach(({ id }, index) => lanes.set(id, index - (pair.length - 1) / 2));
  return lanes;
});

/** Finds an item in the previous scene. Most edits keep the order, so the same index is tried first. */
function findOld<Item extends { id: string }>(items: Item[], index: number, id: string): Item | undefined {
  return items[index]?.id === id ? items[index] : byId(items).get(id);
}

/** Builds the scene, reusing the unchanged items of `before`. A node with no position is left out. */
export function composeScene(
  design: Design,
  placeOf: (node: DesignNode) => Position | undefined,
  emphasis = NO_EMPHASIS,
  before = EMPTY_SCENE,
): Scene {
  const marks = problemMarksOf(emphasis.problems);
  const nodes: SceneNode[] = [];
  const placed = new Map<string, { node: DesignNode; position: Position }>();
  for (const node of design.nodes) {
    const { id, name, note = '' } = node;
    const place = placeOf(node);
    if (!place) continue;
    const old = findOld(before.nodes, nodes.length, id);
    const position = keepIfSame(old?.position, place);
    placed.set(id, { node, position });
    nodes.push(
      keepIfSame(old, {
        id,
        name,
        caption: captionOf(node),
        note,
        variant: variantOf(node),
        position,
        selected: emphasis.selectedNodes.has(id),
        severity: marks.nodes.get(id),
        onCycle: marks.cycleNodes.has(id),
        relation: emphasis.nodeRelation(id),
      }),
    );
  }

  const obstacles = keepIfSameItems(
    before.obstacles,
    nodes.length <= MAX_NODES_TO_ROUTE_AROUND ? nodes.map(({ position }) => position) : [],
  );
  const lanes = lanesOf(design.edges);
  const edges: SceneEdge[] = [];
  for (const edge of design.edges) {
    const { id } = edge;
    const from = placed.get(edge.from);
    const to = placed.get(edge.to);
    if (!from || !to) continue;
    const old = findOld(before.edges, edges.length, id);
    const lane = lanes.get(id) ?? 0;
    const unmoved =
      obstacles === before.obstacles &&
      old?.fromAt === from.position &&
      old.toAt === to.position &&
      old.lane === lane;
    const { line, label } = describeEdge(edge, from.node, to.node);
    edges.push(
      keepIfSame(old, {
        id,
        from: edge.from,
        to: edge.to,
        fromAt: from.position,
        toAt: to.position,
        lane,
        curve: unmoved ? old.curve : edgeCurve(from.position, to.position, lane, obstacles),
        line,
        label,
        condition: edge.when ? describeWhen(edge.when) : '',
        selected: emphasis.selectedEdges.has(id),
        severity: marks.edges.get(id),
        relation: emphasis.edgeRelation(id),
      }),
    );
  }
  return keepIfSame(before, {
    nodes: keepIfSameItems(before.nodes, nodes),
    edges: keepIfSameItems(before.edges, edges),
    obstacles,
  });
}
