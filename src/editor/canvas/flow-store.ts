import {
  Position as Side,
  type Edge,
  type Node,
  type NodeChangeset,
  type NodeHandle,
  type Rect,
} from '@xyflow/react';
import { create } from 'zustand';
import { VARIANT_LABELS } from '../../design/schema/kinds';
import type { Size } from '../layout/layout-graph';
import { edgeSentence } from '../scene/describe-edge';
import { contains, padded, overlaps } from '../scene/geometry';
import type { Scene, SceneEdge, SceneGroup, SceneNode } from '../scene/scene-items';
import { moveSelection, shiftBoxes } from '../state/commands';
import { currentDesign } from '../state/document';
import { setDragOffset, useScene } from '../state/scene-store';
import { useView } from '../state/view';
import { byId, keepIfSame, keepIfSameItems } from '../util/cache';
import { count } from '../util/plural';
import { stopAutoFit, useCamera, visibleArea } from '../viewport/camera';
import { groupTakingDrop, moveSelectionInto } from './group-drop';

// React Flow slows down with each node that it is given. In a large design it gets only the "live" nodes: those
// in view (if they are few), selected or under the pointer. Backdrop.tsx paints the rest on a 2D canvas.

export type CardNode = Node<{ look: SceneNode }, 'card'>;
export type FolderNode = Node<{ look: SceneGroup }, 'folder'>;
export type CanvasNode = CardNode | FolderNode;
export type CanvasEdge = Edge<{ look: SceneEdge }, 'arrow'>;

interface FlowState {
  nodes: CanvasNode[];
  edges: CanvasEdge[];
  paintedNodes: SceneNode[];
  paintedEdges: SceneEdge[];
  /** The group that the dragged nodes would move into. */
  dropGroup?: string;
}

export const useFlow = create<FlowState>(() => ({
  nodes: [],
  edges: [],
  paintedNodes: [],
  paintedEdges: [],
}));

const MAX_LIVE_NODES = 150;
const MAX_LIVE_EDGES = 400;
/** Nodes within this distance of the view are live too, so that a short pan changes nothing. */
const LIVE_MARGIN = 60;

function handlesOf({ width, height }: Size): NodeHandle[] {
  return [
    { type: 'target', position: Side.Left, x: 0, y: height / 2 },
    { type: 'source', position: Side.Right, x: width, y: height / 2 },
  ];
}

function boxOf(look: SceneNode | SceneGroup): Rect {
  return 'box' in look ? look.box : look.position;
}

let liveArea: Rect = { x: 0, y: 0, width: 0, height: 0 };
let dragStart: Rect | undefined;
let hoveredId: string | undefined;
let backdropHoldsSelection = false;

function isSmall({ nodes, edges }: Scene): boolean {
  return nodes.length <= MAX_LIVE_NODES && edges.length <= MAX_LIVE_EDGES;
}

function livePart(scene: Scene): { nodes: Set<string>; edges: Set<SceneEdge> } {
  const allOrNone = <Item>(limit: number, items: Item[]): Item[] => (items.length <= limit ? items : []);
  const { selectedNodes } = useView.getState();
  const inView = allOrNone(
    MAX_LIVE_NODES,
    scene.nodes.filter(({ position }) => overlaps(liveArea, position)),
  );
  const nodes = new Set(inView.map(({ id }) => id));
  for (const { id, box } of scene.groups) if (overlaps(liveArea, box)) nodes.add(id);
  const inside = allOrNone(
    MAX_LIVE_EDGES,
    scene.edges.filter(({ from, to }) => nodes.has(from) && nodes.has(to)),
  );
  const ofSelection = allOrNone(
    MAX_LIVE_NODES,
    scene.edges.filter(
      ({ selected, from, to }) => selected || selectedNodes.has(from) || selectedNodes.has(to),
    ),
  );
  for (const { from, to } of ofSelection) nodes.add(from).add(to);
  if (selectedNodes.size <= MAX_LIVE_NODES) for (const id of selectedNodes) nodes.add(id);
  if (hoveredId !== undefined) nodes.add(hoveredId);
  return { nodes, edges: new Set([...inside, ...ofSelection]) };
}

function canvasNode(look: SceneNode | SceneGroup, old: CanvasNode | undefined): CanvasNode {
  if (old?.data.look === look) return old;
  const { x, y, ...size } = boxOf(look);
  const common = {
    id: look.id,
    position: old?.dragging ? old.position : { x, y },
    ...size,
    measured: size,
    handles: handlesOf(size),
    dragging: old?.dragging,
  };
  if ('box' in look) {
    // An open group lies behind the edges, and lets the pointer through to the canvas.
    const frame = look.open && ({ zIndex: -1, draggable: false, style: { pointerEvents: 'none' } } as const);
    return { ...common, ...frame, type: 'folder', selectable: false, focusable: false, data: { look } };
  }
  const { name, variant, condition, leftOut, selected } = look;
  const words = [
    name,
    VARIANT_LABELS[variant].toLowerCase(),
    condition && `if ${condition}`,
    leftOut && 'left out',
  ];
  return { ...common, type: 'card', selected, ariaLabel: words.filter(Boolean).join(', '), data: { look } };
}

