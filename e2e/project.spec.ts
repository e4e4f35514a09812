import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import JSZip from 'jszip';
import { unzipped, type Editor } from './support/editor';
import { expect, test, writeFiles } from './support/fixtures';
import { offerFolder, readOfferedFolder } from './support/offered-folder';

const CORE_LIST = 'libs/core/CMakeLists.txt';

/** The downloaded project, with the kinds of edit that a user makes to it. */
async function workedOn(editor: Editor, type = 'STATIC EXCLUDE_FROM_ALL'): Promise<Map<string, Buffer>> {
  const files = await unzipped(await editor.zip());
  files.set('libs/core/src/core.cpp', Buffer.from(`${files.get('libs/core/src/core.cpp')}// my code\n`));
  files.set(
    CORE_LIST,
    Buffer.from(`${files.get(CORE_LIST)!.toString().replace('core STATIC', `core ${type}`)}\n# my line\n`),
  );
  return files;
}

test('a dropped zip or working folder gives the design back, and offers new sources', async ({
  editor,
  folder,
}) => {
  const [design, zip] = [await editor.design(), await editor.zip()];
  const inside = [...(await unzipped(zip))].map(([path, bytes]): [string, Buffer] => [`work/${path}`, bytes]);
  writeFiles(folder, [
    ['demo.zip', zip],
    ...inside,
    ['work/libs/core/src/extra.cpp', '// new\n'],
    ['work/build/CMakeCache.txt', ''],
    ['work/.git/HEAD', ''],
  ]);
  await editor.type('Project name', 'other');
  await editor.drop([join(folder, 'demo.zip')], await editor.spot(0.5, 0.1));
  await editor.isOpen('demo');
  await expect(editor.notices).toContainText('The design, the CMake and the code agree.');
  expect(await editor.design()).toEqual(design);

  await editor.drop([join(folder, 'work')], await editor.spot(0.5, 0.1));
  await expect(
    editor.dialog.getByRole('checkbox', { name: 'src/extra.cpp to the sources of core' }),
  ).toBeChecked();
  await editor.button('Add 1 file').click();
  expect((await editor.design()).nodes[2]).toMatchObject({
    sources: ['src/core.cpp', 'src/extra.cpp'],
    files: { 'src/extra.cpp': '// new\n' },
  });
  await expect(editor.button('Update folder')).toBeVisible();

  // An update must not go into the folder around the project.
  await editor.drop([folder], await editor.spot(0.5, 0.1));
  await editor.button('Not now').click();
  await expect(editor.button('Update folder')).toHaveCount(0);
});

