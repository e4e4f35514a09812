import { cached } from '../util/cache';
import type { Colours } from './colours';
import { FONT, type PathShape, type Shape } from './shapes';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const SOLID: number[] = [];
const outlineOf = cached(({ path }: PathShape) => new Path2D(path));

function paintPath(context: Context, shape: PathShape, colours: Colours): void {
  if (shape.place) {
    context.save();
    context.transform(shape.place.scale, 0, 0, shape.place.scale, shape.place.x, shape.place.y);
  }
  if (shape.fill) {
    context.fillStyle = colours[shape.fill];
    context.fill(outlineOf(shape));
  }
  if (shape.stroke) {
    context.strokeStyle = colours[shape.stroke];
    context.lineWidth = shape.width ?? 1;
    context.setLineDash(shape.dash ?? SOLID);
    context.stroke(outlineOf(shape));
  }
  if (shape.place) context.restore();
}

export function paint(context: Context, shapes: readonly Shape[], colours: Colours, opacity = 1): void {
  context.lineCap = context.lineJoin = 'round';
  for (const shape of shapes) {
    context.globalAlpha = opacity * (shape.opacity ?? 1);
    if ('path' in shape) paintPath(context, shape, colours);
    else {
      context.fillStyle = colours[shape.fill];
      context.font = `${shape.bold ? 600 : 400} ${shape.size}px ${FONT}`;
      context.textAlign = shape.centred ? 'center' : 'left';
      context.fillText(shape.text, shape.x, shape.y, shape.maxWidth);
    }
  }
}
