import { describe, expect, test } from 'vitest';
import { TestFolder } from '../../../tests/support/memory-folder';
import { DEMO, updated, withNet } from '../../../tests/support/update-demo';
import { readProject } from '../reopen/read-project';
import { RECORD_FILE } from './record';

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
