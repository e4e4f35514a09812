import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { BrowserContext } from '@playwright/test';
import { Editor } from './support/editor';
import { expect, test } from './support/fixtures';
import { APP_DIR } from './support/site.mjs';

const LIMIT = 250_000;

function scriptsOf(context: BrowserContext): Set<string> {
  const scripts = new Set<string>();
  context.on(
    'response',
    (response) => /\/assets\/.*\.js$/.test(response.url()) && scripts.add(basename(response.url())),
  );
  return scripts;
}

function gzippedSize(scripts: Set<string>): number {
  const sizes = [...scripts].map((name) => gzipSync(readFileSync(join(APP_DIR, 'assets', name))).length);
  return sizes.reduce((sum, size) => sum + size);
}

test('a first visit is within 250 kB of gzipped JavaScript, with the worker and its checks', async ({
  context,
  page,
  site,
}) => {
  const scripts = scriptsOf(context);
  const editor = await new Editor(page).visit(site);
  await editor.allClear();
  await editor.saved();
  expect([...scripts].join()).toMatch(/worker-.*checks-/);
  expect(gzippedSize(scripts)).toBeLessThanOrEqual(LIMIT);
});

test('a linked or saved design shows within 250 kB, without waiting for the worker', async ({
  editor,
  stranger,
}) => {
  const forge = JSON.parse(readFileSync(new URL('../bench/designs/forge.json', import.meta.url), 'utf8'));
  await editor.open(forge);
  await editor.button('Tidy').click();
  await expect(editor.button('Undo')).toBeEnabled();
  const link = await editor.link();

  const reader = await stranger({ serviceWorkers: 'block' });
  const scripts = scriptsOf(reader.page.context());
  await reader.page.context().route('**/assets/{worker,checks}-*.js', () => undefined);
  for (const open of [() => reader.visit(link), () => reader.page.reload()]) {
    scripts.clear();
    await open();
    await expect(reader.nodes).toHaveCount(forge.nodes.length);
    await expect(reader.edges).toHaveCount(forge.edges.length);
    await reader.saved();
    expect(gzippedSize(scripts)).toBeLessThanOrEqual(LIMIT);
  }
});
