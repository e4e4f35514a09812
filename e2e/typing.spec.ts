import { Editor } from './support/editor';
import { expect, test } from './support/fixtures';

const names = async (editor: Editor) => (await editor.design()).nodes.map(({ name }) => name);

test('keys typed while the finder is still loading reach it, and then what it opens', async ({
  page,
  site,
}) => {
  let release!: () => void;
  const typed = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/assets/CommandPalette-*.js', (route) => typed.then(() => route.continue()));
  const editor = await new Editor(page).visit(site);
  await editor.press('Mod+k');
  await page.keyboard.type('add static\nnet\n');
  await editor.press('Mod+k');
  await page.keyboard.type('wrong');
  await editor.press('Mod+a');
  await page.keyboard.type('core\n');
  release();
  await expect(editor.field('Name')).toHaveValue('core');
  await expect(editor.node('net')).toBeVisible();
});

test('a new node opens for naming, however it is added', async ({ editor, page }) => {
  const before = await editor.design();
  await editor.button('Static library').click();
  await page.keyboard.type('net\n');
  await editor.press('Backspace');
  await editor.drag(editor.button('Test'), await editor.spot(0.2, 0.8));
  await page.keyboard.type('fast\n');
  await editor.connect('engine', await editor.spot(0.8, 0.2));
  await page.getByRole('menuitem', { name: 'Header-only library' }).click();
  // Saving takes the name that is still being typed.
  await page.keyboard.type('traits');
  const { nodes } = await editor.design();
  expect(nodes.slice(0, 4)).toEqual(before.nodes);
  expect(nodes.slice(4).map(({ name }) => name)).toEqual(['net', 'fast', 'traits']);
});

test('a word typed on the canvas runs no shortcut, and a letter alone does', async ({ editor, page }) => {
  await editor.node('core').click();
  // The page's clock stands still, or a busy machine could put a pause after the first letter.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.keyboard.type('test-of');
  await page.clock.resume();
  await expect(editor.notices).toContainText('Press F2 to rename this node');
  await editor.button('Defines and options').click();
  await editor.press('t');
  await editor.node('core').click();
  await expect(editor.button('Undo')).toBeDisabled();
  await editor.press('t');
  await expect(editor.button('Undo')).toBeEnabled();
});

test('Delete acts on what has the focus, and offers its undo', async ({ editor, page }) => {
  await editor.node('app').click();
  await editor.type('Name', 'game');
  await editor.press('Enter', 'Backspace', 'Delete');
  await editor.button('Remove the dependency on assets').focus();
  // The second press finds the focus on nothing.
  await editor.press('Delete', 'Delete');
  await expect(editor.notices).toContainText('Deleted the edge game → assets.');
  await expect(editor.edges).toHaveCount(2);
  expect(await names(editor)).toEqual(['game', 'engine', 'core', 'assets']);

  await editor.node('game').click();
  await editor.press('Tab');
  await expect(editor.node('engine')).toBeFocused();
  await editor.press('Delete');
  expect(await names(editor)).toEqual(['game', 'core', 'assets']);
  await expect(editor.notices).toHaveText(/^Deleted engine and 2 edges\.Undo$/);
  await editor.notices.getByRole('button', { name: 'Undo' }).click();
  await expect(editor.edges).toHaveCount(2);

  await editor.node('core').click();
  await editor.press('Mod+d', 'Delete');
  await expect(editor.notices).toContainText('Deleted core2.');
  await page.getByRole('button', { name: 'Step' }).click();
  await expect(editor.notices).toBeEmpty();
});

test('keys work while an edge has the focus', async ({ editor }) => {
  await editor.selectEdge('engine links core');
  await editor.press('Delete');
  await expect(editor.notices).toContainText('Deleted the edge engine → core.');
  await editor.press('Mod+z');
  await editor.node('app').click();
  await editor.press('Shift+Tab');
  await expect(editor.edges.last()).toBeFocused();
  await editor.press('Delete');
  await expect(editor.edges).toHaveCount(2);
  await expect(editor.nodes).toHaveCount(4);
});

test('a pasted or typed list is a list', async ({ editor, page }) => {
  await editor.node('core').click();
  await editor.field('Add to Sources').click();
  await editor.paste('src/x.cpp\r\nsrc/y.cpp\n');
  await page.keyboard.type('a.cpp b.cpp\nc.cpp');
  await editor.button('Defines and options').click();
  await editor.field('Add to Defines').click();
  await editor.paste('-DA=1 -DB');
  await editor.field('Defines 1').click();
  await editor.paste('C\nD');
  expect((await editor.design()).nodes[2]).toMatchObject({
    sources: ['src/core.cpp', 'src/x.cpp', 'src/y.cpp', 'a.cpp', 'b.cpp', 'c.cpp'],
    defines: ['A=1', 'C', 'D', 'B'],
  });
});

