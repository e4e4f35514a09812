import { boxAround, padded, type Rect } from '../scene/geometry';
import type { Scene } from '../scene/scene';
import { arrowShapes, cardShapes, labelShapes, type Icons, type Shape } from '../scene/shapes';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';

export interface Drawing {
  box: Rect;
  shapes: Shape[];
}

const MARGIN = 32;

/** Turns the whole scene into shapes on a background. */
export function drawingOf({ nodes, edges }: Scene, icons: Icons): Drawing {
  const corners = nodes.flatMap(({ position: { x, y } }) => [
    { x, y },
    { x: x + NODE_WIDTH, y: y + NODE_HEIGHT },
  ]);
  const box = padded(boxAround([...corners, ...edges.flatMap(({ curve }) => curve.flat())]), MARGIN);
  const background: Shape = {
    path: `M${box.x},${box.y}h${box.width}v${box.height}h${-box.width}z`,
    fill: 'surface-sunken',
  };
  const cards = nodes.flatMap((node) => cardShapes(node, icons));
  return {
    box,
    shapes: [background, ...edges.flatMap(arrowShapes), ...edges.flatMap(labelShapes), ...cards],
  };
}
