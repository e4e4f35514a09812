import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { middleOf, overlap, type Editor } from './support/editor';
import { expect, test } from './support/fixtures';

const FORGE = JSON.parse(readFileSync(new URL('../bench/designs/forge.json', import.meta.url), 'utf8'));
const FOLDERS = ['ui', 'net', 'gfx', 'audio', 'base'];
const range = (count: number) => [...Array(count).keys()];
const link = (from: string, to: string) => ({ from, to });

/** 100 nodes. `ui` uses the three middle folders, which use `base`, and one edge from `base` closes a cycle. */
const LARGE = {
  nodes: [
    ...FOLDERS.flatMap((folder) =>
      range(19).map((index) => ({
        kind: 'library',
        name: `${folder}${index}`,
        dir: `src/${folder}/${folder}${index}`,
      })),
    ),
    ...range(4).map((index) => ({ kind: 'test', name: `check${index}` })),
    { kind: 'package', name: 'Threads' },
  ],
  edges: [
    ...FOLDERS.flatMap((folder) =>
      range(18).map((index) => link(`${folder}${index >> 1}`, `${folder}${index + 1}`)),
    ),
    ...['net', 'gfx', 'audio'].flatMap((folder) => [
      link('ui18', `${folder}0`),
      ...range(3).map((index) => link(`${folder}${index + 10}`, 'base0')),
    ]),
    ...range(4).map((index) => link(`check${index}`, 'ui0')),
    link('ui1', 'base5'),
    link('base17', 'net17'),
    link('base18', 'Threads'),
  ],
};

const group = (page: Page, name: string) =>
  page.locator('.canvas').getByRole('button', { name: new RegExp(`^${name}, `) });
const summary = (page: Page) => page.getByRole('status', { name: 'Folded and hidden' });

async function openLarge(editor: Editor): Promise<void> {
  await editor.open(LARGE);
  await expect(summary(editor.page)).toContainText('99 nodes folded in 6 groups · 1 implied edge hidden');
}

/** Each text on the canvas that can be seen, with its size on the screen and whether all of it shows. */
function textsOn(page: Page) {
  return page.locator('.react-flow__viewport').evaluate((viewport) => {
    const { a: zoom } = new DOMMatrix(getComputedStyle(viewport).transform);
    const walker = document.createTreeWalker(viewport, NodeFilter.SHOW_TEXT);
    const found: { text: string; pixels: number; fits: boolean }[] = [];
    while (walker.nextNode()) {
      const element = walker.currentNode.parentElement!;
      if (!element.checkVisibility({ visibilityProperty: true })) continue;
      const range = new Range();
      range.selectNode(walker.currentNode);
      const box = (element.closest('.react-flow__node') ?? element).getBoundingClientRect();
      found.push({
        text: walker.currentNode.textContent!,
        pixels: parseFloat(getComputedStyle(element).fontSize) * zoom,
        fits:
          range.getBoundingClientRect().right <= box.right + 1 &&
          element.scrollWidth <= element.clientWidth + 1,
      });
    }
    return found;
  });
}

test('25 nodes open with every name readable and none under a control, and text is never small', async ({
  editor,
  page,
}) => {
  await editor.open(FORGE);
  await expect(editor.button('Unfold the palette')).toBeVisible();
  for (const { name } of FORGE.nodes) await expect(editor.node(name)).toBeInViewport({ ratio: 0.99 });
  expect((await textsOn(page)).filter(({ fits }) => !fits)).toEqual([]);
  const controls = await editor.boxesOf('.minimap, .legend, .canvas-tools');
  const covered = (await editor.boxesOf('.react-flow__node, .arrow-label')).filter((a) =>
    controls.some((b) => overlap(a, b)),
  );
  expect([controls.length, covered]).toEqual([3, []]);
  for (const step of range(4)) {
    const texts = await textsOn(page);
    expect(texts.filter(({ pixels }) => pixels < 9.999)).toEqual([]);
    if (step === 0) expect(texts.length).toBeGreaterThan(25);
    await editor.button('Zoom out').click();
  }
  expect(await textsOn(page)).toEqual([]);
  await editor.command('physics_tests');
  await expect(editor.field('Name')).toHaveValue('physics_tests');
  await expect(editor.node('physics_tests')).toBeInViewport({ ratio: 0.99 });
});

