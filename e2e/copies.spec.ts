import JSZip from 'jszip';
import { unzipped, type Editor } from './support/editor';
import { expect, test } from './support/fixtures';
import { offerFolder, readOfferedFolder } from './support/offered-folder';

const CORE = 'libs/core/src/core.cpp';
const NET = 'libs/net/src/net.cpp';

function append(files: Map<string, Buffer>, path: string, text: string): Map<string, Buffer> {
  return files.set(path, Buffer.from(`${files.get(path)}${text}`));
}

async function startUpdate(editor: Editor): Promise<void> {
  await editor.menu('Update an existing project');
  await editor.button('Choose its folder').click();
}

async function apply(editor: Editor): Promise<Record<string, string>> {
  await editor.button('Apply to the folder').click();
  await expect(editor.dialog).toHaveCount(0);
  return readOfferedFolder(editor.page);
}

/** The project after a colleague, who was sent its link, has raised the version and written a library. */
async function colleaguesWork(colleague: Editor, link: string): Promise<Map<string, Buffer>> {
  await colleague.visit(link);
  await colleague.type('Version', '2.0.0');
  await colleague.add('Static library', 'net');
  return append(await unzipped(await colleague.zip()), NET, '// by a colleague\n');
}

test('an update keeps what git has pulled since the folder was opened, and the canvas gets it', async ({
  editor,
  page,
  stranger,
}) => {
  const link = await editor.link();
  await offerFolder(page, await unzipped(await editor.zip()));
  await editor.menu('Open project folder');
  await expect(editor.notices).toContainText('Opened demo.');
  await offerFolder(page, await colleaguesWork(await stranger(), link));
  await editor.add('Executable', 'tool');
  await editor.button('Update folder').click();
  await expect(editor.dialog.getByRole('list', { name: 'From the folder' })).toContainText(
    /2\.0\.0.*Adds net.*net\.cpp/,
  );
  const files = await apply(editor);
  expect(files['CMakeLists.txt']).toMatch(/VERSION 2\.0\.0.*apps\/tool.*libs\/net/s);
  await editor.button('Undo').click();
  await expect(editor.node('net')).toBeVisible();
  const { project, nodes } = await editor.design();
  expect(project.version).toBe('2.0.0');
  expect(nodes.find(({ name }) => name === 'net').files['src/net.cpp']).toContain('// by a colleague');
});

test(
  'a conflict with the folder waits for a choice, also after a reload',
  { tag: '@matrix' },
  async ({ editor, page, stranger }) => {
    const pulled = await colleaguesWork(await stranger(), await editor.link());
    await editor.type('Version', '3.0.0');
    await editor.tab('Files').click();
    await page.getByText('core.cpp', { exact: true }).click();
    await page.getByRole('textbox', { name: `Text of ${CORE}` }).click();
    await editor.press('Mod+End');
    await page.keyboard.type('// on the canvas');
    await page.reload();
    await offerFolder(page, append(pulled, CORE, '// on disk\n'));
    await startUpdate(editor);
    const conflictIn = (subject: string) => page.getByRole('region', { name: `Conflict in ${subject}` });
    await expect(conflictIn('the project')).toContainText(/3\.0\.0.*2\.0\.0/);
    await expect(editor.button('Apply to the folder')).toBeDisabled();
    await conflictIn('the project').getByRole('radio', { name: 'Keep the folder’s' }).click();
    await conflictIn(CORE).getByRole('radio', { name: 'Keep the canvas’s' }).click();
    expect(await apply(editor)).toMatchObject({
      'CMakeLists.txt': expect.stringMatching(/VERSION 2\.0\.0.*libs\/net/s),
      [CORE]: expect.stringContaining('// on the canvas'),
      [`.targetry/replaced/${CORE}`]: expect.stringContaining('// on disk'),
    });
  },
);

test(
  'a download that was never unpacked is not undone, and a link’s copy asks first',
  { tag: '@matrix' },
  async ({ editor, page, stranger }) => {
    const link = await editor.link();
    await offerFolder(page, await unzipped(await editor.zip()));
    await editor.add('Static library', 'net');
    await editor.zip();
    await startUpdate(editor);
    const files = await apply(editor);
    expect(files).toHaveProperty([NET]);

    const reader = await (await stranger()).visit(link);
    await offerFolder(
      reader.page,
      new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
    );
    await startUpdate(reader);
    await expect(reader.dialog.getByRole('region', { name: 'Conflict in net' })).toContainText('Removes net');
    await reader.dialog.getByRole('radio', { name: 'Keep the folder’s' }).click();
    await reader.button('Take the folder’s changes').click();
    await expect(reader.node('net')).toBeVisible();
  },
);

test('another project’s folder is refused', async ({ editor, page }) => {
  await offerFolder(page, await unzipped(await editor.zip()));
  await editor.menu('New design');
  await expect(editor.field('Project name')).toBeFocused();
  await page.keyboard.type('orbit');
  await editor.add('Executable', 'app');
  await startUpdate(editor);
  await expect(editor.dialog.getByRole('alert')).toContainText(/“demo”.*another project, “orbit”/);
  await expect(editor.button('Apply to the folder')).toBeDisabled();
});

test('a reopened export with hand edits leads to an update, and a zip names what it would lack', async ({
  editor,
  page,
}) => {
  const zip = new JSZip();
  for (const [path, bytes] of append(await unzipped(await editor.zip()), 'CMakeLists.txt', '# mine\n'))
    zip.file(`demo/${path}`, bytes);
  await editor.openFile('edited.zip', await zip.generateAsync({ type: 'nodebuffer' }));
  await editor.button('OK').click();
  await page.reload();
  await expect(editor.button('Update project')).toHaveClass(/primary/);
  await editor.button('Download zip').click();
  await expect(editor.dialog).toContainText('your edits to CMakeLists.txt');
  expect((await editor.download(() => editor.button('Download without them').click())).name).toBe('demo.zip');
  await editor.menu('All designs');
  await expect(editor.button('Open demo (2)')).toHaveAccessibleDescription(
    /from edited\.zip.*The same as demo/,
  );
});

test('what an update would break stands apart from its other notes', async ({ editor, page }) => {
  await offerFolder(
    page,
    append(await unzipped(await editor.zip()), 'libs/engine/src/engine.cpp', '// mine\n'),
  );
  await editor.node('core').click();
  await editor.press('Delete');
  await startUpdate(editor);
  const warnings = editor.dialog.getByRole('list', { name: 'Check before you apply' });
  await expect(warnings).toContainText('demo/core.hpp');
  await expect(editor.dialog).toContainText('core is no longer in the design');
  await expect(warnings).not.toContainText('core is no longer in the design');
});
