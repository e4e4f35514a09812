// The editor's speed and size, on the production build in dist/app. Exits with 1 when a figure misses its limit.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { layeredDesign } from '../e2e/support/layered-design.mjs';
import { APP_DIR, LAUNCH_OPTIONS, serve } from '../e2e/support/site.mjs';
import { dragStep, keystroke, longestTask } from './editor-measures.mjs';
import { WINDOW, command, openDesign } from './editor-page.mjs';
import { median, medians, scratch } from './measure.mjs';

const ROUNDS = 3;
const [SMALL, LARGE] = [
  { count: 20, id: 'lib12' },
  { count: 1000, id: 'lib500' },
];
const DRAG_LIMIT = 1.3;

const stockDir = join(scratch, 'stock');
const root = fileURLToPath(new URL('editor-stock', import.meta.url));
await build({
  configFile: false,
  logLevel: 'error',
  root,
  base: './',
  plugins: [react()],
  build: { outDir: stockDir },
});
const [app, stock, browser] = await Promise.all([serve(), serve(stockDir), chromium.launch(LAUNCH_OPTIONS)]);

function report(what, value, limit, detail) {
  if (!(value <= limit)) process.exitCode = 1;
  const figure = value.toFixed(limit < 10 ? 2 : 0);
  console.log(
    `${value <= limit ? 'ok  ' : 'MISS'} ${what.padEnd(66)} ${figure.padStart(5)}  limit ${String(limit).padEnd(4)} ${detail}`,
  );
}

function reportRatio(what, ours, theirs, limit) {
  report(what, ours / theirs, limit, `${ours.toFixed(1)} ms against ${theirs.toFixed(1)} ms`);
}

const nodeIn = (page, id) => page.locator(`.react-flow__node[data-id="${id}"]`);

async function editorWith({ count, id }, options) {
  const page = await openDesign(browser, app.url, layeredDesign(count, options));
  await page.getByRole('tab', { name: 'Problems 0' }).waitFor();
  await page.waitForTimeout(2000);
  await command(page, id);
  await nodeIn(page, id).waitFor();
  return { page, node: nodeIn(page, id) };
}

async function stockWith(query) {
  const page = await browser.newPage(WINDOW);
  await page.goto(stock.url + query);
  await page.locator('.react-flow__edge').nth(1999).waitFor({ state: 'attached' });
  await page.waitForTimeout(1000);
  return { page, node: nodeIn(page, LARGE.id) };
}

/** Measures the pages in turns, so that load on the machine affects each alike. */
function inTurns(subjects, measure) {
  return medians(ROUNDS, ...subjects.map((subject) => () => measure(subject)));
}

/** Reports a drag in the large design against one in the small design, and returns each page's main-thread time. */
async function compareDrags(view, ...subjects) {
  const rounds = subjects.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, { page, node, button }] of subjects.entries())
      rounds[index].push(await dragStep(page, node, button));
  const [clock, processor, main] = ['clock', 'processor', 'main'].map((key) =>
    rounds.map((steps) => median(steps.map((step) => step[key]))),
  );
  reportRatio(`Drag, input to frame, ${view}: 1,000 nodes over 20`, clock[1], clock[0], DRAG_LIMIT);
  reportRatio(`Drag, all threads, ${view}: 1,000 nodes over 20`, processor[1], processor[0], 1.5);
  return main;
}

async function compareGroups(small) {
  const { page, node } = await editorWith(LARGE, { placed: false });
  await compareDrags('groups open', small, { page, node });
  await page.getByRole('button', { name: 'Fold all' }).click();
  await node.waitFor({ state: 'detached' });
  await page.waitForTimeout(500);
  await compareDrags('groups folded', small, { page, node: page.locator('.react-flow__node-folder').nth(5) });
  await page.close();
}

async function compare(view, small, large, stockQuery) {
  const plain = await stockWith(stockQuery);
  const drags = await compareDrags(view, small, large, plain);
  await plain.page.close();
  reportRatio(`Drag, main thread, ${view}: over stock React Flow`, drags[1], drags[2], 0.5);
  await compareDrags(`${view}, panning`, { ...small, button: 'middle' }, { ...large, button: 'middle' });
  const keys = await inTurns([small, large], ({ page }) =>
    keystroke(page, page.getByLabel('Name', { exact: true })),
  );
  reportRatio(`Keystroke to screen, ${view}: 1,000 nodes over 20`, keys[1], keys[0], 2);
}

async function longTasks({ page }) {
  const downloads = (label) => () => Promise.all([page.waitForEvent('download'), command(page, label)]);
  const jobs = {
    Tidy: async () => {
      await command(page, 'Tidy');
      await page.locator('button[aria-label=Tidy][aria-disabled=false]').waitFor();
    },
    'Download zip': downloads('Download zip'),
    ...Object.fromEntries(
      ['SVG', 'PNG', 'Mermaid', 'DOT'].map((format) => [
        `Export as ${format}`,
        downloads(`Export as ${format}`),
      ]),
    ),
  };
  for (const [name, job] of Object.entries(jobs)) {
    const { elapsed, processor } = await longestTask(page, job);
    report(
      `Longest main-thread task at 1,000 nodes: ${name}`,
      elapsed,
      100,
      `ms (processor time ${processor.toFixed(0)} ms)`,
    );
  }
}

async function firstScreen() {
  const page = await browser.newPage(WINDOW);
  const scripts = new Set();
  page
    .context()
    .on('request', (request) => request.url().endsWith('.js') && scripts.add(basename(request.url())));
  await page.goto(app.url);
  await page.getByText('No problems.').waitFor();
  await page.waitForTimeout(1000);
  await page.close();
  const assets = [...scripts].filter((name) => name !== 'service-worker.js');
  const bytes = assets.reduce(
    (sum, name) => sum + gzipSync(readFileSync(join(APP_DIR, 'assets', name))).length,
    0,
  );
  report(
    'First screen: gzipped JavaScript, with the worker',
    bytes / 1000,
    250,
    `kB in ${assets.length} files`,
  );
}

try {
  console.log(`The editor, in Chromium ${browser.version()}`);
  await firstScreen();
  const [small, large] = [await editorWith(SMALL), await editorWith(LARGE)];
  await compare('close up', small, large, `?near=${LARGE.id}`);
  await compareGroups(small);
  for (const { page } of [small, large]) await page.getByRole('button', { name: 'Fit to view' }).click();
  await compare('whole graph', small, large, '');
  await longTasks(large);
} finally {
  await browser.close();
  app.close();
  stock.close();
}
