import type { Problem, Severity } from '../../check/problem';
import type { Position } from '../../design/schema';
import type { Variant } from '../../design/schema/kinds';
import type { Group } from '../layout/arrangement';
import type { LineStyle } from './describe-edge';
import type { Curve, Rect } from './geometry';
import type { Contrast } from './name-contrast';

/** Whether the selected node needs this item or rebuilds it, or the item is on the highlighted path. */
export type Relation = 'needed' | 'rebuilt' | 'path';

export interface SceneItem {
  id: string;
  selected: boolean;
  severity: Severity | undefined;
  relation: Relation | undefined;
  /** The build that is being previewed does not have it. */
  leftOut: boolean;
}

export interface SceneNode extends SceneItem {
  /** The id of the group around it. */
  parent: string | undefined;
  name: string;
  contrast: Contrast;
  caption: string;
  note: string;
  /** When the node is built, in words. It is empty for a node that always is. */
  condition: string;
  variant: Variant;
  /** The card's box. */
  position: Rect;
  onCycle: boolean;
}

/** A folded group shows the problems, the selection and the relations of the nodes in it. */
export interface SceneGroup extends SceneItem, Group {
  parent: string | undefined;
  box: Rect;
  contrast: Contrast;
  /** What the names inside it start with, and their cards leave out. It is empty while the group is folded. */
  prefix: string;
  /** One of its edges closes a cycle between folders. */
  onCycle: boolean;
  /** How many of its nodes are built only under a condition. */
  conditional: number;
}

export interface SceneEdge extends SceneItem {
  /** The id of a node or of a group. */
  from: string;
  to: string;
  fromAt: Rect;
  toAt: Rect;
  lane: number;
  curve: Curve;
  labelAt: Position;
  line: LineStyle;
  label: string;
  condition: string;
  /** The ids of the design's edges that it stands for, if one of its ends is a group. */
  merged: readonly string[] | undefined;
}

/**
 * What there is to draw, as plain data: the cards, the backdrop, the minimap and exported pictures all
 * draw this. An item keeps its identity until it looks different.
 */
export interface Scene {
  nodes: SceneNode[];
  groups: SceneGroup[];
  edges: SceneEdge[];
  /** The boxes that edges go around when they have no route. */
  obstacles: Rect[];
  /** How many of the design's edges are hidden because a longer path implies them. */
  impliedEdges: number;
}

export interface IdSets {
  nodes: ReadonlySet<string>;
  edges: ReadonlySet<string>;
}

export interface Emphasis {
  problems: readonly Problem[];
  selectedNodes: ReadonlySet<string>;
  selectedEdges: ReadonlySet<string>;
  nodeRelation: (id: string) => Relation | undefined;
  edgeRelation: (id: string) => Relation | undefined;
  conditions?: ReadonlyMap<string, string>;
  leftOut?: IdSets;
}

export const EMPTY_SCENE: Scene = { nodes: [], groups: [], edges: [], obstacles: [], impliedEdges: 0 };

export const NO_EMPHASIS: Emphasis = {
  problems: [],
  selectedNodes: new Set(),
  selectedEdges: new Set(),
  nodeRelation: () => undefined,
  edgeRelation: () => undefined,
};

/** The width of the line that stands for this many edges. */
export function mergedWidth(count: number): number {
  return Math.min(3.4, 1.2 + 0.4 * Math.log2(count));
}

/** One look for all of these items: the worst problem, and any relation. */
export function combinedLook(items: readonly Omit<SceneItem, 'id'>[]): Omit<SceneItem, 'id'> {
  const worst = items.find(({ severity }) => severity === 'error') ?? items.find(({ severity }) => severity);
  return {
    selected: items.some(({ selected }) => selected),
    severity: worst?.severity,
    relation: items.find(({ relation }) => relation)?.relation,
    leftOut: items.every(({ leftOut }) => leftOut),
  };
}
