import { describe, expect, test } from 'vitest';
import { problemsOf, sketch } from '../../tests/support/sketch';
import { applyEdits } from '../design/edits';
import { toFileForm } from '../design/schema/file-form';
import { keepUserCode } from '../project/user-code';
import { Refusal, regroup, type Regrouping } from './regroup';

const WINDOWS = { platform: ['windows'] };
const B_INTO_A: Regrouping = { from: 'b', to: { id: 'a' } };
const REGISTERS = '__attribute__((constructor)) static void start(void) {}\n';
const WEAK = '__attribute__((weak)) int hook(void) { return 0; }\nint run(void) { return hook(); }\n';
const OVERRIDE = 'int hook(void) { return 1; }\n';

/** A node's fields for these attached files. */
function code(files: Record<string, string>, more = {}) {
  const paths = Object.keys(files);
  return { sources: paths.filter((path) => !path.endsWith('.h')), files, ...more };
}

const app = (main = '', more = {}): [string, object] => [
  'executable app',
  code({ 'main.c': `${main}\nint main(void) { return run(); }` }, more),
];

function regrouped(nodes, edges, regrouping = B_INTO_A, project = {}) {
  const design = sketch(nodes, edges, { language: 'c', ...project });
  const { design: after } = keepUserCode(design, applyEdits(design, regroup(design, regrouping)));
  expect(problemsOf(after).filter(({ severity }) => severity === 'error')).toEqual([]);
  const form = toFileForm(after);
  return { ...form, node: (name: string) => form.nodes.find((node) => node.name === name) };
}

describe('a merge', () => {
  test.each([
    ['its own', { when: WINDOWS }],
    ['its edge’s', {}],
  ])('keeps a library’s condition, if that is %s', (_, fields) => {
    const { node, edges } = regrouped(
      ['executable app', 'static a', ['static b', { ...fields, linkOptions: ['-lws2_32'] }], 'package z'],
      ['app a', ['a b', WINDOWS], 'b z'],
    );
    expect(node('a')).toMatchObject({
      sources: ['src/a.c', { value: '../b/src/b.c', when: WINDOWS }],
      linkOptions: [{ value: '-lws2_32', when: WINDOWS }],
    });
    expect(edges).toContainEqual({ from: 'a', to: 'z', when: WINDOWS });
  });

  test('widens the condition of the library that stays', () => {
    const linux = { platform: ['linux'] };
    const { node } = regrouped(
      [
        ['static a', { when: WINDOWS }],
        ['static b', { when: linux }],
      ],
      [],
    );
    expect(node('a')).toMatchObject({
      when: { platform: ['windows', 'linux'] },
      sources: [
        { value: 'src/a.c', when: WINDOWS },
        { value: '../b/src/b.c', when: linux },
      ],
    });
  });

  test('keeps shared flags on the target, and gives the others to their sources in order', () => {
    const { node } = regrouped(
      [
        ['static a', { defines: ['ALL', 'N=1'], options: ['-Wall', '-O0', '-O2'] }],
        [
          'static b',
          {
            defines: ['ALL', 'N=2'],
            options: ['-Wall', '-O2', '-include', '{folder}/b.h'],
            includeDirs: ['src'],
          },
        ],
      ],
      [],
    );
    expect(node('a')).toMatchObject({
      defines: ['ALL'],
      options: ['-Wall'],
      sources: [
        { value: 'src/a.c', defines: ['N=1'], options: ['-O0', '-O2'] },
        {
          value: '../b/src/b.c',
          defines: ['N=2'],
          includeDirs: ['../b/src'],
          options: ['-O2', 'SHELL:-include {root}/libs/b/b.h'],
        },
      ],
    });
  });

  test('keeps the macro of a conditional edge for the code that tests it', () => {
    const { node } = regrouped(
      [app('#ifdef DEMO_WITH_B\n#endif'), 'static a', 'static b'],
      ['app a', ['app b', WINDOWS]],
    );
    expect(node('app').defines).toEqual([{ value: 'DEMO_WITH_B', when: WINDOWS }]);
  });

  test('passes on nothing of an inner library if that would change a dependent', () => {
    const b = { defines: [{ value: 'B', scope: 'public' }] };
    const { node } = regrouped([app('#ifdef B\n#endif'), 'static a', ['static b', b]], ['app a', 'a b']);
    expect(node('a').defines).toEqual(['B']);
  });

  test('carries notes, properties and CMake lines, which then name the library that stays', () => {
    const b = {
      when: WINDOWS,
      note: 'Second.',
      properties: { FOLDER: 'libs' },
      cmake:
        'target_link_directories(b PRIVATE lib) # b\ninstall(FILES ${CMAKE_CURRENT_SOURCE_DIR}/b.txt DESTINATION share/b)',
    };
    const user = { cmake: 'add_dependencies(app b)\nmessage($<TARGET_FILE:demo::b>)' };
    const { node, project } = regrouped(
      [
        ['executable app', user],
        ['static a', { note: 'First.' }],
        ['static b', b],
      ],
      ['app a'],
      B_INTO_A,
      { cmake: 'install(TARGETS b)' },
    );
    expect(node('a')).toMatchObject({ note: 'First.\nSecond.', properties: { FOLDER: 'libs' } });
    expect([node('a').cmake, node('app').cmake, project.cmake]).toEqual([
      'if(WIN32)\n  target_link_directories(a PRIVATE ../b/lib) # b\n  install(FILES ${CMAKE_CURRENT_SOURCE_DIR}/../b/b.txt DESTINATION share/b)\nendif()',
      'add_dependencies(app a)\nmessage($<TARGET_FILE:demo::a>)',
      'install(TARGETS a)',
    ]);
  });

  // prettier-ignore
  test.each([
    ['code that registers itself', REGISTERS, 'object'],
    ['an override of a weak function', OVERRIDE, 'object'],
    ['code that nothing calls', 'void on_interrupt(void) {}', 'object'],
    ['code that is called', 'int more(void) { return 0; }', undefined],
  ])('of an object library with %s into a static one', (_, text, type) => {
    const nodes = [app('int more(void); int twice(void) { return more(); }'), ['static a', code({ 'a.c': WEAK })], ['object b', code({ 'b.c': text })]];
    expect(regrouped(nodes, ['app a', 'app b']).node('a').type).toBe(type);
  });

  test('into a shared library exports the code that marks nothing', () => {
    const { node } = regrouped(
      [app(), 'shared a', ['static b', code({ 'b.c': 'int run(void) { return 0; }' })]],
      ['app a', 'app b'],
    );
    expect(node('a')).toMatchObject({ type: 'shared', exports: 'all' });
  });
});

