import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { readSharedLink } from '../src/formats/link';
import { GREETER } from '../tests/support/own-build-trees';
import { SURVEY } from '../tests/support/source-tree';
import { followReadme } from './support/build';
import { expect, test, writeFiles } from './support/fixtures';
import { offerFolder, readOfferedFolder } from './support/offered-folder';

const zipOf = (files: [string, string][]) =>
  Buffer.from(zipSync(Object.fromEntries(files.map(([path, text]) => [path, Buffer.from(text)]))));

test('a dropped folder is scanned, corrected on the canvas, and builds', async ({ editor, page, folder }) => {
  test.slow();
  writeFiles(join(folder, 'mine', 'survey'), Object.entries(SURVEY));
  await editor.drop([join(folder, 'mine', 'survey')], await editor.spot(0.05, 0.1));
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('include/survey/geo.h:2 has #include "vec.h"');
  await editor.button('Show the design').click();
  await editor.isOpen('survey');
  await editor.button('I have built it').click();
  await editor.allClear();

  await editor.selectEdge('geo links vec');
  await expect(page.getByRole('list', { name: 'Lines that cause the edge' })).toContainText(
    'include/survey/geo.h:2',
  );
  await editor.press('Delete');
  await page.getByRole('button', { name: 'Draw geo → vec' }).click();
  await editor.allClear();

  await editor.node('geo').click();
  await editor.node('vec').click({ modifiers: ['Shift'] });
  await editor.command('Merge');
  await expect(editor.node('vec')).toHaveCount(0);
  await editor.allClear();

  await editor.node('geo').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Move files or split' }).click();
  await editor.type(dialog.getByLabel('Filter'), 'vec/');
  await editor.button('Choose all shown').click();
  await editor.type(dialog.getByLabel('Name of the library'), 'vectors');
  await editor.button('Move 3 files').click();
  await expect(editor.node('vectors')).toBeVisible();
  await editor.allClear();
  expect((await editor.design()).edges).toContainEqual({
    from: 'geo',
    to: expect.stringMatching(/^vectors~/),
    scope: 'public',
  });
  expect(await followReadme(await editor.zip(), 'survey', folder)).toContain('0 tests failed out of 1');
});

test('a scanned design says that it is a proposal, and keeps its report', async ({ editor, page }) => {
  const notice = page.locator('.dock').getByText('This design is a proposal, and nothing has built it.');
  await editor.openFile('survey.zip', zipOf(Object.entries(SURVEY)));
  await editor.button('Show the design').click();
  await editor.saved();
  await page.reload();
  await expect(editor.tab('Problems').locator('.count')).toHaveAttribute('aria-busy', 'false');
  await expect(notice).toBeVisible();
  await expect(page.getByText('No problems')).toHaveCount(0);
  await editor.button('Show the report').click();
  await expect(editor.dialog).toContainText('tests/inputs/bad.c');
  await editor.press('Escape');

  await editor.button('I have built it').click();
  await editor.allClear();
  await expect(notice).toHaveCount(0);
  await editor.menu('Show the report');
  await expect(editor.dialog).toContainText('tests/inputs/bad.c');
  await editor.button('Mark as not built').click();
  await editor.press('Escape');
  await expect(notice).toBeVisible();
});

test('a dropped folder is not asked for again, and a link can leave its code out', async ({
  editor,
  page,
  folder,
}) => {
  writeFiles(folder, [['src/main.c', 'int main(void) { return 0; }']]);
  await editor.drop([join(folder, 'src')], await editor.spot(0.05, 0.1));
  await editor.button('Put the build into the folder').click();
  await expect(editor.dialog).toContainText('This folder has the sources already');
  // A test cannot answer the browser's own question.
  await page.evaluate(() => (FileSystemHandle.prototype.requestPermission = async () => 'denied'));
  await editor.button('Apply to the folder').click();
  await expect(editor.dialog.getByRole('alert')).toContainText('did not allow writing to src');
  await expect(editor.button('Download the changed files')).toBeEnabled();
  await editor.button('Choose another folder').click();
  await expect(editor.button('Choose its folder')).toBeVisible();
  await editor.press('Escape');

  await editor.button('Share').click();
  const link = editor.dialog.getByRole('textbox', { name: 'Link' });
  const sharedFiles = async () =>
    Object.keys(readSharedLink(await link.inputValue()).design.nodes[0].files ?? {});
  expect(await sharedFiles()).toEqual(['main.c']);
  await editor.dialog.getByRole('checkbox', { name: 'Put your source code in the link' }).uncheck();
  expect(await sharedFiles()).toEqual([]);
});

test('after a scan, the build goes into the folder of sources, and builds there', async ({
  editor,
  page,
  folder,
}) => {
  test.slow();
  const sources = Object.entries(GREETER);
  await offerFolder(page, new Map(sources.map(([path, text]) => [path, Buffer.from(text)])));
  await editor.openFile('greet.zip', zipOf(sources));
  await expect(editor.button('Show the design')).toBeFocused();
  await editor.press('Shift+Tab', 'Enter');
  await expect(editor.dialog.getByRole('heading', { name: 'Put the build into your folder' })).toBeVisible();
  await editor.button('Choose its folder').click();
  await expect(editor.dialog).toContainText('This folder has the sources already');
  expect(await readOfferedFolder(page)).toEqual(GREETER);
  await editor.button('Apply to the folder').click();
  await expect(editor.notices).toContainText('Updated demo.');
  const adopted = await readOfferedFolder(page);
  expect(adopted).toMatchObject(GREETER);
  writeFiles(folder, Object.entries(adopted));
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8' });
  run('cmake', '-B', 'build', '-G', 'Ninja');
  run('cmake', '--build', 'build');
  expect(run(join(folder, 'build/bin/hello'))).toContain('greet 3.1');
});

test('the first screen offers a scan, which can be cancelled or refused', async ({ editor, page }) => {
  const scanZip = async (name: string, files: [string, string][]) => {
    await editor.button('Bring your code').click();
    await editor.choose(() => editor.button('Scan a zip').click(), name, zipOf(files));
  };
  const resume = await editor.stall('scan-tasks');
  await scanZip('large.zip', [['main.c', 'int main(void) {}']]);
  await expect(page.getByText('Scanning large.zip…')).toBeVisible();
  await editor.button('Cancel').click();
  await expect(page.getByText('Scanning large.zip…')).toHaveCount(0);
  await resume();

  await scanZip('notes.zip', [['notes.txt', 'Nothing here.']]);
  await expect(page.getByRole('dialog')).toContainText('notes.zip has no C or C++ sources');
  await editor.press('Escape');

  await editor.openFile('tool-main.zip', zipOf([['tool-main/main.c', 'int main(void) { return 0; }']]));
  await editor.button('Show the design').click();
  await editor.isOpen('tool');
  expect(await editor.savedNames()).not.toContain('large');
});
