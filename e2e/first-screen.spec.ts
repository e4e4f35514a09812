import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Editor } from './support/editor';
import { expect, test } from './support/fixtures';
import { APP_DIR } from './support/site.mjs';

test('the first screen is within 250 kB of gzipped JavaScript, with the worker', async ({
  context,
  page,
  site,
}) => {
  const scripts = new Set<string>();
  context.on(
    'request',
    (request) => /\/assets\/.*\.js$/.test(request.url()) && scripts.add(basename(request.url())),
  );
  const editor = await new Editor(page).visit(site);
  await editor.allClear();
  await editor.saved();
  expect([...scripts].join()).toMatch(/worker-.*checks-/);
  const sizes = [...scripts].map((name) => gzipSync(readFileSync(join(APP_DIR, 'assets', name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(250_000);
});
