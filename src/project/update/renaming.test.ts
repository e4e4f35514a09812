import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import {
  CORE,
  CORE_LIST,
  DEMO,
  HEADER,
  MAIN,
  pathsIn,
  set,
  updated,
  withNet,
} from '../../../tests/support/update-demo';
import { readProject } from '../read-project';

describe('a node that is renamed or moved', () => {
  test('takes along its files, and its name in the CMake that the user wrote', async () => {
    const folder = TestFolder.of(DEMO)
      .append(CORE, '// mine\n')
      .append(CORE_LIST, 'target_compile_options(core PRIVATE -O1)\n');
    folder.files.set('libs/core/src/private.hpp', '').set('libs/core/extra/CMakeLists.txt', '');
    const source = folder.text(CORE);
    await updated(folder, set('core', { name: 'engine' }));
    expect(pathsIn(folder, 'libs/').map((path) => path.replace('libs/engine/', ''))).toEqual([
      'CMakeLists.txt',
      'extra/CMakeLists.txt',
      'include/demo/core.hpp',
      'include/demo/engine.hpp',
      'src/engine.cpp',
      'src/private.hpp',
    ]);
    expect(folder.text('libs/engine/src/engine.cpp')).toBe(source);
    expect(folder.text('libs/engine/CMakeLists.txt')).toContain('target_compile_options(engine PRIVATE -O1)');
  });

  test('merges with an edit of the very line that names its source', async () => {
    const folder = TestFolder.of(DEMO).edit(CORE_LIST, (text) =>
      text.replace('src/core.cpp', '$& src/more.cpp'),
    );
    await updated(folder, set('core', { name: 'engine' }));
    expect(folder.text('libs/engine/CMakeLists.txt')).toContain('src/engine.cpp src/more.cpp');
  });

  test('loses its forwarding header once no code includes it', async () => {
    const design = set('core', { name: 'engine' });
    const folder = TestFolder.of(DEMO).append(MAIN, '// mine\n');
    await updated(folder, design);
    expect(folder.text('libs/engine/include/demo/core.hpp')).toContain(
      '#define demo_core_hello demo_engine_hello',
    );
    await updated(
      folder.edit(MAIN, (text) => text.replaceAll('core', 'engine')),
      design,
    );
    expect(pathsIn(folder, 'libs/')).toEqual(pathsIn(TestFolder.of(design), 'libs/'));
  });

  test.each([
    ['engine core', {}],
    ['engine core', { dir: 'libs/core' }],
    ['base core', {}],
    ['engine motor core', {}],
    ['engine core engine', {}],
    ['engine motor', {}],
  ])('to %s ends as if it had taken its last name at once, with %j', async (names, patch) => {
    const designs = names.split(' ').map((name) => set('core', { ...patch, name }));
    for (const path of [MAIN, CORE, HEADER]) {
      const [stepwise, direct] = [0, 1].map(() =>
        TestFolder.of(set('core', patch)).append(path, '// mine\n'),
      );
      for (const design of designs) await updated(stepwise, design);
      await updated(direct, designs.at(-1));
      // An edited header makes the starters around it the user's for good.
      const compared = (folder) =>
        [...folder.files].filter(
          ([each]) => path !== HEADER || (each.startsWith('libs/') && !each.endsWith('.cpp')),
        );
      expect(new Map(compared(stepwise))).toEqual(new Map(compared(direct)));
    }
  });

  test('shows the removal of the forwarder whose name it gets back', async () => {
    const folder = TestFolder.of(DEMO).append(MAIN, '// mine\n');
    await updated(folder, set('core', { name: 'engine' }));
    expect((await folder.plan(DEMO)).changes.filter(({ kind }) => kind === 'remove')).toMatchObject([
      { path: 'libs/engine/include/demo/core.hpp' },
    ]);
  });

  test('gets a missing header back in place of the forwarder, and never loses an edited forwarder', async () => {
    const [missing, edited] = [0, 1].map(() => TestFolder.of(DEMO).append(MAIN, '// mine\n'));
    for (const folder of [missing, edited]) await updated(folder, set('core', { name: 'engine' }));
    missing.files.delete('libs/engine/include/demo/engine.hpp');
    await updated(missing, DEMO);
    expect(missing.text(HEADER)).toBe(TestFolder.of(DEMO).text(HEADER));
    edited.append('libs/engine/include/demo/core.hpp', '// mine\n');
    expect((await edited.plan(DEMO)).obstacles).toEqual([expect.stringContaining(`would move to ${HEADER}`)]);
  });

  test('follows a header that was edited between two renames, or says that it cannot', async () => {
    const [onward, back] = [0, 1].map(() => TestFolder.of(DEMO).append(MAIN, '// mine\n'));
    for (const folder of [onward, back]) {
      await updated(folder, set('core', { name: 'engine' }));
      folder.append('libs/engine/include/demo/engine.hpp', '// mine\n');
    }
    await updated(onward, set('core', { name: 'motor' }));
    expect(onward.text('libs/motor/include/demo/core.hpp')).toContain(
      '#define demo_core_hello demo_engine_hello',
    );
    expect((await updated(back, DEMO)).notes).toContainEqual(
      expect.stringContaining(`declares demo_engine_hello, which is called demo_core_hello in ${MAIN}`),
    );
  });

  test('keeps forwarding to a header that a reopened design lists under a former name', async () => {
    const folder = TestFolder.of(DEMO).append(CORE, '// mine\n');
    await updated(folder, set('core', { name: 'engine' }));
    await updated(folder, set('core', { name: 'core' }, (await readProject(folder.tree())).design));
    expect(folder.text(HEADER)).toContain('#include <demo/engine.hpp>');
    expect(folder.text('libs/core/include/demo/engine.hpp')).toContain('_hello();');
  });

  test('takes only its own files out of the root', async () => {
    const folder = TestFolder.of(set('app', { dir: '.' }));
    folder.files.set('src/util.hpp', '').set('docs/guide.md', '').set('LICENSE', '');
    await updated(folder, DEMO);
    expect(folder.files).toEqual(
      TestFolder.of(DEMO).files.set('apps/app/src/util.hpp', '').set('docs/guide.md', '').set('LICENSE', ''),
    );
  });

  test('is followed when the user has moved the folder already', async () => {
    const { files } = TestFolder.of(DEMO).append(CORE_LIST, '# mine\n');
    const folder = new TestFolder(
      [...files].map(([path, text]) => [path.replace('libs/core', 'src/core'), text]),
    );
    const design = set('core', { dir: 'src/core', defines: ['A'] });
    await updated(folder, design);
    expect(folder.files).toEqual(TestFolder.of(design).append('src/core/CMakeLists.txt', '# mine\n').files);
  });

  test('is not torn from a git repository in its folder', async () => {
    const folder = TestFolder.of(DEMO);
    folder.files.set('libs/core/vendor/.git', 'gitdir: elsewhere').set('libs/core/vendor/a.h', '');
    expect((await folder.plan(set('core', { dir: 'core' }))).obstacles).toEqual([
      expect.stringContaining('libs/core/vendor/.git cannot be moved'),
    ]);
    await updated(folder, withNet());
  });

  test("does not move onto another file of the user's", async () => {
    const folder = TestFolder.of(DEMO);
    folder.files.set('libs/engine/src/engine.cpp', '// mine\n');
    expect((await folder.plan(set('core', { name: 'engine' }))).obstacles).toEqual([
      expect.stringContaining(`${CORE} would move to libs/engine/src/engine.cpp`),
    ]);
  });
});
