import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countCrossings, polylineOf } from './crossings';
import { layOut } from './engine';
import { NODE_HEIGHT, NODE_WIDTH, READABLE_ZOOM, zoomToFit } from './layout-graph';
import type { Layout, LayoutEdge } from './layout-graph';

const cards = (count: number) =>
  Array.from({ length: count }, () => ({ width: NODE_WIDTH, height: NODE_HEIGHT }));
const covers = (corner, { x, y }, inset = 1) =>
  x > corner.x + inset &&
  x < corner.x + NODE_WIDTH - inset &&
  y > corner.y + inset &&
  y < corner.y + NODE_HEIGHT - inset;

function expectClean({ corners, routes }: Layout, edges: LayoutEdge[]): void {
  const overlap = (a, b) => a !== b && Math.abs(a.x - b.x) < NODE_WIDTH && Math.abs(a.y - b.y) < NODE_HEIGHT;
  expect(corners.filter((a) => corners.some((b) => overlap(a, b)))).toEqual([]);
  edges.forEach(({ from, to }, index) => {
    const line = polylineOf(routes[index]!.curve);
    expect(covers(corners[from], line[0]!, -3)).toBe(true);
    expect(covers(corners[to], line.at(-1)!, -13)).toBe(true);
    expect(line.filter((point) => corners.some((corner) => covers(corner, point, 2)))).toEqual([]);
  });
}

test('cards never overlap, and each edge is routed from its start to its end past the other cards', async () => {
  const pairs = fc.array(fc.tuple(fc.nat(19), fc.nat(19)), { maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(pairs, async (drawn) => {
    const edges = drawn
      .filter(([from, to]) => from !== to)
      .map(([from, to]) => ({ from, to, back: from > to }));
    expectClean(await layOut({ boxes: cards(20), edges }), edges);
  });
  await fc.assert(property, { seed: 2, numRuns: 12 });
});

test('a long chain is drawn downwards, and many programs on one library stay readable', async () => {
  const chain = await layOut({
    boxes: cards(12),
    edges: Array.from({ length: 11 }, (_, from) => ({ from, to: from + 1 })),
  });
  expect(chain.height).toBeGreaterThan(chain.width);
  const fan = await layOut({
    boxes: cards(21),
    edges: Array.from({ length: 20 }, (_, from) => ({ from, to: 20 })),
  });
  for (const layout of [chain, fan, await layOut({ boxes: cards(28), edges: [] })])
    expect(zoomToFit(layout)).toBeGreaterThanOrEqual(READABLE_ZOOM);
});

test.each([16, 21, 28, 45])(
  '%i layers are wrapped until they can be read, with no crossing',
  async (count) => {
    const chain = Array.from({ length: count - 1 }, (_, from) => ({ from, to: from + 1 }));
    // These edges span cuts, and one of them runs backwards.
    const long = [
      { from: 1, to: count - 2 },
      { from: count - 4, to: 3, back: true },
    ];
    for (const edges of [chain, [...chain, ...long]]) {
      const layout = await layOut({ boxes: cards(count), edges });
      expect(zoomToFit(layout)).toBeGreaterThanOrEqual(READABLE_ZOOM);
      expectClean(layout, edges);
      expect(countCrossings(layout.routes.map((route) => polylineOf(route!.curve)))).toBe(0);
    }
  },
);

test('a chain of 9,000 does not overflow the stack', async () => {
  const edges = Array.from({ length: 8999 }, (_, from) => ({ from, to: from + 1 }));
  const { corners } = await layOut({ boxes: cards(9000), edges });
  expect(new Set(corners.map(({ x }) => x)).size).toBe(9000);
});

test('lines cross once where they cross, and not where they only meet at their ends', () => {
  const line = (...numbers: number[]) =>
    numbers.flatMap((x, at) => (at % 2 ? [] : { x, y: numbers[at + 1]! }));
  expect(countCrossings([line(0, 0, 50, 50, 100, 100), line(0, 100, 50, 50, 100, 0)])).toBe(1);
  expect(countCrossings([line(0, 0, 100, 0), line(0, -30, 50, 30, 100, -30)])).toBe(2);
  expect(countCrossings([line(0, 0, 100, 52), line(0, 100, 100, 48)])).toBe(0);
});
