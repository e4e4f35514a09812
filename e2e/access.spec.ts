import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import { middleOf, unzipped, type Editor, type Point } from './support/editor';
import { expect, test } from './support/fixtures';

const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

async function tabTo(editor: Editor, target: Locator, key = 'Tab'): Promise<void> {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await editor.press(key);
  }
  throw new Error(`${key} does not reach ${target}.`);
}

test('the main job by keyboard alone', async ({ editor, page }) => {
  await editor.command('New design');
  await editor.isOpen('my_project');
  for (const kind of ['Resource folder', 'Shared library', 'Static library', 'Executable']) {
    await tabTo(editor, editor.button(kind), 'Shift+Tab');
    await editor.press('Enter', 'Enter');
  }
  for (const [from, to] of [
    ['app', 'engine'],
    ['app', 'assets'],
    ['engine', 'core'],
    ['core', 'engine'],
  ]) {
    await tabTo(editor, editor.node(from));
    await editor.press('Enter', 'd');
    await expect(page.getByRole('combobox', { name: 'Add dependency' })).toBeFocused();
    await page.keyboard.type(to);
    await editor.press('Enter', 'Escape');
  }
  await editor.press('s');
  await expect(editor.field('Name')).toBeFocused();
  await tabTo(editor, editor.button('Remove core → engine'), 'Shift+Tab');
  await editor.press('Enter');
  await editor.allClear();
  const { bytes } = await editor.download(() => editor.press('Mod+Enter'));
  expect(JSON.parse((await unzipped(bytes)).get('targetry.json')!.toString()).edges).toHaveLength(3);
  await editor.command('Share');
  await expect(editor.dialog.getByRole('textbox', { name: 'Link' })).toBeFocused();
});

test('the main job by touch, on a phone', async ({ stranger, site }) => {
  const editor = await (await stranger(PHONE)).visit(site);
  const { page } = editor;
  const session = await page.context().newCDPSession(page);
  async function swipe(from: Locator, end: Point): Promise<void> {
    await from.scrollIntoViewIfNeeded();
    const start = await middleOf(from);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [start] });
    // The finger moves straight down first, because a move along the palette would scroll it.
    const points = [
      { x: start.x, y: start.y + 30 },
      { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 },
      end,
      end,
    ];
    for (const point of points)
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [point] });
    // A finger that lifts while it moves is a fling, and the browser would spend the next tap on stopping it.
    await page.waitForTimeout(200);
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  await editor.button('Designs: demo').tap();
  await page.getByRole('menuitem', { name: 'New design' }).tap();
  await editor.isOpen('my_project');
  await swipe(editor.button('Executable'), await editor.spot(0.3, 0.2));
  await expect(page.getByRole('textbox', { name: 'New name' })).toBeFocused();
  await editor.button('Static library').tap();
  await editor.press('Enter');
  await swipe(editor.node('app').locator('.source'), await middleOf(editor.node('core')));
  await expect(editor.edge('app links core')).toHaveCount(1);
  await editor.node('core').tap();
  await editor.type('Name', 'touched');
  const { bytes } = await editor.download(() => editor.button('Download zip').tap());
  expect([...(await unzipped(bytes)).keys()]).toContain('libs/touched/CMakeLists.txt');
});

test('a shared link is readable and downloadable on a phone', async ({ editor, stranger }) => {
  const phone = await (await stranger(PHONE)).visit(await editor.link());
  for (const name of ['app', 'engine', 'core', 'assets'])
    await expect(phone.node(name).getByText(name, { exact: true })).toBeInViewport({ ratio: 0.999 });
  await expect(phone.button('Download zip')).toBeInViewport({ ratio: 0.999 });
  expect((await phone.zip()).equals(await editor.zip())).toBe(true);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(
    `axe finds nothing serious in the ${colorScheme} theme`,
    { tag: '@matrix' },
    async ({ editor, page }) => {
      test.slow();
      await page.emulateMedia({ colorScheme });
      async function audit(shown: Locator, part = 'html'): Promise<void> {
        await expect(shown.first()).toBeVisible();
        const { violations } = await new AxeBuilder({ page }).include(part).setLegacyMode().analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        expect
          .soft(
            serious.flatMap(({ id, nodes }) =>
              nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
            ),
          )
          .toEqual([]);
      }
      await audit(editor.node('app'));
      await editor.connect('core', 'engine');
      await editor.button('windows').click();
      await audit(editor.problems);
      await editor.node('engine').click();
      await editor.tab('Files').click();
      await audit(page.locator('.hljs-keyword'));
      await editor.tab('Relations').click();
      await editor.node('engine').click({ button: 'right' });
      await audit(page.getByRole('menu'));
      await editor.press('Escape');
      for (const name of ['Share', 'Templates', 'Find…', 'Keyboard shortcuts', 'Download zip']) {
        await editor.button(name).click();
        await audit(editor.dialog, 'dialog');
        await editor.press('Escape');
      }
      await editor.tab('Settings').click();
      await editor.button('apps/app/src/main.cpp').click();
      await editor.add('Configured header');
      await editor.type('Add to Checks', 'BAD NAME');
      await editor.type('Add to Values', 'A=1');
      await editor.unfold();
      await editor.button('More conditions').click();
      await editor.type('Add an option or a package', 'FAST\n');
      await editor.type('CMake lines', 'set(A "b") # c');
      await audit(page.locator('.field-problem'));
      await editor.menu('All designs');
      await audit(editor.button('Open demo'), 'dialog');
    },
  );
}
