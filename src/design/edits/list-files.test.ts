import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import type { Design } from '../schema';
import { applyEdit } from '.';
import { listFiles, listsOf, moveAttachedFiles } from './list-files';

const MAIN = 'int main(void) { return 0; }';
const GEO = { 'geo.c': '#include "geo.h"', 'geo.h': '' };

const alone = (variant: string, fields = {}) => sketch([[`${variant} x`, fields]]);
const patched = (design: Design, patch: object) => applyEdit(design, { op: 'setNode', id: 'x', patch });
const lists = (design: Design) => listsOf(design.nodes[0], design.project);

function drop(design: Design, files: Record<string, string>) {
  const attached = patched(design, { files: { ...design.nodes[0].files, ...files } });
  return patched(attached, listFiles(attached, 'x', Object.keys(files)).patch);
}

function move(design: Design, from: string, to?: string) {
  const files = Object.entries(design.nodes[0].files).flatMap(([path, text]) =>
    !path.startsWith(from) ? [[path, text]] : to ? [[path.replace(from, to), text]] : [],
  );
  return patched(design, moveAttachedFiles(design, design.nodes[0], Object.fromEntries(files), from, to));
}

test('a C main takes the place of a C++ starter, and a helper alone does not', () => {
  const helped = drop(alone('executable'), { 'util.c': '' });
  expect(lists(helped).sources).toEqual(['src/main.cpp', 'util.c']);
  expect(drop(helped, { 'main.c': MAIN }).nodes[0]).toMatchObject({
    language: 'c',
    sources: ['util.c', 'main.c'],
  });
});

test('flat files replace the starters of a library, and a second drop adds nothing', () => {
  const once = drop(alone('static'), GEO);
  expect(lists(once)).toEqual({ sources: ['geo.c'], headers: ['geo.h'], includeDirs: [] });
  expect(drop(once, GEO)).toEqual(once);
});

test('a folder publishes its include folder, and leaves its programs out', () => {
  const files = {
    'g/src/a.c': '#include "own.h"',
    'g/src/in/own.h': '',
    'g/include/a.h': '',
    'g/demo.c': MAIN,
  };
  expect(lists(drop(alone('static'), files))).toEqual({
    sources: ['g/src/a.c', 'g/src/in/own.h'],
    headers: ['g/include/a.h'],
    includeDirs: ['g/src/in'],
  });
});

test('headers are found from their own folder', () => {
  expect(lists(drop(alone('static'), { 'src/geo.h': '' })).includeDirs).toEqual([
    { value: 'src', scope: 'public' },
  ]);
  expect(lists(drop(alone('executable'), { 'include/a.h': '' })).includeDirs).toEqual(['include']);
});

test('a header-only library takes only headers, and a glob lists no sources', () => {
  expect(lists(drop(alone('interface'), GEO))).toMatchObject({ sources: [], headers: ['geo.h'] });
  expect(lists(drop(alone('static', { glob: true }), GEO))).toMatchObject({
    sources: [],
    headers: ['geo.h'],
  });
});

test('test cases take the place of the starter of a framework', () => {
  const design = alone('test', { framework: 'googletest' });
  expect(lists(drop(design, { 'a.cpp': 'TEST(A, B) {}' })).sources).toEqual(['a.cpp']);
  expect(lists(drop(design, { 'a.cpp': '' })).sources).toEqual(['src/x.cpp', 'a.cpp']);
});

test('starters stay when they are edited, or when edited code uses them', () => {
  const edited = alone('executable', { files: { 'src/main.cpp': MAIN } });
  expect(lists(drop(edited, { 'main.c': MAIN })).sources).toEqual(['src/main.cpp']);
  const caller = { files: { 'src/main.cpp': '#include <demo/x.hpp>\nint main() { demo_x_hello(); }' } };
  expect(lists(drop(sketch(['static x', ['executable app', caller]], ['app x']), GEO))).toMatchObject({
    sources: ['src/x.cpp', 'geo.c'],
    headers: ['include/demo/x.hpp', 'geo.h'],
  });
});

test('a shared library exports code that marks nothing for export', () => {
  expect(drop(alone('shared'), GEO).nodes[0].exports).toBe('all');
  expect(
    drop(alone('shared'), { ...GEO, 'geo.h': 'DEMO_X_EXPORT int f();' }).nodes[0].exports,
  ).toBeUndefined();
});

test('the lists follow a rename, and the starter returns when the last source goes', () => {
  const design = drop(alone('static'), { ...GEO, 'more.txt': '' });
  expect(lists(move(design, 'geo.c', 'src/geo.c')).sources).toEqual(['src/geo.c']);
  expect(lists(move(design, 'more.txt', 'more.c')).sources).toEqual(['geo.c', 'more.c']);
  expect(lists(move(design, 'geo.h')).headers).toEqual([]);
  expect(lists(move(design, 'geo.c')).sources).toEqual(['src/x.c']);
  const program = drop(alone('executable'), { 'p/main.c': MAIN, 'p/include/a.h': '' });
  expect(lists(move(program, 'p', 'q'))).toMatchObject({
    sources: ['q/main.c', 'q/include/a.h'],
    includeDirs: ['q/include'],
  });
  expect(lists(move(program, 'p'))).toMatchObject({ sources: ['src/main.c'], includeDirs: [] });
});
