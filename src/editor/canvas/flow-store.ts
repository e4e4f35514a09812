import {
  Position as Side,
  type Edge,
  type Node,
  type NodeChangeset,
  type NodeHandle,
  type Rect,
} from '@xyflow/react';
import { create } from 'zustand';
import { VARIANT_LABELS } from '../../design/kinds';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { moveSelection, positionOf } from '../state/commands';
import { currentDesign } from '../state/document';
import { byId, keepIfSame, keepIfSameItems } from '../util/cache';
import { useView } from '../state/view';
import { stopAutoFit, useCamera, visibleArea } from '../viewport/camera';
import { edgeSentence } from '../scene/describe-edge';
import { cardBox, contains, padded, overlaps } from '../scene/geometry';
import type { Scene, SceneEdge, SceneNode } from '../scene/scene';
import { setDragOffset, useScene } from '../state/scene-store';

// React Flow slows down with each node that it is given. In a large design it gets only the "live" nodes: those
// in view (if they are few), selected or under the pointer. Backdrop.tsx paints the rest on a 2D canvas.

export type CanvasNode = Node<{ look: SceneNode }, 'card'>;
export type CanvasEdge = Edge<{ look: SceneEdge }, 'arrow'>;

interface FlowState {
  nodes: CanvasNode[];
  edges: CanvasEdge[];
  paintedNodes: SceneNode[];
  paintedEdges: SceneEdge[];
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

const SIZE = { width: NODE_WIDTH, height: NODE_HEIGHT };
const HANDLES: NodeHandle[] = [
  { type: 'target', position: Side.Left, x: 0, y: NODE_HEIGHT / 2 },
  { type: 'source', position: Side.Right, x: NODE_WIDTH, y: NODE_HEIGHT / 2 },
];

let liveArea: Rect = { x: 0, y: 0, width: 0, height: 0 };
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
    scene.nodes.filter(({ position }) => overlaps(liveArea, cardBox(position))),
  );
  const nodes = new Set(inView.map(({ id }) => id));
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

function canvasNode(look: SceneNode, old: CanvasNode | undefined): CanvasNode {
  if (old?.data.look === look) return old;
  return {
    id: look.id,
    type: 'card',
    position: old?.dragging ? old.position : look.position,
    ...SIZE,
    measured: SIZE,
    handles: HANDLES,
    dragging: old?.dragging,
    selected: look.selected,
    ariaLabel: `${look.name}, ${VARIANT_LABELS[look.variant].toLowerCase()}`,
    data: { look },
  };
}

function canvasEdge(look: SceneEdge, old: CanvasEdge | undefined): CanvasEdge {
  const { nodes, edges } = currentDesign();
  const [edge, from, to] = [byId(edges).get(look.id), byId(nodes).get(look.from), byId(nodes).get(look.to)];
  return keepIfSame<CanvasEdge>(old, {
    id: look.id,
    type: 'arrow',
    source: look.from,
    target: look.to,
    selected: look.selected,
    ariaLabel: edge && from && to && edgeSentence(edge, from, to),
    data: keepIfSame(old?.data, { look }),
  });
}

function refresh(): void {
  const scene = useScene.getState();
  const before = useFlow.getState();
  const live = isSmall(scene) ? undefined : livePart(scene);
  const { selectedNodes } = useView.getState();
  const next: FlowState = { nodes: [], edges: [], paintedNodes: [], paintedEdges: [] };
  for (const look of scene.nodes) {
    const old = byId(before.nodes).get(look.id);
    if (!live || live.nodes.has(look.id) || old?.dragging) next.nodes.push(canvasNode(look, old));
    else next.paintedNodes.push(look);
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
  const [move] = changes.getByType('position');
  const node = move && byId(currentDesign().nodes).get(move.id);
  const start = node && positionOf(node);
  if (!move?.position || !start) return;
  const { nodes } = useFlow.getState();
  const moves = new Map(changes.getByType('position').map((change) => [change.id, change]));
  useFlow.setState({
    nodes: nodes.map((item) => {
      const { position, dragging } = moves.get(item.id) ?? {};
      return position ? { ...item, position: dragging ? position : item.data.look.position, dragging } : item;
    }),
  });
  const offset = { x: move.position.x - start.x, y: move.position.y - start.y };
  stopAutoFit();
  setDragOffset(move.dragging && backdropHoldsSelection ? offset : undefined);
  if (!move.dragging) moveSelection(offset);
}
