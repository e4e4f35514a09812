import { useEffect, useRef, type ReactNode } from 'react';
import { cached } from '../util/cache';
import { useColours } from '../state/theme';
import { useView } from '../state/view';
import { useCamera, visibleArea, type Camera } from '../viewport/camera';
import { useFlow } from './flow-store';
import { boxAround, contains, padded, overlaps, type Curve, type Rect } from '../scene/geometry';
import { detailFor, minFontAt } from '../scene/lettering';
import { paint } from '../scene/paint';
import type { SceneEdge, SceneNode } from '../scene/scene-items';
import { arrowShapes, cardShapes, labelShapes, plainLineShapes, type Shape } from '../scene/shapes';

interface ShapeMakers {
  minFont: number;
  node: (node: SceneNode) => Shape[];
  edge: (edge: SceneEdge) => Shape[];
}

let makers: ShapeMakers | undefined;

/** Shapes are kept until the zoom asks for another size of text. */
function shapesAt(minFont: number): ShapeMakers {
  if (makers?.minFont === minFont) return makers;
  const isFar = detailFor(minFont) === 'blocks';
  return (makers = {
    minFont,
    node: cached((node: SceneNode) => cardShapes(node, minFont)),
    edge: cached((edge: SceneEdge) =>
      isFar ? plainLineShapes(edge) : [...arrowShapes(edge), ...labelShapes(edge, minFont)],
    ),
  });
}

const DIMMED_OPACITY = 0.25;
/** With more edges than this in view, edges fade. Those with neither end in view fade most. */
const CROWDED_EDGE_COUNT = 150;
const PASS_THROUGH_OPACITY = 0.07;

const boxOf = cached((curve: Curve) => boxAround(curve.flat()));

/** The canvas is painted this many pixels past each side of the view, so that a short pan shows no gap. */
const OVERSCAN = 160;
/** While the camera moves, the last painting moves with it. It is renewed once the camera has rested this long. */
const REST_MS = 200;

/** The part of the design that a painting made with this camera holds. */
function paintedArea(camera: Camera): Rect {
  return padded(visibleArea(camera), OVERSCAN / camera.zoom);
}

function repaint(canvas: HTMLCanvasElement, camera: Camera): void {
  const { x, y, zoom, width, height } = camera;
  const { paintedNodes, paintedEdges } = useFlow.getState();
  const context = canvas.getContext('2d');
  if (!context) return;
  const [fullWidth, fullHeight] = [width + 2 * OVERSCAN, height + 2 * OVERSCAN];
  // Setting the size also clears the canvas.
  canvas.width = fullWidth * devicePixelRatio;
  canvas.height = fullHeight * devicePixelRatio;
  Object.assign(canvas.style, { width: `${fullWidth}px`, height: `${fullHeight}px` });
  context.scale(devicePixelRatio, devicePixelRatio);
  context.transform(zoom, 0, 0, zoom, x + OVERSCAN, y + OVERSCAN);

  const area = paintedArea(camera);
  const shapes = shapesAt(minFontAt({ zoom }));
  const colours = useColours.getState();
  const offPathOpacity = useView.getState().highlightedPath ? DIMMED_OPACITY : 1;
  const edges = paintedEdges.filter(({ curve }) => overlaps(area, boxOf(curve)));
  const isCrowded = edges.length > CROWDED_EDGE_COUNT && detailFor(shapes.minFont) !== 'blocks';
  function opacityOf({ relation, severity, fromAt, toAt }: SceneEdge): number {
    if (relation === 'path' || (severity === 'error' && offPathOpacity === 1)) return 1;
    if (!isCrowded) return relation ? 1 : offPathOpacity;
    return overlaps(area, fromAt) || overlaps(area, toAt) ? DIMMED_OPACITY : PASS_THROUGH_OPACITY;
  }
  for (const edge of edges) paint(context, shapes.edge(edge), colours, opacityOf(edge));
  for (const node of paintedNodes)
    if (overlaps(area, node.position))
      paint(context, shapes.node(node), colours, node.relation ? 1 : offPathOpacity);
}

/** Paints the part of a large design that React Flow is not given. */
export default function Backdrop(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let frame = 0;
    let rest: ReturnType<typeof setTimeout> | undefined;
    let paintedWith = useCamera.getState();
    function place(): void {
      const { x, y, zoom } = useCamera.getState();
      const scale = zoom / paintedWith.zoom;
      const [left, top] = [x - (paintedWith.x + OVERSCAN) * scale, y - (paintedWith.y + OVERSCAN) * scale];
      if (canvas.current) canvas.current.style.transform = `translate(${left}px, ${top}px) scale(${scale})`;
    }
    function schedule(): void {
      clearTimeout(rest);
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        if (canvas.current) repaint(canvas.current, (paintedWith = useCamera.getState()));
        place();
      });
    }
    function followCamera(camera: Camera): void {
      // Painted text that shrank with the zoom could not be read.
      const isStale = minFontAt(camera) > minFontAt(paintedWith) || camera.zoom > 2 * paintedWith.zoom;
      if (isStale || !contains(paintedArea(paintedWith), visibleArea(camera))) return schedule();
      place();
      clearTimeout(rest);
      rest = setTimeout(schedule, REST_MS);
    }
    const stops = [
      useCamera.subscribe(followCamera),
      useColours.subscribe(schedule),
      useView.subscribe(
        ({ highlightedPath }, before) => highlightedPath !== before.highlightedPath && schedule(),
      ),
      useFlow.subscribe((flow, before) => {
        if (flow.paintedNodes !== before.paintedNodes || flow.paintedEdges !== before.paintedEdges)
          schedule();
      }),
    ];
    schedule();
    return () => {
      clearTimeout(rest);
      cancelAnimationFrame(frame);
      for (const stop of stops) stop();
    };
  }, []);
  return <canvas ref={canvas} className="backdrop" aria-hidden />;
}
