import { expect, test } from 'vitest';
import { problemsOf, sketch } from '../../tests/support/sketch';
import { applyEdits } from '../design/edits';
import { resolve } from '../design/graph';
import { attachedUses } from './with-code';

/** A library with NAME.h and NAME.c, which defines NAME(). */
const library = (name, header = '', source = '', fields = {}) => [
  `static ${name}`,
  {
    sources: [`${name}.c`],
    headers: [`${name}.h`],
    files: {
      [`${name}.h`]: `${header}\nint ${name}(void);`,
      [`${name}.c`]: `#include "${name}.h"\n${source}\nint ${name}(void) { return 0; }`,
    },
    ...fields,
  },
];
const offering = (name, header) => [
  `interface ${name}`,
  { headers: [`include/${header}`], files: { [`include/${header}`]: '' } },
];
const app = (text) => [
  'executable app',
  { sources: ['main.c'], files: { 'main.c': `${text}\nint main(void) {}` } },
];
const GEO = '#include "geo.h"';
const CALL = 'int f(void) { return geo(); }';
const found = (design) => problemsOf(design).filter(({ code }) => code !== 'unused');

// prettier-ignore
test.each([
  ['missing-header', 'main.c:1 has #include "geo.h", but app does not link geo', [app(GEO), library('geo')], []],
  ['missing-header', 'does not link geo', [app(`#include "../../libs/geo/geo.h"\n${CALL}`), library('geo')], []],
  ['missing-header', 'does not link geo', [app(`#include "ui.h"\n${GEO}`), library('ui', '', GEO), library('geo')], ['app ui', 'ui geo']],
  ['missing-header', 'does not link geo', [app(GEO), library('geo', '', '', { headers: [] })], []],
  ['missing-header', 'does not link net', [app('#include "net/socket.h"'), offering('net', 'net/socket.h')], []],
  ['missing-header', 'does not link kernel', [app('#include <sys/tasks.h>'), offering('kernel', 'sys/tasks.h')], []],
  ['missing-header', 'does not link error', [app('#include "error.h"'), library('error')], []],
  ['missing-header', 'does not link ZLIB', [app('#include <zlib.h>'), 'package ZLIB'], []],
  ['missing-header', 'ui does not link geo', [library('ui', GEO), library('geo')], []],
  ['private-include', 'ui.h:1 has #include "geo.h"', [library('ui', GEO), library('geo')], ['ui geo']],
  ['unused-edge', 'anything of geo', [app(`// ${GEO}\n#if 0\n${GEO}\n#endif`), library('geo')], ['app geo']],
  ['include-cycle', 'geo.c:2 has #include "ui.h"', [library('ui', '', GEO), library('geo', '', '#include "ui.h"')], ['ui geo']],
])('%s: %s', (code, words, nodes, edges) => {
  const design = sketch(nodes, edges, { language: 'c' });
  const problems = found(design);
  // Nothing links the library with the private edge, so all but these two stop the build.
  const severity = /private|unused/.test(code) ? 'warning' : 'error';
  expect(problems).toMatchObject([{ code, severity, message: expect.stringContaining(words) }]);
  expect(found(applyEdits(design, problems[0].fixes[0].edits))).toEqual([]);
});

// prettier-ignore
test.each([
  ['a header by a public edge', [app(`#include "ui.h"\n${GEO}`), library('ui', GEO), library('geo')], ['app ui', 'ui geo public']],
  ['a public edge that only a user needs', [app(`#include "ui.h"\n${GEO}`), library('ui'), library('geo')], ['app ui', 'ui geo public']],
  ['a call through a macro in a header of a shared folder', [
    ['executable first', { dir: 'apps', sources: ['first.c'], files: { 'calls.h': 'int geo(void);\n#define CALL geo()' } }],
    ['executable app', { dir: 'apps', sources: ['main.c'], files: { 'main.c': '#include "calls.h"\nint main(void) { CALL; }' } }],
    library('geo')], ['app geo']],
  ['a macro that makes names', [app('#include "../../libs/geo/geo.h"\nint NAMED(mine) = 1;\nint f(void) { return NAMED(mine); }'),
    library('geo', '', 'int NAMED(area)(void) { return 0; }')], []],
  ['a source that is included', [app(`#include "../../libs/geo/geo.c"\n${CALL}`), library('geo')], []],
  ['an include that a macro may switch off', [app(`#ifdef WITH_GEO\n${GEO}\n#endif`), library('geo')], []],
  ['an edge for such an include', [app(`#ifdef WITH_GEO\n${GEO}\n#endif`), library('geo')], ['app geo']],
  ['a function declared by hand', [app(`int geo(void);\n${CALL}`), library('geo')], ['app geo']],
  ['a header found by its path, for its types', [app('#include "../../libs/geo/geo.h"'), library('geo')], []],
  ['a system header with the name of a library’s', [app('#include <error.h>'), library('error')], []],
  ['a system header that a library stands in for', [app('#include <sys/socket.h>'), offering('compat', 'sys/socket.h')], []],
  ['a computed include', [app('#include HEADER'), library('geo')], ['app geo']],
  ['a library that registers itself', [app(''), library('geo', '', 'REGISTER_SHAPE(circle);')], ['app geo']],
  ['a library that passes on a define', [app(''), library('geo', '', '', { defines: [{ value: 'A', scope: 'public' }] })], ['app geo']],
  ['a library that defines what another leaves open', [app('#include "ui.h"'), library('ui', '', `int geo(void);\n${CALL}`), library('geo')], ['app ui', 'app geo']],
  ['code that is not all at hand', [['executable app', { sources: ['main.c', 'b.c'], files: { 'main.c': 'int main() {}' } }], library('geo')], ['app geo']],
  ['Threads', [app(''), 'package Threads'], ['app Threads']],
])('%s is no problem', (_, nodes, edges) => expect(found(sketch(nodes, edges, { language: 'c' }))).toEqual([]));

test('the fix for an include on one platform draws an edge for that platform', () => {
  const [{ fixes }] = found(sketch([app(`#ifdef _WIN32\n${GEO}\n#endif`), library('geo')]));
  expect(fixes[0].edits).toEqual([
    { op: 'addEdges', edges: [{ from: 'app', to: 'geo', when: { platform: ['windows'] } }] },
  ]);
});

test('an edge knows the lines that cause it', () => {
  const graph = resolve(sketch([app(`${GEO}\n${CALL}`), library('geo')], ['app geo']));
  const lines = attachedUses(graph).behind(graph.edges[0]);
  expect(lines.map(({ line, text }) => [line, text])).toEqual([
    [1, GEO],
    [2, 'geo'],
  ]);
});

test('a program that compiles a generated copy of a library needs no edge to it', () => {
  const nodes = [
    app(`#include "../../libs/geo/geo.h"\n${CALL}`),
    library('geo'),
    ['generator joined', { command: ['sh', 'join.sh'], outputs: ['all.c'] }],
  ];
  const codes = (edges) => found(sketch(nodes, edges, { language: 'c' })).map(({ code }) => code);
  expect(codes([])).toContain('missing-header');
  expect(codes(['app joined'])).toEqual([]);
});
