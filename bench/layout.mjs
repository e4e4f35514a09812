// Compares the edges that the editor draws after Tidy with those that the installed Graphviz draws.
import { execFileSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import { LAUNCH_OPTIONS, serve } from '../e2e/support/site.mjs';
import { installSystemPackages } from '../scripts/system-packages.mjs';
import { findProgram } from '../scripts/browser.mjs';
import { GRAPHS } from './layout-graphs.mjs';
import { openDesign } from './editor-page.mjs';
import { loadCore } from './measure.mjs';

const LIMIT = 1.1;
const STEP = 4;

installSystemPackages({ graphviz: () => findProgram('dot') !== undefined });
const { countCrossings } = await loadCore();
const [site, browser] = await Promise.all([serve(), chromium.launch(LAUNCH_OPTIONS)]);

/** The browser follows the paths of both sides, and gives a point for every few pixels. */
function linesOf(page, paths) {
  return page.evaluate(
    ([all, step]) =>
      all.map((d) => {
        const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
        path.setAttribute('d', d);
        const count = Math.ceil(path.getTotalLength() / step);
        return Array.from({ length: count + 1 }, (_, index) => {
          const { x, y } = path.getPointAtLength((path.getTotalLength() * index) / count);
          return { x, y };
        });
      }),
    [paths, STEP],
  );
}

/** `dot` gets cards of our size, and keeps its other defaults. */
function pathsByDot({ nodes, edges }) {
  const input = `digraph { rankdir=LR; node [shape=box fixedsize=true width=2.444 height=0.722]
    ${nodes.map(({ name }) => `"${name}"`).join('\n')}
    ${edges.map(({ from, to }) => `"${from}" -> "${to}"`).join('\n')} }`;
  const svg = execFileSync('dot', ['-Tsvg'], { input, encoding: 'utf8' });
  return [...svg.matchAll(/<path [^>]*\bd="([^"]+)"/g)].map(([, path]) => path);
}

async function drawnByEditor(design) {
  // With positions of its own, a design opens without groups, so Tidy draws every edge.
  const nodes = design.nodes.map((node, index) => ({ ...node, position: { x: 0, y: 90 * index } }));
  const page = await openDesign(browser, site.url, { ...design, nodes });
  await page.getByRole('button', { name: 'Tidy' }).click();
  await page.locator('button[aria-label=Undo][aria-disabled=false]').waitFor();
  const paths = await page
    .locator('.react-flow__edge .arrow-line')
    .evaluateAll((all) => all.map((path) => path.getAttribute('d')));
  const cards = await page.locator('.react-flow__node').evaluateAll((all) =>
    all.map((card) => {
      const { e: x, f: y } = new DOMMatrix(card.style.transform);
      return { x, y, width: card.offsetWidth, height: card.offsetHeight };
    }),
  );
  return { page, paths, cards };
}

const isInside = ({ x, y }, card) =>
  x > card.x + 2 && x < card.x + card.width - 2 && y > card.y + 2 && y < card.y + card.height - 2;

try {
  for (const design of GRAPHS) {
    const { page, paths, cards } = await drawnByEditor(design);
    const [ours, theirs] = [await linesOf(page, paths), await linesOf(page, pathsByDot(design))];
    await page.close();
    if (
      ours.length !== design.edges.length ||
      theirs.length !== ours.length ||
      cards.length !== design.nodes.length
    )
      throw new Error(`Not all of ${design.project.name} was drawn.`);
    const [crossings, byDot] = [countCrossings(ours), countCrossings(theirs)];
    const through = ours.filter((line) =>
      line.some((point) => cards.some((card) => isInside(point, card))),
    ).length;
    const holds = crossings <= LIMIT * byDot && through === 0;
    if (!holds) process.exitCode = 1;
    console.log(
      `${holds ? 'ok  ' : 'MISS'}  ${design.project.name}, ${cards.length} nodes and ${ours.length} edges: ${crossings} crossings against ${byDot}, ` +
        `ratio ${(crossings / byDot).toFixed(2)}, at most ${LIMIT}; ${through} edges through a card`,
    );
  }
} finally {
  await browser.close();
  site.close();
}
