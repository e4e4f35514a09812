import type { BrowserContext } from '@playwright/test';
import { Editor, unzipped } from './support/editor';
import { expect, test } from './support/fixtures';

async function secondTab(first: Editor, context: BrowserContext, site: string): Promise<Editor> {
  await first.saved();
  const second = await new Editor(await context.newPage()).visit(site);
  await second.saved();
  return second;
}

/** Drops the timer of the pause before a save, so that a tab's edits stay unsaved until it is hidden or closed. */
async function holdSaves({ page }: Editor): Promise<void> {
  await page.evaluate(() => {
    const { setTimeout } = window;
    const isSavePause = (delay = 0) => delay > 400 && delay < 401;
    Object.assign(window, {
      setTimeout: (run: () => void, delay?: number) => (isSavePause(delay) ? 0 : setTimeout(run, delay)),
    });
  });
}

const hide = ({ page }: Editor) =>
  page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });

test('a tab follows the other one, and undoes only its own edits', async ({ editor, context, site }) => {
  await editor.type('Version', '2.0.0');
  const other = await secondTab(editor, context, site);
  await other.add('Static library', 'net');
  await expect(editor.node('net')).toBeVisible();
  await editor.saved();
  expect((await unzipped(await editor.zip())).has('libs/net/CMakeLists.txt')).toBe(true);
  await editor.button('Undo').click();
  await expect(editor.field('Version')).not.toHaveValue('2.0.0');
  await expect(editor.node('net')).toBeVisible();
  expect(await editor.savedNames()).toEqual(['demo']);
});

test('unsaved edits merge with the other tab’s', async ({ editor, context, site }) => {
  const other = await secondTab(editor, context, site);
  await holdSaves(editor);
  await editor.type('Project name', 'mine');
  await other.add('Static library', 'net');
  await other.saved();
  await expect(editor.saveState).toHaveText('Saving…');
  await hide(editor);
  await expect(editor.node('net')).toBeVisible();
  await other.isOpen('mine');
  expect(await other.savedNames()).toEqual(['mine']);
});

test('edits that conflict are kept as two designs, which the list tells apart', async ({
  editor,
  context,
  site,
}) => {
  const other = await secondTab(editor, context, site);
  await holdSaves(editor);
  await editor.type('Version', '2.0.0');
  await other.type('Version', '3.0.0');
  await other.saved();
  await hide(editor);
  await expect(editor.notices).toContainText('saved as a copy');
  await editor.saved();
  await expect(other.field('Version')).toHaveValue('3.0.0');
  await editor.menu('All designs');
  await expect(editor.button('Open demo (2)')).toHaveAccessibleDescription(
    /conflict between tabs.*“3\.0\.0” becomes “2\.0\.0”/,
  );
});

test('what was typed in a tab that closes at once is kept, whatever the other tab does', async ({
  editor,
  context,
  site,
}) => {
  const typeAndClose = async (field: string, text: string, meanwhile: () => Promise<unknown>) => {
    const closing = await secondTab(editor, context, site);
    await holdSaves(closing);
    // The database never gets its last save, so only the rescue copy has the text.
    await closing.page.evaluate(() => void (IDBDatabase.prototype.transaction = undefined as never));
    await closing.type(field, text);
    await meanwhile();
    await closing.page.close();
  };
  await typeAndClose('Description', 'typed last', async () => {
    await editor.type('Version', '2.0.0');
    await editor.saved();
  });
  await expect(editor.field('Description')).toHaveValue('typed last');
  await expect(editor.field('Version')).toHaveValue('2.0.0');

  await typeAndClose('Project name', 'closed', async () => {
    await editor.type('Project name', 'open');
    await editor.saved();
  });
  await expect(editor.notices).toContainText('saved as a copy');
  await editor.page.reload();
  expect(await editor.savedNames()).toEqual(['closed', 'open']);
});

test('a design that another tab deletes is not shown as saved, and can be kept', async ({
  editor,
  context,
  site,
}) => {
  const other = await secondTab(editor, context, site);
  await other.menu('All designs');
  await other.button('Delete demo').click();
  await expect(editor.saveState).toHaveText('Deleted');
  await other.button('Delete demo for good').click();
  await expect(other.button('Restore demo')).toHaveCount(0);
  await editor.button('Keep this design').click();
  await editor.saved();
  await expect(other.button('Open demo')).toBeVisible();
});
