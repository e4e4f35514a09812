import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { textWidth } from '../layout/text-width';
import type { Named } from './fit-name';
import { cardLabel, detailFor, groupLabel, minFontAt, zoomToRead } from './lettering';
import { contrastsAmong, sharedPrefix, splitAtWordEnds } from './name-contrast';

function cardsOf(names: string[], prefix = ''): Named[] {
  const contrasts = contrastsAmong(names, prefix);
  return names.map((name) => ({ name, contrast: contrasts.get(name)! }));
}

const inGroup = (names: string[]): Named[] => cardsOf(names, sharedPrefix(names));
const labels = (cards: Named[], minFont: number): string[] =>
  cards.map((card) => cardLabel(card, minFont).lines.join('|'));

test('at every zoom, a name is whole, fits its card and is 10 pixels or more, or the card is a block', () => {
  const cards = cardsOf(['a', 'dedicated_server', 'asset_pipeline_runtime', 'HttpServerCore']);
  for (let zoom = 0.02; zoom <= 2; zoom += 0.01) {
    const minFont = minFontAt({ zoom });
    expect(detailFor(minFont) === 'blocks').toBe(zoom < 0.4);
    for (const card of zoom < 0.44 ? [] : cards) {
      const { lines, size, left } = cardLabel(card, minFont);
      expect(lines.join('')).toBe(card.name);
      expect(size * zoom).toBeGreaterThanOrEqual(10);
      for (const line of lines) expect(left + textWidth(line, size)).toBeLessThan(NODE_WIDTH);
    }
  }
});

test.each([
  ['snake_|case__|name'],
  ['__private_|x86_|64'],
  ['HTTP|Server|Core2'],
  ['org.|example.|net-|io'],
  ['разбор|Команд_|ядра'],
  ['مكتبة_|الصور'],
  ['渲|染|core'],
  ['log_*'],
])('the words of %s', (words) => {
  expect(splitAtWordEnds(words.replaceAll('|', ''))).toEqual(words.split('|'));
});

test.each([
  [
    ['rendering_pipeline_command_buffer', 'rendering_pipeline_compiler'],
    ['…command_|buffer', '…compiler'],
  ],
  [
    ['NetworkTransportSocket', 'NetworkTransportSession'],
    ['…Socket', '…Session'],
  ],
  [
    ['org.example.media.audio', 'org.example.media.video'],
    ['…audio', '…video'],
  ],
  [
    ['обработка_кадров_ввод', 'обработка_кадров_вывод'],
    ['…ввод', '…вывод'],
  ],
  [
    ['rendering_mesh', 'rendering_light', 'util'],
    ['…mesh', '…light', 'util'],
  ],
  [
    ['gfx_mesh', 'gfx_light'],
    ['gfx_mesh', 'gfx_light'],
  ],
])('a group of %j reads %j', (names, expected) => {
  expect(labels(inGroup(names), 22)).toEqual(expected);
});

test('a selected card shows the prefix too, where it has room', () => {
  const [card] = inGroup(['rendering_pipeline_command_buffer', 'rendering_pipeline_mesh']);
  const selected = { ...card!, selected: true };
  expect(cardLabel(selected, 11).lines).toEqual(['rendering_pipeline_', 'command_buffer']);
  expect(cardLabel(selected, 22).lines).toEqual(['…command_', 'buffer']);
});

test.each([
  [
    'the start',
    ['vulkan_graphics_backend_support_layer', 'metal_graphics_backend_support_layer'],
    /^vulkan_.*…$/,
  ],
  [
    'the middle',
    ['os_layer_windows_file_change_watcher', 'os_layer_linux_file_change_watcher'],
    /^…windows_file_change_…$/,
  ],
  ['the end', ['random_internal_distribution_reader', 'random_internal_distribution_writer'], /^….*reader$/],
  ['an added word', ['random_internal_distribution_test', 'random_internal_distribution'], /^….*test$/],
  ['one letter', ['averyverylongnamewithnowordsinit1a', 'averyverylongnamewithnowordsinit2a'], /^….*init1a$/],
])('names that differ in %s keep that part', (_, names, expected) => {
  expect(cardLabel(cardsOf(names)[0]!, 23).lines.join('')).toMatch(expected);
});

test('a group keeps the part of its name that differs', () => {
  const [group] = cardsOf(['third_party/platform_support/audio', 'third_party/platform_support/video']);
  expect(groupLabel(group!, 24, 220)).toBe('…support/audio');
});

test('at the zoom that is chosen for them, names fit, break at word ends and can be told apart', () => {
  const word = fc.constantFrom(
    'io',
    'core',
    'render',
    'renderer',
    'pipeline',
    'command',
    'serialization',
    'v2',
  );
  const words = fc.array(word, { minLength: 1, maxLength: 4 });
  const family = fc.tuple(
    words,
    fc.uniqueArray(words, { minLength: 2, selector: String }),
    words,
    fc.boolean(),
  );
  const property = fc.property(family, ([start, middles, end, isGrouped]) => {
    const names = middles.map((middle) => [...start, ...middle, ...end].join('_'));
    const cards = isGrouped ? inGroup(names) : cardsOf(names);
    const minFont = minFontAt({ zoom: zoomToRead(cards, 'distinct') });
    const shown = cards.map((card) => cardLabel(card, minFont));
    expect(new Set(shown.map(({ lines }) => lines.join(''))).size).toBe(names.length);
    for (const { lines, size, left, lineHeight } of shown) {
      expect(lines.length * lineHeight).toBeLessThan(NODE_HEIGHT);
      for (const line of lines) expect(left + textWidth(line, size)).toBeLessThan(NODE_WIDTH);
      for (const line of lines.slice(0, -1)) expect(line).toMatch(/_…?$/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('an empty name and a pasted page of text each get a label', () => {
  const [empty, page] = labels(cardsOf(['', `start ${'-'.repeat(100_000)}`]), 11);
  expect(empty).toBe('');
  expect(page).toMatch(/^start -+\|-+\|-+…$/);
});
