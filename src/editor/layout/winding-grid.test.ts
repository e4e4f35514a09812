import { expect, test } from 'vitest';
import { windingGrid } from './winding-grid';

function cornersIn(count: number, width: number, height: number, leastZoom: number): string {
  const ids = Array.from({ length: count }, (_, index) => `n${index}`);
  const { boxes } = windingGrid(ids, { width, height }, leastZoom);
  return Array.from(boxes.values(), ({ x, y }) => `${x},${y}`).join(' ');
}

test('a chain winds back and forth, with each card beside the next', () => {
  expect(cornersIn(5, 700, 400, 0.5)).toBe('0,0 240,0 480,0 480,88 240,88');
});

test('with half as many columns as cards, the last card lies below the first', () => {
  const { boxes } = windingGrid(['a', 'b', 'c', 'd'], { width: 2000, height: 400 }, 0.5, 2);
  expect(boxes.get('d')).toMatchObject({ x: 0, y: 88 });
});

test('cards that cannot all be read at once go on downwards, never sideways', () => {
  expect(cornersIn(4, 370, 40, 0.8)).toBe('0,0 240,0 240,88 0,88');
});