test('a chain of 26 folders opens with every name and count readable', async ({ editor, page }) => {
  const name = (index: number) => `part${index}`;
  await editor.open({
    nodes: range(104).map((index) => ({
      kind: 'library',
      name: name(index),
      dir: `layer${index >> 2}/${name(index)}`,
    })),
    edges: range(103).map((index) => link(name(index), name(index + 1))),
  });
  for (const index of range(26)) await expect(group(page, `layer${index}`)).toBeInViewport({ ratio: 0.99 });
  const texts = await textsOn(page);
  expect(texts.filter(({ pixels, fits }) => pixels >= 9.999 && fits)).toHaveLength(2 * 26);
});

test('routes are drawn until their node moves, and come back after a reload', async ({ editor, page }) => {
  await editor.open(FORGE);
  await editor.button('Tidy').click();
  await expect(editor.button('Undo')).toBeEnabled();
  const line = editor.edge('dedicated_server links spdlog').locator('.arrow-line');
  const routed = (await line.getAttribute('d'))!;
  await editor.saved();
  await page.reload();
  await expect(line).toHaveAttribute('d', routed);
  await editor.node('spdlog').click();
  await editor.press('ArrowDown');
  await expect(line).not.toHaveAttribute('d', routed);
  await editor.press('Mod+z');
  await expect(line).toHaveAttribute('d', routed);
});

test('a large design opens as its folders, which open, fold and take a dropped node', async ({
  editor,
  page,
}) => {
  await openLarge(editor);
  await expect(editor.edge('3 edges from gfx to base')).toHaveCount(1);
  await expect(editor.edge('1 edge from base to net, closing a cycle')).toHaveCount(1);
  expect((await textsOn(page)).filter(({ pixels, fits }) => pixels < 9.999 || !fits)).toEqual([]);

  await editor.selectEdge('1 edge from base to net, closing a cycle');
  await expect(page.getByRole('status', { name: 'Merged edges' })).toContainText('base17 → net17');
  await editor.press('Escape');
  await group(page, 'gfx').click();
  await expect(editor.node('gfx18')).toBeInViewport();
  await editor.button('Fit to view').click();
  const start = await editor.design();
  await editor.drag(editor.node('gfx18'), group(page, 'audio'), () =>
    expect(page.getByRole('tooltip')).toHaveText('Move to src/audio'),
  );
  await expect(editor.field('Name')).toHaveValue('gfx18');
  await expect(group(page, 'audio')).toHaveAccessibleName('audio, 20 nodes');
  expect((await editor.design()).nodes.find(({ name }) => name === 'gfx18').dir).toBe('src/audio/gfx18');
  await editor.press('Mod+z');
  await expect(group(page, 'audio')).toHaveAccessibleName('audio, 19 nodes');
  await editor.button('Fold all').click();
  await expect(summary(page)).toContainText('99 nodes folded');

  const before = await middleOf(group(page, 'tests'));
  await editor.drag(before, { x: before.x, y: before.y + 70 });
  await expect.poll(async () => (await middleOf(group(page, 'tests'))).y).toBeGreaterThan(before.y + 40);
  await editor.press('Mod+z');
  await expect.poll(() => middleOf(group(page, 'tests'))).toEqual(before);
  expect(await editor.design()).toEqual(start);
});

