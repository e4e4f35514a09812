import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gitPatterns, PATTERN_LIMITS } from './git-patterns';

test('a pattern past the limits matches nothing, and the others still do', () => {
  const deep = (count: number) => `${'a/**/'.repeat(count)}b`;
  const path = `${'a/'.repeat(40)}b`;
  expect(gitPatterns(deep(PATTERN_LIMITS.doubleStars)).ignores(path)).toBe(true);
  const patterns = gitPatterns(`${deep(30)}\r\n${'?'.repeat(100_000)}\r\n*.o`);
  expect([path, `${path}.c`, `${path}.o`].map((each) => patterns.ignores(each))).toEqual([
    false,
    false,
    true,
  ]);
  const many = gitPatterns(Array.from({ length: PATTERN_LIMITS.patterns + 1 }, (_, index) => `f${index}`));
  expect(['f0', `f${PATTERN_LIMITS.patterns}`].map((each) => many.ignores(each))).toEqual([true, false]);
});

test('no line keeps a later pattern from matching', () => {
  const piece = fc.constantFrom(
    ...'* ** ? [ ] [! [^ - \\ / ! # ( ) { } + $ ^ | . a z é [:alpha:] [:x:]'.split(' '),
    ' ',
    '\0',
  );
  const line = fc.array(piece).map((pieces) => pieces.join(''));
  const property = fc.property(fc.array(line), (lines) => {
    const patterns = gitPatterns([...lines, '*.o', '!keep.o']);
    expect([patterns.ignores('a.o'), patterns.ignores('keep.o')]).toEqual([true, false]);
    expect(typeof patterns.ignores('a/z/é.c')).toBe('boolean');
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
