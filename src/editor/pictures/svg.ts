import { textWidth } from '../layout/text-width';
import { FONT, type Shape, type TextShape } from '../scene/shapes';
import type { Colours } from '../scene/colours';
import type { Drawing } from './drawing';

/** XML cannot hold control characters or half a surrogate pair, escaped or not. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number | false | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined || value === false ? '' : ` ${name}="${escaped(String(value))}"`,
    )
    .join('');
}

/** The widest common font that a reader may have in place of ours, DejaVu Sans, is at most this much wider. */
const WIDEST_FONT = 1.3;

/** SVG has no greatest width for text, only an exact one. So text that might overflow is held to its width in our font. */
function lengthOf({ text, size, bold, maxWidth = Infinity }: TextShape): number | undefined {
  const width = (bold ? 1 : 0.93) * textWidth(text, size);
  return WIDEST_FONT * width > maxWidth ? Math.floor(Math.min(width, maxWidth)) : undefined;
}

function element(shape: Shape, colours: Colours): string {
  if ('text' in shape) {
    const { x, y, size, fill, bold, centred, opacity } = shape;
    const textLength = lengthOf(shape);
    const look = {
      x,
      y,
      fill: colours[fill],
      opacity,
      'font-size': size,
      'font-weight': bold && 600,
      'text-anchor': centred && 'middle',
      textLength,
      lengthAdjust: textLength !== undefined && 'spacingAndGlyphs',
    };
    return `<text${attributes(look)}>${escaped(shape.text)}</text>`;
  }
  const { path, fill, stroke, width, dash, opacity, place } = shape;
  return `<path${attributes({
    d: path,
    fill: fill ? colours[fill] : 'none',
    stroke: stroke && colours[stroke],
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
    opacity,
    transform: place && `translate(${place.x} ${place.y}) scale(${place.scale})`,
  })}/>`;
}

export function svgText(
  title: string,
  { box: { x, y, width, height }, shapes }: Drawing,
  colours: Colours,
): string {
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    'font-family': FONT,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });
  const body = shapes.map((shape) => element(shape, colours));
  return [`<svg${root}>`, `<title>${escaped(title)}</title>`, ...body, '</svg>\n'].join('\n');
}
