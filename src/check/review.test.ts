import { expect, test } from 'vitest';
import { sketch } from '../../tests/support/sketch';
import { resolve } from '../design/graph';
import { review } from './review';

test('the review lists commands, addresses, code and flags, and leaves out data and plain flags', () => {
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
    'code apps/app/a.c',
    'code resources/data/run.sh',
    'command app "a b"',
    'address https://example.org/z.git at v1',
  ]);
});
