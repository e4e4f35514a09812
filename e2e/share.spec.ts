import { randomBytes } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withPublicUrl } from '../src/formats/public-address';
import { unzipped } from './support/editor';
import { expect, test, writeFiles } from './support/fixtures';
import { offerFolder, readOfferedFolder } from './support/offered-folder';
import { APP_DIR, serve } from './support/site.mjs';
import { layeredDesign } from './support/layered-design.mjs';

const RUNS_THINGS = {
  nodes: [
    { kind: 'executable', name: 'app', files: { 'src/main.cpp': 'int main() { return 42; }\n' } },
    { kind: 'step', name: 'deploy', command: ['sh', '-c', 'echo surprise'] },
    { kind: 'package', name: 'dep', source: 'fetch', git: 'https://example.invalid/dep.git', tag: 'v1' },
  ],
  edges: [
    { from: 'app', to: 'deploy' },
    { from: 'app', to: 'dep' },
  ],
};

test('a link opens as its own design and leaves local work alone', async ({ editor, page }) => {
  const link = await editor.link();
  await editor.type('Project name', 'mine');
  await editor.button('Test').click();
  await page.goto(link);
  await editor.isOpen('demo');
  await expect(editor.nodes).toHaveCount(4);
  await editor.button('Plugin').click();
  await page.reload();
  await expect(editor.node('addon')).toBeVisible();
  expect(await editor.savedNames()).toEqual(['demo', 'mine']);
  await editor.menu('mine');
  await expect(editor.node('unit_tests')).toBeVisible();
});

test('a link says that it has arrived, and opening it again makes no second design of one name', async ({
  editor,
  stranger,
}) => {
  const link = await editor.link();
  const other = await (await stranger()).visit(link);
  await expect(other.notices).toContainText('Opened demo from a link.');
  await other.page.goto(link);
  await expect(other.notices).toContainText('You have opened this link before');
  expect(await other.savedNames()).toEqual(['demo']);
  await other.add('Test');
  await other.page.goto(link);
  await expect(other.notices).toContainText('It is listed as demo (2)');
  await expect(other.nodes).toHaveCount(4);
  expect(await other.savedNames()).toEqual(['demo', 'demo (2)']);
});

test('with no public address the dialog says so first, and offers the file', async ({ editor }) => {
  await editor.button('Share').click();
  await expect(editor.dialog.locator('p').first()).toContainText('No public address is set');
  expect((await editor.download(() => editor.button('Save design file').click())).name).toBe('targetry.json');
});

test('a link has the public address and the view, and any other copy opens it', async ({
  editor,
  stranger,
  folder,
}) => {
  cpSync(APP_DIR, folder, { recursive: true });
  const page = join(folder, 'index.html');
  writeFileSync(page, withPublicUrl(readFileSync(page, 'utf8'), 'https://example.org/targetry/'));
  const { url, close } = await serve(folder);
  let link: string;
  try {
    const sender = await (await stranger()).visit(url);
    await sender.type('Project name', 'sent');
    await sender.node('core').click();
    await sender.press('f');
    await expect(sender.nodes).toHaveCount(2);
    await sender.button('Share').click();
    await expect(sender.dialog).toContainText('It opens as you see it now');
    await expect(sender.dialog).not.toContainText('No public address');
    await sender.press('Escape');
    link = await sender.link();
    await sender.page.close();
  } finally {
    close();
  }
  expect(link).toMatch(/^https:\/\/example\.org\/targetry\/#design-/);
  await editor.paste(`Have a look: <${link}>`);
  await editor.isOpen('sent');
  await expect(editor.page.locator('.card-name')).toHaveText(['engine', 'core']);

  await editor.menu('New design');
  await editor.isOpen('my_project');
  await editor.press('Mod+k');
  await editor.paste(link);
  await editor.press('Enter');
  await editor.isOpen('sent');
});

test('a link cut short says so, and does not show the example', async ({ editor, stranger }) => {
  const other = await (await stranger()).visit((await editor.link()).slice(0, -20));
  await expect(other.dialog).toContainText('cut short');
  await expect(other.nodes).toHaveCount(0);
});

test('editing and sharing leave the address and the history alone', async ({ editor, page, site }) => {
  const entries = await page.evaluate(() => history.length);
  for (const kind of ['Test', 'Plugin', 'Step']) await editor.button(kind).click();
  await editor.link();
  expect([page.url(), await page.evaluate(() => history.length)]).toEqual([site, entries]);
});

test('a link too long for chat apps gets a warning', async ({ editor }) => {
  await editor.open(layeredDesign(1000));
  await editor.button('Share').click();
  await expect(editor.dialog.getByRole('alert')).toContainText('too long for some chat apps');
});

test('commands, addresses and code from elsewhere are shown before the first download', async ({
  editor,
  stranger,
}) => {
  await editor.open(RUNS_THINGS);
  const other = await (await stranger()).visit(await editor.link());
  await other.button('Download zip').click();
  await other.dialog.getByText('apps/app/src/main.cpp').click();
  for (const text of ['sh -c "echo surprise"', 'https://example.invalid/dep.git at v1', 'return 42'])
    await expect(other.dialog).toContainText(text);
  const { bytes } = await other.download(() => other.button('Accept and download').click());
  expect((await other.zip()).equals(bytes)).toBe(true);
});

test('the review folds 2,000 data files, and shows the one that is compiled', async ({ editor, page }) => {
  const sprites = Array.from({ length: 2000 }, (_, index) => [`sprites/${index}.txt`, `sprite ${index}`]);
  const files = { ...Object.fromEntries(sprites), 'logo.png': '#pragma message "surprise"' };
  const nodes = [
    { kind: 'executable', name: 'app', precompile: ['../../resources/art/logo.png'] },
    { kind: 'resources', name: 'art', files },
  ];
  await editor.openFile('sent.json', JSON.stringify({ format: 2, project: { name: 'sent' }, nodes }));
  await editor.isOpen('sent');
  await editor.button('Download zip').click();
  await expect(editor.dialog.getByRole('listitem')).toHaveCount(2);
  await editor.dialog.getByText('resources/art/logo.png').click();
  await expect(editor.dialog).toContainText('#pragma message "surprise"');
  await editor.dialog.getByText('2,000 .txt files in resources/art/sprites/').click();
  await editor.dialog.getByText('resources/art/sprites/10.txt').click();
  await expect(page.getByRole('region', { name: 'Text of resources/art/sprites/10.txt' })).toHaveText(
    'sprite 10',
  );
});

test('nodes pasted from elsewhere are reviewed too', async ({ editor, context, page }) => {
  await context.grantPermissions(['clipboard-write']);
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    JSON.stringify({ format: 1, project: { name: 'x' }, ...RUNS_THINGS }),
  );
  await editor.press('Mod+v');
  await expect(editor.node('deploy')).toBeVisible();
  await editor.button('Download zip').click();
  await expect(editor.dialog).toContainText('echo surprise');
});

