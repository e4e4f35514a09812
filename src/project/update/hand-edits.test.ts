import { describe, expect, test } from 'vitest';
import {
  APP,
  CORE,
  DEMO,
  MAIN,
  ROOT,
  SOURCE,
  append,
  edited,
  fresh,
  remove,
  replace,
  set,
  statusOf,
  write,
} from '../../../tests/support/hand-edits';
import { TestFolder } from '../../../tests/support/memory-folder';
import { sketch } from '../../../tests/support/sketch';
import { applyEdits } from '../../design/edits';
import { readDesignFile } from '../../formats/design-file';
import { RECORD_FILE } from '../record/record';
import { leftOutOfZip } from '../reopen/left-out-of-zip';
import { readProject } from '../reopen/read-project';
import { applyUpdate, planAdoption, planUpdate } from '.';

async function updated(folder, design) {
  const plan = await folder.update(design);
  expect([...plan.obstacles, ...plan.conflicts]).toEqual([]);
  expect((await folder.plan(design)).steps).toEqual([]);
  return plan.notes.join('\n');
}

describe('what the user deleted', () => {
  test.each(['README.md', 'CMakePresets.json', CORE, SOURCE, 'resources/assets/a.txt'])(
    '%s stays deleted until it is restored',
    async (path) => {
      const [folder, design] = [edited(remove(path)), set('core', { defines: ['A'] })];
      const notes = await updated(folder, design);
      expect(folder.files.has(path)).toBe(false);
      expect(notes.includes(`--restore ${path}`)).toBe(path.startsWith('libs/'));
      await applyUpdate(await planUpdate(design, folder.tree(), { restore: [path] }), folder);
      expect(folder.files).toEqual(TestFolder.of(design).files);
    },
  );

  test('stays out of the CMake when its node is renamed', async () => {
    const folder = edited(remove(SOURCE), replace(CORE, 'src/core.cpp', '../util/src/util.cpp'));
    await updated(folder, set('core', { name: 'engine' }));
    expect(folder.text('libs/engine/CMakeLists.txt')).not.toContain('engine.cpp');
  });

  test('cannot be a file that the design does not generate', async () => {
    const { obstacles } = await planUpdate(DEMO, fresh().tree(), { restore: ['nope'] });
    expect(obstacles).toEqual([expect.stringContaining('nope cannot be restored')]);
  });
});

describe('what the user moved is followed', () => {
  const own = (folder) => readDesignFile(folder.text('targetry.json'));
  const move = (from, to) => (folder) => folder.move(from, to);
  const rewritten = (folder) => folder.edit(SOURCE, () => 'int mine;\n');

  test.each([
    ['a renamed starter', SOURCE, 'libs/core/src/impl.cpp', [append(SOURCE, '// mine')], []],
    [
      'a source that their CMake names',
      SOURCE,
      'libs/core/impl.cpp',
      [rewritten],
      [replace(CORE, 'src/core.cpp', 'impl.cpp')],
    ],
    ['a source in another folder', SOURCE, 'common/core.cpp', [rewritten], []],
    ['a subfolder', 'libs/core/src', 'libs/core/source', [rewritten], []],
    ['a folder', 'libs/core', 'engine', [append(CORE, '# mine')], []],
    [
      'a folder that their CMake names',
      'libs/core',
      'src/core',
      [],
      [replace(ROOT, 'libs/core', 'src/core')],
    ],
    ['a folder of folders', 'libs', 'modules', [], []],
    ['a resource folder', 'resources/assets', 'data', [], []],
  ])('%s', async (_, from, to, before, after) => {
    const folder = edited(...before, move(from, to), ...after);
    const paths = [...folder.files.keys()].sort();
    // The second design is the editor's, which has not heard of the move.
    for (const design of [own(folder), set('app', { defines: ['A'] })]) {
      expect(await updated(folder, design)).not.toMatch(/is gone|here/);
      expect([...folder.files.keys()].sort()).toEqual(paths);
      expect(await statusOf(folder)).toEqual([]);
    }
  });

  test('also when its node is renamed in the same update', async () => {
    const folder = edited(append(SOURCE, '// mine'), move(SOURCE, 'libs/core/src/impl.cpp'));
    for (const name of ['motor', 'engine']) await updated(folder, set('core', { name }));
    expect([...folder.files.keys()].filter((path) => path.startsWith('libs/engine/src'))).toEqual([
      'libs/engine/src/impl.cpp',
    ]);
    expect(await statusOf(folder)).toEqual([]);
  });
});

