import type { Size } from '../layout/layout-graph';
import { padded, type Rect } from '../scene/geometry';
import { NORMAL_FONT, minFontAt } from '../scene/lettering';
import { boundsOf } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { arrowShapes, cardShapes, groupShapes, labelShapes, type Icons, type Shape } from '../scene/shapes';

export interface Drawing {
  box: Rect;
  shapes: Shape[];
}

const MARGIN = 32;

/** Turns the whole scene into shapes on a background. With a `room`, its text can be read at that size. */
export function drawingOf(scene: Scene, icons: Icons, room?: Size): Drawing {
  const { nodes, groups, edges } = scene;
  const box = padded(boundsOf(scene) ?? { x: 0, y: 0, width: 0, height: 0 }, MARGIN);
  const minFont = room
    ? minFontAt({ zoom: Math.min(room.width / box.width, room.height / box.height) })
    : NORMAL_FONT;
  const background: Shape = {
    path: `M${box.x},${box.y}h${box.width}v${box.height}h${-box.width}z`,
    fill: 'surface-sunken',
  };
  const shapes = [
    background,
    ...groups.filter(({ open }) => open).flatMap(groupShapes),
    ...edges.flatMap(arrowShapes),
    ...edges.flatMap((edge) => labelShapes(edge, minFont)),
    ...groups.filter(({ open }) => !open).flatMap(groupShapes),
    ...nodes.flatMap((node) => cardShapes(node, minFont, icons)),
  ];
  return { box, shapes };
}