function sentenceOf(look: SceneEdge): string | undefined {
  const { nodes, edges } = currentDesign();
  if (look.merged) {
    const nameOf = (id: string): string | undefined =>
      (byId(useScene.getState().groups).get(id) ?? byId(nodes).get(id))?.name;
    const cycle = look.severity === 'warning' ? ', closing a cycle' : '';
    return `${count(look.merged.length, 'edge')} from ${nameOf(look.from)} to ${nameOf(look.to)}${cycle}`;
  }
  const [edge, from, to] = [byId(edges).get(look.id), byId(nodes).get(look.from), byId(nodes).get(look.to)];
  return edge && from && to && edgeSentence(edge, from, to);
}

/** The Tab key follows this order, in which a group comes just before what it holds. */
function inTabOrder({ nodes, groups }: Scene): (SceneNode | SceneGroup)[] {
  if (groups.length === 0) return nodes;
  const arranged = useView.getState().arrangement?.boxes ?? new Map<string, Rect>();
  const looks = [...arranged.keys()].flatMap((id) => byId(groups).get(id) ?? byId(nodes).get(id) ?? []);
  return [...looks, ...nodes.filter(({ id }) => !arranged.has(id))];
}

function canvasEdge(look: SceneEdge, old: CanvasEdge | undefined): CanvasEdge {
  return keepIfSame<CanvasEdge>(old, {
    id: look.id,
    type: 'arrow',
    source: look.from,
    target: look.to,
    selected: look.selected,
    ariaLabel: sentenceOf(look),
    data: keepIfSame(old?.data, { look }),
  });
}

function refresh(): void {
  const scene = useScene.getState();
  const before = useFlow.getState();
  const live = isSmall(scene) ? undefined : livePart(scene);
  const { selectedNodes } = useView.getState();
  const next: FlowState = { nodes: [], edges: [], paintedNodes: [], paintedEdges: [] };
  for (const look of inTabOrder(scene)) {
    const old = byId(before.nodes).get(look.id);
    if (!live || live.nodes.has(look.id) || old?.dragging) next.nodes.push(canvasNode(look, old));
    else if (!('box' in look)) next.paintedNodes.push(look);
  }
  for (const look of scene.edges) {
    if (!live || live.edges.has(look)) next.edges.push(canvasEdge(look, byId(before.edges).get(look.id)));
    else next.paintedEdges.push(look);
  }
  backdropHoldsSelection =
    next.paintedNodes.some(({ selected }) => selected) ||
    next.paintedEdges.some(({ from, to }) => selectedNodes.has(from) || selectedNodes.has(to));
  useFlow.setState({
    nodes: keepIfSameItems(before.nodes, next.nodes),
    edges: keepIfSameItems(before.edges, next.edges),
    paintedNodes: keepIfSameItems(before.paintedNodes, next.paintedNodes),
    paintedEdges: keepIfSameItems(before.paintedEdges, next.paintedEdges),
  });
}

/** Makes the node under the pointer live, so that it can be dragged and connected. */
export function makeHoveredNodeLive(id: string | undefined): void {
  if (id === undefined || byId(useFlow.getState().nodes).has(id)) return;
  hoveredId = id;
  refresh();
}

export function startFlow(): void {
  useScene.subscribe(refresh);
  useCamera.subscribe((camera) => {
    const area = visibleArea(camera);
    if (contains(liveArea, area) && liveArea.width < 1.3 * area.width + 2 * LIVE_MARGIN) return;
    liveArea = padded(area, LIVE_MARGIN);
    if (!isSmall(useScene.getState())) refresh();
  });
}

/** During a drag only React Flow's nodes move. The design changes once, when the drag ends. */
export function onNodesChange(changes: NodeChangeset<CanvasNode>): void {
  const { nodes } = useFlow.getState();
  const all = changes.getByType('position');
  // React Flow would drag the selected nodes along with a group.
  const ofGroup = all.find(({ id }) => byId(useScene.getState().groups).has(id));
  const [move] = ofGroup ? [ofGroup] : all;
  const dragged = move && nodes.find(({ id }) => id === move.id);
  if (!move?.position || !dragged) return;
  // The scene may follow the drag, so it cannot tell where the drag began.
  const start = (dragStart = (dragged.dragging && dragStart) || boxOf(dragged.data.look));
  const offset = { x: move.position.x - start.x, y: move.position.y - start.y };
  const target = ofGroup ? undefined : groupTakingDrop(move.id);
  const moves = new Map((ofGroup ? [ofGroup] : all).map((change) => [change.id, change]));
  useFlow.setState({
    nodes: nodes.map((item) => {
      const { position, dragging } = moves.get(item.id) ?? {};
      const { x, y } = dragging && position ? position : boxOf(item.data.look);
      return position ? { ...item, position: { x, y }, dragging } : item;
    }),
    dropGroup: move.dragging ? target?.id : undefined,
  });
  stopAutoFit();
  setDragOffset(move.dragging && backdropHoldsSelection && !ofGroup ? offset : undefined);
  if (move.dragging) return;
  if (ofGroup) shiftBoxes([[move.id, offset]]);
  else if (target) moveSelectionInto(target);
  else moveSelection(offset);
}
