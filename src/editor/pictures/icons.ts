import { roundedBox, type Icons } from '../scene/shapes';

function outlineOf(shape: Element): string {
  const number = (name: string): number => Number(shape.getAttribute(name));
  switch (shape.localName) {
    case 'rect':
      return roundedBox(number('x'), number('y'), number('width'), number('height'), number('rx'));
    case 'circle':
      return roundedBox(
        number('cx') - number('r'),
        number('cy') - number('r'),
        2 * number('r'),
        2 * number('r'),
        number('r'),
      );
    case 'line':
      return `M${number('x1')},${number('y1')}L${number('x2')},${number('y2')}`;
    default:
      return shape.getAttribute('d') ?? `M${shape.getAttribute('points')}`;
  }
}

/** Reads each variant's icon from the page as SVG paths. The palette always shows one of each. */
export function iconPaths(): Icons {
  const icons: Record<string, string[]> = {};
  for (const { dataset, firstElementChild } of document.querySelectorAll<HTMLElement>('.variant-icon'))
    icons[dataset.variant ?? ''] ??= Array.from(firstElementChild?.children ?? [], outlineOf);
  return icons;
}