describe("the user's own CMake", () => {
  const script = (name) =>
    `add_executable(t t.c)\ntarget_link_libraries(t PRIVATE demo::${name})\ntarget_include_directories(t PRIVATE \${PROJECT_SOURCE_DIR}/libs/${name}/src ../libs/${name})\nmy_warnings(core)\n`;
  const withTool = () =>
    edited(
      write('t/t.c', ''),
      write('t/CMakeLists.txt', script('core')),
      write('examples/CMakeLists.txt', 'link_libraries(demo::core)\n'),
      append(ROOT, 'add_subdirectory(t)'),
    );

  test('follows a rename, and what cannot be followed is named', async () => {
    const folder = withTool();
    const notes = await updated(folder, set('core', { name: 'engine' }));
    expect(folder.text('t/CMakeLists.txt')).toBe(script('engine'));
    expect(notes).toContain('t/CMakeLists.txt:4: It names core');
    expect(notes).toContain('examples/CMakeLists.txt:1: It names demo::core');
  });

  test('is named where it uses a deleted target', async () => {
    const notes = await updated(withTool(), applyEdits(DEMO, [{ op: 'removeNodes', ids: ['core'] }]));
    expect(notes).toContain('t/CMakeLists.txt:2: It names demo::core');
  });

  test('keeps its sources from being offered, and is named as missing from a zip', async () => {
    const folder = edited(
      write('libs/core/win.cpp', ''),
      append(CORE, 'target_sources(core PRIVATE win.cpp)'),
      write('NOTES', ''),
      write('CMakeUserPresets.json', '{}'),
    );
    const { design, added } = await readProject(folder.tree());
    expect([added, await leftOutOfZip(design, folder.tree())]).toEqual([
      [],
      ['NOTES', `your edits to ${CORE}`, 'what git ignores: CMakeUserPresets.json'],
    ]);
  });
});

test('a README that the user rewrote is left alone for good', async () => {
  const folder = edited(write('README.md', '# demo\n\nMine.\n'));
  for (const name of ['one', 'two']) await updated(folder, set('core', { name }));
  expect(folder.text('README.md')).toBe('# demo\n\nMine.\n');
  expect(await leftOutOfZip(set('core', { name: 'two' }), folder.tree())).toEqual(['your own README.md']);
});

test('an update names the code that leaves the build, and the functions that go with it', async () => {
  const folder = edited(
    append(SOURCE, 'int real() { return 1; }'),
    write(MAIN, 'int real();\nint main() { return real(); }\n'),
  );
  const notes = await updated(folder, set('core', { type: 'interface' }));
  expect(notes).toContain(`Your code leaves the build, and stays where it is: ${SOURCE}.`);
  expect(notes).toContain(`${MAIN} uses real of core.cpp`);
});

describe('names that some file systems take for one', () => {
  test.each([
    ['src/\u00e9.cpp', 'src/e\u0301.cpp', 'Unicode form'],
    ['src/Extra.cpp', 'src/extra.cpp', 'letter case'],
  ])('are named when the design has %s', async (listed, onDisk, how) => {
    const folder = edited(write(`libs/core/${onDisk}`, ''));
    const notes = await updated(folder, set('core', { sources: ['src/core.cpp', listed] }));
    expect(notes).toContain(`the name on disk is libs/core/${onDisk}, which differs in ${how}`);
    expect(folder.files.has(`libs/core/${listed}`)).toBe(false);
  });

  test('are never written side by side', async () => {
    const { obstacles } = await edited(write('Tools/notes.txt', '')).plan(set('app', { dir: 'tools/app' }));
    expect(obstacles).toEqual([expect.stringContaining('cannot be written beside Tools')]);
    const folder = edited(append(MAIN, '// mine'));
    await updated(folder, set('core', { name: 'Core' }));
    expect([...folder.files.keys()].filter((path) => /core\.hpp/i.test(path))).toEqual([
      'libs/Core/include/demo/core.hpp',
    ]);
  });

  test('do not keep a tree with a CMake folder from being adopted', async () => {
    const design = sketch([['executable app', { dir: '.', sources: ['a.c'] }]], []);
    const folder = new TestFolder([
      ['a.c', 'int main(void) {}\n'],
      ['CMake/FindA.cmake', ''],
    ]);
    await applyUpdate(await planAdoption(design, folder.tree()), folder);
    expect([...folder.files.keys()].filter((path) => path.startsWith('cmake/'))).toEqual([]);
    expect([await updated(folder, design), await statusOf(folder)]).toEqual(['', []]);
  });
});

