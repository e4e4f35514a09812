import { expect, test } from 'vitest';
import type { Holds } from './field-types';
import { meantItems } from './meant-items';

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
  ['option', 'SHELL:-include pre.h', ['SHELL:-include pre.h']],
  ['arguments', 'two words\n--next', ['two words', '--next']],
])('%s: %j', (holds, text, items) => {
  expect(meantItems(text, holds)).toEqual(items);
});
