import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import {
  CORE,
  CORE_LIST,
  DEMO,
  HEADER,
  MAIN,
  set,
  updated,
  withNet,
} from '../../../tests/support/update-demo';
import { readDesignFile } from '../../formats/design-file';
import { readProject } from '../reopen/read-project';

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
    const folder = TestFolder.of(DEMO).append(CORE, '// mine\n').append(CORE_LIST, '# mine\n');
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

  test('are no longer called by starters once they are rewritten, even if the design stays as it is', async () => {
    const folder = TestFolder.of(DEMO).edit(CORE, () => '// mine\n');
    expect((await updated(folder, DEMO)).changes.map(({ path }) => path)).toEqual([MAIN, HEADER]);
    expect(folder.text(MAIN)).not.toContain('demo_core_hello');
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

test("a library that becomes shared exports everything if the user's header marks nothing", async () => {
  const before = set('core', { type: 'static' });
  expect((await updated(TestFolder.of(before).append(CORE, '// mine\n'), DEMO)).notes).toEqual([]);
  const folder = TestFolder.of(before).append(HEADER, '// mine\n');
  expect((await updated(folder, DEMO)).notes).toEqual([
    'core exports everything, because your code does not mark what to export.',
  ]);
  expect((await folder.plan(DEMO)).notes).toEqual([]);
});
