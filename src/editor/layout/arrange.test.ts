import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reachable } from '../../util/collections';
import { contains, overlaps } from '../scene/geometry';
import { arrange } from './arrange';
import { pairKey, type ArrangeRequest } from './arrangement';
import { polylineOf } from './crossings';
import { groupTree, isBranch, nodesIn, type Item } from './group-tree';
import { backLinks, impliedLinks } from './reduce-edges';

const range = (count: number) => [...Array(count).keys()];
const node = (name: string, dir: string, kind = 'library') => ({
  id: name,
  name,
  dir,
  kind,
  hasNote: false,
  hidden: false,
});
const edge = (from: string, to: string) => ({
  id: `${from}>${to}`,
  from,
  to,
  conditional: false,
  callsBack: false,
});
const inFolder = (dir: string, count: number) =>
  range(count).map((index) => node(`${dir.split('/').at(-1)}${index}`, dir));
const outline = (items: Item[]) =>
  items.map((item) => (isBranch(item) ? `${item.name} ${item.nodes.length}` : item.name));
const request = (nodes, edges, more = {}): ArrangeRequest => ({
  nodes,
  edges,
  grouped: true,
  open: [],
  reveal: [],
  hidesImplied: false,
  ...more,
});

test('the top level is the folders below the one that holds nearly everything', () => {
  const nodes = [
    ...inFolder('src/net', 20),
    ...inFolder('src/gfx/backends/gl', 10),
    ...inFolder('src/base', 15),
    node('zlib', 'packages/zlib', 'package'),
  ];
  expect(outline(groupTree(nodes, []))).toEqual(['zlib', 'base 15', 'gfx/backends/gl 10', 'net 20']);
});

test('targets in one folder are grouped by their kinds and their names', () => {
  const nodes = [
    ...range(12).map((index) => node(`acme_net_${index}`, '')),
    ...range(12).map((index) => node(`acme_gfx_${index}`, '')),
    ...range(12).map((index) => node(`acme_io${index}`, '')),
    ...range(26).map((index) => node(`${String.fromCharCode(97 + index)}check`, '', 'test')),
  ];
  expect(outline(groupTree(nodes, [])).sort()).toEqual([
    'acme_gfx* 12',
    'acme_io* 12',
    'acme_net* 12',
    'tests 26',
  ]);
});

test('targets whose names say nothing are grouped by their links', () => {
  const nodes = range(48).map((index) => node(`lib${index}`, ''));
  const edges = range(45).map((index) => edge(`lib${index}`, `lib${index + 3}`));
  const chains = groupTree(nodes, edges).map(
    (item) => new Set(nodesIn(item).map(({ name }) => Number(name.slice(3)) % 3)).size,
  );
  expect(chains).toEqual([1, 1, 1]);
});

test('whatever the names and folders, each node is in one place and no level is too wide to read', () => {
  const word = fc.constantFrom('a', 'net', 'Net', 'io_', '2', '-', 'é', '', 'group:');
  const nodes = fc.array(
    fc.tuple(fc.array(word, { maxLength: 4 }), fc.array(fc.constantFrom('a', 'b', 'src'), { maxLength: 2 })),
    { maxLength: 300, size: 'max' },
  );
  const property = fc.property(nodes, (drawn) => {
    const all = drawn.map(([words, dir], index) => ({
      ...node(words.join(''), dir.join('/')),
      id: `${words.join('')}#${index}`,
    }));
    const ids: string[] = [];
    function visit(items: Item[]): Item[] {
      expect(items.length).toBeLessThanOrEqual(28);
      ids.push(...items.map(({ id }) => id));
      return items.flatMap((item) => (isBranch(item) ? visit(item.children) : item));
    }
    expect(new Set(visit(groupTree(all, [])))).toEqual(new Set(all));
    expect(new Set(ids).size).toBe(ids.length);
  });
  fc.assert(property, { seed: 4, numRuns: 30 });
});

