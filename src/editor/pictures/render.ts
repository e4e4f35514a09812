import { paint } from '../scene/paint';
import type { Scene } from '../scene/scene-items';
import type { Icons } from '../scene/shapes';
import type { Colours } from '../scene/colours';
import { dotText } from './dot';
import { pictureOf } from './drawing';
import { mermaidText } from './mermaid';
import { svgText } from './svg';

export interface PictureRequest {
  format: PictureFormat;
  title: string;
  scene: Scene;
  colours: Colours;
  icons: Icons;
}

// These limits keep a PNG within the canvas size that every browser supports.
const MAX_PIXELS = 4096 ** 2;
const LONGEST_SIDE = 16_000;

function png({ scene, icons, colours }: PictureRequest): Promise<Blob> {
  const { box, shapes } = pictureOf(scene, icons);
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
    make: ({ title, scene, icons, colours }: PictureRequest) =>
      new Blob([svgText(title, pictureOf(scene, icons), colours)], {
        type: 'image/svg+xml',
      }),
  },
  PNG: { extension: 'png', make: png },
  Mermaid: { extension: 'mmd', make: ({ scene }: PictureRequest) => new Blob([mermaidText(scene)]) },
  DOT: { extension: 'dot', make: ({ title, scene }: PictureRequest) => new Blob([dotText(title, scene)]) },
};

export type PictureFormat = 'SVG' | 'PNG' | 'Mermaid' | 'DOT';

export async function renderPicture(request: PictureRequest): Promise<{ name: string; blob: Blob }> {
  const { extension, make } = FORMATS[request.format];
  return { name: `${request.title}.${extension}`, blob: await make(request) };
}
