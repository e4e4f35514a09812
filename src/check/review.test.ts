import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sketch } from '../../tests/support/sketch';
import { resolve } from '../design/graph';
import { suppliedFiles } from '../design/targets/sources';
import { review } from './review';

test('the review lists commands, addresses, code and flags and data, and leaves out plain flags', () => {
  const design = sketch(
    [
      [
        'executable app',
        { options: ['-O2', '-fplugin=x.so'], defines: ['A=1', 'B=f()'], files: { 'a.c': '' } },
      ],
      ['step go', { command: ['{tool}', 'a b'] }],
      ['package z', { source: 'fetch', git: 'https://example.org/z.git', tag: 'v1' }],
      ['resources data', { files: { 'a.txt': '', 'run.sh': '' } }],
    ],
    ['go app'],
  );
  expect(review(resolve(design)).map(({ kind, text }) => `${kind} ${text}`)).toEqual([
    'flag -DB=f()',
    'flag -fplugin=x.so',
    'command app "a b"',
    'address https://example.org/z.git at v1',
    'code apps/app/a.c',
    'code resources/data/run.sh',
    'data resources/data/a.txt',
  ]);
});

const rowsOf = (...parts: Parameters<typeof sketch>): string[] =>
  review(resolve(sketch(...parts))).map(({ kind, text }) => `${kind} ${text}`);

test('a variable is shown with its name, however plain its value', () => {
  expect(
    rowsOf([
      ['package v', { source: 'vendored', options: { CMAKE_C_COMPILER_LAUNCHER: 'env', FLAGS: '-O2' } }],
      ['config config', { values: { LIMIT: '8', START: 'run()' } }],
    ]),
  ).toEqual(['flag -DSTART=run()', 'flag CMAKE_C_COMPILER_LAUNCHER=env', 'flag FLAGS=-O2']);
});

const TEXTS = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`deep/${index}.txt`, 'data']));

test('a design that brings only data needs no review', () => {
  expect(rowsOf(['executable app', ['resources r', { files: TEXTS }]], ['app r'])).toEqual([]);
});

// prettier-ignore
test.each<[file: string, content: string, app: object]>([
  ['sub/CMakeLists.txt', '', {}],
  ['cstdio', '', {}],
  ['start.txt', '#!/bin/sh', {}],
  ['p.txt', '', { precompile: ['../../resources/r/p.txt'] }],
  ['my flags.txt', '', { options: ['@{root}/resources/r/my flags.txt'] }],
  ['p.txt', '', { linkOptions: ['-Wl,-T,{root}/resources/r/p.txt'] }],
  ['p.txt', '', { cmake: 'include(${PROJECT_SOURCE_DIR}/resources/r/p.txt)' }],
  ['p.txt', '', { files: { 'a.c': '#include "b.txt"', 'b.txt': '#include "../../resources/r/p.txt"' } }],
])('among 2,000 data files, %s with %j has a row of its own: %j', (file, content, app) => {
  const rows = rowsOf([['executable app', app], ['resources r', { files: { ...TEXTS, [file]: content } }]]);
  expect(rows.slice(-2)).toEqual([`code resources/r/${file}`, 'data 2,000 .txt files in resources/r/deep/']);
});

test('data in a folder that the compiler searches counts as code', () => {
  const app = { includeDirs: ['../../resources'] };
  expect(
    rowsOf([
      ['executable app', app],
      ['resources r', { files: { ...TEXTS, 'table.gen': '' } }],
    ]),
  ).toEqual(['code resources/r/table.gen', 'code 2,000 .txt files in resources/r/deep/']);
});

test('each attached file of any node is in exactly one row', () => {
  const kind = fc.constantFrom('resources', 'package', 'test', 'generator', 'step', 'config', 'static');
  const path = fc.stringMatching(/^([a-c]\/)?[a-c1 ]{0,2}1(\.(txt|png|c|[a-z]))?$/);
  const files = fc.dictionary(path, fc.constant(''), { maxKeys: 80, size: 'max' });
  fc.assert(
    fc.property(fc.array(fc.tuple(kind, files), { maxLength: 4 }), (nodes) => {
      const drawn = nodes.map(([each, files], index): [string, object] => [`${each} n${index}`, { files }]);
      const graph = resolve(sketch(drawn, [], { cmake: 'message(hello)' }));
      const listed = review(graph).flatMap(({ paths = [] }) => paths);
      expect(listed.sort()).toEqual([...suppliedFiles(graph).keys()].sort());
    }),
    { seed: 1, numRuns: 50 },
  );
});
