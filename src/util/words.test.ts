import { expect, test } from 'vitest';
import { quotedWords, unquote } from './words';

test('a quoted or escaped space does not end a word', () => {
  expect(quotedWords(String.raw` a\ b  "c \" d" 'e f'g`)).toEqual([
    String.raw`a\ b`,
    String.raw`"c \" d"`,
    "'e f'g",
  ]);
});

test('without escapes, a quoted path may end in a backslash', () => {
  expect(quotedWords(String.raw`"C:\a b\" "c d"`, { hasEscapes: false })).toEqual([
    String.raw`"C:\a b\"`,
    '"c d"',
  ]);
});

test.each([
  [String.raw`-DA="b \"c\""`, '-DA=b "c"', '-DA=b "c"'],
  [String.raw`'a\b'"\c"`, String.raw`a\b\c`, String.raw`a\b\c`],
  [String.raw`C:\my\ dir`, 'C:my dir', String.raw`C:\my dir`],
])('unquotes %s', (word, inShell, inFlags) => {
  expect([unquote(word), unquote(word, 'flags')]).toEqual([inShell, inFlags]);
});
