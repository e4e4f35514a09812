import { followReadme } from './support/build';
import { expect, test } from './support/fixtures';

test('an edited starter builds and prints after two renames and a merge', async ({
  editor,
  page,
  folder,
}) => {
  test.slow();
  await editor.tab('Files').click();
  await editor.button('libs/engine/src/engine.cpp').click();
  await page.getByRole('textbox', { name: 'Text of libs/engine/src/engine.cpp' }).click();
  await editor.press('Control+End', 'ArrowUp', 'ArrowUp', 'End', 'Enter');
  await page.keyboard.type('std::puts("my own line");');

  await editor.tab('Problems').click();
  await editor.type('Project name', 'voyager');
  await expect(editor.inspector).toContainText('Your code still knows it as demo.');
  await editor.node('engine').click();
  await editor.type('Name', 'motor');
  await editor.allClear();

  await editor.connect('core', 'motor');
  await editor.button('Merge core into motor').click();
  await expect(editor.nodes).toHaveCount(3);
  await editor.allClear();

  const printed = await followReadme(await editor.zip(), 'voyager', folder);
  expect(printed).toContain(
    'Hello from app\nassets: Hello from a resource file.\nHello from engine\nHello from core\nmy own line\n',
  );
});

test('Discard brings a starter back, and code that cannot build is named before the download', async ({
  editor,
  page,
}) => {
  await editor.tab('Files').click();
  for (const path of ['libs/engine/include/demo/engine.hpp', 'apps/app/src/main.cpp']) {
    await editor.button(path).click();
    await page.getByRole('textbox', { name: `Text of ${path}` }).click();
    await editor.press('Control+End');
    await page.keyboard.type('// mine');
    if (path.endsWith('.cpp')) continue;
    await editor.button('Discard').click();
    await expect(page.getByRole('textbox', { name: `Text of ${path}` })).toContainText('demo_engine_hello');
  }
  expect((await editor.design()).nodes[1].files).toBeUndefined();

  await editor.tab('Problems').click();
  await editor.node('assets').click();
  await editor.inspector.getByRole('radio', { name: /embed/i }).click();
  await editor.button('Download zip').click();
  await expect(editor.dialog).toContainText('uses demo_assets_dir, but assets is not a copied folder');
  await expect(editor.button('Download anyway')).toBeVisible();
  await editor.dialog.getByRole('button', { name: 'Copy assets again' }).click();
  await editor.allClear();
});
