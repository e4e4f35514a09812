import { create } from 'zustand';
import type { Design, DesignNode, Position } from '../../design/schema';
import { layOutInLayers } from '../layout/layered-layout';
import { toLayoutGraph } from '../layout/layout-graph';
import { useAnalysis } from './analysis';
import { positionOf } from './commands';
import { currentDesign, useDocument } from './document';
import { byId } from '../util/cache';
import { dependenciesOf, neighbourhood, rebuiltBy } from '../scene/reachability';
import { soleNodeId, useView } from './view';
import { EMPTY_SCENE, NO_EMPHASIS, composeScene, type Emphasis, type Scene } from '../scene/scene';

export const useScene = create<Scene>(() => EMPTY_SCENE);

/** How far the selection has been dragged. It is set only when the backdrop has to follow the drag. */
let dragOffset: Position | undefined;

function relationsOf(design: Design): Pick<Emphasis, 'nodeRelation' | 'edgeRelation'> {
  const { highlightedPath } = useView.getState();
  if (highlightedPath) {
    const edges = new Set(highlightedPath);
    const along = highlightedPath.flatMap((id) => byId(design.edges).get(id) ?? []);
    const nodes = new Set(along.flatMap(({ from, to }) => [from, to]));
    return {
      nodeRelation: (id) => (nodes.has(id) ? 'path' : undefined),
      edgeRelation: (id) => (edges.has(id) ? 'path' : undefined),
    };
  }
  const selected = soleNodeId();
  if (selected === undefined) return NO_EMPHASIS;
  const [needed, rebuilt] = [dependenciesOf(design, selected), rebuiltBy(design, selected)];
  return {
    nodeRelation: (id) => (rebuilt.nodes.has(id) ? 'rebuilt' : needed.nodes.has(id) ? 'needed' : undefined),
    edgeRelation: (id) => (rebuilt.edges.has(id) ? 'rebuilt' : needed.edges.has(id) ? 'needed' : undefined),
  };
}

/** Gives each node's position on screen. Focus mode lays out the neighbours anew, without changing the design. */
function positionLookup(design: Design): (node: DesignNode) => Position | undefined {
  const { focus, selectedNodes } = useView.getState();
  if (focus) {
    const near = neighbourhood(design, focus.id, focus.depth);
    const nodes = design.nodes.filter(({ id }) => near.has(id));
    const positions = layOutInLayers(toLayoutGraph(nodes, design.edges));
    const places = new Map(nodes.map(({ id }, index) => [id, positions[index]]));
    return ({ id }) => places.get(id);
  }
  const by = dragOffset;
  if (!by) return positionOf;
  return (node) => {
    const at = positionOf(node);
    return at && selectedNodes.has(node.id) ? { x: at.x + by.x, y: at.y + by.y } : at;
  };
}

function refresh(): void {
  const design = currentDesign();
  const { selectedNodes, selectedEdges } = useView.getState();
  const { problems } = useAnalysis.getState();
  const emphasis = { ...relationsOf(design), problems, selectedNodes, selectedEdges };
  useScene.setState(composeScene(design, positionLookup(design), emphasis, useScene.getState()), true);
}

export function setDragOffset(offset: Position | undefined): void {
  dragOffset = offset;
  if (offset) refresh();
}

const DRAWN_KEYS = ['selectedNodes', 'selectedEdges', 'autoPositions', 'focus', 'highlightedPath'] as const;

export function startScene(): void {
  useDocument.subscribe(refresh);
  useView.subscribe((view, before) => DRAWN_KEYS.some((key) => view[key] !== before[key]) && refresh());
  useAnalysis.subscribe(({ problems }, before) => problems.length + before.problems.length > 0 && refresh());
}
