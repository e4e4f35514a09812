import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { overlap } from './support/editor';
import { expect, test } from './support/fixtures';

const APP = { kind: 'executable', name: 'tool' };

test('Enter leads through a list within a list, and on to the next outer row', async ({ editor, page }) => {
  await editor.open({ nodes: [{ kind: 'test', name: 'check' }] });
  await editor.command('Runs');
  await page.keyboard.type('fast\n--quick\nin.png\n\nslow\n--level 9\n');
  await expect(editor.inspector).toContainText('This is one argument.');
  await editor.press('Shift+Tab', 'Enter');
  await page.keyboard.type('two words\n');
  await expect(editor.inspector).not.toContainText('This is one argument.');
  await editor.press('Mod+k');
  await page.keyboard.type('options\nFAST\nGoes faster\nSMALL\n');
  const { nodes, project } = await editor.design();
  expect(nodes[0].runs).toEqual([
    { name: 'fast', args: ['--quick', 'in.png'] },
    { name: 'slow', args: ['--level', '9', 'two words'] },
  ]);
  expect(project.options).toEqual([{ name: 'FAST', description: 'Goes faster' }, { name: 'SMALL' }]);
});

test('the finder goes to a setting, and finds a kind by what it is for', async ({ editor, page }) => {
  await editor.open({ nodes: [APP, { kind: 'package', name: 'zlib', package: 'ZLIB' }] });
  const find = async (text: string): Promise<void> => {
    await editor.press('Mod+k');
    await page.keyboard.type(text);
  };
  await find('author\nAnn Lee\n');
  await find('bsd\n');
  await expect(editor.field('Licence')).toBeFocused();
  await page.keyboard.type('BSD-3');
  await find('optional\n');
  await expect(editor.field('Optional')).toBeFocused();
  await editor.press('Space');
  await find('defines\nFAST\n');
  await find('cmake lines\nmessage(hi)');
  await expect(editor.inspector.getByText('message(hi)')).toBeVisible();
  await find('data\nimages\n');
  expect(await editor.design()).toMatchObject({
    project: { author: 'Ann Lee', license: 'BSD-3-Clause' },
    nodes: [
      { defines: ['FAST'], cmake: 'message(hi)' },
      { optional: true },
      { kind: 'resources', name: 'images' },
    ],
  });
  // A field that does not apply to the node is not offered.
  await find('sha');
  await expect(editor.dialog.getByRole('option')).toHaveText([/Share/, /Add shared library/], {
    useInnerText: true,
  });
});

test('a button that removes itself leaves the focus nearby', async ({ editor, page }) => {
  await editor.open({
    nodes: [APP, ...['a', 'b', 'c'].map((name) => ({ kind: 'library', name }))],
    edges: [{ from: 'tool', to: 'c' }],
  });
  await expect(editor.problems).toHaveCount(2);
  await editor.command('Show the problems');
  await editor.press('Tab', 'Tab', 'Tab');
  await expect(editor.button('Delete a')).toBeFocused();
  await editor.press('Enter');
  await expect(editor.problems).toHaveCount(1);
  await expect(page.getByRole('tabpanel', { name: 'Problems' })).toBeFocused();
  // A second Enter must not apply the fix of the problem that moved up.
  await editor.press('Enter');
  await expect(editor.node('b')).toBeVisible();

  await editor.command('tool');
  await editor.press('d');
  const picker = editor.inspector.getByRole('combobox', { name: 'Add dependency' });
  await expect(picker).toBeFocused();
  await editor.press('Shift+Tab', 'Enter');
  await expect(editor.edges).toHaveCount(0);
  await expect(picker).toBeFocused();
});

test('words that are no name are offered as one, for a new node or option', async ({ editor, page }) => {
  await editor.open({ nodes: [APP] });
  await editor.command('tool');
  await editor.press('d');
  await page.keyboard.type('image io\n');
  await editor.command('Condition');
  await page.keyboard.type('with tools\n');
  expect(await editor.design()).toMatchObject({
    project: { options: [{ name: 'WITH_TOOLS' }] },
    nodes: [{ when: { option: { WITH_TOOLS: true } } }, { kind: 'library', name: 'image_io' }],
  });
});

test('the settings say what an optional package and a configured header do unasked', async ({ editor }) => {
  await editor.open({ nodes: [APP] });
  await editor.add('Package', 'zlib');
  await editor.field('Optional').click();
  await editor.connect('tool', 'zlib');
  await expect(editor.inspector).toContainText('It applies wherever zlib is found.');
  await editor.add('Configured header', 'version');
  await expect(editor.inspector).toContainText('It defines SAMPLE_VERSION');
  await editor.type('Add to Values', 'SAMPLE_VERSION=1');
  await expect(editor.inspector).toContainText('the header has the version and the options already');
});

test('the first files of a resource folder replace its sample, unless that is in use', async ({
  editor,
  folder,
}) => {
  const picture = join(folder, 'a.ppm');
  writeFileSync(picture, 'P3\n');
  for (const [name, code, files] of [
    ['unused', 'int main(void) {}', ['a.ppm']],
    ['used', 'int main(void) { fopen("hello.txt", "r"); }', ['a.ppm', 'hello.txt']],
  ] as const) {
    await editor.open({ project: { name }, nodes: [{ ...APP, files: { 'src/main.cpp': code } }] });
    await editor.add('Resource folder', 'data');
    await editor.drop([picture], editor.node('data'));
    await expect(editor.inspector).toContainText('a.ppm');
    expect(Object.keys((await editor.design()).nodes[1].files).sort()).toEqual(files);
  }
});

test('new nodes keep clear of the controls on the canvas', async ({ editor }) => {
  await editor.menu('New design');
  await editor.isOpen('my_project');
  await editor.drag(editor.button('Shared library'), await editor.spot(0.7, 0.3));
  await editor.press('Enter');
  for (const kind of ['Package', 'Configured header', 'Resource folder', 'Package']) await editor.add(kind);
  await expect(editor.nodes).toHaveCount(5);
  const controls = await editor.boxesOf('.canvas-top button, .canvas-bottom button, .legend, .minimap');
  const cards = await editor.boxesOf('.react-flow__node');
  expect(cards.filter((card) => controls.some((control) => overlap(card, control)))).toEqual([]);
});
