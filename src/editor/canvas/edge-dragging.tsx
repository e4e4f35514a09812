import {
  ViewportPortal,
  type ConnectionLineComponentProps,
  type FinalConnectionState,
  type HandleType,
} from '@xyflow/react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import type { DesignEdge, Position } from '../../design/schema';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { connect, reconnect, completeEdge, whyEdgeIsRefused, type LooseEdge } from '../state/commands';
import { currentDesign } from '../state/document';
import { byId } from '../util/cache';
import { showMenu, toast } from '../state/overlays';
import { select } from '../state/view';
import { canvasPoint, useCamera, visibleArea } from '../viewport/camera';
import { edgeSentence } from '../scene/describe-edge';
import type { CanvasNode } from './flow-store';
import {
  arrowPath,
  curvePath,
  edgeCurve,
  endsOf,
  padded,
  pointNear,
  straightLine,
  type Curve,
} from '../scene/geometry';
import { nodeAt } from '../viewport/node-placement';
import { useScene } from '../state/scene-store';

// React Flow connects only handles. Here an edge can be dropped anywhere on a node, so we find the node ourselves.

function looseEdgeAt({ nodeId, type }: { nodeId: string; type: HandleType }): LooseEdge {
  return type === 'source' ? { from: nodeId } : { to: nodeId };
}

function anchorOf(loose: LooseEdge): string {
  return 'from' in loose ? loose.from : loose.to;
}

export function onConnectEnd(event: MouseEvent | TouchEvent, { fromHandle }: FinalConnectionState): void {
  const pointer = 'changedTouches' in event ? event.changedTouches[0] : event;
  const point = pointer && canvasPoint(pointer);
  if (!pointer || !point || !fromHandle) return;
  const loose = looseEdgeAt(fromHandle);
  const over = nodeAt(point);
  if (over?.id === fromHandle.nodeId) return;
  if (over) return select([], connect(completeEdge(loose, over.id)));
  const node = byId(currentDesign().nodes).get(fromHandle.nodeId);
  if ('from' in loose && node?.kind === 'package')
    toast(`${node.name} is a package, and depends on nothing here. Draw an edge to it instead.`);
  else showMenu({ at: { x: pointer.clientX, y: pointer.clientY }, loose });
}

function DraftArrow({ curve, refused }: { curve: Curve; refused?: true }): ReactNode {
  return (
    <g className="arrow draft" data-refused={refused}>
      <path className="arrow-line" d={curvePath(curve)} />
      <path className="arrow-head" d={arrowPath(curve)} />
    </g>
  );
}

const HINT = { width: 296, height: 110 };

/** A tooltip below the node, or above it when it would leave the view. */
function Hint({ node, refused, children }: { node: Position; refused?: true; children: string }): ReactNode {
  const camera = useCamera();
  const { zoom } = camera;
  const area = visibleArea(camera);
  const half = refused ? HINT.width / zoom / 2 : 0;
  const x = Math.max(area.x + half, Math.min(node.x + NODE_WIDTH / 2, area.x + area.width - half));
  const isAbove = node.y + NODE_HEIGHT + HINT.height / zoom > area.y + area.height * 0.9;
  const [y, shift] = isAbove ? [node.y, 'calc(-100% - 10px)'] : [node.y + NODE_HEIGHT, '10px'];
  return (
    <ViewportPortal>
      <div
        className="drop-hint"
        role="tooltip"
        data-refused={refused}
        style={{ transform: `translate(${x}px, ${y}px) scale(${1 / zoom}) translate(-50%, ${shift})` }}
      >
        {children}
      </div>
    </ViewportPortal>
  );
}

interface EdgePreviewProps {
  loose: LooseEdge;
  start: Position;
  pointer: Position;
  /** The edge whose end is being moved. */
  moved?: DesignEdge;
}

/** Shows the edge that a drop would make, with its meaning or the reason why it is refused. */
function EdgePreview({ loose, start, pointer, moved }: EdgePreviewProps): ReactNode {
  const design = currentDesign();
  const over = nodeAt(pointer);
  const edge =
    over && over.id !== anchorOf(loose) ? { ...moved, ...completeEdge(loose, over.id) } : undefined;
  const [from, to] = [edge?.from, edge?.to].map((id) => (id === undefined ? id : byId(design.nodes).get(id)));
  const [fromAt, toAt] = [from, to].map(
    (node) => node && byId(useScene.getState().nodes).get(node.id)?.position,
  );
  if (!over || !edge || !from || !to || !fromAt || !toAt)
    return (
      <DraftArrow curve={'from' in loose ? straightLine(start, pointer) : straightLine(pointer, start)} />
    );
  const reason = whyEdgeIsRefused(design, edge);
  const refused = reason ? true : undefined;

  return (
    <>
      <DraftArrow curve={edgeCurve(fromAt, toAt, 0, useScene.getState().obstacles)} refused={refused} />
      <rect className="drop-ring" data-refused={refused} {...padded(over.position, 3)} rx={11} />
      <Hint node={over.position} refused={refused}>
        {reason ?? edgeSentence(edge, from, to)}
      </Hint>
    </>
  );
}

export function ConnectionLine({ fromHandle, ...at }: ConnectionLineComponentProps<CanvasNode>): ReactNode {
  const start = { x: at.fromX, y: at.fromY };
  return <EdgePreview loose={looseEdgeAt(fromHandle)} start={start} pointer={{ x: at.toX, y: at.toY }} />;
}

/** The two grips of the selected edge. Dragging one to another node moves that end. */
export function EdgeEnds({ id, curve }: { id: string; curve: Curve }): ReactNode {
  const [drag, setDrag] = useState<{ end: 'from' | 'to'; pointer: Position }>();
  const edge = byId(currentDesign().edges).get(id);
  if (!edge) return null;
  const ends = endsOf(curve);
  // The grips are moved along the curve, so that they cover neither the node's handle nor the arrowhead.
  const grips = { from: pointNear(curve, 'from', 20), to: pointNear(curve, 'to', 14) };
  const looseWithout = (end: 'from' | 'to'): LooseEdge =>
    end === 'to' ? { from: edge.from } : { to: edge.to };

  const follow = (event: PointerEvent, end: 'from' | 'to'): void => {
    const pointer = event.currentTarget.hasPointerCapture(event.pointerId) && canvasPoint(event);
    if (pointer) setDrag({ end, pointer });
  };
  const drop = (): void => {
    const over = drag && nodeAt(drag.pointer);
    if (drag && over) reconnect(edge, completeEdge(looseWithout(drag.end), over.id));
    setDrag(undefined);
  };

  return (
    <ViewportPortal>
      {(['from', 'to'] as const).map((end) => (
        <div
          key={end}
          className="edge-grip nopan nokey"
          data-end={end}
          title="Drag to another node"
          style={{ transform: `translate(${grips[end].x}px, ${grips[end].y}px) translate(-50%, -50%)` }}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={(event) => follow(event, end)}
          onPointerUp={drop}
          onPointerCancel={() => setDrag(undefined)}
        />
      ))}
      {drag && (
        <svg className="draft-layer">
          <EdgePreview
            loose={looseWithout(drag.end)}
            start={drag.end === 'to' ? ends.from : ends.to}
            pointer={drag.pointer}
            moved={edge}
          />
        </svg>
      )}
    </ViewportPortal>
  );
}
