import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optionDiamonds, reversibleChain } from '../../../tests/support/option-designs';
import { problemsOf, sketch } from '../../../tests/support/sketch';
import { conjuncts } from '../../languages/cmake/if-test';
import { applyEdit } from '../edits';
import { resolve } from '../graph';
import { leftOutIn, presenceOf } from '../graph/node-presence';
import { covers, widen } from './any-of';
import { both, holds } from './when';

const SWITCHES = ['option:A', 'option:B', 'option:C', 'cmake:X'];
const SITUATIONS = ['linux', 'windows', 'macos'].flatMap((platform) =>
  Array.from({ length: 2 ** SWITCHES.length }, (_, bits) => ({
    platform,
    ...Object.fromEntries(SWITCHES.map((name, bit) => [name, (bits >> bit) & 1 ? 'on' : 'off'])),
  })),
);
const anyWhen = fc.record(
  {
    platform: fc.subarray(['linux', 'windows', 'macos', 'unix'], { maxLength: 2 }),
    option: fc.dictionary(fc.constantFrom('A', 'B', 'C'), fc.boolean(), { maxKeys: 2 }),
    cmake: fc.constantFrom('X', 'NOT X', 'NOT (X)'),
  },
  { requiredKeys: [] },
);
const anyHolds = (condition, now) => condition.some((when) => holds(when, now));

test('both, widen and covers agree with trying every combination', () => {
  fc.assert(
    fc.property(fc.array(anyWhen, { maxLength: 7 }), anyWhen, anyWhen, (condition, a, b) => {
      const [together, widened] = [both(a, b), condition.reduce(widen, [])];
      for (const now of SITUATIONS) {
        expect(!!together && holds(together, now)).toBe(holds(a, now) && holds(b, now));
        expect(anyHolds(widened, now)).toBe(anyHolds(condition, now));
      }
      expect(covers(condition, [], [a])).toBe(
        SITUATIONS.every((now) => !holds(a, now) || anyHolds(condition, now)),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a cycle is an error exactly if some combination closes it', () => {
  const node = fc.constantFrom('a', 'b', 'c', 'd');
  const edges = fc.array(
    fc.tuple(node, node, anyWhen).filter(([from, to]) => from !== to),
    { maxLength: 7 },
  );
  const hasCycle = (drawn) =>
    problemsOf(
      sketch(
        [...'abcd'].map((name) => `shared ${name}`),
        drawn,
      ),
    ).some(({ code }) => code === 'cycle');
  fc.assert(
    fc.property(edges, (drawn) => {
      const plain = new Set(
        SITUATIONS.map((now) =>
          drawn
            .filter(([, , when]) => holds(when, now))
            .map(([from, to]) => `${from} ${to}`)
            .join(),
        ),
      );
      const expected = [...plain].some((list) => list !== '' && hasCycle(list.split(',')));
      expect(hasCycle(drawn.map(([from, to, when]) => [`${from} ${to}`, when]))).toBe(expected);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('40 options that interlock get an exact verdict on cycles', () => {
  expect(problemsOf(reversibleChain(40)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('a node that is needed in too many ways is still there in each', () => {
  const graph = resolve(optionDiamonds(20));
  const now = Object.fromEntries(
    graph.project.options.map(({ name }, index) => [`option:${name}`, index % 2 ? 'on' : 'off']),
  );
  expect(presenceOf(graph, graph.byId.get('n20')).length).toBeLessThanOrEqual(16);
  expect(leftOutIn(graph, now).nodes).toEqual(new Set());
  expect(leftOutIn(graph, { ...now, 'option:O1': 'off' }).nodes).toContain('n1');
});

test.each([
  [
    'A AND NOT B',
    [
      ['A', true],
      ['B', false],
    ],
  ],
  [
    'NOT (A OR B) AND C STREQUAL "x AND y"',
    [
      ['A OR B', false],
      ['C STREQUAL "x AND y"', true],
    ],
  ],
  ['NOT A OR B', [['NOT A OR B', true]]],
  ['NOT_A', [['NOT_A', true]]],
  ['NOT-A', [['NOT-A', true]]],
])('the test %s is read by its AND and NOT', (text, parts) => {
  expect(conjuncts(text)).toEqual(parts);
});

test('conditions follow a renamed option, but never merge with another', () => {
  const when = { option: { A: true } };
  const design = sketch(
    [['executable app', { when, defines: [{ value: 'X', when }] }], 'static core'],
    [['app core', when]],
    { options: [{ name: 'A' }, { name: 'B' }] },
  );
  const renamed = (name) =>
    applyEdit(design, { op: 'setProject', patch: { options: [{ name }, { name: 'B' }] } });
  expect(JSON.stringify(renamed('C'))).toBe(JSON.stringify(design).replaceAll('"A"', '"C"'));
  expect(renamed('C').nodes[1]).toBe(design.nodes[1]);
  expect(renamed('B').nodes).toEqual(design.nodes);
});
