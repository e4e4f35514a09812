import { expect, test } from 'vitest';
import { problemsOf, sketch } from '../../tests/support/sketch';
import { applyEdits } from '../design/edits';
import { toFileForm } from '../design/schema/file-form';

const fixesOf = (design) => problemsOf(design)[0].fixes;
const labels = (design) => fixesOf(design).map((fix) => fix.label);
const range = (length) => Array.from({ length }, (_, index) => index);
const codes = (design) => [...new Set(problemsOf(design).map((problem) => problem.code))];

test('a cycle offers to remove an edge, the newest first, to reverse one, or to merge', () => {
  expect(labels(sketch(['shared a', 'static b', 'static c'], ['a b', 'b c', 'c a']))).toEqual([
    'Remove c → a',
    'Remove b → c',
    'Remove a → b',
    'Reverse c → a',
    'Merge b, c into a',
  ]);
});

test('an edge is not reversed onto its twin, or into another cycle', () => {
  expect(labels(sketch(['shared a', 'shared b'], ['a b', 'b a'])).join()).not.toContain('Reverse');
  const twoWays = sketch(
    ['shared a', 'shared b', 'shared c', 'shared d'],
    ['a b', 'c d', 'd a', 'b c', 'c a'],
  );
  expect(labels(twoWays)).toContain('Reverse b → c');
});

test('merging keeps every file in place, and every setting and outside edge', () => {
  const design = sketch(
    [
      'executable app',
      ['static a', { defines: ['A'], note: 'First.' }],
      ['static b', { defines: ['A', { value: 'B', scope: 'public' }], files: { 'src/b.cpp': '// b\n' } }],
      ['interface c', { includeDirs: ['more'] }],
      'package z',
    ],
    ['app b', 'a b', 'b c', 'c a', 'a z', 'c z'],
  );
  const merged = applyEdits(design, fixesOf(design).at(-1).edits);
  const { nodes, edges } = toFileForm(merged);
  expect(nodes[1]).toEqual({
    kind: 'library',
    name: 'a',
    note: 'First.',
    sources: ['src/a.cpp', '../b/src/b.cpp'],
    headers: ['include/demo/a.hpp', '../b/include/demo/b.hpp', '../c/include/demo/c.hpp'],
    defines: ['A', { value: 'B', scope: 'public' }],
    includeDirs: [{ value: '../c/more', scope: 'public' }],
    files: { '../b/src/b.cpp': '// b\n' },
  });
  expect(edges).toEqual([
    { from: 'a', to: 'z', scope: 'public' },
    { from: 'app', to: 'a' },
  ]);
  expect(problemsOf(merged)).toEqual([]);
});

test('a merge that would change how a source is compiled is not offered', () => {
  const design = sketch(
    ['static a', ['static b', { language: 'c', sources: ['b.cpp'], cxxStandard: 23 }]],
    ['a b', 'b a'],
  );
  expect(labels(design)).toEqual(['Remove b → a', 'Remove a → b']);
});

test('every edge that lies on a cycle is lit, and no other', () => {
  const names = range(12).map((index) => `n${index}`);
  const edges = names.flatMap((a) => names.flatMap((b) => (a === b ? [] : `${a} ${b}`)));
  const design = sketch(['executable app', ...names.map((name) => `shared ${name}`)], ['app n0', ...edges]);
  const lit = new Set(problemsOf(design).flatMap((problem) => problem.edges));
  expect(lit).toEqual(new Set(design.edges.slice(1).map((edge) => edge.id)));
});

// A rule that recurses, or walks every path, does not end on these.
const chain = (variantAt, more = [], length = 9000) =>
  sketch(
    ['executable app', ...range(length).map((index) => `${variantAt(index)} n${index}`)],
    ['app n0', ...range(length - 1).map((index) => `n${index} n${index + 1} public`), ...more],
  );

test.each(['static', 'shared', 'object', 'interface'])('a chain of 9,000 %s libraries is sound', (type) => {
  expect(codes(chain(() => type))).toEqual([]);
});

test('a ring of 9,000 is one problem with a short message', () => {
  const [problem, ...others] = problemsOf(chain(() => 'shared', ['n8999 n0']));
  expect([problem.code, problem.edges.length, others]).toEqual(['cycle', 9000, []]);
  expect(problem.message).toContain('n29 → (8940 more) → n8970');
});

test('thousands of libraries that all reach a long header-only chain are judged', () => {
  const shortcuts = range(4499).map((index) => `n${index} n4500`);
  expect(
    codes(chain((index) => (index < 4500 ? 'shared' : 'interface'), ['n8999 n0', ...shortcuts])),
  ).toEqual(['cycle']);
});

test.each(['static', 'object', 'interface'])('300 stacked diamonds of %s libraries are sound', (type) => {
  const when = (level) => [undefined, { platform: ['linux', 'macos'] }, { compiler: ['gcc'] }][level % 3];
  const design = sketch(
    [
      'executable app',
      `${type} t300`,
      ...range(300).flatMap((level) => [...'tlr'].map((side) => `${type} ${side}${level}`)),
    ],
    [
      'app t0',
      ...range(300).flatMap((level) =>
        [...'lr'].flatMap((side) => [
          [`t${level} ${side}${level} public`, side === 'l' ? when(level) : undefined],
          `${side}${level} t${level + 1} public`,
        ]),
      ),
    ],
  );
  expect(codes(design)).toEqual([]);
});

test('a node with 200,000 sources is checked', () => {
  const sources = range(200_000).map((index) => `s${index}.c`);
  expect(codes(sketch([['static a', { sources }]]))).toEqual([]);
});

test('a shared library on a cycle may hold a copied library', () => {
  const design = sketch(
    ['shared a', 'shared b', 'shared c', 'static util'],
    ['a b', 'b a', 'a util', 'c util'],
  );
  expect(codes(design)).toEqual(['cycle']);
});
