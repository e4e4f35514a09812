import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { resolve, type CodeNode } from '../../design/graph';
import { splitLinkOptions } from './link-options';

function split(linkOptions: string[], variant = 'executable') {
  const [node] = resolve(sketch([[`${variant} x`, { linkOptions }]])).nodes;
  const { options, libraries } = splitLinkOptions(node as CodeNode);
  return { before: options.map(({ value }) => value), after: libraries.map(({ parts }) => parts) };
}

test.each([
  [['-lm'], [['-lm']]],
  [
    ['-l m', '-l', 'dl'],
    [['-lm'], ['-ldl']],
  ],
  [
    ['-pthread', 'SHELL:-framework Cocoa'],
    [['-pthread'], ['-framework Cocoa']],
  ],
  [
    ['LINKER:-lm', 'ws2_32.lib'],
    [['-Wl,-lm'], ['ws2_32.lib']],
  ],
  [['/opt/my libs/libz.so.1'], [[{ path: '/opt/my libs/libz.so.1' }]]],
  [['-la', '-lb', '-la'], [['-la', '-lb', '-la']]],
  [
    ['-Wl,-(', '-la', '-Wl,-)', '-lm'],
    [['-Wl,--start-group', '-la', '-Wl,--end-group'], ['-lm']],
  ],
  [['-Wl,-Bstatic', '-lz', '-Wl,-Bdynamic'], [['-Wl,-Bstatic', '-lz', '-Wl,-Bdynamic']]],
])('%j goes after the objects', (options, after) => {
  expect(split(options)).toEqual({ before: [], after });
});

test.each([
  '-Wl,--no-as-needed',
  '-Wl,-soname,libx.so',
  '-Wl,--exclude-libs,libx.a',
  '/NODEFAULTLIB:libcmt.lib',
  '-static-libgcc',
  '-L/opt/lib',
  '-l$(reboot)',
])('%s stays before the objects', (option) => {
  expect(split([option, '-lm'])).toEqual({ before: [option], after: [['-lm']] });
});

test('a static library passes on the folder of a library', () => {
  expect(split(['-L', '/opt/lib', '-lz'], 'static').after).toEqual([['-L/opt/lib'], ['-lz']]);
});
