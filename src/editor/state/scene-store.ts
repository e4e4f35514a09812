import { create } from 'zustand';
import type { Design, DesignNode, Position } from '../../design/schema';
import { translated } from '../layout/layout-graph';
import { PLAIN_PLACEMENT, shiftedBoxes, type Placement } from '../scene/placement';
import { isCycle } from '../scene/problem-marks';
import { dependenciesOf, neighbourhood, rebuiltBy } from '../scene/reachability';
import { composeScene } from '../scene/scene';
import { EMPTY_SCENE, NO_EMPHASIS, type Emphasis, type Scene } from '../scene/scene-items';
import { byId } from '../util/cache';
import { useAnalysis } from './analysis';
import { positionOf } from './commands';
import { currentDesign, useDocument } from './document';
import { hiddenOf, hideableAs, soleNodeId, useView } from './view';

export const useScene = create<Scene>(() => EMPTY_SCENE);

/** How far the selection has been dragged. It is set only when the backdrop has to follow the drag. */
let dragOffset: Position | undefined;
let dragRest: ReturnType<typeof setTimeout> | undefined;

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

/** Tells whether the view hides a node, for its kind or for being out of focus. */
export function hiddenTest(): (node: DesignNode) => boolean {
  const [{ focus }, hidden] = [useView.getState(), hiddenOf()];
  const near =
    focus &&
    (focus.gathered ? new Set(focus.gathered) : neighbourhood(currentDesign(), focus.id, focus.depth));
  return (node) =>
    node.id !== focus?.id && (near?.has(node.id) === false || hidden.includes(hideableAs(node)!));
}

function placement(): Placement {
  const { arrangement, dropPlaces, routes, implied, focus, selectedNodes } = useView.getState();
  const isHidden = hiddenTest();
  const boxes =
    arrangement && (focus ? arrangement.boxes : shiftedBoxes(arrangement, useDocument.getState().shifts));
  function placeOf(node: DesignNode): Position | undefined {
    if (isHidden(node)) return undefined;
    const at = dropPlaces?.get(node.id) ?? (boxes ? boxes.get(node.id) : positionOf(node));
    return at && dragOffset && selectedNodes.has(node.id) ? translated(at, dragOffset) : at;
  }
  return { ...PLAIN_PLACEMENT, routes, implied, ...arrangement, ...(boxes && { boxes }), placeOf, isHidden };
}

function presenceEmphasis(): Pick<Emphasis, 'conditions' | 'leftOut'> {
  const { presence } = useAnalysis.getState();
  return { conditions: presence?.conditions, leftOut: useView.getState().preview && presence?.leftOut };
}

/** The scene for a picture. It keeps a highlighted path and the cycles, but not the selection or other problems. */
export function plainScene(): Scene {
  const relations = useView.getState().highlightedPath && relationsOf(currentDesign());
  const problems = useAnalysis.getState().problems.filter(isCycle);
  return composeScene(currentDesign(), placement(), {
    ...NO_EMPHASIS,
    ...relations,
    ...presenceEmphasis(),
    problems,
  });
}

function refresh(): void {
  const design = currentDesign();
  const { selectedNodes, selectedEdges } = useView.getState();
  const { problems } = useAnalysis.getState();
  const emphasis = { ...relationsOf(design), ...presenceEmphasis(), problems, selectedNodes, selectedEdges };
  useScene.setState(composeScene(design, placement(), emphasis, useScene.getState()), true);
}

/** Painting a large design takes several frames, so the backdrop follows a drag only when the pointer rests. */
export function setDragOffset(offset: Position | undefined): void {
  const REST_MS = 120;
  dragOffset = offset;
  clearTimeout(dragRest);
  if (offset) dragRest = setTimeout(refresh, REST_MS);
}

// prettier-ignore
const DRAWN_KEYS = ['selectedNodes', 'selectedEdges', 'highlightedPath', 'autoPositions', 'routes', 'implied',
  'arrangement', 'focus', 'hidden', 'preview'] as const;

export function startScene(): void {
  useDocument.subscribe(refresh);
  useView.subscribe((view, before) => DRAWN_KEYS.some((key) => view[key] !== before[key]) && refresh());
  useAnalysis.subscribe((...analyses) => {
    if (analyses.some(({ problems, presence }) => problems.length > 0 || presence)) refresh();
  });
}
