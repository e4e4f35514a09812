import { followReadme } from './support/build';
import { expect, test } from './support/fixtures';

test('draw, fix a cycle, download, build, run, and share the same bytes', async ({
  editor,
  stranger,
  folder,
}) => {
  test.slow();
  await editor.menu('New design');
  await expect(editor.nodes).toHaveCount(0);
  await editor.drag(editor.button('Executable'), await editor.spot(0.15, 0.45));
  await editor.drag(editor.button('Shared library'), await editor.spot(0.5, 0.25));
  await editor.drag(editor.button('Static library'), await editor.spot(0.85, 0.25));
  await editor.drag(editor.button('Resource folder'), await editor.spot(0.5, 0.65));
  await editor.connect('app', 'engine');
  await editor.connect('engine', 'core');
  await editor.connect('app', 'assets');
  await expect(editor.edges).toHaveCount(3);
  await editor.allClear();

  await editor.connect('core', 'engine');
  await expect(editor.problems).toContainText([/core → engine → core|engine → core → engine/]);
  await expect(editor.page.locator('.card[data-cycle] .card-name')).toHaveText(['engine', 'core']);
  await expect(editor.page.locator('.arrow[data-severity=error]')).toHaveCount(2);
  await editor.button('Download zip').click();
  await expect(editor.dialog).toContainText('Fix 1 error before you download');
  await editor.press('Escape');
  await editor.button('Remove core → engine').click();
  await editor.allClear();

  const zip = await editor.zip();
  const lines = (await followReadme(zip, 'my_project', folder)).trimEnd().split('\n');
  // The check reads only the program's output, because the build tool prints the libraries' names too.
  const printed = lines.slice(lines.findLastIndex((line) => /^\[|^-- /.test(line)) + 1).join('\n');
  for (const text of ['engine', 'core', 'Hello from a resource file.']) expect(printed).toContain(text);

  const link = await editor.link();
  expect(link.length).toBeLessThan(700);
  const other = await (await stranger({ timezoneId: 'Pacific/Kiritimati' })).visit(link);
  await expect(other.nodes).toHaveCount(4);
  expect((await other.zip()).equals(zip)).toBe(true);
});

test('the first visit shows a working design, with its files live and in colour', async ({
  editor,
  page,
}) => {
  await editor.allClear();
  await editor.tab('Files').click();
  const tree = page.getByRole('list', { name: 'Project files' });
  await expect(
    page.getByRole('region', { name: 'Text of CMakeLists.txt' }).locator('.hljs-keyword').first(),
  ).toBeVisible();
  await editor.node('core').click();
  await editor.type('Name', 'kernel');
  await tree.getByRole('button', { name: 'libs/kernel/CMakeLists.txt' }).click();
  await expect(page.locator('.dock .code')).toContainText('add_library(kernel STATIC');
  await editor.tab('CMake').click();
  await expect(editor.inspector).toContainText('add_library(kernel STATIC');
  await tree.getByRole('button', { name: 'targetry.json' }).click();
  await editor.node('kernel').click();
  await editor.press('ArrowDown');
  await expect(page.locator('.dock .code')).toContainText('"x": 528, "y": 10');
});

test('an edited starter travels with the design, and is still built after a rename', async ({
  editor,
  page,
  stranger,
  folder,
}) => {
  test.slow();
  await editor.tab('Files').click();
  await editor.button('apps/app/src/main.cpp').click();
  const main = page.getByRole('textbox', { name: 'Text of apps/app/src/main.cpp' });
  await main.click();
  await editor.press('Control+End');
  await page.keyboard.type('// typed into main\n');
  await editor.button('libs/core/src/core.cpp').click();
  const core = page.getByRole('textbox', { name: 'Text of libs/core/src/core.cpp' });
  await core.click();
  await editor.press('Control+End');
  await page.keyboard.type('#pragma message("my own line")');
  await editor.node('core').click();
  await editor.type('Name', 'kernel');
  await expect(editor.field('Sources 1')).toHaveValue('src/core.cpp');

  const other = await (await stranger()).visit(await editor.link());
  await other.button('Download zip').click();
  await other.dialog.getByText('libs/kernel/src/core.cpp').click();
  await expect(other.dialog).toContainText('my own line');
  const { bytes } = await other.download(() => other.button('Accept and download').click());
  expect(await followReadme(bytes, 'demo', folder)).toContain('src/core.cpp.o');
});

test('each template has a picture and opens with no problem', async ({ editor }) => {
  for (let index = 0; index < 7; index++) {
    await editor.button('Templates').click();
    const templates = editor.dialog.getByRole('list', { name: 'Templates' }).getByRole('button');
    await expect(templates).toHaveCount(7);
    await expect
      .poll(() =>
        templates
          .nth(index)
          .locator('img')
          .evaluate((image: HTMLImageElement) => image.naturalWidth),
      )
      .toBeGreaterThan(200);
    const before = await editor.page.title();
    await templates.nth(index).click();
    await expect(editor.page).not.toHaveTitle(before);
    await expect(editor.nodes.first()).toBeVisible();
    await editor.allClear();
  }
  expect(await editor.savedNames()).toHaveLength(8);
});
