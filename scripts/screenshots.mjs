// Makes the pictures in docs/images from the production build. Run `npm run build` first.
// The picture of Abseil is made only if the design that `targetry import` wrote for it is given as the argument.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { LAUNCH_OPTIONS, serve } from '../e2e/support/site.mjs';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const example = (name) => JSON.parse(readFileSync(inRoot(`examples/${name}.json`), 'utf8'));
const [site, browser] = await Promise.all([serve(), chromium.launch(LAUNCH_OPTIONS)]);

async function picture(name, design, arrange, colorScheme = 'light') {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 810 },
    deviceScaleFactor: 1.25,
    colorScheme,
    reducedMotion: 'reduce',
  });
  await page.goto(site.url);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Designs: demo' }).click();
  await page.getByRole('menuitem', { name: 'Open design file' }).click();
  await (
    await chooser
  ).setFiles({
    name: 'design.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(design)),
  });
  await page.getByRole('button', { name: `Designs: ${design.project.name}` }).waitFor();
  const node = (id) => page.locator(`.react-flow__node[data-id="${id}"]`);
  await arrange({ page, node, tab: (name) => page.getByRole('tab', { name }) });
  await page.getByText('Saved', { exact: true }).waitFor();
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  await page.waitForTimeout(1000);
  await page.screenshot({ path: inRoot(`docs/images/${name}.png`) });
  await page.close();
}

try {
  const game = example('game');
  await picture('editor', game, async ({ page, node, tab }) => {
    await node('engine').click();
    await tab('CMake').click();
    await page.locator('.hljs-keyword').first().waitFor();
  });
  await picture('cycle', { ...game, edges: [...game.edges, { from: 'math', to: 'engine' }] }, ({ page }) =>
    page.locator('.problem').waitFor(),
  );
  await picture(
    'relations',
    example('orbit'),
    async ({ page, node, tab }) => {
      await node('game').click();
      await tab('Relations').click();
      await page.getByRole('button', { name: 'libs/math/include' }).click();
    },
    'dark',
  );
  const [abseil] = process.argv.slice(2);
  if (!abseil) console.log('No design of Abseil was given, so its picture stays as it is.');
  else
    await picture('abseil', JSON.parse(readFileSync(abseil, 'utf8')), async ({ page }) => {
      await page.getByRole('button', { name: /^status, / }).click();
      await page.getByRole('button', { name: 'Fold all' }).waitFor();
      await page.getByRole('button', { name: 'Fit to view' }).click();
    });
} finally {
  await browser.close();
  site.close();
}
