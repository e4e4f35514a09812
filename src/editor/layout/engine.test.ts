import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from './engine';
import { NODE_HEIGHT, NODE_WIDTH, type LayoutGraph } from './layout-graph';

test('nodes never overlap, and without a cycle every edge runs left to right', async () => {
  const pairs = fc.array(fc.tuple(fc.nat(999), fc.nat(999)), { maxLength: 60, size: 'max' });
  // Dagre lays out the small graphs, and our own layered layout the large ones.
  const property = fc.asyncProperty(
    fc.constantFrom(20, 120),
    pairs,
    fc.boolean(),
    async (count, drawn, cycles) => {
      const edges = drawn
        .map(([a, b]): [number, number] => [a % count, b % count])
        .filter(([a, b]) => (cycles ? a !== b : a < b));
      const positions = await layOut({ count, edges });
      const covers = (a, b) =>
        a !== b && Math.abs(a.x - b.x) < NODE_WIDTH && Math.abs(a.y - b.y) < NODE_HEIGHT;
      expect(positions.filter((a) => positions.some((b) => covers(a, b)))).toEqual([]);
      if (!cycles) expect(edges.filter(([from, to]) => positions[from].x >= positions[to].x)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 40 });
});

test('a chain of 9,000 does not overflow the stack', async () => {
  const edges = Array.from({ length: 8999 }, (_, index) => [index, index + 1]) as LayoutGraph['edges'];
  expect(new Set((await layOut({ count: 9000, edges })).map(({ x }) => x)).size).toBe(9000);
});
