import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { toContent } from '../../design/content';
import { applyEdits } from '../../design/edits';
import { readDesignFile } from '../../formats/design-file';
import { readProject } from '../read-project';
import { RECORD_FILE, readRecord, writeRecord } from '../record';
import { applyUpdate, zipUpdate } from '.';
import { TestFolder } from '../../../tests/support/memory-folder';

const DEMO = sketch(
  ['executable app', 'shared core', ['resources assets', { files: { 'a.txt': 'Hello\n' } }]],
  ['app core', 'app assets'],
  { tidy: false },
);
const MAIN = 'apps/app/src/main.cpp';
const CORE = 'libs/core/src/core.cpp';
const HEADER = 'libs/core/include/demo/core.hpp';
const CORE_LIST = 'libs/core/CMakeLists.txt';

const set = (id, patch, design = DEMO) => applyEdits(design, [{ op: 'setNode', id, patch }]);
const without = (id) => applyEdits(DEMO, [{ op: 'removeNodes', ids: [id] }]);
const withNet = (design = DEMO) =>
  applyEdits(design, [
    { op: 'addNodes', nodes: [{ kind: 'library', id: 'net', name: 'net' }] },
    { op: 'addEdges', edges: [{ from: 'app', to: 'net' }] },
  ]);
const pathsIn = (folder, dir) => [...folder.files.keys()].filter((path) => path.startsWith(dir)).sort();

/** Updates, and proves that nothing stood in the way and that a second run has nothing to do. */
async function updated(folder, design, choice) {
  const plan = await folder.update(design, choice);
  expect([...plan.obstacles, ...plan.conflicts]).toEqual([]);
  expect((await folder.plan(design)).steps).toEqual([]);
  return plan;
}

test.each([
  ['nothing', DEMO],
  ['a new library', withNet()],
  ['a renamed library', set('core', { name: 'engine' })],
  ['a moved program', set('app', { dir: '.' })],
  ['a renamed resource folder', set('assets', { name: 'data' })],
  ['another language', set('core', { language: 'c' })],
  ['another type', set('core', { type: 'interface' })],
  ['a name in another case', set('core', { name: 'Core' })],
  ['two names swapped', set('app', { name: 'core' }, set('core', { name: 'app' }))],
  ['a renamed project', { ...DEMO, project: { ...DEMO.project, name: 'other' } }],
])('with %s, an untouched project becomes what a new export would be', async (_, design) => {
  const folder = TestFolder.of(DEMO);
  await updated(folder, design);
  expect(folder.files).toEqual(TestFolder.of(design).files);
});

describe("the user's sources and resources", () => {
  test('are no reason for any change', async () => {
    const folder = TestFolder.of(DEMO)
      .edit(CORE, () => '// all mine\n')
      .append(CORE_LIST, '# mine\n');
    folder.files.set('resources/assets/0.txt', 'new').set('libs/core/src/more.cpp', '').set('notes.md', '');
    const { design: reopened } = await readProject(folder.tree());
    for (const design of [DEMO, reopened, readDesignFile(folder.text('targetry.json'))])
      expect((await folder.plan(design)).steps).toEqual([]);
  });

  test('are not overwritten, not even by files that the design brings', async () => {
    const folder = TestFolder.of(DEMO).append(MAIN, '// mine\n').append('resources/assets/a.txt', 'mine\n');
    const before = new Map(folder.files);
    const { notes } = await updated(
      folder,
      withNet(set('app', { files: { 'src/main.cpp': 'int main() {}\n' } })),
    );
    for (const path of [MAIN, 'resources/assets/a.txt']) expect(folder.text(path)).toBe(before.get(path));
    expect(notes.join()).toContain(`yours are kept: ${MAIN}, resources/assets/a.txt`);
  });

  test('are still called by starters while they keep their hello function, and not once it is gone', async () => {
    const [extended, rewritten] = [
      TestFolder.of(DEMO).append(CORE, '// mine\n'),
      TestFolder.of(DEMO).edit(CORE, () => '// mine\n'),
    ];
    for (const folder of [extended, rewritten]) await updated(folder, withNet());
    expect(extended.text(MAIN)).toMatch(/demo_core_hello[^]*demo_net_hello/);
    expect(rewritten.text(MAIN)).not.toContain('demo_core_hello');
  });

  test('may come from the design in place of an untouched starter', async () => {
    const folder = TestFolder.of(DEMO);
    const design = set('core', { files: { 'src/core.cpp': '// from the editor\n' } });
    await updated(folder, design);
    for (const path of [CORE, MAIN]) expect(folder.text(path)).toBe(TestFolder.of(design).text(path));
  });

  test('do not include the starters that a reopened design carries', async () => {
    const folder = TestFolder.of(DEMO).append(CORE, '// mine\n');
    await updated(folder, withNet((await readProject(folder.tree())).design));
    expect(folder.text(MAIN)).toContain('demo_net_hello');
  });
});

