import { overlap } from './support/editor';
import { expect, test } from './support/fixtures';

test('a merge says why it is refused, and then keeps each source’s flags', async ({ editor, page }) => {
  const registers = '#include <cstdio>\nstatic const int said = std::puts(NAME);\n';
  await editor.open({
    nodes: [
      { kind: 'executable', name: 'app' },
      { kind: 'library', name: 'core', options: ['-O2'], properties: { FOLDER: 'one' } },
      {
        kind: 'library',
        name: 'shapes',
        type: 'object',
        defines: ['NAME="shapes"'],
        properties: { FOLDER: 'two' },
        files: { 'src/shapes.cpp': registers },
      },
    ],
    edges: [
      { from: 'app', to: 'core' },
      { from: 'app', to: 'shapes' },
    ],
  });
  async function merge(): Promise<void> {
    await editor.node('core').click();
    await editor.node('shapes').click({ modifiers: ['Shift'] });
    await editor.command('Merge');
  }
  await merge();
  await expect(page.getByRole('dialog')).toContainText('give the property FOLDER different values');
  await editor.press('Escape');
  await editor.press('Escape');

  await editor.node('shapes').click();
  await editor.unfold();
  await editor.button('Remove Properties 1').click();
  await merge();
  await expect(page.getByText('Merged shapes into core. core is now an object library.')).toBeVisible();
  expect((await editor.design()).nodes[1].sources).toEqual([
    { value: 'src/core.cpp', options: ['-O2'] },
    { value: '../shapes/src/shapes.cpp', defines: ['NAME="shapes"'] },
  ]);
  await editor.button('Scope, condition and flags of Sources 2').click();
  await expect(editor.inspector.getByLabel('Defines 1', { exact: true })).toHaveValue('NAME="shapes"');
});

test('a library that is split off covers no node, and a change of type is announced', async ({ editor }) => {
  await editor.node('engine').click();
  await editor.command('Move files');
  await editor.dialog.getByText('src/engine.cpp').click();
  await editor.button('Move 1 file').click();
  await expect(editor.notices).toContainText('engine is now a header-only library.');
  await expect(editor.node('engine_part')).toBeInViewport();
  const cards = await editor.boxesOf('.react-flow__node');
  expect(cards.filter((card) => cards.some((other) => other !== card && overlap(card, other)))).toEqual([]);
});
