import { join } from 'node:path';
import { middleOf, type Editor } from './support/editor';
import { expect, test, writeFiles } from './support/fixtures';

/** A person's double click, which leaves the page time to move the next row under the pointer. */
async function doubleClick({ page }: Editor, button: ReturnType<Editor['button']>): Promise<void> {
  await button.hover();
  const { x, y } = await middleOf(button);
  await page.mouse.click(x, y);
  await page.waitForTimeout(300);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

test('a double click or a held Enter removes one row, and a tool still takes both clicks', async ({
  editor,
  page,
}) => {
  const files = { 'a.txt': '', 'b.txt': '', 'c.txt': '' };
  const app = {
    kind: 'executable',
    name: 'app',
    defines: ['A', 'B', 'C', 'D'],
    files,
    losses: ['X', 'Y', 'Z'],
  };
  await editor.open({ nodes: [app] });
  await doubleClick(editor, editor.button('Dismiss it').first());
  await editor.node('app').click();
  await doubleClick(editor, editor.button('Remove a.txt'));
  await doubleClick(editor, editor.button('Remove Defines 1'));
  await page.keyboard.down('Enter');
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  const [node] = (await editor.design()).nodes;
  expect([node.losses, Object.keys(node.files), node.defines]).toEqual([
    ['Y', 'Z'],
    ['b.txt', 'c.txt'],
    ['C', 'D'],
  ]);

  const undos = editor.notices.getByRole('button', { name: 'Undo' });
  const offered = await undos.count();
  await doubleClick(editor, editor.notices.getByRole('button', { name: 'Dismiss' }).last());
  await expect(undos).toHaveCount(offered - 1);
  await doubleClick(editor, page.getByRole('banner').getByRole('button', { name: 'Undo' }));
  expect((await editor.design()).nodes[0].defines).toEqual(['A', 'B', 'C', 'D']);
});

test('a double click deletes one saved design', async ({ editor }) => {
  for (const name of ['one', 'two']) await editor.open({ project: { name }, nodes: [] });
  await editor.menu('All designs');
  await doubleClick(editor, editor.button('Delete one'));
  await expect(editor.button('Restore one')).toBeVisible();
  await editor.press('Escape');
  expect(await editor.savedNames()).toEqual(['demo', 'two']);
});

test('Enter in Add dependency takes the name as typed, and draws no needless edge', async ({
  editor,
  page,
}) => {
  const libraries = ['json_utils', 'renderer'].map((name) => ({ kind: 'library', name }));
  await editor.open({ nodes: [{ kind: 'executable', name: 'app' }, ...libraries] });
  await editor.node('app').click();
  await editor.press('d');
  await page.keyboard.type('json\nrend\nrenderer\nrend\nutils');
  await expect(editor.notices).toContainText('app already links renderer.');
  await editor.press('ArrowDown', 'Enter');
  const labels = await editor.edges.evaluateAll((all) => all.map((edge) => edge.ariaLabel));
  expect(labels.sort()).toEqual(['app links json', 'app links json_utils', 'app links renderer']);
  await expect(editor.nodes).toHaveCount(4);
});

test('Files leaves the nodes in view, and its tree is one tab stop with arrow keys', async ({
  editor,
  page,
}) => {
  await editor.drag(editor.node('assets'), await editor.spot(0.4, 0.8));
  const before = await editor.boxesOf('.react-flow__node');
  await editor.tab('Files').click();
  const lowest = async () =>
    Math.max(...(await editor.boxesOf('.react-flow__node')).map(({ bottom }) => bottom));
  const [dock] = await editor.boxesOf('.dock');
  await expect.poll(lowest).toBeLessThan(dock!.top);

  const tree = page.getByRole('list', { name: 'Project files' });
  await expect(tree).toBeVisible();
  await editor.press('Tab', 'Tab', 'Tab');
  await expect(editor.button('CMakeLists.txt')).toBeFocused();
  await editor.press('Home', 'ArrowLeft');
  await expect(editor.button('apps')).toHaveAttribute('aria-expanded', 'false');
  await editor.press('ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(page.locator('.file-title')).toContainText('apps/app/src/main.cpp');
  await editor.press('ArrowLeft');
  await expect(editor.button('apps/app/src')).toBeFocused();
  await editor.press('Tab');
  await expect(editor.button('Copy')).toBeFocused();

  await editor.tab('Problems').click();
  await expect.poll(() => editor.boxesOf('.react-flow__node')).toEqual(before);
});

test('a link with no view ends the focus of an earlier link to the same design', async ({
  editor,
  stranger,
}) => {
  const plain = await editor.link();
  await editor.node('core').click();
  await editor.press('f');
  await expect(editor.nodes).toHaveCount(2);
  const reader = await (await stranger()).visit(await editor.link());
  await expect(reader.nodes).toHaveCount(2);
  await reader.saved();
  await reader.page.goto(plain);
  await expect(reader.nodes).toHaveCount(4);
});

test('a link that is pasted into the name of a new design opens', async ({ editor, page }) => {
  await editor.type('Project name', 'sent');
  const link = await editor.link();
  await editor.menu('New design');
  await expect(editor.field('Project name')).toBeFocused();
  await editor.paste('design-2');
  await editor.isOpen('design-2');
  await editor.paste(link);
  await editor.isOpen('sent');
  // This paste comes before the field does.
  await editor.press('Mod+k');
  await page.keyboard.type('new design\n');
  await editor.press('Mod+v');
  await expect(editor.notices).toContainText('You have opened this link before');
  expect(await editor.savedNames()).toEqual(['design-2', 'my_project', 'sent', 'sent (2)']);
});

test('sources that land on a node by chance ask where they belong', async ({ editor, folder }) => {
  writeFiles(folder, [
    ['tool/main.c', 'int main(void) { return 0; }\n'],
    ['art/logo.txt', ''],
  ]);
  const attached = async () => Object.keys((await editor.design()).nodes[3].files);
  await editor.drop([join(folder, 'tool')], editor.node('core'));
  await expect(editor.dialog).toContainText('You dropped tool on core');
  await editor.press('Escape');
  await editor.drop([join(folder, 'art')], editor.node('assets'));
  await expect(editor.notices).toContainText('Added 1 file');
  await editor.drop([join(folder, 'tool', 'main.c')], editor.node('assets'));
  await expect(editor.button('Make a new node')).toBeFocused();
  await editor.button('Attach to assets').click();
  await expect.poll(attached).toEqual(['art/logo.txt', 'main.c']);
  await editor.drop([join(folder, 'tool')], editor.node('assets'));
  await expect(editor.button('Open as its own design')).toBeFocused();
  await editor.press('Enter');
  await expect(editor.button('Put the build into the folder')).toBeVisible();
  await editor.press('Escape');
  await editor.isOpen('tool');
});
