import { middleOf, Editor } from './support/editor';
import { expect, test } from './support/fixtures';
import { layeredDesign } from './support/layered-design.mjs';

test('a click on each palette button adds a node that covers no other and has no error', async ({
  editor,
}) => {
  const buttons = await editor.page.getByRole('complementary', { name: 'Palette' }).getByRole('button').all();
  for (const button of buttons) await button.click();
  await expect(editor.nodes).toHaveCount(4 + 12);
  const corners = (await editor.design()).nodes.map(({ position }) => position);
  for (const a of corners)
    expect(corners.filter((b) => Math.abs(a.x - b.x) < 176 && Math.abs(a.y - b.y) < 52)).toEqual([a]);
  await expect(editor.problems.filter({ hasText: 'tables' })).not.toHaveCount(0);
  await expect(editor.page.locator('.problem[data-severity=error]')).toHaveCount(0);
});

test('an edge that cannot exist is refused during the drag, with the reason', async ({ editor, page }) => {
  await editor.connect('core', 'app', () =>
    expect(page.getByRole('tooltip')).toContainText('nothing can link a program'),
  );
  await expect(page.getByRole('tooltip')).toHaveCount(0);
  await expect(editor.button('Add an order edge')).toBeVisible();
  await editor.connect('app', 'core', () => expect(page.getByRole('tooltip')).toHaveText('app links core'));
  await expect(editor.edges).toHaveCount(4);
  await expect(editor.edge('app links core')).toHaveCount(1);
});

test('an edge dropped on empty canvas makes and connects a node, as one step', async ({ editor, page }) => {
  await editor.connect('engine', await editor.spot(0.7, 0.7));
  await expect(page.getByRole('menuitem', { name: 'Executable' })).toHaveCount(0);
  await page.getByRole('menuitem', { name: 'Header-only library' }).click();
  await expect(editor.edge('engine links utils')).toHaveCount(1);
  await editor.press('Mod+z');
  await expect(editor.nodes).toHaveCount(4);
  await expect(editor.edges).toHaveCount(3);
});

test('an edge is re-scoped, given a condition, reconnected and deleted', async ({ editor, page }) => {
  await editor.selectEdge('engine links core');
  await page.getByRole('radio', { name: 'public' }).click();
  await expect(editor.inspector).toContainText('Code that uses engine also gets core.');
  await expect(editor.edge('engine links core').locator('.arrow')).toHaveAttribute('data-line', 'public');
  await editor.button('windows').click();
  await editor.button('Release').click();
  await expect(page.locator('.arrow-condition')).toHaveText('if windows, Release');
  await editor.drag(page.locator('.edge-grip[data-end=to]'), editor.node('assets'));
  const when = { platform: ['windows'], config: ['Release'] };
  expect((await editor.design()).edges).toContainEqual({
    from: 'engine',
    to: 'assets',
    scope: 'public',
    when,
  });
  await editor.press('Delete');
  await expect(editor.edges).toHaveCount(2);
});

test('undoing a deletion brings the edges back, and each gesture is one step', async ({ editor, page }) => {
  const start = await editor.design();
  await editor.drag(editor.node('assets'), await editor.spot(0.7, 0.75));
  await editor.field('Name').click();
  await page.keyboard.type('_more');
  await editor.node('engine').click();
  await editor.press('Delete');
  await expect(editor.edges).toHaveCount(1);
  const end = await editor.design();
  await editor.press('Mod+z');
  await expect(editor.edges).toHaveCount(3);
  await editor.press('Mod+z');
  await expect(editor.node('assets')).toBeVisible();
  await editor.press('Mod+z');
  expect(await editor.design()).toEqual(start);
  await expect(editor.button('Undo')).toBeDisabled();
  await editor.press('Mod+Shift+z', 'Mod+y', 'Mod+y');
  expect(await editor.design()).toEqual(end);
});

test('arrow-key moves are undone and saved', async ({ editor, page }) => {
  await editor.node('app').click();
  await editor.press('ArrowRight', 'ArrowUp');
  await editor.press('Mod+z');
  expect((await editor.design()).nodes[0].position).toEqual({ x: 0, y: 70 });
  await editor.press('Mod+y');
  await editor.saved();
  await page.reload();
  await editor.isOpen('demo');
  expect((await editor.design()).nodes[0].position).toEqual({ x: 10, y: 60 });
});

test('a node is renamed in place, by double-click, F2 or the context menu', async ({ editor, page }) => {
  const rename = async (text: string, key: string) => {
    await expect(page.getByRole('textbox', { name: 'New name' })).toBeFocused();
    await page.keyboard.type(text);
    await editor.press(key);
  };
  await editor.node('core').dblclick();
  await rename('math', 'Enter');
  await editor.press('F2');
  await rename('dropped', 'Escape');
  await editor.node('app').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await rename('game', 'Enter');
  await expect(page.locator('.card-name')).toHaveText(['game', 'engine', 'math', 'assets']);
  await expect(editor.edge('engine links math')).toHaveCount(1);
});