test('hiding implied links changes nothing that can be reached, and the back links end every cycle', () => {
  const pairs = fc.uniqueArray(fc.tuple(fc.nat(9), fc.nat(9)), {
    selector: String,
    maxLength: 30,
    size: 'max',
  });
  const property = fc.property(pairs, (drawn) => {
    const links = drawn
      .filter(([a, b]) => a !== b)
      .map(([a, b]) => ({ from: `${a}`, to: `${b}`, weight: a + 1, certain: true }));
    const below = (some, id: string) =>
      reachable([id], (at) => some.filter(({ from }) => from === at).map(({ to }) => to));
    const back = backLinks(links);
    const forward = links.filter((link) => !back.has(link));
    const kept = forward.filter((link) => !impliedLinks(forward).has(link));
    for (const { from, to } of back) expect(below(forward, to)).toContain(from);
    for (const { from, to } of forward) {
      expect(below(forward, to)).not.toContain(from);
      expect(below(kept, from)).toContain(to);
    }
    for (const link of kept)
      expect(
        below(
          kept.filter((other) => other !== link),
          link.from,
        ),
      ).not.toContain(link.to);
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test('a path with a condition implies no edge', () => {
  const link = (from: string, to: string, certain = true) => ({ from, to, weight: 1, certain });
  expect(impliedLinks([link('a', 'b', false), link('b', 'c'), link('a', 'c')]).size).toBe(0);
});

const FOLDERS = ['app', 'gfx', 'net', 'audio', 'base'];
const NODES = FOLDERS.flatMap((dir) => inFolder(dir, 8));
const EDGES = [
  ...FOLDERS.flatMap((dir) => range(6).map((index) => edge(`${dir}${index >> 1}`, `${dir}${index + 1}`))),
  ...['gfx', 'net', 'audio'].flatMap((dir) => [
    edge('app0', `${dir}0`),
    edge(`${dir}1`, 'base0'),
    edge(`${dir}2`, 'base1'),
  ]),
  edge('base7', 'net7'),
];

test('the lighter side of a cycle between folders is marked', async () => {
  const { cyclic } = await arrange(request(NODES, EDGES));
  expect([...cyclic.keys()]).toEqual([pairKey('group:base', 'group:net')]);
});

test('opening a group keeps the order of the others, holds its nodes, and has no edge through a box', async () => {
  const folded = await arrange(request(NODES, EDGES));
  const opened = await arrange(request(NODES, EDGES, { reveal: ['net3'] }));
  const order = ({ boxes }, axis: 'x' | 'y', side: string, names: string[]) =>
    names
      .map((name) => boxes.get(`group:${name}`))
      .map((a, _, all) =>
        all.map((b) => Math.sign(Math.round((a[axis] + a[side] / 2 - b[axis] - b[side] / 2) / 20)) + 0),
      );
  expect(order(opened, 'x', 'width', FOLDERS)).toEqual(order(folded, 'x', 'width', FOLDERS));
  const middle = ['gfx', 'net', 'audio'];
  expect(order(opened, 'y', 'height', middle)).toEqual(order(folded, 'y', 'height', middle));
  const frame = opened.boxes.get('group:net')!;
  for (const [id, box] of opened.boxes)
    if (id !== 'group:net')
      expect(id.startsWith('net') ? contains(frame, box) : !overlaps(frame, box)).toBe(true);
  const solid = [...opened.boxes.values()].filter((box) => box !== frame);
  const points = [...opened.routes.values()].flatMap(({ curve }) => polylineOf(curve).slice(1));
  expect(points.length).toBeGreaterThan(50);
  expect(
    points.filter((point) => solid.some((box) => contains(box, { ...point, width: 0, height: 0 }))),
  ).toEqual([]);
});

test('a design opens whole if it can be read so', async () => {
  const chain = (count: number) => {
    const nodes = range(count).map((index) => node(`n${index}`, `part${index >> 2}`));
    return arrange(
      request(
        nodes,
        range(count - 1).map((index) => edge(`n${index}`, `n${index + 1}`)),
        { grouped: 'auto' },
      ),
    );
  };
  expect((await chain(12)).grouped).toBe(false);
  expect((await chain(32)).grouped).toBe(false);
  expect((await chain(88)).grouped).toBe(true);
  expect((await arrange(request(inFolder('a', 40), [], { grouped: 'auto' }))).grouped).toBe(false);
});
