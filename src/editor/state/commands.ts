import { newNode, type Edit, type NodePatch } from '../../design/edits';
import { MEANINGS, meaningOf, invalidEdgeMessage } from '../../design/graph/edge-kinds';
import type { Design, DesignEdge, DesignNode, FileEdge, Position } from '../../design/schema';
import type { Variant } from '../../design/schema/kinds';
import { LIMITS } from '../../design/schema/limits';
import { translated } from '../layout/layout-graph';
import { shiftedBoxes } from '../scene/placement';
import { byId, edgesByEnd } from '../util/cache';
import { count } from '../util/plural';
import { currentDesign, edit, setShifts, useDocument } from './document';
import { toast, type Toast } from './overlays';
import { isGrouped, select, useView } from './view';

export function positionOf(node: DesignNode): Position | undefined {
  return node.position ?? useView.getState().autoPositions.get(node.id);
}

export function selectedNodes(): DesignNode[] {
  return [...useView.getState().selectedNodes].flatMap((id) => byId(currentDesign().nodes).get(id) ?? []);
}

export function selectedEdges(): DesignEdge[] {
  return [...useView.getState().selectedEdges].flatMap((id) => byId(currentDesign().edges).get(id) ?? []);
}

/** Once the user places any node, the automatic positions of the others are saved in the design too. */
function pinPositions(): Edit[] {
  const positions = currentDesign().nodes.flatMap((node): [string, Position][] => {
    const position = positionOf(node);
    return position && !node.position ? [[node.id, position]] : [];
  });
  return positions.length > 0 ? [{ op: 'moveNodes', positions }] : [];
}

export function moveNodes(positions: [string, Position][], gesture?: string): void {
  edit([...pinPositions(), { op: 'moveNodes', positions }], gesture);
}

/** Moves nodes or groups among groups, which leaves the design as it is. */
export function shiftBoxes(moves: [id: string, by: Position][], gesture?: string): void {
  const shifts = new Map(useDocument.getState().shifts);
  for (const [id, by] of moves) {
    const { x = 0, y = 0 } = shifts.get(id) ?? {};
    shifts.set(id, { x: Math.round(x + by.x), y: Math.round(y + by.y) });
  }
  setShifts(shifts, gesture);
}

/** The corners of the selected nodes' cards. */
function selectedCorners(): [string, Position][] {
  const { arrangement } = useView.getState();
  const boxes = arrangement && shiftedBoxes(arrangement, useDocument.getState().shifts);
  return selectedNodes().flatMap((node): [string, Position][] => {
    const at = boxes ? boxes.get(node.id) : positionOf(node);
    return at ? [[node.id, at]] : [];
  });
}

function moveSelectedBy(offset: (at: Position) => Position, gesture?: string): void {
  const corners = selectedCorners();
  if (corners.length === 0) return;
  if (useView.getState().arrangement)
    shiftBoxes(
      corners.map(([id, at]) => [id, offset(at)]),
      gesture,
    );
  else
    moveNodes(
      corners.map(([id, at]) => [id, translated(at, offset(at))]),
      gesture,
    );
}

export function moveSelection(by: Position, gesture?: string): void {
  moveSelectedBy(() => by, gesture);
}

/** Aligns the selected nodes with the leftmost (`x`) or the topmost (`y`) of them. */
export function alignSelection(axis: 'x' | 'y'): void {
  const start = Math.min(...selectedCorners().map(([, at]) => at[axis]));
  moveSelectedBy((at) => ({ x: 0, y: 0, [axis]: start - at[axis] }));
}

function limitMessage(design: Design, nodes: number, edges: number): string | undefined {
  if (design.nodes.length + nodes > LIMITS.nodes)
    return `A design holds at most ${count(LIMITS.nodes, 'node')}.`;
  if (design.edges.length + edges > LIMITS.edges)
    return `A design holds at most ${count(LIMITS.edges, 'edge')}.`;
  return undefined;
}

/** Adds the nodes and edges as one undo step and selects the nodes. Past a limit, it shows a toast instead. */
export function insert(nodes: DesignNode[], edges: FileEdge[]): boolean {
  const reason = limitMessage(currentDesign(), nodes.length, edges.length);
  if (reason) {
    toast(reason);
    return false;
  }
  // A place among groups means nothing without them, so it serves only until the layout has found a better one.
  const inGroups = isGrouped();
  if (inGroups) {
    const places = nodes.flatMap(({ id, position }): [string, Position][] =>
      position ? [[id, position]] : [],
    );
    useView.setState({ dropPlaces: new Map(places) });
  }
  edit([
    ...(inGroups ? [] : pinPositions()),
    { op: 'addNodes', nodes: inGroups ? nodes.map((node) => ({ ...node, position: undefined })) : nodes },
    ...(edges.length > 0 ? [{ op: 'addEdges' as const, edges }] : []),
  ]);
  select(nodes.map(({ id }) => id));
  return true;
}

