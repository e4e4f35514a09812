import { useEffect, useRef, type ReactNode } from 'react';
import { cached } from '../util/cache';
import { useColours } from '../state/theme';
import { useView } from '../state/view';
import { useCamera, visibleArea } from '../viewport/camera';
import { useFlow } from './flow-store';
import { boxAround, cardBox, grown, overlaps, type Curve } from '../scene/geometry';
import { paint } from '../scene/paint';
import type { SceneEdge, SceneNode } from '../scene/scene';
import {
  arrowShapes,
  blockShapes,
  cardShapes,
  detailAt,
  hairlineShapes,
  labelShapes,
  nameShapes,
} from '../scene/shapes';

const SHAPES = {
  blocks: { node: cached(blockShapes), edge: cached(hairlineShapes) },
  names: { node: cached(nameShapes), edge: cached(arrowShapes) },
  cards: {
    node: cached((node: SceneNode) => cardShapes(node)),
    edge: cached((edge: SceneEdge) => [...arrowShapes(edge), ...labelShapes(edge)]),
  },
};
const UNLIT_OPACITY = 0.25;
/** Past this many edges in view they fade, and those that only pass through fade most. */
const CROWD = 150;
const PASSING_OPACITY = 0.07;

const boxOf = cached((curve: Curve) => boxAround(curve.flat()));

function repaint(canvas: HTMLCanvasElement): void {
  const { x, y, zoom, width, height } = useCamera.getState();
  const { paintedNodes, paintedEdges } = useFlow.getState();
  const context = canvas.getContext('2d');
  if (!context) return;
  // Setting the size also clears the canvas.
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.transform(zoom, 0, 0, zoom, x, y);

  const area = grown(visibleArea(), 40);
  const shapes = SHAPES[detailAt({ zoom })];
  const colours = useColours.getState();
  const unlit = useView.getState().litPath ? UNLIT_OPACITY : 1;
  const edges = paintedEdges.filter(({ curve }) => overlaps(area, boxOf(curve)));
  const isCrowded = edges.length > CROWD && shapes !== SHAPES.blocks;
  function opacityOf({ relation, severity, fromAt, toAt }: SceneEdge): number {
    if (relation === 'path' || (severity === 'error' && unlit === 1)) return 1;
    if (!isCrowded) return relation ? 1 : unlit;
    return overlaps(area, cardBox(fromAt)) || overlaps(area, cardBox(toAt)) ? UNLIT_OPACITY : PASSING_OPACITY;
  }
  for (const edge of edges) paint(context, shapes.edge(edge), colours, opacityOf(edge));
  for (const node of paintedNodes)
    if (overlaps(area, cardBox(node.position)))
      paint(context, shapes.node(node), colours, node.relation ? 1 : unlit);
}

/** Paints the part of a large design that React Flow is not given. */
export function Backdrop(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let frame = 0;
    const schedule = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => canvas.current && repaint(canvas.current));
    };
    const stops = [
      useCamera.subscribe(schedule),
      useColours.subscribe(schedule),
      useView.subscribe(({ litPath }, before) => litPath !== before.litPath && schedule()),
      useFlow.subscribe((flow, before) => {
        if (flow.paintedNodes !== before.paintedNodes || flow.paintedEdges !== before.paintedEdges)
          schedule();
      }),
    ];
    schedule();
    return () => {
      cancelAnimationFrame(frame);
      for (const stop of stops) stop();
    };
  }, []);
  return <canvas ref={canvas} className="backdrop" aria-hidden />;
}
