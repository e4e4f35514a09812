import { expect, test, vi } from 'vitest';
import { finderIn, treeOf } from './file-tree';

test('lists a folder once for look-ups that run at the same time', async () => {
  const names = ['a.c', 'b.c', 'c.c'];
  const root = treeOf(names.map((path) => ({ kind: 'obstacle', path, reason: '' })));
  const list = vi.spyOn(root, 'list');
  const found = await Promise.all(names.map(finderIn(root)));
  expect(found.map((each) => each?.path)).toEqual(names);
  expect(list).toHaveBeenCalledTimes(1);
});
