import { expect, test } from 'vitest';
import { problemsOf, sketch } from '../../tests/support/sketch';
import { resolve } from '../design/graph';
import { review } from './review';

const LINUX = { platform: ['linux'] };
const app = (fields) => sketch([['executable app', fields]]);
const tested = (fields, edges = []) =>
  sketch(['executable app', 'executable two', ['test t', fields]], edges);
const runs = (...list) => tested({ runs: list });
const folder = (fields, edges = []) =>
  sketch(['executable app', ['resources r', { mode: 'install', destination: 'share', ...fields }]], edges);
const generated = (when, files = {}) =>
  sketch(
    ['executable app', ['resources r', { files }], ['generator g', { command: ['x'], outputs: ['a/b'] }]],
    ['app r', ['r g', when]],
  );

// prettier-ignore
test.each([
  ['duplicate-name', 'both called "a"', runs({ name: 'a' }, { name: 'a', when: LINUX })],
  ['duplicate-name', 'both called "a"', runs({ name: 'a', when: { config: ['Debug'] } }, { name: 'a', when: { config: ['Release'] } })],
  ['duplicate-name', 'runs of a and t', sketch(['test a', ['test t', { runs: [{ name: 'a' }] }]])],
  ['invalid-name', 'it is empty', runs({ name: ' ' })],
  ['invalid-name', 'keyword', runs({ name: 'COMMAND' })],
  ['unknown-placeholder', '{fodler}', runs({ name: 'a', args: ['{fodler}/x'] })],
  ['unknown-placeholder', '{{out}}', tested({ args: ['{out}'] })],
  ['unknown-placeholder', '{tool}', app({ linkOptions: ['{tool}'] })],
  ['no-tool', 'has none', tested({ command: ['{tool}'] })],
  ['no-tool', 'under some conditions', tested({ args: ['{tool}'] }, [['t app', LINUX]])],
  ['invalid-command', 'several executables', tested({ command: ['{tool}'] }, ['t app', 't two'])],
  ['invalid-command', 'not a shell line', tested({ command: ['sh run.sh'] })],
  ['invalid-command', 'yet it has sources', tested({ command: ['sh'], sources: ['a.c'] })],
  ['path-outside', 'working folder', runs({ name: 'a', workingDir: '../../..' })],
  ['invalid-path', 'working folder', runs({ name: 'a', workingDir: '{folder}/a' })],
  ['path-outside', 'precompiled header', app({ precompile: ['/usr/include/a.h'] })],
  ['invalid-path', 'as in <vector>', app({ precompile: ['<a> <b>'] })],
  ['invalid-path', 'the sources are C', app({ language: 'c', precompile: ['<vector>'] })],
  ['missing-binary', '"a.ld"', app({ linkOptions: ['-T{folder}/a.ld'] })],
  ['invalid-path', 'no destination', folder({ destination: '' })],
  ['path-outside', 'not below the install prefix', folder({ destination: '/etc' })],
  ['path-outside', 'outside its folder', folder({ only: ['../*.1'] })],
  ['invalid-path', '"a;b"', folder({ only: ['a;b'] })],
  ['reserved-path', 'root', sketch([['resources r', { mode: 'install', destination: 'share', dir: '.' }]])],
  ['invalid-edge', 'only installed', folder({}, ['app r'])],
  ['invalid-edge', 'All configurations', generated({ config: ['Debug'] })],
  ['path-clash', 'g adds "a/b"', generated(undefined, { 'a/b': '' })],
])('%s: %s', (code, words, design) => {
  expect(problemsOf(design)).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

// prettier-ignore
test.each([
  ['one name under conditions that exclude each other', runs({ name: 'a', when: LINUX }, { name: 'a', when: { platform: ['macos'] } })],
  ['a tool that is there whenever its run is', tested({ runs: [{ name: 'a', args: ['{tool}'], when: LINUX }] }, [['t app', LINUX]])],
  ['a library of assembly alone', sketch([['static a', { sources: ['a.S'] }]])],
  ['a Fortran program', app({ sources: ['a.f90'], files: { 'a.f90': 'program a\nend\n' } })],
  ['some files of the root', folder({ dir: '.', only: ['README.md', '*.1'] })],
  ['a generator that converts a program', sketch(['executable fw', ['generator g', { command: ['objcopy', '{tool}'] }]], ['g fw'])],
])('%s is sound', (_, design) => {
  expect(problemsOf(design)).toEqual([]);
});

test('the review shows CMake lines, properties, tests of conditions and commands in full', () => {
  const long = `execute_process(COMMAND ${'x '.repeat(500)})\nmessage(end)`;
  const design = sketch(
    [
      ['executable app', { cmake: long, properties: { RULE_LAUNCH_COMPILE: 'evil' } }],
      [
        'test t',
        {
          command: ['sh', '{tool}'],
          runs: [{ name: 'r', args: ['-c'], properties: { ENVIRONMENT: 'A=1' } }],
        },
      ],
    ],
    [['t app', { cmake: 'ON' }]],
    { cmake: 'include(x)' },
  );
  expect(
    review(resolve(design))
      .map(({ node, kind, text }) => `${node} ${kind}: ${text}`)
      .sort(),
  ).toEqual([
    'app code: RULE_LAUNCH_COMPILE = evil',
    `app code: ${long}`,
    'demo code: include(x)',
    't code: ENVIRONMENT = A=1',
    't code: ON',
    't command: sh app',
    't command: t -c',
  ]);
});
