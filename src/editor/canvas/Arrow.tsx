import { EdgeLabelRenderer, useInternalNode, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { useView } from '../state/view';
import { EdgeEnds } from './edge-dragging';
import type { CanvasEdge } from './flow-store';
import { arrowPath, curvePath, edgeCurve, labelPosition } from '../scene/geometry';
import { useScene } from '../state/scene-store';

export const Arrow = memo(function Arrow({ id, source, target, data }: EdgeProps<CanvasEdge>): ReactNode {
  const from = useInternalNode(source)?.position;
  const to = useInternalNode(target)?.position;
  const showsGrips = useView(({ selectedEdges }) => selectedEdges.size === 1 && selectedEdges.has(id));
  if (!from || !to || !data) return null;
  const { look } = data;
  const isDragged = from !== look.fromAt || to !== look.toAt;
  const others = (): (typeof look.fromAt)[] =>
    useScene.getState().obstacles.filter((corner) => corner !== look.fromAt && corner !== look.toAt);
  const curve = isDragged ? edgeCurve(from, to, look.lane, others()) : look.curve;
  const path = curvePath(curve);
  const middle = labelPosition(curve);
  return (
    <g className="arrow" data-line={look.line} data-severity={look.severity} data-relation={look.relation}>
      <path className="arrow-reach" d={path} />
      <path className="arrow-line" d={path} />
      <path className="arrow-head" d={arrowPath(curve)} />
      {(look.label || look.condition) && (
        <EdgeLabelRenderer>
          <div
            className="arrow-label nopan"
            data-edge={id}
            data-relation={look.relation}
            style={{ transform: `translate(-50%, -50%) translate(${middle.x}px, ${middle.y}px)` }}
          >
            {look.label}
            {look.condition && (
              <span className="arrow-condition" title={`Only if ${look.condition}`}>
                if {look.condition}
              </span>
            )}
          </div>
        </EdgeLabelRenderer>
      )}
      {showsGrips && <EdgeEnds id={id} curve={curve} />}
    </g>
  );
});
