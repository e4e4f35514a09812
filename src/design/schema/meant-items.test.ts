import { expect, test } from 'vitest';
import type { Holds } from './field-types';
import { itemsInRow, meantItems } from './meant-items';

test.each<[Holds, string, string[]]>([
  ['file', 'src/x.cpp\r\n  src/y.cpp\n\n', ['src/x.cpp', 'src/y.cpp']],
  ['file', 'a.c b.c \\\n\tc.c', ['a.c', 'b.c', 'c.c']],
  ['file', '"a.c", "b c.c",', ['a.c', 'b c.c']],
  ['file', 'a.c;b.c++', ['a.c', 'b.c++']],
  ['file', 'my file.cpp', ['my file.cpp']],
  ['folder', '-Iinclude -I "third party"', ['include', 'third party']],
  ['folder', 'third party', ['third party']],
  ['define', '-DFOO=1 /DBAR -D BAZ', ['FOO=1', 'BAR', 'BAZ']],
  ['define', '#define SIZE (1 << 4)\n#define FAST', ['SIZE=(1 << 4)', 'FAST']],
  ['define', 'FOO = 1', ['FOO=1']],
  ['define', 'A B=2', ['A', 'B=2']],
  ['define', 'GREETING=hello world', ['GREETING=hello world']],
  ['define', '-DGREETING="hello world"', ['GREETING="hello world"']],
  ['option', '-Wall -Wextra', ['-Wall', '-Wextra']],
  ['option', '-I lib -framework Cocoa -Xclang -v -O2', ['-I lib', '-framework Cocoa', '-Xclang -v', '-O2']],
  ['option', '-I"my lib" -DA="b c" -I "x y"', ['-Imy lib', '-DA="b c"', '-I "x y"']],
  ['option', '/W4 /std:c++20 /Ia/b', ['/W4', '/std:c++20', '/Ia/b']],
  ['option', 'a/liba.a b/libb.a -lm', ['a/liba.a', 'b/libb.a', '-lm']],
  ['option', '-I/my headers', ['-I/my headers']],
  ['option', '-I{folder}/a - b', ['-I{folder}/a - b']],
  ['option', '/my libs/z.a', ['/my libs/z.a']],
  ['option', '-Wl,-force_load,/my z.a', ['-Wl,-force_load,/my z.a']],
  ['option', '-DFLAGS=-O2 -g', ['-DFLAGS=-O2 -g']],
  ['option', 'SHELL:-include pre.h', ['SHELL:-include pre.h']],
  ['arguments', 'two words\n--next', ['two words', '--next']],
])('%s: %j', (holds, text, items) => {
  expect(meantItems(text, holds)).toEqual(items);
});

test.each<[Holds, string, string[]]>([
  ['define', 'A=1 B="x y" -DC', ['A=1', 'B="x y"', 'C']],
  ['define', 'FAST SMALL', ['FAST', 'SMALL']],
  ['define', 'TYPE=LONG INT', ['TYPE=LONG INT']],
  ['define', 'TEXT="A B=2"', ['TEXT="A B=2"']],
  ['folder', '-I lib', ['lib']],
  ['arguments', '-a -b', ['-a -b']],
])('a row that holds a %s: %j', (holds, text, items) => {
  expect(itemsInRow(text, holds)).toEqual(items);
});
