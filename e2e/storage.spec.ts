import { readFileSync } from 'node:fs';
import { randomBytes } from 'node:crypto';
import type { Page } from '@playwright/test';
import { Editor, unzipped } from './support/editor';
import { expect, test } from './support/fixtures';

/** A record as a release stored it. Every later version must open it, so never change the files. */
const pinned = (format: number) =>
  JSON.parse(readFileSync(new URL(`fixtures/browser-record-${format}.json`, import.meta.url), 'utf8'));
const PINNED = pinned(1);

/** Writes version 1 of the database, before the app has ever run. */
async function seed(page: Page, site: string, records: object[]): Promise<void> {
  await page.route(`${site}blank`, (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="favicon.svg">' }),
  );
  await page.goto(`${site}blank`);
  await page.evaluate(async (values) => {
    const request = indexedDB.open('targetry', 1);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore('designs', { keyPath: 'id' });
      for (const value of values) store.put(value);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, records);
}

function storedRecords(page: Page): Promise<object[]> {
  return page.evaluate(async () => {
    const done = (request: IDBRequest) =>
      new Promise<never>((resolve) => (request.onsuccess = () => resolve(request.result as never)));
    const database: IDBDatabase = await done(indexedDB.open('targetry'));
    return done(database.transaction('designs').objectStore('designs').getAll());
  });
}

test('a reload straight after an edit loses nothing', async ({ editor, page }) => {
  await editor.type('Project name', 'at_once');
  await page.reload();
  await editor.isOpen('at_once');
  expect(await editor.savedNames()).toEqual(['at_once']);
});

test('a record of the first version opens, and start-up writes nothing over it', async ({ page, site }) => {
  await seed(page, site, [PINNED]);
  const editor = await new Editor(page).visit(site);
  await expect(editor.edge('tool needs data')).toHaveCount(1);
  expect([...(await unzipped(await editor.zip())).get('resources/data/a.bin')!]).toEqual([0, 1, 2]);
  await page.reload();
  await editor.saved();
  expect(await storedRecords(page)).toEqual([PINNED]);
});

test('a record with a design of format 2 opens whole', async ({ page, site }) => {
  await seed(page, site, [pinned(2)]);
  const editor = await new Editor(page).visit(site);
  await editor.isOpen('pinned');
  expect(await editor.design()).toMatchObject({ ...JSON.parse(pinned(2).text), format: 3 });
});

test('a damaged record is named and kept, and the others still open', async ({ page, site }) => {
  const damaged = {
    ...PINNED,
    id: 'damaged',
    name: 'broken',
    savedAt: PINNED.savedAt + 1,
    text: '{ "format": 1, "proj',
  };
  await seed(page, site, [PINNED, damaged, { id: 'empty' }]);
  const editor = await new Editor(page).visit(site);
  await editor.isOpen('pinned');
  await expect(editor.notices).toContainText('“broken” is damaged');
  const { bytes } = await editor.download(() => editor.button('Download its text').click());
  expect(bytes.toString()).toBe(damaged.text);
  expect(await editor.savedNames()).toContain('broken');
});

test('a design from a later release is named as such, and is left as it is', async ({ page, site }) => {
  const later = [
    { ...PINNED, id: 'a', name: 'later_record', version: 99, savedAt: PINNED.savedAt + 2 },
    { ...PINNED, id: 'b', name: 'later_format', text: '{ "format": 99 }', savedAt: PINNED.savedAt + 1 },
  ];
  await seed(page, site, [PINNED, ...later]);
  const editor = await new Editor(page).visit(site);
  await editor.isOpen('pinned');
  await expect(editor.notices).toContainText(
    '“later_record” was not opened. This design was saved by a newer',
  );
  await expect(editor.notices).toContainText('“later_format” was not opened. This design is in format 99');
  expect(await storedRecords(page)).toEqual([PINNED, ...later]);
});

test('the rescue copy that an earlier release left is restored', async ({ page, site }) => {
  await seed(page, site, [PINNED]);
  const unsaved = { ...PINNED, name: 'rescued', text: PINNED.text.replace('pinned', 'rescued') };
  await page.evaluate(
    (copy) => localStorage.setItem(`targetry.unsaved.${copy.id}`, JSON.stringify(copy)),
    unsaved,
  );
  const editor = await new Editor(page).visit(site);
  await editor.isOpen('rescued');
  expect(await editor.savedNames()).toEqual(['rescued']);
});

test('full storage is said, the work can be kept as a file, and saving resumes', async ({
  page,
  context,
  site,
}) => {
  const session = await context.newCDPSession(page);
  const { origin } = new URL(site);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  const editor = await new Editor(page).visit(site);
  await editor.node('assets').click();
  await editor.choose(() => editor.button('Add files').click(), 'big.bin', randomBytes(500_000));
  await expect(editor.saveState).toHaveText('Not saved');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await editor.menu('New design');
  await expect(editor.dialog).toContainText('would lose this one');
  await editor.button('OK').click();
  expect(Object.keys((await editor.design()).nodes[3].files)).toContain('big.bin');
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await editor.button('Try again').click();
  await editor.saved();
});

test('with storage blocked the editor works, and says that nothing is saved', async ({
  page,
  site,
  faults,
}) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
  });
  const editor = await new Editor(page).visit(site);
  await editor.button('Test').click();
  await expect(editor.saveState).toHaveText('Not saved');
  expect((await editor.design()).nodes).toHaveLength(5);
  await page.reload();
  expect(faults.splice(0)).toEqual(['native dialog: beforeunload']);
});

test('a part that crashes says so and comes back, and the design is kept', async ({
  editor,
  page,
  faults,
}) => {
  await editor.press('Mod+a', 'Delete');
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = () => {
      HTMLCanvasElement.prototype.getContext = getContext;
      throw new Error('no canvas today');
    };
  });
  await editor.button('Executable').click();
  await expect(page.getByRole('alert')).toContainText('no canvas today');
  await editor.type('Name', 'survivor');
  await editor.saved();
  await editor.button('Try again').click();
  await expect(editor.node('survivor')).toBeInViewport();
  expect(faults.splice(0).join()).toContain('no canvas today');
});

test('designs are renamed, duplicated, deleted and restored', async ({ editor, page }) => {
  await editor.menu('All designs');
  await editor.button('Duplicate demo').click();
  await editor.button('Rename demo_copy').click();
  await page.keyboard.type('second');
  await editor.press('Enter');
  await expect(editor.button('Open second')).toBeVisible();
  await editor.button('Delete demo').click();
  await expect(editor.button('Restore demo')).toBeVisible();
  await page.reload();
  await editor.isOpen('second');
  await editor.menu('All designs');
  await editor.button('Restore demo').click();
  await editor.button('Open demo').click();
  await editor.isOpen('demo');
  await expect(editor.edges).toHaveCount(3);
});