describe('a build file that was edited', () => {
  const versioned = (version) => ({ ...DEMO, project: { ...DEMO.project, version } });
  const conflicting = () =>
    TestFolder.of(DEMO).edit('CMakeLists.txt', (text) => text.replace('0.1.0', '7.7.7'));

  test('is merged, with its line endings', async () => {
    const folder = TestFolder.of(DEMO).append('CMakeLists.txt', '# mine\n');
    const expected = TestFolder.of(withNet()).append('CMakeLists.txt', '# mine\n');
    for (const path of folder.files.keys()) folder.edit(path, (text) => text.replaceAll('\n', '\r\n'));
    expect((await folder.plan(DEMO)).steps).toEqual([]);
    await updated(folder, withNet());
    for (const path of ['CMakeLists.txt', 'apps/app/CMakeLists.txt', MAIN])
      expect(folder.text(path)).toBe(expected.text(path).replaceAll('\n', '\r\n'));
  });

  test('changes nothing anywhere while a conflict is open', async () => {
    const folder = conflicting();
    const plan = await folder.plan(versioned('2.0'));
    expect(plan.conflicts).toMatchObject([
      {
        path: 'CMakeLists.txt',
        parts: [{ mine: [expect.stringContaining('7.7.7')], design: [expect.stringContaining('2.0')] }],
      },
    ]);
    await expect(applyUpdate(plan, folder)).rejects.toThrow('conflicts');
    expect(folder.files).toEqual(conflicting().files);
  });

  test("takes either side of a conflict, and keeps the user's version if it is not theirs", async () => {
    const [mine, theirs] = [conflicting(), conflicting()];
    await updated(mine, versioned('2.0'), 'mine');
    await updated(theirs, versioned('2.0'), 'design');
    expect(mine.text('CMakeLists.txt')).toBe(theirs.text('CMakeLists.txt').replace('2.0', '7.7.7'));
    expect(theirs.text('CMakeLists.txt.mine')).toBe(conflicting().text('CMakeLists.txt'));
    expect(theirs.text('CMakeLists.txt')).toBe(TestFolder.of(versioned('2.0')).text('CMakeLists.txt'));
  });

  test('is merged against what an earlier version of Targetry wrote', async () => {
    const folder = TestFolder.of(DEMO);
    const record = readRecord(await folder.read(RECORD_FILE));
    for (const path of [CORE_LIST, 'cmake/Retired.cmake']) {
      record.build.set(path, `# An earlier heading\n${record.build.get(path) ?? ''}`);
      folder.files.set(path, record.build.get(path));
    }
    folder.append(CORE_LIST, '# mine\n').files.set(RECORD_FILE, writeRecord(record));
    await updated(folder, DEMO);
    expect(folder.files).toEqual(TestFolder.of(DEMO).append(CORE_LIST, '# mine\n').files);
  });
});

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