test('moving a node changes one line of the project', async () => {
  const [before, design] = [1, -12345].map((x) => set('core', { position: { x, y: x } }));
  const folder = TestFolder.of(before);
  const { steps } = await folder.plan(design);
  expect(steps.map(({ path }) => path)).toEqual(['targetry.json']);
  const lines = folder.text('targetry.json').split('\n');
  expect(steps[0].content.split('\n').filter((line, index) => line !== lines[index])).toHaveLength(1);
});

test('a record with conflict markers still works, and one from the wrong side hides nothing', async () => {
  const [marked, stale] = [0, 1].map(() => TestFolder.of(set('app', { defines: ['SECRET'] })));
  marked.edit(RECORD_FILE, (text) => text.replace(/^ +"line apps.*\n/m, '<<<<<<< a\n$&=======\n>>>>>>> b\n'));
  await updated(marked, DEMO);
  expect(marked.files).toEqual(fresh().files);
  for (const path of [RECORD_FILE, 'targetry.json']) stale.files.set(path, fresh().text(path));
  expect(await updated(stale, DEMO)).toContain(`Settings that the design does not have are kept in ${APP}`);
});

test('a starter that a merge in git leaves behind its design is generated again', async () => {
  const design = applyEdits(DEMO, [{ op: 'removeEdges', ids: [DEMO.edges[1].id] }]);
  const [folder, other] = [TestFolder.of(design), fresh()];
  const entry = new RegExp(`starters ${SOURCE} \\w+`);
  folder.edit(RECORD_FILE, (text) => text.replace(entry, entry.exec(other.text(RECORD_FILE))[0]));
  folder.files.set(SOURCE, other.text(SOURCE));
  await updated(folder, design);
  expect(folder.files).toEqual(TestFolder.of(design).files);
});

test('a function that a program uses and does not link is named, even if nothing changes', async () => {
  const design = applyEdits(DEMO, [{ op: 'removeEdges', ids: [DEMO.edges[0].id] }]);
  const folder = TestFolder.of(design).append(SOURCE, 'int real() { return 1; }\n');
  folder.files.set(MAIN, 'int real();\nint main() { return real(); }\n');
  expect(await updated(folder, design)).toContain(`${MAIN}: It uses real, but app does not link core.`);
});

test('a function that a merge in git leaves in a header is no longer defined by the starter source', async () => {
  const header = 'libs/core/include/demo/core.hpp';
  const folder = edited(write(header, TestFolder.of(set('core', { type: 'interface' })).text(header)));
  await updated(folder, DEMO);
  expect(folder.text(SOURCE)).not.toContain('demo_core_hello');
});

test('an edge that only repeats the condition of its target takes nothing from the code', async () => {
  const when = { platform: ['linux'] };
  const folder = edited(append(MAIN, '// Mine.'));
  const edge = DEMO.edges.find(({ to }) => to === 'core');
  const design = applyEdits(set('app', { when }), [{ op: 'setEdge', id: edge.id, patch: { when } }]);
  expect(await updated(folder, design)).not.toContain('under a condition');
});

test("a renamed target's export header keeps the name that the code includes", async () => {
  const folder = edited(append(CORE, 'generate_export_header(core)'));
  await updated(folder, set('core', { name: 'engine' }));
  expect(folder.text('libs/engine/CMakeLists.txt')).toContain(
    'generate_export_header(engine BASE_NAME core)',
  );
});
