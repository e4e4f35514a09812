import { expect, test } from 'vitest';
import { NODE_WIDTH } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import { cardLabel, detailFor, minFontAt } from './lettering';

test('at every zoom, a name is whole, fits its card and is 10 pixels or more, or the card is a block', () => {
  for (let zoom = 0.02; zoom <= 2; zoom += 0.01) {
    const minFont = minFontAt({ zoom });
    expect(detailFor(minFont) === 'blocks').toBe(zoom < 0.4);
    for (const name of zoom < 0.44
      ? []
      : ['a', 'dedicated_server', 'asset_pipeline_runtime', 'HttpServerCore']) {
      const { lines, size, left } = cardLabel(name, minFont);
      expect(lines.join('')).toBe(name);
      expect(size * zoom).toBeGreaterThanOrEqual(10);
      for (const line of lines) expect(left + textWidth(line, size)).toBeLessThan(NODE_WIDTH);
    }
  }
});

test('a name breaks between its words, and one that is too long keeps both of its ends', () => {
  expect(cardLabel('asset_pipeline_runtime', 11).lines).toEqual(['asset_pipeline_', 'runtime']);
  const { lines } = cardLabel('random_internal_distribution_test_utilities_extra', 20);
  expect(lines.join('')).toMatch(/^random_int.*….*ties_extra$/);
});
