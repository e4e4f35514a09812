import { Background, ReactFlow, useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { memo, useEffect, useRef, type CSSProperties, type ReactNode, type RefObject } from 'react';
import { useDocument } from '../state/document';
import { select, useView } from '../state/view';
import { Arrow } from './Arrow';
import { onDemand } from '../ui/on-demand';
import { Card, Folder } from './Card';
import { CanvasControls } from './CanvasControls';
import {
  MAX_ZOOM,
  MIN_ZOOM,
  attachCamera,
  showOverview,
  stopAutoFit,
  trackCamera,
  useCamera,
} from '../viewport/camera';
import { useLayoutsRunning } from '../viewport/auto-layout';
import { ConnectionLine, onConnectEnd } from './edge-dragging';
import { onNodesChange, useFlow, type CanvasEdge, type CanvasNode } from './flow-store';
import { overlaps } from '../scene/geometry';
import { CANVAS_HANDLERS, FLOW_HANDLERS } from './event-handlers';
import { useScene } from '../state/scene-store';
import { detailFor, minFontAt } from '../scene/lettering';

const Backdrop = onDemand(() => import('./Backdrop'));
const NODE_TYPES = { card: Card, folder: Folder };
const EDGE_TYPES = { arrow: Arrow };
const MULTI_SELECT_KEYS = ['Meta', 'Control', 'Shift'];
const neverSnap = (): boolean => false;
const onMoveStart = (byUser: unknown): void => void (byUser && stopAutoFit());

/** Passes React Flow's view and selection rectangle on to the editor's own state. */
function ViewportSync({ element }: { element: RefObject<HTMLDivElement | null> }): ReactNode {
  const flow = useReactFlow();
  const { viewportStore, selectionStore } = useReactFlowStoreApi();
  useEffect(() => {
    const track = ({ transform: [x, y, zoom], width, height } = viewportStore.getState()): void =>
      trackCamera({ x, y, zoom, width, height });
    track();
    return viewportStore.subscribe(track);
  }, [viewportStore]);
  useEffect(() => {
    if (flow.viewportInitialized && element.current) attachCamera(flow, element.current);
  }, [flow, element]);
  useEffect(
    () =>
      selectionStore.subscribe(({ userSelectionRect: box }) => {
        const MIN_DRAG_PIXELS = 4;
        if (!box || box.width + box.height < MIN_DRAG_PIXELS) return;
        const { x, y, zoom } = useCamera.getState();
        const area = {
          x: (box.x - x) / zoom,
          y: (box.y - y) / zoom,
          width: box.width / zoom,
          height: box.height / zoom,
        };
        const inside = useScene.getState().nodes.filter(({ position }) => overlaps(area, position));
        select(inside.map(({ id }) => id));
      }),
    [selectionStore],
  );
  return null;
}

const Underlay = memo(function Underlay(): ReactNode {
  const detail = useCamera((camera) => detailFor(minFontAt(camera)));
  const isLarge = useFlow(({ paintedNodes, paintedEdges }) => paintedNodes.length + paintedEdges.length > 0);
  return (
    <>
      {detail === 'cards' && <Background gap={20} size={1.2} />}
      {isLarge && <Backdrop />}
    </>
  );
});

function Flow({ children }: { children: ReactNode }): ReactNode {
  const nodes = useFlow((flow) => flow.nodes);
  const edges = useFlow((flow) => flow.edges);
  const isFocused = useView(({ focus }) => focus !== undefined);
  return (
    <ReactFlow<CanvasNode, CanvasEdge>
      aria-label="Canvas"
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      {...FLOW_HANDLERS}
      onNodesChange={onNodesChange}
      onMoveStart={onMoveStart}
      onConnectEnd={onConnectEnd}
      nodesDraggable={!isFocused}
      connectionLineComponent={ConnectionLine}
      isValidConnection={neverSnap}
      connectionRadius={0}
      connectOnClick={false}
      deleteKeyCode={null}
      disableKeyboardA11y
      multiSelectionKeyCode={MULTI_SELECT_KEYS}
      elevateEdgesOnSelect={false}
      zoomOnDoubleClick={false}
      minZoom={MIN_ZOOM}
      maxZoom={MAX_ZOOM}
      attributionPosition="bottom-right"
    >
      {children}
    </ReactFlow>
  );
}

export function Canvas(): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const opened = useDocument((state) => state.opened);
  const minFont = useCamera(minFontAt);
  const hasHighlightedPath = useView(({ highlightedPath }) => highlightedPath !== undefined);
  const isLayingOut = useLayoutsRunning((count) => count > 0);
  useEffect(() => void (opened > 0 && showOverview()), [opened]);
  return (
    <div
      className="canvas"
      aria-busy={isLayingOut}
      style={{ '--min-font': `${minFont}px`, '--line-weight': Math.max(1, minFont / 15) } as CSSProperties}
      data-detail={detailFor(minFont)}
      data-has-path={hasHighlightedPath || undefined}
    >
      <div className="canvas-flow" ref={element} tabIndex={-1} {...CANVAS_HANDLERS}>
        <Flow>
          <ViewportSync element={element} />
          <Underlay />
        </Flow>
      </div>
      <CanvasControls />
    </div>
  );
}
