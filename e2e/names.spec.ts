import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type { Editor } from './support/editor';
import { expect, test } from './support/fixtures';

const ORBIT = JSON.parse(readFileSync(new URL('../examples/orbit.json', import.meta.url), 'utf8'));
const PARTS = [
  'command_buffer',
  'command_queue',
  'shader_cache',
  'frame_graph',
  'texture_streaming',
  'mesh_loader',
  'shadow_maps',
  'post_process',
  'swapchain',
  'materials',
];
const LAYERS = [...Array(23).keys()];
const nameOf = (layer: number, part = PARTS[0]) => `rendering_pipeline${layer}_${part}`;

/** 230 nodes in 23 folders. In each, the first node links the others, and the first node of the next folder. */
const LARGE = {
  nodes: LAYERS.flatMap((layer) =>
    PARTS.map((part) => ({ kind: 'library', name: nameOf(layer, part), dir: `layer${layer}/${part}` })),
  ),
  edges: LAYERS.flatMap((layer) => [
    ...PARTS.slice(1).map((part) => ({ from: nameOf(layer), to: nameOf(layer, part) })),
    ...(layer > 0 ? [{ from: nameOf(layer - 1), to: nameOf(layer) }] : []),
  ]),
};

/** The names that lie inside their cards, on the canvas and clear of its controls, in 10 pixels or more. */
function readableNames(page: Page): Promise<string[]> {
  return page.locator('.react-flow__viewport .card-name').evaluateAll((names) =>
    names.flatMap((name) => {
      const card = name.closest<HTMLElement>('.card')!;
      const box = card.getBoundingClientRect();
      const pixels = (parseFloat(getComputedStyle(name).fontSize) * box.width) / card.offsetWidth;
      const range = new Range();
      range.selectNodeContents(name);
      const { left, top, right, bottom } = range.getBoundingClientRect();
      const middle = (top + bottom) / 2;
      const isClear = [left, right - 4].every((x) => card.contains(document.elementFromPoint(x, middle)));
      const isShown = name.checkVisibility({ visibilityProperty: true });
      return isShown && isClear && right <= box.right && pixels >= 9.99 ? name.textContent : [];
    }),
  );
}

async function expectToRead({ page }: Editor, names: string[]): Promise<void> {
  await expect.poll(() => readableNames(page)).toEqual(expect.arrayContaining(names));
}

test('in 230 nodes, a group, a search, a path and a focus each land on names that can be read', async ({
  editor,
  page,
}) => {
  await editor.open(LARGE);
  await page.getByRole('button', { name: /^layer3, / }).click();
  await expectToRead(
    editor,
    PARTS.map((part) => `…${part}`),
  );
  await expect(page.locator('.folder-prefix')).toHaveText('rendering_pipeline3_…');

  await editor.command(nameOf(9));
  await expectToRead(editor, [nameOf(9)]);
  await editor.press('w');
  await page.keyboard.type(nameOf(16, 'swapchain'));
  await editor.press('Enter');
  await expectToRead(editor, [...LAYERS.slice(9, 17).map((layer) => nameOf(layer)), nameOf(16, 'swapchain')]);
  await expect(page.getByRole('status', { name: 'Path' })).toContainText('221 other nodes hidden');
  await editor.button('Hide the path').click();
  await expect(page.getByRole('status', { name: 'Folded and hidden' })).toContainText('folded');

  await editor.command(nameOf(9));
  await editor.press('f');
  await expect.poll(async () => new Set(await readableNames(page)).size).toBe(12);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('a problem gathers nodes that lie far apart, and a new node can be read among blocks', async ({
  editor,
  page,
}) => {
  const names = ['NetworkTransportSocket', 'NetworkTransportSession'];
  await editor.open({
    nodes: [...names, 'bystander'].map((name, index) => ({
      kind: 'library',
      type: 'shared',
      name,
      position: { x: 4000 * index, y: 0 },
    })),
    edges: [
      { from: names[0], to: names[1] },
      { from: names[1], to: names[0] },
    ],
  });
  await page.locator('[data-code=cycle] .problem-text').click();
  await expectToRead(editor, names);
  await expect(page.getByRole('status', { name: 'Focus' })).toHaveText('1 other node hidden');
  await editor.button('Leave focus').click();
  await expect(page.locator('.canvas')).toHaveAttribute('data-detail', 'blocks');
  await editor.add('Static library', 'network_transport_datagram_channel');
  await expectToRead(editor, ['network_transport_datagram_channel']);
});

test('on a phone, a design opens with its names, and a tapped node stays readable', async ({
  stranger,
  site,
}) => {
  const phone = await stranger({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
  await (await phone.visit(site)).open(ORBIT);
  await expectToRead(
    phone,
    ORBIT.nodes.map(({ name }) => name),
  );
  await phone.node('tablegen').tap();
  await expect(phone.field('Name')).toHaveValue('tablegen');
  await expectToRead(phone, ['tablegen']);

  await phone.open({
    nodes: ORBIT.nodes.map((node, index) => ({ ...node, position: { x: -300 * index, y: 0 } })),
  });
  await expectToRead(phone, ['game']);
});

test('an exported picture marks its cycle, and keeps long names on their cards in any font', async ({
  editor,
  page,
}) => {
  const names = ['dedicated_server', 'WINDOW_MANAGER_WAYLAND', 'обработка_широких_кадров'];
  await editor.open({
    nodes: names.map((name, row) => ({
      kind: 'library',
      type: 'shared',
      name,
      position: { x: 0, y: 100 * row },
    })),
    edges: [
      { from: names[0], to: names[1] },
      { from: names[1], to: names[0] },
    ],
  });
  await expect(page.locator('.card[data-cycle]')).toHaveCount(2);
  const svg = (await editor.download(() => editor.menu('Export as SVG'))).bytes.toString();
  expect(svg).toContain('>cycle (error)</text>');
  const viewer = await page.context().newPage();
  await viewer.setContent(svg);
  const lines = await viewer
    .locator('text[font-weight]')
    .evaluateAll((texts: SVGTextElement[]) =>
      texts.map((text) => ({ text: text.textContent, right: text.getBBox().x + text.getBBox().width })),
    );
  expect(lines.map(({ text }) => text).join('')).toBe(names.join(''));
  expect(lines.filter(({ right }) => right > 174)).toEqual([]);
});
