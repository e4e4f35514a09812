import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyDesign } from '../../tests/support/arbitraries';
import { app, CASES, LINUX, step, using, WINDOWS } from '../../tests/support/problem-cases';
import { anyDesign as anyGraph } from '../../tests/support/random-design';
import { problemsOf, sketch } from '../../tests/support/sketch';
import { applyEdits } from '../design/edits';
import { resolve } from '../design/graph';
import { writeDesign } from '../design/schema/print-json';
import { readDesignFile } from '../formats/design-file';
import { SEVERITIES } from './problem-codes';
import { review } from './review';

// A second problem that comes with the first is fine where the design has both faults.
const ALSO = {
  'invalid-cmake': 'unchecked-cmake',
  'invalid-property': 'unchecked-cmake',
  'invalid-edge': 'unused',
  'reserved-name': 'output-clash',
};

describe.each(Object.keys(SEVERITIES))('%s', (code) => {
  test.each(CASES[code].map(([design, words]) => [words, design]))('%s', (words, design) => {
    const found = problemsOf(design).filter((problem) => problem.code !== ALSO[code]);
    expect(found.map((problem) => problem.code)).toEqual([code]);
    expect(found[0].message).toContain(words);
    for (const { label, edits } of found[0].fixes) {
      const after = problemsOf(readDesignFile(writeDesign(applyEdits(design, edits))));
      const left = after.filter((problem) => problem.code === code || problem.severity === 'error');
      // Taking away a cycle's edge to a tool leaves the generator without one.
      expect(
        left.filter((problem) => problem.code !== 'no-tool'),
        label,
      ).toEqual([]);
    }
  });
});

// prettier-ignore
test.each([
  ...['log', 'my-lib', 'demo', 'time', 'index', 'new', 'main', 'std', '2d', 'c++', 'a.b'].map((name) => [`the name ${name}`, using('shared', { name })]),
  ['a plugin that calls back', sketch(['executable app', 'plugin p'], ['app p', 'p app'])],
  ['targets in one folder', sketch([['executable app', { dir: '.' }], ['static a', { dir: '.' }]], ['app a'])],
  ['two programs that list one source', sketch(['a', 'b'].map((name) => [`executable ${name}`, { dir: 'x', sources: ['main.c'] }]))],
  ['a header that comes by a public path', sketch([['static a', { files: { 'src/a.cpp': '#include <demo/c.hpp>' } }], 'static b', 'static c'], ['a b', 'b c public'])],
  ['options that only resemble variables of CMake', sketch(['executable app', 'package fmt'], ['app fmt'], { options: ['FMT_SHARED_LIBRARY', 'CMAKE_USE_OPENSSL', 'CMAKE_INCLUDE_CURRENT_DIR', 'CMAKE_SKIP_INSTALL_RPATH', 'CMAKE_BUILD_WITH_INSTALL_RPATH', 'CMAKE_INSTALL_RPATH_USE_LINK_PATH'].map((name) => ({ name })) })],
  ['generated code in one shared library', sketch(['executable app', 'shared a', ['generator g', { command: ['cmake'], outputs: ['g.c'] }]], ['app a', 'a g public'])],
  ['a value for each platform', app({ defines: [{ value: 'A=1', when: WINDOWS }, { value: 'A=2', when: LINUX }] })],
  ['Objective-C for macOS', app({ sources: ['main.c', { value: 'a.m', when: { platform: ['macos'] } }] })],
  ['a library as the product', sketch(['shared a', 'test t'], ['t a'])],
  ['a private static part that is not installed', sketch(['shared a', ['static b', { install: false }]], ['a b'])],
  ['one source for each platform', app({ sources: [{ value: 'w.cpp', when: WINDOWS }, { value: 'u.cpp', when: { platform: ['linux', 'macos'] } }] })],
  ['awkward resource names', using('resources', { files: { 'a b/#$;[.txt': '', '.hidden': '', '世界': '' } })],
  ['text that looks like a placeholder', step(['cmake', '${HOME}', '{"a": 1}'])],
  ['a static library in the shared libraries of two programs', sketch(['executable p', 'executable q', 'shared a', 'shared b', 'static u'], ['p a', 'q b', 'a u', 'b u'])],
  ['an edge beside a private path', sketch(['static a', 'static b', 'static c'], ['a b', 'b c', 'a c'])],
  ['a public edge beside a path that starts private', sketch(['static a', 'static b', 'static c'], ['a b', 'b c public', 'a c public'])],
  ['an edge beside a conditional path', sketch(['static a', 'static b', 'static c'], ['a b', ['b c public', LINUX], 'a c'])],
])('%s is no problem', (_, design) => expect(problemsOf(design)).toEqual([]));

test('many redundant edges are one hint, whose fix leaves a chain', () => {
  const names = [...'abcdefg'];
  const edges = names.flatMap((from, index) => names.slice(index + 1).map((to) => `${from} ${to} public`));
  const design = sketch(
    names.map((name) => `static ${name}`),
    edges,
  );
  const [hint, ...others] = problemsOf(design);
  expect([hint.edges.length, others]).toEqual([15, []]);
  expect(
    applyEdits(design, hint.fixes[0].edits)
      .edges.map(({ from, to }) => from + to)
      .join(),
  ).toBe('ab,bc,cd,de,ef,fg');
});

test('docs/problems.md lists every code with its severity, and no other', () => {
  const page = readFileSync('docs/problems.md', 'utf8');
  const rows = [...page.matchAll(/^\| `([\w-]+)` +\| (error|warning) /gm)];
  expect(Object.fromEntries(rows.map(([, code, severity]) => [code, severity]))).toEqual(SEVERITIES);
});

test('any design is checked, and its problems and fixes refer only to what is there', () => {
  fc.assert(
    fc.property(fc.oneof(anyDesign, anyGraph), (design) => {
      review(resolve(design));
      for (const { nodes, edges, fixes } of problemsOf(design)) {
        expect(design.nodes.map(({ id }) => id)).toEqual(expect.arrayContaining(nodes));
        expect(design.edges.map(({ id }) => id)).toEqual(expect.arrayContaining(edges));
        for (const { edits } of fixes) expect(() => resolve(applyEdits(design, edits))).not.toThrow();
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('an unused node is offered to the one program, unless it depends on that', () => {
  const labels = (...parts) => problemsOf(sketch(...parts))[0].fixes.map(({ label }) => label);
  expect(labels(['executable app', 'static x'])).toEqual(['Draw app → x', 'Delete x']);
  expect(labels(['executable app', 'executable other', 'static x'])).toEqual(['Delete x']);
  const made = ['generator x', { command: ['{tool}'], outputs: ['x.h'] }];
  expect(labels(['executable app', made], ['x app'])).toEqual(['Delete x']);
});