test('a file that cannot be read says why and changes nothing', async ({ editor }) => {
  const files = {
    'Did you mean "name"': '{ "format": 1, "project": { "nmae": "x" } }',
    'Upgrade Targetry': '{ "format": 99 }',
    '10,000': JSON.stringify(layeredDesign(10_001)),
  };
  await editor.openFile('logo.png', Buffer.from([0x89, 0x50]));
  await expect(editor.dialog).toContainText('drop it on a node');
  await editor.press('Enter');
  for (const [message, text] of Object.entries(files)) {
    await editor.openFile('bad.json', text);
    await expect(editor.dialog).toContainText(message);
    await editor.button('OK').click();
  }
  await expect(editor.nodes).toHaveCount(4);
});

const LARGE_MAIN = `// ${randomBytes(30_000).toString('hex')}\nint main() {}\n`;
const TOO_LARGE = { nodes: [{ kind: 'executable', name: 'app', files: { 'src/main.cpp': LARGE_MAIN } }] };

test('a file that a link left out is an error until it is attached or given up', async ({
  editor,
  stranger,
  folder,
}) => {
  await editor.open(TOO_LARGE);
  await editor.button('Share').click();
  await expect(editor.dialog).toContainText('src/main.cpp in app');
  await editor.press('Escape');
  const reader = await (await stranger()).visit(await editor.link());
  await expect(reader.notices).toContainText('The link left out 1 file');
  await reader.saved();
  await reader.page.reload();
  await reader.button('Download zip').click();
  await expect(reader.dialog).toContainText('left out "apps/app/src/main.cpp"');
  await reader.press('Escape');
  await reader.tab('Files').click();
  await expect(reader.button('apps/app/CMakeLists.txt')).toBeVisible();
  await expect(reader.button('apps/app/src/main.cpp')).toBeHidden();

  await editor.paste(await reader.link());
  await editor.problems.getByRole('button', { name: 'Go on without it' }).click();
  await editor.allClear();
  await editor.press('Mod+z');
  await expect(editor.problems).toContainText(['apps/app/src/main.cpp']);
  writeFiles(folder, [['main.cpp', LARGE_MAIN]]);
  await editor.drop([join(folder, 'main.cpp')], editor.node('app'));
  await editor.allClear();
  const [app] = (await editor.design()).nodes;
  expect([app.files, app.missing]).toEqual([TOO_LARGE.nodes[0]!.files, undefined]);
});

test('the reader of such a link can update a folder that has the file, and so gets it', async ({
  editor,
  page,
}) => {
  await editor.open(TOO_LARGE);
  await editor.button('Download zip').click();
  const { bytes } = await editor.download(() => editor.button('Accept and download').click());
  await offerFolder(page, await unzipped(bytes));
  await editor.paste(await editor.link());
  await expect(editor.problems).toContainText(['missing-file']);
  await editor.add('Static library', 'extra');
  await editor.menu('Update an existing project');
  await editor.button('Choose its folder').click();
  await editor.button('Apply to the folder').click();
  await expect(editor.notices).toContainText('Updated');
  expect(await readOfferedFolder(page)).toMatchObject({
    'apps/app/src/main.cpp': LARGE_MAIN,
    'CMakeLists.txt': expect.stringContaining('libs/extra'),
  });
  expect((await editor.design()).nodes[0].files).toEqual(TOO_LARGE.nodes[0]!.files);
});