describe('a split', () => {
  const SPLIT: Regrouping = { from: 'a', paths: ['two.c'], to: { name: 'part' } };
  const files = {
    'one.c': 'int run(void) { return two(); }\nint one(void) { return 1; }',
    'two.c': 'int two(void) { return 2; }',
  };

  test('copies the flags and the standard, under an id of its own', () => {
    const settings = { defines: ['A'], options: ['-O2'], includeDirs: ['src'], cStandard: 99 };
    const [first, second] = [0, 1].map(() =>
      regrouped(
        [app(), ['static a', code(files, { ...settings, linkOptions: ['-lm', '-s'] })]],
        ['app a'],
        SPLIT,
      ).node('part'),
    );
    expect(first).toMatchObject({
      ...settings,
      sources: ['two.c'],
      linkOptions: ['-lm'],
      files: { 'two.c': files['two.c'] },
    });
    expect(first.id).not.toBe(second.id);
  });

  test('of sources for one platform gives a library for that platform', () => {
    const sources = ['one.c', { value: 'two.c', when: WINDOWS }];
    const { node, edges } = regrouped([app(), ['static a', code(files, { sources })]], ['app a'], SPLIT);
    expect(node('part').when).toEqual(WINDOWS);
    expect(edges).toContainEqual({ from: 'a', to: node('part').id, scope: 'public', when: WINDOWS });
  });

  test('of a starter keeps the edges and include folders that the user’s code needs of it', () => {
    const nodes = [app('#include <demo/a.h>\nint run(void) { return demo_a_hello(); }'), 'shared a'];
    const split = (path: string) => regrouped(nodes, ['app a'], { ...SPLIT, paths: [path] });
    expect(split('include/demo/a.h').edges).toContainEqual({ from: 'app', to: 'a' });
    expect(split('src/a.c').node('part')).toMatchObject({ includeDirs: ['include'], exportHeaders: ['a'] });
  });

  test('links back to the code that the files call', () => {
    const calling = { ...files, 'two.c': 'int two(void) { return one(); }' };
    const { node, edges } = regrouped([app(), ['static a', code(calling)]], ['app a'], SPLIT);
    expect(edges).toContainEqual({ from: node('part').id, to: 'a' });
  });

  test.each([
    ['a program', 'executable a', { 'one.c': 'int main(void) { return 0; }', 'two.c': REGISTERS }],
    ['a shared library', 'shared a', files],
  ])('from %s gives an object library, whose code stays in that binary', (_, name, own) => {
    expect(regrouped([[name, code(own)]], [], SPLIT).node('part').type).toBe('object');
  });
});

