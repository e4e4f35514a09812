import { expect, test } from 'vitest';
import { CORE, DEMO, edited, set, write } from '../../../tests/support/hand-edits';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { applyEdits } from '../../design/edits';
import { planAdoption } from '.';

const DESIGN = sketch([['static lz', { dir: 'ext/lz/lib', sources: ['lz.c'], headers: ['lz.h'] }]], [], {
  language: 'c',
  ownSources: true,
});
const SOURCES = { 'ext/lz/lib/lz.c': '', 'ext/lz/lib/lz.h': '' };
const DECLARED = { '.gitmodules': '[submodule "lz"]\r\n\tpath = ext/lz\r\n' };
const CLONE = { '.git/HEAD': '' };

test.each([
  ['a nested clone', 'ext/lz-cmake/lib', { ...SOURCES, 'ext/lz/.git/HEAD': '' }],
  ['a submodule in a zip', 'ext/lz-cmake/lib', { ...SOURCES, ...DECLARED }],
  ['a submodule that is not checked out', 'ext/lz-cmake/lib', { ...CLONE, ...DECLARED }],
  ['a former submodule', 'ext/lz/lib', { ...SOURCES, ...CLONE, ...DECLARED }],
  ['a submodule with another beside it', 'ext/lz-cmake2/lib', { 'ext/lz/.git': '', 'ext/lz-cmake/.git': '' }],
])('a node in %s gets its CMake in %s, and the canvas follows', async (_, dir, files) => {
  const plan = await planAdoption(DESIGN, new TestFolder(Object.entries(files)).tree());
  const paths = plan.steps.map(({ path }) => path);
  expect(paths.filter((path) => path.startsWith('ext/'))).toEqual([`${dir}/CMakeLists.txt`]);
  expect(applyEdits(DESIGN, plan.followed).nodes).toMatchObject([{ dir }]);
});

test('a generated folder that has become a repository is still updated, with a reminder', async () => {
  const folder = edited(write('libs/core/.git', ''));
  expect((await folder.plan(DEMO)).notes).toEqual([]);
  const { notes } = await folder.update(set('core', { defines: ['FAST'] }));
  expect(notes).toEqual([expect.stringContaining('commit its changes there too')]);
  expect(folder.text(CORE)).toContain('FAST');
});
