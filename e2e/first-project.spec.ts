import { followReadme } from './support/build';
import { middleOf, overlap } from './support/editor';
import { expect, test } from './support/fixtures';

test('a whole first project by keyboard builds and runs', async ({ editor, page, context, folder }) => {
  const type = (text: string) => page.keyboard.type(text);
  await editor.press('Mod+k');
  await type('new\nweather\n');
  await editor.isOpen('weather');
  await editor.press('Mod+k');
  await type('exec\nforecast\n');

  // A new name makes the node, and the arrows choose its kind.
  await editor.press('d');
  await type('model\nnet');
  await editor.press('ArrowDown', 'Enter');
  await type('data');
  await expect(page.getByRole('option', { name: 'data new resource folder' })).toBeVisible();
  while (!(await page.getByRole('option', { selected: true }).innerText()).includes('resource folder'))
    await editor.press('ArrowDown');
  await editor.press('Enter', 'Mod+k');
  await type('test\nmodel_test\n');
  await editor.press('d');
  await type('model\n');
  await editor.press('Mod+k');
  await type('package\n\n');
  await editor.command('net');
  await editor.press('d');
  await type('thr\n');

  await editor.press('Shift+Tab', 'Shift+Tab', 'Enter');
  await expect(editor.inspector.getByRole('tabpanel')).toBeFocused();
  const picker = editor.inspector.getByRole('combobox', { name: 'Add an option or a package' });
  await expect(picker).toBeVisible();
  while (!(await picker.evaluate((input) => input === document.activeElement))) await editor.press('Tab');
  await type('WITH_THREADS\n');
  await editor.command('net');
  await editor.press('F2');
  await type('http\n');
  await editor.press('Delete', 'Mod+z');
  await editor.allClear();
  const { nodes, edges } = await editor.design();
  expect(nodes.map(({ name, kind, type }) => `${name} ${type ?? kind}`)).toEqual([
    'forecast executable',
    'model library',
    'http shared',
    'data resources',
    'model_test test',
    'threads package',
  ]);
  expect(edges).toHaveLength(5);
  expect(edges.at(-1).when).toEqual({ option: { WITH_THREADS: true } });

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.command('Share');
  const link = await editor.dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  await editor.press('Enter');
  await expect(editor.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await editor.press('Escape');
  const { bytes } = await editor.download(() => editor.press('Mod+Enter'));
  expect(await followReadme(bytes, 'weather', folder)).toContain('100% tests passed');
});

test('a new design opens for naming, and clicked nodes land so that edges run from left to right', async ({
  editor,
  page,
}) => {
  await editor.menu('New design');
  await page.keyboard.type('weather\n');
  await editor.isOpen('weather');
  const kinds = {
    model: 'Static library',
    data: 'Resource folder',
    tool: 'Executable',
    net: 'Shared library',
    checks: 'Test',
  };
  for (const [name, kind] of Object.entries(kinds)) await editor.add(kind, name);
  const [tool, checks, model, net, data] = await Promise.all(
    ['tool', 'checks', 'model', 'net', 'data'].map(async (name) => (await middleOf(editor.node(name))).x),
  );
  expect([checks, net]).toEqual([tool, model]);
  expect([tool < model, model < data]).toEqual([true, true]);
});

test('a dependency with a new name is one undo step, and a package takes its fields from the name', async ({
  editor,
  page,
}) => {
  await editor.node('core').click();
  await editor.type(editor.inspector.getByRole('combobox', { name: 'Add dependency' }), 'zlib');
  await expect(page.getByRole('listbox').getByRole('option').first()).toHaveText('zlib new package');
  await editor.press('Enter');
  await expect(editor.edge('core links zlib')).toHaveCount(1);
  expect((await editor.design()).nodes.at(-1)).toMatchObject({ name: 'zlib', package: 'ZLIB' });
  await editor.press('Mod+z');
  await expect(editor.nodes).toHaveCount(4);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a fold scrolls into view when it opens, and is still open on coming back', async ({ editor }) => {
  await editor.button('Licence and packaging').click();
  await expect(editor.field('Author')).toBeInViewport();
  await editor.node('core').click();
  await expect(editor.field('Name')).toHaveValue('core');
  await editor.command('Project settings');
  await expect(editor.field('Project name')).toBeFocused();
  await expect(editor.field('Author')).toBeVisible();
});

test('the view options close when the keyboard leaves them', async ({ editor, page }) => {
  await editor.command('Hide tests');
  await expect(page.getByLabel('Group by folder')).toBeFocused();
  await editor.command('core');
  await expect(page.getByRole('region', { name: 'View options' })).toHaveCount(0);
});

test('the label of a short edge covers neither its arrowhead nor a card', async ({ editor, page }) => {
  const at = (name: string, x: number, y: number) => ({ kind: 'library', name, position: { x, y } });
  const when = { platform: ['linux', 'macos'] };
  await editor.open({
    nodes: [at('a', 0, 0), at('b', 240, 0), at('c', 0, 92)],
    edges: ['b', 'c'].map((to) => ({ from: 'a', to, when })),
  });
  await expect(page.locator('.arrow-label')).toHaveCount(2);
  for (const label of await editor.boxesOf('.arrow-label'))
    for (const other of await editor.boxesOf('.arrow-head, .card')) expect(overlap(label, other)).toBe(false);
});
