import { EdgeLabelRenderer, useInternalNode, type EdgeProps } from '@xyflow/react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import { useView } from '../state/view';
import { EdgeEnds } from './edge-dragging';
import type { CanvasEdge } from './flow-store';
import { arrowPath, curvePath, edgeCurve, type Rect } from '../scene/geometry';
import { labelPosition } from '../scene/edge-label';
import { minFontAt, showsEdgeLabels } from '../scene/lettering';
import { mergedWidth } from '../scene/scene-items';
import { useCamera } from '../viewport/camera';
import { useScene } from '../state/scene-store';

export const Arrow = memo(function Arrow({ id, source, target, data }: EdgeProps<CanvasEdge>): ReactNode {
  const from = useInternalNode(source)?.position;
  const to = useInternalNode(target)?.position;
  const showsGrips = useView(({ selectedEdges }) => selectedEdges.size === 1 && selectedEdges.has(id));
  const showsLabel = useCamera(
    (camera) =>
      Boolean(data?.look.label || data?.look.condition) && showsEdgeLabels(data!.look, minFontAt(camera)),
  );
  if (!from || !to || !data) return null;
  const { look } = data;
  const { fromAt, toAt, merged } = look;
  const isDragged = from.x !== fromAt.x || from.y !== fromAt.y || to.x !== toAt.x || to.y !== toAt.y;
  const others = (): Rect[] => useScene.getState().obstacles.filter((box) => box !== fromAt && box !== toAt);
  const curve = isDragged
    ? edgeCurve({ ...fromAt, ...from }, { ...toAt, ...to }, look.lane, others())
    : look.curve;
  const path = curvePath(curve);
  const middle = isDragged
    ? labelPosition(curve, look, { ...fromAt, ...from }, { ...toAt, ...to })
    : look.labelAt;
  const marks = {
    'data-severity': look.severity,
    'data-relation': look.relation,
    'data-left-out': look.leftOut || undefined,
  };
  return (
    <g className="arrow" data-line={look.line} {...marks}>
      <path className="arrow-reach" d={path} />
      <path
        className="arrow-line"
        d={path}
        style={merged && ({ '--width': `${mergedWidth(merged.length)}px` } as CSSProperties)}
      />
      <path className="arrow-head" d={arrowPath(curve)} />
      {showsLabel && (
        <EdgeLabelRenderer>
          <div
            className="arrow-label nopan"
            data-edge={id}
            data-merged={merged && true}
            {...marks}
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