test('several nodes are selected by a box, and moved and edited together', async ({ editor, page }) => {
  const engine = await middleOf(editor.node('engine'));
  await page.keyboard.down('Shift');
  await editor.drag(await editor.spot(0.97, 0.15), engine);
  await page.keyboard.up('Shift');
  await expect(editor.inspector).toContainText('2 nodes');
  await editor.drag(engine, { x: engine.x, y: engine.y - 80 });
  await editor.pick('Type', 'Object library');
  await editor.field('Add to Defines').pressSequentially('FAST=1');
  await editor.type('Add dependency', 'assets');
  await editor.press('Enter');
  const { nodes, edges } = await editor.design();
  expect(nodes[1].position.y).toBeLessThan(-40);
  for (const node of nodes.slice(1, 3))
    expect(node).toMatchObject({ type: 'object', defines: ['FAST=1'], position: { y: nodes[1].position.y } });
  expect(edges.filter(({ to }) => to === 'assets')).toHaveLength(3);
});

test('copy, cut and paste go through the system clipboard, to another tab too', async ({
  editor,
  context,
  site,
}) => {
  await editor.node('engine').click();
  await editor.node('core').click({ modifiers: ['Shift'] });
  await editor.press('Mod+c', 'Mod+v');
  await expect(editor.edge('engine2 links core2')).toHaveCount(1);
  await editor.node('app').click();
  await editor.press('Mod+d');
  await expect(editor.edge('app2 links engine')).toHaveCount(1);
  await editor.press('Mod+a', 'Mod+x');
  await expect(editor.nodes).toHaveCount(0);

  const other = await new Editor(await context.newPage()).visit(site);
  await other.menu('New design');
  await other.isOpen('my_project');
  await other.press('Mod+v');
  await expect(other.nodes).toHaveCount(7);
  await expect(other.edges).toHaveCount(6);
});

test('shortcuts work on a Cyrillic layout', async ({ editor, page, context }) => {
  const session = await context.newCDPSession(page);
  const [CONTROL, SHIFT] = [2, 8];
  const press = (key: string, code: string, modifiers: number) =>
    session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code, modifiers });
  await editor.button('Test').click();
  await press('я', 'KeyZ', CONTROL);
  await expect(editor.nodes).toHaveCount(4);
  await press('?', 'Digit7', SHIFT);
  await expect(editor.dialog).toContainText('Duplicate');
});

test('automatic positions stay out of the design; Tidy puts them in, and is undone', async ({ editor }) => {
  await editor.open(layeredDesign(12, { placed: false }));
  await expect(editor.nodes).toHaveCount(12);
  expect((await editor.design()).nodes.filter(({ position }) => position)).toEqual([]);
  await editor.button('Tidy').click();
  await expect(editor.button('Undo')).toBeEnabled();
  const { nodes, edges } = await editor.design();
  const left = (name: string) => nodes.find((node) => node.name === name).position.x;
  for (const { from, to } of edges) expect(left(from)).toBeLessThan(left(to));
  await editor.button('Undo').click();
  expect((await editor.design()).nodes.filter(({ position }) => position)).toEqual([]);
});

test('a slow Tidy shows progress and can be cancelled', async ({ editor, page }) => {
  await editor.stall('engine');
  await editor.button('Tidy').click();
  await expect(page.getByRole('progressbar', { name: 'Laying out…' })).toBeVisible();
  await editor.button('Cancel').click();
  await expect(editor.button('Tidy')).toBeEnabled();
  await expect(editor.button('Undo')).toBeDisabled();
});

test('among 1,000 nodes, one is found, dragged and connected', async ({ editor, page }) => {
  await editor.open(layeredDesign(1000));
  await expect(page.locator('canvas.backdrop')).toBeVisible();
  await editor.command('lib500');
  await expect(editor.node('lib500')).toBeInViewport();
  expect(await editor.nodes.count()).toBeLessThan(100);
  await editor.connect('lib500', 'lib501');
  const at = await middleOf(editor.node('lib500'));
  await editor.drag(at, { x: at.x + 40, y: at.y });
  const { nodes, edges } = await editor.design();
  expect(edges.at(-1)).toEqual({ from: 'lib500', to: 'lib501' });
  expect(nodes[500].position.x).toBeGreaterThan(layeredDesign(1000).nodes[500].position.x + 20);
});

test('moving a node asks the worker for nothing', async ({ page, site }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.requests = 0;
    Worker.prototype.postMessage = function (message) {
      window.requests++;
      post.call(this, message);
    };
  });
  const editor = await new Editor(page).visit(site);
  await editor.allClear();
  await editor.drag(editor.node('core'), await editor.spot(0.8, 0.7));
  await expect(editor.button('Undo')).toBeEnabled();
  await editor.saved();
  expect(await page.evaluate(() => window.requests)).toBe(1);
});

test('the minimap moves the view, and less is drawn from afar', async ({ editor, page }) => {
  await editor.open(layeredDesign(144));
  const caption = editor.node('app0').getByText('Executable');
  await expect(editor.node('app0')).toBeInViewport();
  await expect(caption).toBeHidden();
  await editor.command('lib143');
  await expect(editor.node('app0')).not.toBeInViewport();
  await page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 14, y: 16 } });
  await expect(caption).toBeInViewport();
});