test("a library that becomes shared is told to mark the user's headers for export", async () => {
  const before = set('core', { type: 'static' });
  expect((await updated(TestFolder.of(before).append(CORE, '// mine\n'), DEMO)).notes).toEqual([]);
  const folder = TestFolder.of(before).append(HEADER, '// mine\n');
  expect((await updated(folder, DEMO)).notes).toEqual([
    expect.stringMatching(`<demo/core_export.h> and put DEMO_CORE_EXPORT .* in ${HEADER}`),
  ]);
  expect((await folder.plan(DEMO)).notes).toEqual([]);
});

test('swap and backup files are no part of a reopened design, unless they are data or asked for', async () => {
  const files = { 'gen.py': '', 'table.bak': '' };
  const generator = ['generator gen', { command: ['python3', 'gen.py'], outputs: ['v.h'], files }];
  const design = sketch(
    ['executable app', generator, ['resources assets', { files: { 'save.bak': '' } }]],
    ['app gen'],
    { tidy: false },
  );
  const folder = TestFolder.of(design);
  for (const name of ['.gen.py.swp', '.gen.py.swo', 'gen.py~', '#gen.py#', '.#gen.py', 'CMakeLists.txt.mine'])
    folder.files.set(`generators/gen/${name}`, '').set(`apps/app/${name}`, '');
  const { design: reopened } = await readProject(folder.tree());
  expect(reopened.nodes.map((node) => Object.keys(node.files ?? {}))).toEqual([
    [],
    Object.keys(files),
    ['save.bak'],
  ]);
  expect((await folder.plan(reopened)).steps).toEqual([]);
  await updated(folder, set('gen', { name: 'maker' }, reopened));
  expect(pathsIn(folder, 'generators/')).toContain('generators/maker/gen.py~');
});

describe('a design file that was edited by hand', () => {
  const byHand = (change) => TestFolder.of(DEMO).append(CORE, '// mine\n').edit('targetry.json', change);

  test('is applied and left as it is, even when a rename has no id to go by', async () => {
    for (const read of [
      (folder) => readDesignFile(folder.text('targetry.json')),
      async (folder) => (await readProject(folder.tree())).design,
    ]) {
      const folder = byHand((text) => `// A comment\n${text.replaceAll('"core"', '"engine"')}`);
      const typed = folder.text('targetry.json');
      await updated(folder, await read(folder));
      expect((await folder.plan(await read(folder))).steps).toEqual([]);
      expect(folder.text('targetry.json')).toBe(typed);
      expect(folder.text('libs/engine/src/engine.cpp')).toContain('// mine');
    }
  });

  test('is replaced by a design that has its edits, however it was laid out', async () => {
    const folder = byHand((text) => JSON.stringify(JSON.parse(text.replace('"shared"', '"auto"'))));
    const design = withNet(set('core', { type: 'auto' }));
    await updated(folder, design);
    expect(folder.text('targetry.json')).toBe(TestFolder.of(design).text('targetry.json'));
  });

  test('keeps edits that the design lacks, and says so', async () => {
    const folder = byHand((text) => text.replace('"shared"', '"auto"'));
    expect((await updated(folder, DEMO)).notes).toEqual([
      expect.stringContaining('edits that this design lacks'),
    ]);
    expect(folder.text('targetry.json')).toContain('"auto"');
    expect((await folder.plan(set('core', { type: 'object' }))).conflicts).toMatchObject([
      { path: 'targetry.json' },
    ]);
  });
});

describe('the record', () => {
  test('can be missing: edited files are then conflicts, and the rest is updated', async () => {
    const folder = TestFolder.of(DEMO).append('CMakeLists.txt', '# mine\n');
    folder.files.delete(RECORD_FILE);
    expect((await folder.plan(withNet())).conflicts.map(({ path }) => path)).toEqual(['CMakeLists.txt']);
    await updated(
      folder.edit('CMakeLists.txt', (text) => text.replace('# mine\n', '')),
      withNet(),
    );
    expect(folder.files).toEqual(TestFolder.of(withNet()).files);
  });

  test.each([
    [(text) => text.replace('"version": 2', '"version": 3, "more": 0'), 'Upgrade Targetry'],
    [(text) => text.slice(0, 500), 'is damaged'],
    [(text) => text.replace('"line CMakeLists.txt ', '$&!'), 'cannot be unpacked'],
  ])('stops an update when it is newer or damaged, but the project still opens', async (change, message) => {
    const folder = TestFolder.of(DEMO).edit(RECORD_FILE, change);
    await expect(folder.plan(DEMO)).rejects.toThrow(message);
    expect(await readProject(folder.tree())).toMatchObject({
      design: DEMO,
      notes: [expect.stringContaining(message)],
    });
  });
});