test('an update goes into the folder, shown first, and keeps the user’s lines', async ({ editor, page }) => {
  await offerFolder(page, await workedOn(editor));
  const before = await readOfferedFolder(page);
  await editor.node('core').click();
  await editor.type('Name', 'kernel');
  await editor.menu('Update an existing project');
  await editor.button('Choose its folder').click();
  await expect(editor.dialog.getByRole('list', { name: 'Changes' })).toContainText(
    'libs/core/src/core.cpp → libs/kernel/',
  );
  expect(await readOfferedFolder(page)).toEqual(before);
  await editor.button('Apply to the folder').click();
  await expect(editor.notices).toContainText('Updated demo.');

  const after = await readOfferedFolder(page);
  expect(after['libs/kernel/CMakeLists.txt']).toMatch(
    /add_library\(kernel STATIC EXCLUDE_FROM_ALL.*# my line/s,
  );
  expect(Object.values(after).join()).toContain('// my code');
  expect(Object.keys(after).filter((path) => path.startsWith('libs/core/'))).toEqual([]);
  await editor.button('Update folder').click();
  await expect(editor.dialog).toContainText('up to date');
});

test('the canvas follows a source that the user has moved in the folder', async ({ editor, page }) => {
  const files = [...(await workedOn(editor))];
  await offerFolder(
    page,
    new Map(files.map(([path, bytes]) => [path.replace('src/core.cpp', 'src/impl.cpp'), bytes])),
  );
  await editor.menu('Update an existing project');
  await editor.button('Choose its folder').click();
  await expect(editor.dialog).toContainText('You moved libs/core/src/core.cpp to libs/core/src/impl.cpp');
  await editor.button('Apply to the folder').click();
  await expect(editor.notices).toContainText('Updated demo.');
  const core = (await editor.design()).nodes.find(({ name }) => name === 'core');
  expect(core).toMatchObject({ sources: ['src/impl.cpp'] });
});

test('an opened folder shows where its CMake and its design disagree', async ({ editor, folder }) => {
  const files = await unzipped(await editor.zip());
  files.set(CORE_LIST, Buffer.from(files.get(CORE_LIST)!.toString().replace('STATIC', 'SHARED')));
  writeFiles(join(folder, 'work'), files);
  await editor.drop([join(folder, 'work')], await editor.spot(0.5, 0.1));
  await expect(editor.dialog.getByRole('list', { name: /disagree/ })).toContainText(
    `${CORE_LIST}:1 core is a shared library here, and a static library in the design.`,
  );
  await expect(editor.dialog.getByRole('list', { name: 'Notes' })).toContainText(
    `your edits to ${CORE_LIST}`,
  );
});

test('a folder of sources is adopted, and a deleted file comes back only on request', async ({
  editor,
  page,
}) => {
  const sources = [...(await unzipped(await editor.zip()))].filter(([path]) => /\.[ch]pp$/.test(path));
  const own = { 'CMakeLists.txt': 'project(old)\n', 'README.md': 'Mine.\n' };
  const extra = Object.entries(own).map(([path, text]): [string, Buffer] => [path, Buffer.from(text)]);
  await offerFolder(page, new Map([...sources, ...extra]));
  const before = await readOfferedFolder(page);
  await editor.menu('Update an existing project');
  await editor.button('Choose its folder').click();
  await expect(editor.dialog).toContainText('kept whole as .targetry/replaced/CMakeLists.txt');
  expect(await readOfferedFolder(page)).toEqual(before);
  await editor.button('Apply to the folder').click();
  await expect(editor.notices).toContainText('Updated demo.');
  expect(await readOfferedFolder(page)).toMatchObject({
    ...before,
    'CMakeLists.txt': expect.stringContaining('project(demo'),
    '.targetry/replaced/CMakeLists.txt': own['CMakeLists.txt'],
  });

  await page.evaluate(async () => (await window.showDirectoryPicker()).removeEntry('CMakePresets.json'));
  await editor.button('Update folder').click();
  await expect(editor.dialog).toContainText('up to date');
  await editor.dialog.getByRole('checkbox', { name: 'Write CMakePresets.json again' }).click();
  await expect(editor.dialog.getByRole('list', { name: 'Changes' })).toContainText('CMakePresets.json');
  await editor.button('Apply to the folder').click();
  await expect(editor.dialog).toHaveCount(0);
  expect(await readOfferedFolder(page)).toHaveProperty(['CMakePresets.json']);
});

test('a conflict shows both sides and waits for a choice; the changes come as a zip', async ({
  editor,
  page,
}) => {
  const zip = new JSZip();
  for (const [path, bytes] of await workedOn(editor, 'SHARED')) zip.file(`demo-main/${path}`, bytes);
  await editor.node('core').click();
  await editor.pick('Type', 'Object library');
  await editor.menu('Update an existing project');
  await editor.choose(
    () => editor.button('Choose a zip of it').click(),
    'demo-main.zip',
    await zip.generateAsync({ type: 'nodebuffer' }),
  );
  await expect(page.getByRole('group', { name: 'Yours' })).toContainText('core SHARED');
  await expect(page.getByRole('group', { name: 'The design’s' })).toContainText('OBJECT');
  await expect(editor.button('Download the changed files')).toBeDisabled();
  await page.getByRole('radio', { name: 'Take the design’s' }).click();
  const changed = await JSZip.loadAsync(
    (await editor.download(() => editor.button('Download the changed files').click())).bytes,
  );
  expect(await changed.file(CORE_LIST)!.async('string')).toMatch(/core OBJECT.*# my line/s);
  expect(await changed.file(`${CORE_LIST}.mine`)!.async('string')).toContain('core SHARED');
  expect(changed.file('libs/core/src/core.cpp')).toBeNull();
});

test('a browser that cannot write to folders reads one, and gives the changes as a zip', async ({
  editor,
  page,
  folder,
}) => {
  writeFiles(folder, await workedOn(editor));
  await page.evaluate(() => (window.showDirectoryPicker = undefined));
  await editor.button('Test').click();
  await editor.menu('Update an existing project');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    editor.button('Choose its folder').click(),
  ]);
  await chooser.setFiles(folder);
  const changed = await JSZip.loadAsync(
    (await editor.download(() => editor.button('Download the changed files').click())).bytes,
  );
  expect(Object.keys(changed.files)).toContain('tests/unit_tests/CMakeLists.txt');
  expect(changed.file(CORE_LIST)).toBeNull();
});

test('the output of cmake --graphviz opens as a graph, with a note', async ({ editor, folder }) => {
  const list = `cmake_minimum_required(VERSION 3.25)
    project(theirs C)
    add_library(base SHARED a.c)
    add_executable(tool a.c)
    target_link_libraries(tool PRIVATE base)`;
  writeFiles(folder, [
    ['CMakeLists.txt', list],
    ['a.c', ''],
  ]);
  execFileSync('cmake', ['-B', 'build', '--graphviz=graph.dot'], { cwd: folder });
  await editor.drop([join(folder, 'graph.dot')], await editor.spot(0.5, 0.1));
  await expect(editor.dialog.getByRole('list', { name: 'Notes' })).toContainText(/sources/);
  await editor.button('OK').click();
  await expect(editor.edge('tool links base')).toHaveCount(1);
});
