// The graphs on which the layout is compared with Graphviz. All but forge are made from a fixed seed.
import { readFileSync } from 'node:fs';
import { layeredDesign } from '../e2e/support/layered-design.mjs';

function randomFrom(seed) {
  let state = seed;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

/** `pairs` gives the edges by index. A node that nothing depends on is a program. */
function design(name, count, pairs) {
  const edges = [
    ...new Map(pairs.filter(([from, to]) => from !== to).map((pair) => [`${pair}`, pair])).values(),
  ];
  const needed = new Set(edges.map(([, to]) => to));
  return {
    format: 1,
    project: { name },
    nodes: Array.from({ length: count }, (_, index) => ({
      kind: needed.has(index) ? 'library' : 'executable',
      name: `n${index}`,
    })),
    edges: edges.map(([from, to]) => ({ from: `n${from}`, to: `n${to}` })),
  };
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each node depends on two of the few that follow it. */
function deep(random = randomFrom(1)) {
  const next = (from) => [from, Math.min(39, from + 1 + random(9))];
  return design('deep', 40, times(39, (from) => [next(from), next(from)]).flat());
}

/** A tree of modules, half of which also use one of four utilities. */
function utilities(random = randomFrom(2)) {
  const tree = times(35, (index) => [Math.floor(index / 3), index + 1]);
  return design('utilities', 40, [...tree, ...times(20, () => [random(36), 36 + random(4)])]);
}

/** Sixteen programs over twelve libraries. */
function programs(random = randomFrom(3)) {
  const uses = times(32, (index) => [index >> 1, 16 + random(12)]);
  return design('programs', 28, [
    ...uses,
    ...times(11, (index) => [16 + index, 17 + index + random(11 - index)]),
  ]);
}

/** Libraries with some cycles among them. */
function cycles(random = randomFrom(4)) {
  const forward = times(44, (index) => [index % 29, Math.min(29, (index % 29) + 1 + random(7))]);
  return design('cycles', 30, [...forward, ...forward.slice(8, 12).map(([from, to]) => [to + 2, from])]);
}

export const GRAPHS = [
  JSON.parse(readFileSync(new URL('designs/forge.json', import.meta.url), 'utf8')),
  layeredDesign(64, { placed: false }),
  deep(),
  utilities(),
  programs(),
  cycles(),
];