/** An edge that is being drawn, and has only one end so far. */
export type LooseEdge = { from: string } | { to: string };

export function completeEdge(loose: LooseEdge, id: string): FileEdge {
  return 'from' in loose ? { from: loose.from, to: id } : { from: id, to: loose.to };
}

/** Whether a new node of this variant could be at the free end. */
export function fitsLooseEdge(variant: Variant, loose: LooseEdge): boolean {
  const design = currentDesign();
  const anchor = byId(design.nodes).get('from' in loose ? loose.from : loose.to);
  const other = newNode(design, variant);
  return Boolean(anchor && ('from' in loose ? meaningOf(anchor, other) : meaningOf(other, anchor)));
}

export function addNode(variant: Variant, { x, y }: Position, loose?: LooseEdge): string | undefined {
  const node = newNode(currentDesign(), variant, { x: Math.round(x) + 0, y: Math.round(y) + 0 });
  return insert([node], loose ? [completeEdge(loose, node.id)] : []) ? node.id : undefined;
}

export function setNode(id: string, patch: NodePatch, gesture?: string): void {
  edit([{ op: 'setNode', id, patch }], gesture);
}

/** The reason why this edge cannot be added, or undefined if it can. An edge that closes a cycle is allowed. */
export function whyEdgeIsRefused(design: Design, edge: FileEdge & { id?: string }): string | undefined {
  const from = byId(design.nodes).get(edge.from);
  const to = byId(design.nodes).get(edge.to);
  if (!from || !to) return 'One end of the edge is no longer there.';
  if (from === to) return `${from.name} cannot depend on itself.`;
  const meaning = meaningOf(from, to, edge.kind);
  if (!meaning) return invalidEdgeMessage(from, to, edge.kind);
  const exists = edgesByEnd(design.edges)
    .from.get(from.id)
    ?.some(
      (other) =>
        other.id !== edge.id &&
        other.to === to.id &&
        !other.when &&
        meaningOf(from, to, other.kind) === meaning,
    );
  if (exists) return `${from.name} already ${MEANINGS[meaning].verb} ${to.name}.`;
  return limitMessage(design, 0, edge.id === undefined ? 1 : 0);
}

function orderEdgeOffer(design: Design, edge: FileEdge): Toast['action'] {
  const [from, to] = [edge.from, edge.to].map((id) => byId(design.nodes).get(id));
  const order = { ...edge, kind: 'order' } as const;
  if (!from || !to || meaningOf(from, to, edge.kind) || whyEdgeIsRefused(design, order)) return undefined;
  return { label: 'Add an order edge', run: () => void connect(order) };
}

/** Adds the edges that are allowed, as one undo step, and returns their ids. */
export function connect(...edges: FileEdge[]): string[] {
  const design = currentDesign();
  const reasons = edges.map((edge) => whyEdgeIsRefused(design, edge));
  const allowed = edges.filter((_, index) => !reasons[index]);
  const reason = allowed.length === 0 ? reasons[0] : limitMessage(design, 0, allowed.length);
  if (reason) {
    toast(reason, edges.length === 1 ? orderEdgeOffer(design, edges[0]!) : undefined);
    return [];
  }
  edit([{ op: 'addEdges', edges: allowed }]);
  return currentDesign()
    .edges.slice(design.edges.length)
    .map(({ id }) => id);
}

/** Gives an edge other ends. Its scope and condition stay. */
export function reconnect(edge: DesignEdge, ends: Pick<FileEdge, 'from' | 'to'>): void {
  if (ends.from === edge.from && ends.to === edge.to) return;
  const reason = whyEdgeIsRefused(currentDesign(), { ...edge, ...ends });
  if (reason) toast(reason);
  else edit([{ op: 'setEdge', id: edge.id, patch: ends }]);
}

export function reverseSelectedEdge(): void {
  const [edge] = selectedEdges();
  if (edge) reconnect(edge, { from: edge.to, to: edge.from });
}

export function hasSelection(): boolean {
  const { selectedNodes, selectedEdges } = useView.getState();
  return selectedNodes.size + selectedEdges.size > 0;
}

export function deleteSelection(): void {
  const { selectedNodes, selectedEdges } = useView.getState();
  edit([
    { op: 'removeEdges', ids: [...selectedEdges] },
    { op: 'removeNodes', ids: [...selectedNodes] },
  ]);
}
