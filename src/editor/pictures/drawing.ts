import { padded, type Rect } from '../scene/geometry';
import { NORMAL_FONT } from '../scene/lettering';
import { boundsOf } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { arrowShapes, cardShapes, groupShapes, labelShapes, type Icons, type Shape } from '../scene/shapes';

export interface Drawing {
  box: Rect;
  shapes: Shape[];
}

const MARGIN = 32;

/** Turns the whole scene into shapes on a background. */
export function drawingOf(scene: Scene, icons: Icons): Drawing {
  const { nodes, groups, edges } = scene;
  const box = padded(boundsOf(scene) ?? { x: 0, y: 0, width: 0, height: 0 }, MARGIN);
  const background: Shape = {
    path: `M${box.x},${box.y}h${box.width}v${box.height}h${-box.width}z`,
    fill: 'surface-sunken',
  };
  const shapes = [
    background,
    ...groups.filter(({ open }) => open).flatMap(groupShapes),
    ...edges.flatMap(arrowShapes),
    ...edges.flatMap((edge) => labelShapes(edge)),
    ...groups.filter(({ open }) => !open).flatMap(groupShapes),
    ...nodes.flatMap((node) => cardShapes(node, NORMAL_FONT, icons)),
  ];
  return { box, shapes };
}
