import { expect, test } from './support/fixtures';

const library = (name: string, more = {}) => ({ kind: 'library', name, ...more });
const link = (from: string, to: string, scope?: string) => ({ from, to, scope });

const CHAIN = {
  nodes: [
    { kind: 'executable', name: 'game' },
    library('engine'),
    library('math', { defines: [{ value: 'SIMD=1', scope: 'public' }, 'HIDDEN'] }),
    library('simd'),
  ],
  edges: [link('game', 'engine'), link('engine', 'math', 'public'), link('math', 'simd')],
};

test('a selected node shows what it needs, what rebuilds, and what it inherits by which path', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  await editor.node('engine').click();
  await expect(page.locator('.card[data-relation=needed] .card-name')).toHaveText(['math', 'simd']);
  await expect(page.locator('.card[data-relation=rebuilt] .card-name')).toHaveText(['game']);
  await editor.node('game').click();
  await editor.tab('Relations').click();
  const listed = (name: string) => page.getByRole('region', { name }).getByRole('listitem');
  await expect(listed('Defines')).toHaveText(['SIMD=1 game → engine → math']);
  await expect(listed('Include folders')).toHaveText([
    'libs/engine/include game → engine',
    'libs/math/include game → engine → math',
  ]);
  await expect(listed('Libraries').last()).toHaveText('simd game → engine → math → simd');
  await listed('Defines').click();
  await expect(page.locator('.arrow[data-relation=path]')).toHaveCount(2);
});

test('“why” lights the path, and focus shows only the neighbours', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.node('game').click();
  await editor.press('w');
  await page.getByRole('option', { name: 'simd' }).click();
  await expect(page.getByRole('status', { name: 'Path' })).toHaveText(
    'game links engine, which links math, which links simd',
  );
  await editor.node('simd').click();
  await editor.press('f');
  await expect(page.locator('.card-name')).toHaveText(['math', 'simd']);
  await editor.button('Show more').click();
  await expect(editor.nodes).toHaveCount(3);
  await editor.press('Escape');
  await expect(editor.nodes).toHaveCount(4);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a problem selects its nodes, and each fix for a cycle ends it', async ({ editor, page }) => {
  await editor.open({
    nodes: [
      { kind: 'executable', name: 'app' },
      library('a', { type: 'shared' }),
      library('b'),
      library('c'),
    ],
    edges: [link('app', 'a'), link('a', 'b'), link('b', 'c'), link('c', 'a')],
  });
  await page.locator('[data-code=cycle] .problem-text').click();
  await expect(page.locator('.react-flow__node.selected')).toHaveCount(3);
  for (const fix of [/^Remove/, /^Reverse/, /^Merge/]) {
    await editor.problems.getByRole('button', { name: fix }).first().click();
    await expect(page.locator('[data-code=cycle]')).toHaveCount(0);
    await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
    await expect(page.locator('[data-code=cycle]')).toHaveCount(1);
  }
});

test('hints offer their fixes', async ({ editor, page }) => {
  await editor.open({
    nodes: [
      { kind: 'executable', name: 'app' },
      library('a', { type: 'shared' }),
      library('b', { type: 'shared' }),
      library('state'),
    ],
    edges: [
      link('app', 'a'),
      link('app', 'b'),
      link('a', 'state', 'public'),
      link('b', 'state'),
      link('app', 'state'),
    ],
  });
  await editor.button('Make state shared').click();
  await expect(page.locator('[data-code=copied-library]')).toHaveCount(0);
  await editor.button('Remove app → state').click();
  await editor.allClear();
});
