import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from './targetry';

const program = (body) => `#include <stdio.h>\n#include "hal.h"\nint main(void) { ${body} return 0; }`;
const HAL = {
  'hal/hal.h':
    'const char* start(void);\nconst char* hook(void);\nconst char* other(void);\nvoid add(const char* name);',
  'hal/hal.c': `#include <stdio.h>
#include "hal.h"
__attribute__((weak)) const char* hook(void) { return "default"; }
const char* start(void) { return hook(); }
void add(const char* name) { printf("%s ", name); }`,
};
const hook = (name) => `const char* hook(void) { return "${name}"; }`;
const plugin = (name) =>
  `#include "hal.h"\n__attribute__((constructor)) static void up(void) { add("${name}"); }`;

// prettier-ignore
test.each([
  ['with no build file', {
    ...HAL,
    'hal/inner.c': plugin('inner'),
    'board/hook.c': hook('board'),
    'shapes/circle.cpp': 'extern "C" void add(const char*);\nstatic const bool added = (add("circle"), true);',
    'middle/middle.c': '#include "hal.h"\nconst char* other(void) { return start(); }',
    'apps/one.c': program('puts(other());'),
    'apps/two.c': program('puts(hook());'),
  }, { one: 'board circle inner', two: 'board circle inner' }],
  ['as the Makefile links them', {
    ...HAL,
    'hal/hook.c': hook('board'),
    'plugins/a.c': plugin('a'),
    'plugins/b.c': plugin('b'),
    'plugins/c.c': plugin('c'),
    'one.c': program('puts(start());'),
    'two.c': program('puts(start());'),
    Makefile: 'CFLAGS = -Ihal\nall: one two\none: hal/hal.o hal/hook.o plugins/a.o\ntwo: hal/hal.o plugins/b.o libc0.a\nlibc0.a: plugins/c.o\n\tar rcs $@ $^',
  }, { one: 'a board', two: 'b default' }],
])('overrides of weak names and code that registers itself are linked %s', { timeout: 120_000 }, (_, files, printed) => {
  const { targetry, write, dir, path } = workspace();
  for (const [name, text] of Object.entries(files)) write(`tree/${name}`, text);
  expect(targetry(['scan', 'tree', '--out', 'design.json']).status).toBe(0);
  expect(targetry(['generate', 'design.json', '--out', 'tree', '--adopt'])).toMatchObject({ status: 0 });
  const run = (name, ...args) => execFileSync(name, args, { cwd: dir, encoding: 'utf8' });
  run('cmake', '-S', 'tree', '-B', 'out', '-G', 'Ninja');
  run('cmake', '--build', 'out');
  // The order of constructors is the linker's choice.
  const wordsOf = (name) => run(path(`out/bin/${name}`)).trim().split(' ').sort().join(' ');
  expect({ one: wordsOf('one'), two: wordsOf('two') }).toEqual(printed);
});
