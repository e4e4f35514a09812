import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test as base, expect, type BrowserContext, type BrowserContextOptions } from '@playwright/test';
import { Editor } from './editor';
import { serve } from './site.mjs';

interface Fixtures {
  /** Exceptions, console errors, native dialogs and outside requests. Any left here fail the test. */
  faults: string[];
  /** The editor on a first visit, with the example design open. */
  editor: Editor;
  /** Opens a page in a separate browser profile, as another user would. */
  stranger: (options?: BrowserContextOptions) => Promise<Editor>;
  folder: string;
}

function watch(context: BrowserContext, faults: string[]): void {
  context.on('weberror', (error) => faults.push(`exception: ${error.error().message}`));
  context.on('dialog', (dialog) => {
    faults.push(`native dialog: ${dialog.type()}`);
    void dialog.accept();
  });
  // Breaches of the content security policy and missing files arrive here.
  context.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  context.on(
    'request',
    (request) =>
      /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(`request: ${request.url()}`),
  );
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    async ({ browserName: _browser }, provide) => {
      const { url, close } = await serve();
      await provide(url);
      close();
    },
    { scope: 'worker' },
  ],
  faults: [
    async ({ context }, provide) => {
      const faults: string[] = [];
      watch(context, faults);
      await provide(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  editor: async ({ page, site }, provide) => {
    const editor = await new Editor(page).visit(site);
    await expect(editor.edges).toHaveCount(3);
    await provide(editor);
  },
  stranger: async ({ browser, faults }, provide) => {
    const contexts: BrowserContext[] = [];
    await provide(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      watch(context, faults);
      return new Editor(await context.newPage());
    });
    for (const context of contexts) await context.close();
  },
  folder: async ({ browserName: _browser }, provide) => {
    const folder = mkdtempSync(join(tmpdir(), 'targetry e2e '));
    await provide(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});

export function writeFiles(folder: string, files: Iterable<[string, string | Buffer]>): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export { expect };