describe('a move', () => {
  const files = { 'one.c': 'int run(void) { return 0; }', 'two.c': 'int two(void) { return run(); }' };
  const MOVE: Regrouping = { from: 'b', paths: ['two.c'], to: { id: 'a' } };

  test('links what the file calls wherever the file is compiled', () => {
    const { edges } = regrouped(
      [
        app('int two(void); int f(void) { return two(); }'),
        ['static a', { when: WINDOWS }],
        ['static b', code(files)],
      ],
      [['app a', WINDOWS], 'app b', 'a b'],
      MOVE,
    );
    expect(edges).toContainEqual({ from: 'a', to: 'b' });
  });

  test('into a header-only library does not pass the file’s flags on', () => {
    const a = { headers: ['a.h'], files: { 'a.h': '' } };
    const { node } = regrouped(
      [
        ['interface a', a],
        ['static b', code(files, { defines: ['B'] })],
      ],
      [],
      MOVE,
    );
    expect([node('a').defines, node('a').sources]).toEqual([
      undefined,
      [{ value: '../b/two.c', defines: ['B'] }],
    ]);
  });
});

const two = (a: object, b: object, type = 'static') => [
  ['static a', a],
  [`${type} b`, b],
];
const BOTH = ['app a', 'app b'];
const RUN = { 'a.c': 'int run(void) { return 0; }' };

// prettier-ignore
test.each([
  ['Give a and b the same standard', two({}, { cStandard: 23 }), []],
  ['different values', two({ properties: { SOVERSION: '1' } }, { properties: { SOVERSION: '2' } }), []],
  ['the precompiled header <stdio.h>', two({}, { precompile: ['<stdio.h>'] }), []],
  ['finds its sources in its folder', two({}, { glob: true }), []],
  ['main.c would also be compiled with the define B, from b', [app('#if B\n#endif'), ...two({}, { defines: [{ value: 'B', scope: 'public' }] })], ['app a']],
  ['the option -ffast-math, from the CMake lines or properties of b', two({}, { cmake: 'target_compile_options(b PRIVATE -ffast-math)' }), []],
  ['could get libs/b/include/time.h in place of the system’s header', [app('#include <time.h>'), ...two({}, { headers: ['include/time.h'] })], ['app a']],
  ['app would gain libs/b/b.c, and start on line 1', [app(), 'executable tool', ['object a', code(RUN)], ['object b', code({ 'b.c': REGISTERS })]], ['app a', 'tool b']],
  ['app would lose libs/b/b.c', [app(), ...two(code({ ...RUN, 'idle.c': REGISTERS }), code({ 'b.c': REGISTERS }), 'object')], BOTH],
  ['both define hook', [app(), ...two(code({ 'a.c': WEAK }), code({ 'b.c': OVERRIDE }))], BOTH],
  ['both define run', two(code(RUN), code({ 'b.c': RUN['a.c'] })), []],
  ['a new error: Cycle', ['static a', 'static b', 'shared c'], ['a c', 'c b']],
  ['Cycle: a → c → a', ['shared a', ['object b', code({ 'b.c': 'int b(void) { return run(); }' })], ['static c', code(RUN)]], ['c b']],
  ['holds the main function of app', [app(), 'static a'], ['app a'], { from: 'app', paths: ['main.c'], to: { id: 'a' } }],
  ['would be in app and out of its reach', [app(), 'executable tool', ['static a', code({ ...RUN, 'b.c': 'int b(void) { return run(); }' })]], ['app a', 'tool a'], { from: 'a', paths: ['a.c'], to: { id: 'app' } }],
  ['Line 1 of the CMake lines of a names libs/a/b.c', [['static a', { sources: ['a.c', 'b.c'], cmake: 'set_source_files_properties(b.c PROPERTIES LANGUAGE CXX)' }]], [], { from: 'a', paths: ['b.c'], to: { name: 'part' } }],
])('refuses with "%s"', (words, nodes, edges, regrouping = B_INTO_A) => {
  const attempt = () => regroup(sketch(nodes, edges, { language: 'c' }), regrouping);
  expect(attempt).toThrow(Refusal);
  expect(attempt).toThrow(words);
});
