import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { CORE, CORE_LIST, DEMO, MAIN, set, updated, withNet } from '../../../tests/support/update-demo';
import { toContent } from '../../util/content';
import { applyUpdate, zipUpdate } from '.';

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