test('a design file from a later release stops an update, and is never replaced', async () => {
  const folder = TestFolder.of(DEMO).edit('targetry.json', (text) =>
    text.replace(/"format": \d+/, '"format": 99'),
  );
  await expect(folder.plan(withNet())).rejects.toThrow('Upgrade Targetry');
});

test('a folder that Targetry did not make is refused only if a file would be overwritten', async () => {
  const folder = new TestFolder([
    ['LICENSE', ''],
    ['README.md', 'mine'],
  ]);
  expect((await folder.update(DEMO, 'design')).obstacles).toEqual([
    expect.stringMatching(/^README.md would be overwritten/),
  ]);
  folder.files.delete('README.md');
  await updated(folder, DEMO);
  expect(folder.files).toEqual(TestFolder.of(DEMO).files.set('LICENSE', ''));
});

describe('an update that is interrupted', () => {
  const two = withNet();
  const swapped = set(
    'assets',
    { name: 'data' },
    set('net', { name: 'core' }, set('core', { name: 'net' }, two)),
  );
  const edited = () =>
    TestFolder.of(two)
      .append(CORE, '// core\n')
      .append('libs/net/src/net.cpp', '// net\n')
      .append(CORE_LIST, '# mine\n');

  test('at any point ends the same when it is run again', async () => {
    const whole = edited();
    const { steps } = await updated(whole, swapped);
    for (let allowance = 0; allowance <= steps.length + 1; allowance++) {
      const folder = Object.assign(edited(), { allowance });
      await expect(folder.update(swapped)).rejects.toThrow('Interrupted');
      await Object.assign(folder, { allowance: Infinity }).update(swapped);
      expect(folder.files).toEqual(whole.files);
    }
  });

  test('leaves alone what was edited since, and then asks about it', async () => {
    const folder = Object.assign(TestFolder.of(DEMO), { allowance: 1 });
    await expect(folder.update(two)).rejects.toThrow('Interrupted');
    Object.assign(folder, { allowance: Infinity }).append('CMakeLists.txt', '# mine\n');
    expect((await folder.update(two)).conflicts.map(({ path }) => path)).toEqual(['CMakeLists.txt']);
  });

  test.each(['../outside', '/outside', '.git/config'])('cannot be made to write %s', async (path) => {
    const folder = TestFolder.of(DEMO);
    folder.files.set(
      '.targetry/unfinished.json',
      JSON.stringify({ version: 1, steps: [{ path, content: '' }] }),
    );
    await expect(folder.plan(DEMO)).rejects.toThrow('is not a path in the project');
  });
});

test('a file that changes after the preview stops the update before it starts', async () => {
  const folder = TestFolder.of(DEMO);
  const plan = await folder.plan(withNet());
  await expect(applyUpdate(plan, folder.append(MAIN, '// late\n'))).rejects.toThrow(`${MAIN} has changed`);
  expect(folder.files).toEqual(TestFolder.of(DEMO).append(MAIN, '// late\n').files);
});

test('the zip of changes, with its list of files to delete, gives the same project', async () => {
  const design = withNet(set('assets', { name: 'data' }));
  const folder = TestFolder.of(DEMO);
  const { 'targetry-update.txt': list, ...files } = unzipSync(
    await zipUpdate(await folder.plan(design), folder.tree()),
  );
  expect(Object.keys(files)).not.toContain(CORE);
  for (const [path, bytes] of Object.entries(files)) folder.files.set(path, toContent(bytes));
  for (const path of toContent(list).split('\n')) folder.files.delete(path);
  expect(folder.files).toEqual(TestFolder.of(design).files);
});
