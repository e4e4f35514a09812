import { expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { checkWithCode } from '../../check/with-code';
import { applyEdits } from '../../design/edits';
import { resolve } from '../../design/graph';
import { leavingOut, missingPaths } from '../../design/schema/missing-files';
import { UNKNOWN_ANCESTRY, baseOf, updateFromCopy } from '../copies';
import { applyUpdate } from '../update';

const TEXT = 'int answer() { return 42; }\n';
const NODES: Parameters<typeof sketch>[0] = ['static a', ['static b', { files: { 'src/b.cpp': TEXT } }]];
const SENT = sketch(NODES, ['a b']);
const RECEIVED = leavingOut(SENT, () => false);

test('a merged library hands on its missing files, and a deleted one takes them along', () => {
  const cycle = leavingOut(sketch(NODES, ['a b', 'b a']), () => false);
  const merge = checkWithCode(resolve(cycle))
    .flatMap(({ fixes }) => fixes)
    .find(({ label }) => label === 'Merge b into a')!;
  expect(missingPaths(applyEdits(cycle, merge.edits))).toEqual(['libs/b/src/b.cpp']);
  expect(missingPaths(applyEdits(cycle, [{ op: 'removeNodes', ids: ['b'] }]))).toEqual([]);
});

test.each([
  ['no base', UNKNOWN_ANCESTRY],
  ['the link as its base', { bases: [baseOf(RECEIVED, 'download')] }],
])('a copy with %s updates a folder that has the missing file, and gains it', async (_case, ancestry) => {
  const folder = TestFolder.of(SENT);
  const { plan, applied } = await updateFromCopy({ design: RECEIVED, ancestry }, folder.tree());
  expect(plan.obstacles).toEqual([]);
  await applyUpdate(plan, folder);
  expect(folder.text('libs/b/src/b.cpp')).toBe(TEXT);
  expect(applied!.design.nodes).toEqual(SENT.nodes);
});

test('a folder that has only a starter for it is refused', async () => {
  const folder = TestFolder.of(sketch(['static a', 'static b'], ['a b']));
  const { plan } = await updateFromCopy({ design: RECEIVED, ancestry: UNKNOWN_ANCESTRY }, folder.tree());
  expect(plan.obstacles).toEqual([expect.stringContaining('only as starters: libs/b/src/b.cpp')]);
});
