import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { mermaidGraph } from '../../generate/mermaid';
import { paint } from '../scene/paint';
import { composeScene, type Scene } from '../scene/scene';
import type { Icons } from '../scene/shapes';
import type { Colours } from '../scene/colours';
import { dotText } from './dot';
import { drawingOf } from './drawing';
import { svgText } from './svg';

export interface PictureRequest {
  format: PictureFormat;
  /** Every node in this design has a position. */
  design: Design;
  colours: Colours;
  icons: Icons;
}

// These limits keep a PNG within the canvas size that every browser supports.
const MAX_PIXELS = 4096 ** 2;
const LONGEST_SIDE = 16_000;

function sceneOf(design: Design): Scene {
  return composeScene(design, ({ position }) => position);
}

function png({ design, icons, colours }: PictureRequest): Promise<Blob> {
  const { box, shapes } = drawingOf(sceneOf(design), icons);
  const scale = Math.min(
    2,
    Math.sqrt(MAX_PIXELS / box.width / box.height),
    LONGEST_SIDE / Math.max(box.width, box.height),
  );
  const pixels = (length: number): number => Math.max(1, Math.floor(length * scale));
  const canvas = new OffscreenCanvas(pixels(box.width), pixels(box.height));
  // `willReadFrequently` keeps the drawing off the GPU process, which the page needs to stay responsive.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser cannot draw a picture of this size. Export SVG instead.');
  context.scale(scale, scale);
  context.translate(-box.x, -box.y);
  paint(context, shapes, colours);
  return canvas.convertToBlob();
}

const FORMATS = {
  SVG: {
    extension: 'svg',
    make: ({ design, icons, colours }: PictureRequest) =>
      new Blob([svgText(design.project.name, drawingOf(sceneOf(design), icons), colours)], {
        type: 'image/svg+xml',
      }),
  },
  PNG: { extension: 'png', make: png },
  Mermaid: {
    extension: 'mmd',
    make: ({ design }: { design: Design }) => new Blob([`${mermaidGraph(resolve(design)).trimEnd()}\n`]),
  },
  DOT: {
    extension: 'dot',
    make: ({ design }: { design: Design }) => new Blob([dotText(design.project.name, sceneOf(design))]),
  },
};

export type PictureFormat = 'SVG' | 'PNG' | 'Mermaid' | 'DOT';

export async function renderPicture(request: PictureRequest): Promise<{ name: string; blob: Blob }> {
  const { extension, make } = FORMATS[request.format];
  return { name: `${request.design.project.name}.${extension}`, blob: await make(request) };
}
