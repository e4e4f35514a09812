import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { CORE, CORE_LIST, DEMO, MAIN, set, updated, withNet } from '../../../tests/support/update-demo';
import { readDesignFile } from '../../formats/design-file';
import { RECORD_FILE, readRecord, writeRecord } from '../record/record';
import { readProject } from '../reopen/read-project';
import { applyUpdate } from '.';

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

describe('a design file that was edited by hand', () => {
  const byHand = (change) => TestFolder.of(DEMO).append(CORE, '// mine\n').edit('targetry.json', change);

  test('is applied and keeps its comments, even when a rename has no id to go by', async () => {
    for (const read of [
      (folder) => readDesignFile(folder.text('targetry.json')),
      async (folder) => (await readProject(folder.tree())).design,
    ]) {
      const folder = byHand((text) => `// A comment\n${text.replaceAll('"core"', '"engine"')}`);
      await updated(folder, await read(folder));
      expect((await folder.plan(await read(folder))).steps).toEqual([]);
      expect(folder.text('targetry.json')).toMatch(/^\/\/ A comment\n[^]*"codeName": "core"/);
      expect(folder.text('libs/engine/src/core.cpp')).toContain('// mine');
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

test('a design file from a later release stops an update, and is never replaced', async () => {
  const folder = TestFolder.of(DEMO).edit('targetry.json', (text) =>
    text.replace(/"format": \d+/, '"format": 99'),
  );
  await expect(folder.plan(withNet())).rejects.toThrow('Upgrade Targetry');
});
