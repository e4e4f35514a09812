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
import { applyEdits, newNode } from '../../design/edits';
import { readDesignFile } from '../../formats/design-file';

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
      'src/core.cpp',
      'src/private.hpp',
    ]);
    expect(folder.text('libs/engine/src/core.cpp')).toBe(source);
    expect(folder.text('libs/engine/CMakeLists.txt')).toContain('target_compile_options(engine PRIVATE -O1)');
  });

  test('merges with an edit of the very line that names its source', async () => {
    const folder = TestFolder.of(DEMO).edit(CORE_LIST, (text) =>
      text.replace('src/core.cpp', '$& src/more.cpp'),
    );
    await updated(folder, set('core', { name: 'engine' }));
    expect(folder.text('libs/engine/CMakeLists.txt')).toContain('src/engine.cpp src/more.cpp');
  });

  test('keeps its name in code until no code uses it', async () => {
    const design = set('core', { name: 'engine' });
    const folder = TestFolder.of(DEMO).append(MAIN, '// mine\n');
    expect((await updated(folder, design)).notes).toContain(
      'In code, engine goes by the name core, so that your code works unchanged.',
    );
    expect(folder.text('libs/engine/include/demo/core.hpp')).toContain('demo_core_hello');
    expect((await folder.plan(design)).notes).toEqual([]);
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
      expect(stepwise.files).toEqual(direct.files);
    }
  });

  test('is never taken for a new node that has an id', async () => {
    const [old, fresh] = [0, 1].map(() => newNode(DEMO, 'static'));
    const [before, after] = [
      { ...old, name: 'net' },
      { ...fresh, name: 'audio' },
    ].map((node) =>
      applyEdits(DEMO, [
        { op: 'addNodes', nodes: [node] },
        { op: 'addEdges', edges: [{ from: 'app', to: node.id }] },
      ]),
    );
    const folder = TestFolder.of(before).append('libs/net/src/net.cpp', '// mine\n');
    const { notes } = await updated(folder, after);
    expect(folder.text('libs/net/src/net.cpp')).toContain('// mine');
    expect(folder.text('libs/audio/src/audio.cpp')).not.toContain('// mine');
    expect(notes).toContainEqual(expect.stringMatching(/^net is no longer in the design/));
  });

  test('says when the rename is a guess, and which files of the user it moves', async () => {
    const folder = TestFolder.of(DEMO).append(CORE, '// mine\n');
    const byHand = readDesignFile(folder.text('targetry.json').replaceAll('"core"', '"engine"'));
    expect((await folder.plan(byHand)).notes).toContainEqual(
      expect.stringMatching(`is a guess.* takes over your files: ${CORE}`),
    );
  });

  test('leaves a file where another node now lists it', async () => {
    const folder = TestFolder.of(DEMO).append(CORE, '// mine\n');
    const part = {
      kind: 'library',
      id: 'part~00000000',
      name: 'part',
      sources: ['../core/src/core.cpp'],
      headers: [],
    };
    const split = set(
      'core',
      { dir: 'libs/rest', sources: ['src/rest.cpp'] },
      applyEdits(DEMO, [{ op: 'addNodes', nodes: [part] }]),
    );
    await updated(folder, split);
    expect(folder.text(CORE)).toContain('// mine');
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
