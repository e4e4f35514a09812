import { expect, test } from 'vitest';
import { viewShowing } from './sight';

const AREA = { x: 10, y: 20, width: 400, height: 200 };
const SMALL = { x: 1000, y: 0, width: 100, height: 50 };

test('a box that fits is centred, or moved just into the area', () => {
  const sight = { box: SMALL, anchor: SMALL, leastZoom: 0.5 };
  expect(viewShowing(sight, AREA, 1)).toEqual({ x: -840, y: 95, zoom: 1 });
  expect(viewShowing(sight, AREA, 1, { x: 0, y: 30, zoom: 1 })).toEqual({ x: -690, y: 30, zoom: 1 });
});

test('a box that does not fit stays readable, and fills the area around its anchor', () => {
  const box = { x: 0, y: 0, width: 4000, height: 4000 };
  expect(viewShowing({ box, anchor: SMALL, leastZoom: 0.5 }, AREA, 1)).toEqual({ x: -315, y: 20, zoom: 0.5 });
});
