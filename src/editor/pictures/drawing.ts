import type { Size } from '../layout/layout-graph';
import { withPrefix } from '../scene/fit-name';
import { padded, unionOf, type Rect } from '../scene/geometry';
import { NORMAL_FONT, minFontAt } from '../scene/lettering';
import { boundsOf } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { arrowShapes, cardShapes, groupShapes, labelShapes, type Icons, type Shape } from '../scene/shapes';
import { cycleBadges } from './cycle-marks';
import { legendOf } from './legend';

export interface Drawing {
  box: Rect;
  shapes: Shape[];
}

const MARGIN = 32;
const NOTHING: Rect = { x: 0, y: 0, width: 0, height: 0 };
/** A legend below a narrow drawing may be this wide. */
const MIN_LEGEND_WIDTH = 400;

function sceneShapes({ nodes, groups, edges }: Scene, icons: Icons, minFont: number): Shape[] {
  // A picture has no tooltips, so its names keep their group's prefix.
  return [
    ...groups
      .filter(({ open }) => open)
      .map(withPrefix)
      .flatMap(groupShapes),
    ...edges.flatMap(arrowShapes),
    ...edges.flatMap((edge) => labelShapes(edge, minFont)),
    ...groups
      .filter(({ open }) => !open)
      .map(withPrefix)
      .flatMap(groupShapes),
    ...nodes.flatMap((node) => cardShapes(withPrefix(node), minFont, icons)),
  ];
}

function onBackground(box: Rect, shapes: Shape[]): Drawing {
  const path = `M${box.x},${box.y}h${box.width}v${box.height}h${-box.width}z`;
  return { box, shapes: [{ path, fill: 'surface-sunken' }, ...shapes] };
}

/** The scene alone, with text that can be read when it is shown at the size of `room`. */
export function drawingOf(scene: Scene, icons: Icons, room: Size): Drawing {
  const box = padded(boundsOf(scene) ?? NOTHING, MARGIN);
  const minFont = minFontAt({ zoom: Math.min(room.width / box.width, room.height / box.height) });
  return onBackground(box, sceneShapes(scene, icons, minFont));
}

/** The scene as it is exported: at full size, with its cycles marked and a legend below it. */
export function pictureOf(scene: Scene, icons: Icons): Drawing {
  const bounds = boundsOf(scene) ?? NOTHING;
  const legend = legendOf(scene, icons, {
    x: bounds.x,
    y: bounds.y + bounds.height + MARGIN,
    width: Math.max(MIN_LEGEND_WIDTH, bounds.width),
  });
  return onBackground(padded(unionOf([bounds, legend.box]), MARGIN), [
    ...sceneShapes(scene, icons, NORMAL_FONT),
    ...cycleBadges(scene),
    ...legend.shapes,
  ]);
}