test('a search, a path, a problem and a new node reveal what is folded or hidden', async ({
  editor,
  page,
}) => {
  await openLarge(editor);
  await editor.button('View').click();
  await page.getByLabel('Hide tests').click();
  await page.getByLabel('Hide packages').click();
  await expect(summary(page)).toContainText('4 tests, 1 package, 1 implied edge hidden');
  await editor.press('Escape');
  await editor.command('check2');
  await expect(editor.node('check2')).toBeInViewport();
  await editor.press('w');
  await page.keyboard.type('gfx0');
  await editor.press('Enter');
  await expect(page.getByRole('status', { name: 'Path' })).toContainText('ui18, which links gfx0');
  for (const name of ['check2', 'ui18', 'gfx0']) await expect(editor.node(name)).toBeInViewport();
  await expect(editor.edge('ui18 links gfx0').locator('.arrow')).toHaveAttribute('data-relation', 'path');

  await editor.button('Static library').click();
  await page.keyboard.type('fresh');
  await editor.press('Enter');
  await expect(editor.node('fresh')).toBeInViewport();
  await editor.command('audio7');
  await editor.tab('Settings').click();
  await editor.type('Name', 'not valid');
  await editor.button('Fold all').click();
  await expect(page.locator('.folder[data-severity=error]')).toContainText('audio');
  await page.locator('.problem[data-severity=error] .problem-text').first().click();
  await expect(editor.node('not valid')).toBeInViewport();
});

test('groups work by keyboard and touch, and the view goes into pictures, links and the next visit', async ({
  editor,
  page,
  stranger,
}) => {
  await openLarge(editor);
  await group(page, 'audio').focus();
  await editor.press('Tab', 'Tab', 'Enter');
  await expect(group(page, 'gfx')).toHaveAttribute('aria-expanded', 'true');
  await editor.press('Tab');
  await expect(editor.node('gfx0')).toBeFocused();
  await editor.button('View').click();
  await editor.press('Tab', 'Space');
  await expect(summary(page)).toContainText('4 tests');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  const exported = async (format: string) =>
    (await editor.download(() => editor.menu(`Export as ${format}`))).bytes.toString();
  const texts = [...(await exported('SVG')).matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(texts).toEqual(expect.arrayContaining([...FOLDERS, 'gfx18', '19', '3']));
  expect(texts.filter((text) => /^(net\d|tests|check)/.test(text))).toEqual([]);
  expect((await exported('DOT')).match(/ -> /g)).toHaveLength(await editor.edges.count());
  expect(await exported('Mermaid')).toMatch(/subgraph n\d+\["gfx, 19"\]\n +n\d+\["gfx0"\]/);

  const phone = await stranger({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
  await phone.visit(await editor.link());
  await page.reload();
  for (const each of [page, phone.page])
    await expect(summary(each)).toContainText('76 nodes folded in 4 groups · 4 tests');
  await group(phone.page, 'gfx').tap();
  await expect(summary(phone.page)).toContainText('95 nodes folded');
});

test('conditional nodes are marked, and a preview fades what that build leaves out', async ({
  editor,
  page,
}) => {
  await editor.open({
    project: { options: [{ name: 'WITH_TOOLS' }] },
    nodes: [
      { kind: 'executable', name: 'app' },
      { kind: 'executable', name: 'dump', when: { option: { WITH_TOOLS: true } } },
      { kind: 'library', name: 'win32' },
    ],
    edges: [{ from: 'app', to: 'win32', when: { platform: ['windows'] } }],
  });
  await expect(page.locator('.card-condition')).toHaveText(['if WITH_TOOLS', 'if windows']);
  await editor.button('View').click();
  const leftOut = page.locator('.card[data-left-out] .card-name');
  await editor.pick(page.getByRole('combobox', { name: 'Platform' }), 'linux');
  await expect(leftOut).toHaveText(['win32']);
  await editor.pick(page.getByRole('combobox', { name: 'WITH_TOOLS' }), 'off');
  await expect(leftOut).toHaveText(['dump', 'win32']);
  await expect(page.getByRole('status', { name: 'Preview' })).toContainText('2 nodes and 1 edge left out');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await editor.button('End the preview').click();
  await expect(leftOut).toHaveCount(0);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('the grips of a selected edge leave its arrowhead in sight', async ({ editor, page }) => {
  await editor.selectEdge('engine links core');
  const grip = (await page.locator('.edge-grip[data-end=to]').boundingBox())!;
  const head = (await editor.edge('engine links core').locator('.arrow-head').boundingBox())!;
  expect(grip.x + grip.width).toBeLessThan(head.x);
});
