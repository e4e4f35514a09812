import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Editor, unzipped } from './support/editor';
import { expect, test } from './support/fixtures';
import { APP_DIR, serve } from './support/site.mjs';

test.use({ serviceWorkers: 'allow' });

test(
  'it picks up a new version, and works with the server gone',
  { tag: '@matrix' },
  async ({ page, folder }) => {
    cpSync(APP_DIR, folder, { recursive: true });
    const { url, close } = await serve(folder);
    const editor = new Editor(page);
    const version = page.locator('meta[name=version]');
    try {
      await editor.visit(url);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
      await editor.type('Project name', 'kept');
      await expect(editor.notices).toBeEmpty();

      const old = (await version.getAttribute('content'))!;
      for (const name of ['index.html', 'service-worker.js'])
        writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(old, 'next'));
      await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
      await editor.button('Reload').click();
      await expect(version).toHaveAttribute('content', 'next');
    } finally {
      close();
    }
    await page.reload();
    await expect(version).toHaveAttribute('content', 'next');
    await editor.isOpen('kept');
    await editor.button('Tidy').click();
    await expect(editor.button('Undo')).toBeEnabled();
    await editor.unfold();
    await editor.pick('Licence', 'NCSA');
    const files = await unzipped(await editor.zip());
    expect([...files.keys()]).toContain('CMakeLists.txt');
    expect(files.get('LICENSE')?.toString()).toContain('University of Illinois');
  },
);

test.describe('before the app is kept for offline use', () => {
  test.use({ serviceWorkers: 'block' });

  test('a part that cannot be fetched is reported in plain words', async ({ editor, context, faults }) => {
    await context.route('**/assets/spdx-full*', (route) => route.abort());
    await editor.open({ project: { license: 'NCSA' }, nodes: [{ kind: 'executable', name: 'app' }] });
    await editor.button('Download zip').click();
    await expect(editor.dialog).toContainText('did not load. Check the connection');
    // The browser may log the request that failed.
    expect(faults.splice(0).filter((fault) => !fault.includes('ERR_FAILED'))).toEqual([]);
  });
});