test('a dependency added by keyboard is undone at once', async ({ editor, page }) => {
  await editor.node('app').click();
  await page.keyboard.type('dcore\n');
  await expect(editor.edge('app links core')).toHaveCount(1);
  await editor.press('Mod+z');
  await expect(editor.edges).toHaveCount(3);
});

test('Escape drops what was typed in any field, and Redo brings it back', async ({ editor }) => {
  const before = await editor.design();
  await editor.type('Description', 'Two words');
  await editor.press('Escape');
  await editor.node('core').click();
  for (const label of ['Add to Sources', 'Sources 1', 'Name']) {
    await editor.type(label, 'other');
    await editor.press('Escape');
  }
  expect(await editor.design()).toEqual(before);
  await expect(editor.button('Undo')).toBeDisabled();
  await editor.press('Mod+y');
  await expect(editor.field('Name')).toHaveValue('other');
});

test('a field with an error is marked, and is fixed where it stands', async ({ editor }) => {
  await editor.node('core').click();
  await editor.button('Defines and options').click();
  await editor.type('Add to Defines', 'FINE\n-DFOO=1');
  await expect(editor.field('Defines 2')).toHaveAttribute('aria-invalid', 'true');
  await expect(editor.field('Defines 2')).toHaveAccessibleDescription(/with no -D/);
  await expect(editor.field('Defines 1')).not.toHaveAttribute('aria-invalid');
  await expect(editor.button('Write FOO=1')).toBeVisible();
  await editor.button('Fix').click();
  await expect(editor.field('Defines 2')).toHaveValue('FOO=1');
  await editor.allClear();
});

test('the plain name is offered while it is free', async ({ editor }) => {
  await editor.add('Executable', 'My Tool');
  await expect(editor.field('Name')).toHaveAttribute('aria-invalid', 'true');
  await editor.button('Rename it to My_Tool').click();
  await editor.add('Package', 'fmt');
  await editor.add('Package');
  expect((await names(editor)).slice(4)).toEqual(['My_Tool', 'fmt', 'threads']);
});

test('a starter follows a rename after a source was added, even through that source’s name', async ({
  editor,
}) => {
  await editor.node('core').click();
  await editor.type('Add to Sources', 'src/net.cpp');
  await editor.type('Name', 'network');
  expect((await editor.design()).nodes[2].sources).toEqual(['src/network.cpp', 'src/net.cpp']);
});

test('the code editor indents, keeps its keys to itself, and shares the design’s undo', async ({
  editor,
  page,
}) => {
  await editor.node('core').click();
  await editor.tab('Files').click();
  await editor.button('libs/core/src/core.cpp').click();
  await editor.type(
    page.getByRole('textbox', { name: 'Text of libs/core/src/core.cpp' }),
    'void f() {\nwait();\n}',
  );
  await page.keyboard.type(' // tt');
  await editor.press('Mod+z', 'Delete', 'Backspace');
  expect((await editor.design()).nodes[2].files['src/core.cpp']).toBe('void f() {\n  wait();\n} /');
  await editor.press('Escape', 'Shift+Tab');
  await expect(editor.button('Copy')).toBeFocused();
});

test('options, defines and folders that are typed as on a command line become rows', async ({ editor }) => {
  await editor.node('core').click();
  await editor.button('Defines and options').click();
  await editor.type('Add to Compiler options', '-Wall -Wextra -I lib\n');
  await editor.type('Add to Defines', 'A=1 B=2\nTYPE=LONG INT\n');
  await editor.type('Add to Include folders', '-I vendor\n');
  expect((await editor.design()).nodes[2]).toMatchObject({
    options: ['-Wall', '-Wextra', '-I lib'],
    defines: ['A=1', 'B=2', 'TYPE=LONG INT'],
    includeDirs: ['vendor'],
  });
});

test('a name that passes through another as it is typed keeps what refers to it', async ({ editor }) => {
  const when = (option: string, flavor: string) => ({ option: { [option]: true }, flavor: [flavor] });
  await editor.open({
    project: { name: 'demo', options: [{ name: 'WITH_GL' }, { name: 'WITH_VK' }], flavors: ['dev', 'qa'] },
    nodes: [
      { kind: 'executable', name: 'a', when: when('WITH_GL', 'dev') },
      { kind: 'executable', name: 'b', when: when('WITH_VK', 'qa') },
    ],
  });
  await editor.type('Options 2', 'WITH_GLES');
  await editor.type('Flavors 2', 'devel');
  await editor.add('Package', 'zlib');
  // On its way, this name is that of the catalogue's `m`.
  await editor.type('Name', 'my_compression');
  expect((await editor.design()).nodes).toMatchObject([
    { when: when('WITH_GL', 'dev') },
    { when: when('WITH_GLES', 'devel') },
    { name: 'my_compression', package: 'ZLIB' },
  ]);
});
