import type { NodeKind } from '../../design/schema/choices';
import type { Rect, Route, Size } from './layout-graph';

// What the page asks of the layout, and what it gets back. A box is a node or a group.

export interface ArrangedNode {
  id: string;
  name: string;
  kind: NodeKind;
  dir: string;
  hasNote: boolean;
  /** A hidden node still counts when groups are formed, so that hiding it changes no group. */
  hidden: boolean;
}

export interface ArrangedEdge {
  id: string;
  from: string;
  to: string;
  conditional: boolean;
  /** The edge is meant to run against the others, as from a plugin to its host. */
  callsBack: boolean;
  label?: Size;
}

export interface ArrangeRequest {
  nodes: ArrangedNode[];
  edges: ArrangedEdge[];
  /** `auto` forms groups only if the nodes cannot all be read at once. */
  grouped: boolean | 'auto';
  open: readonly string[];
  /** The groups around these nodes are opened too. */
  reveal: readonly string[];
  /** `ifGrouped` hides them only if groups are formed. */
  hidesImplied: boolean | 'ifGrouped';
  /** The room to aim at, if it is not the usual one. It has no say in whether groups are formed. */
  room?: Size;
}

export interface Group {
  id: string;
  name: string;
  /** The folder that the group is, or that it is a part of. The root is empty. */
  folder: string;
  by: 'folder' | 'name' | 'kind' | 'links';
  /** Its nodes lie in the folder itself, and not each in a folder of its own. */
  sharesFolder: boolean;
  /** The nodes in it that are not hidden, at any depth. */
  count: number;
  open: boolean;
}

/** A route is drawn for as long as its ends lie as they did. */
export interface PlacedRoute extends Route {
  from: Rect;
  to: Rect;
}

export interface Arrangement {
  grouped: boolean;
  /** The groups that are drawn, each before those inside it. */
  groups: Group[];
  /** The group around each node and group, drawn or not. */
  parentOf: ReadonlyMap<string, string>;
  boxes: ReadonlyMap<string, Rect>;
  /** By the id of an edge between two nodes, and otherwise by `pairKey`. */
  routes: ReadonlyMap<string, PlacedRoute>;
  /** The `pairKey` of the boxes whose edges a longer path implies, if such edges are hidden. */
  implied: ReadonlySet<string>;
  /** The pairs of boxes whose edges close a cycle between folders, by `pairKey`. */
  cyclic: ReadonlyMap<string, [from: string, to: string]>;
}

/** A folded group is wide enough for its icon, name and count in this font. */
export const GROUP_FONT_WITH_ROOM = 24;
export const FRAME = { padding: 24, header: 48 };

export function pairKey(from: string, to: string): string {
  return `${from} → ${to}`;
}

/** A box and the groups around it, from the outermost. */
export function lineageOf(parentOf: Arrangement['parentOf'], id: string): string[] {
  const parent = parentOf.get(id);
  return parent === undefined ? [id] : [...lineageOf(parentOf, parent), id];
}

/** The two boxes, side by side in one group, that an edge between these nodes joins. */
export function siblingsOf(parentOf: Arrangement['parentOf'], from: string, to: string): [string, string] {
  if (parentOf.get(from) === parentOf.get(to)) return [from, to];
  const [start, end] = [lineageOf(parentOf, from), lineageOf(parentOf, to)];
  const depth = start.findIndex((id, index) => id !== end[index]);
  return [start[depth]!, end[depth]!];
}
