import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { CORE, DEMO, MAIN, pathsIn, updated, without } from '../../../tests/support/update-demo';

test('a deleted node leaves its files, and the update says what still needs it', async () => {
  const folder = TestFolder.of(DEMO).append(CORE, '// mine\n').append(MAIN, '// mine\n');
  const { notes } = await updated(folder, without('core'));
  expect(pathsIn(folder, 'libs/')).toEqual(['libs/core/include/demo/core.hpp', CORE]);
  expect(notes).toEqual([
    `core is no longer in the design. Its files are left in place: libs/core/include/demo/core.hpp, ${CORE}.`,
    expect.stringContaining(`${MAIN} includes <demo/core.hpp>, which app no longer gets`),
    expect.stringContaining(`${MAIN} uses demo_core_hello of core.cpp`),
  ]);
  await updated(folder, DEMO);
  expect(folder.files).toEqual(TestFolder.of(DEMO).append(CORE, '// mine\n').append(MAIN, '// mine\n').files);
});

describe('a deleted node inside the folder of a glob', () => {
  const TOOL = 'apps/tool/src/main.cpp';
  const design = (glob, ...more) =>
    sketch([['executable app', { dir: '.', glob }], ...more], [], { tidy: false });

  test('loses its untouched starter, also when the glob comes later', async () => {
    for (const globs of [
      [true, true],
      [false, false, true],
    ]) {
      const folder = TestFolder.of(design(globs[0], 'executable tool')).append('src/main.cpp', '// mine\n');
      let notes;
      for (const glob of globs.slice(1)) ({ notes } = await updated(folder, design(glob)));
      expect(folder.files).toEqual(TestFolder.of(design(true)).append('src/main.cpp', '// mine\n').files);
      expect(notes).toEqual([expect.stringContaining(`so they are removed: ${TOOL}.`)]);
    }
  });

  test("keeps the user's sources, and the update says once that they will be compiled", async () => {
    const folder = TestFolder.of(design(true, 'executable tool')).append(TOOL, '// mine\n');
    folder.files.set('src/more.cpp', '');
    expect((await updated(folder, design(true))).notes).toContainEqual(
      expect.stringContaining(`The glob of app will now compile files that were left behind: ${TOOL}.`),
    );
    expect(folder.text(TOOL)).toContain('// mine');
    expect((await folder.plan(design(true))).notes).toEqual([]);
  });
});
