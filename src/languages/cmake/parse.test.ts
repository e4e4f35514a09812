import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statementsOf } from './blocks';
import { parseCMake, printCMake, valuesOf } from './parse';

test.each([
  ['f(a "b c" [=[d]]e]=])', ['a', 'b c', 'd]]e']],
  ['F (a # not ) this\n b #[[ nor\n) this ]] c)', ['a', 'b', 'c']],
  ['f(-DA="b c" $(MAKE) a\\ b "x\\"y\\\nz")', ['-DA="b c"', '$(MAKE)', 'a b', 'x"yz']],
  ['f((a OR b) AND "#")', ['(', 'a', 'OR', 'b', ')', 'AND', '#']],
  ['\uFEFFf(a[1] [ "")\r\n', ['a[1]', '[', '']],
])('reads the arguments of %j', (text, values) => {
  const script = parseCMake(text);
  expect([script.error, script.commands.map(valuesOf)]).toEqual([undefined, [values]]);
});

test.each([
  ['a()\nb(c\n', 2, 'b() has no closing parenthesis'],
  ['a("b)\n', 1, 'a() has a quote or a bracket that is not closed'],
  ['a()\n\n<<<<<<< HEAD\n', 3, 'this is not a command, written as name(arguments)'],
  ['a() b()', 1, 'more follows a() on its line'],
  ['#[[ a\n', 1, 'a bracket comment is not closed'],
  ['a()\nif(b)\n', 2, 'if() has no endif()'],
  ['foreach(a)\nendif()', 2, 'endif() has no if()'],
])('names the fault in %j', (text, line, message) => {
  expect(statementsOf(parseCMake(text)).error).toEqual({ line, message });
});

test('a statement knows the branches around it', () => {
  const { statements } = statementsOf(parseCMake('if(A)\nx()\nelse()\nif(B)\ny()\nendif()\nendif()\nz()\n'));
  const plain = statements.filter(({ role }) => role === 'plain');
  expect(plain.map(({ context }) => context)).toEqual(['if(A) ', 'if(A) else() if(B) ', '']);
});

test('any text is printed back as it was', () => {
  const pieces = [
    'f(',
    ')',
    ')\n',
    '(',
    ' ',
    '\n',
    '\r\n',
    '"',
    '\\',
    '#',
    '#[[',
    '[=[',
    ']=]',
    ']]',
    'a',
    '$(',
    'é',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { size: 'medium' }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, fc.constantFrom('', 'f(', 'f()\ng('), (body, start) => {
      expect(printCMake(parseCMake(`${start}${body})`))).toBe(`${start}${body})`);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('blocks past the limit on depth are an error', () => {
  const nested = (depth: number) =>
    statementsOf(parseCMake('if(A)\n'.repeat(depth) + 'endif()\n'.repeat(depth)));
  expect(nested(100).error).toBeUndefined();
  expect(nested(10_000).error).toEqual({ line: 101, message: 'if() is nested more than 100 blocks deep' });
});

test('an argument of many megabytes is an error, and its text is kept', () => {
  const text = `f(${'a'.repeat(20_000_000)})`;
  const script = parseCMake(text);
  expect(script.error?.message).toContain('too long');
  expect(printCMake(script) === text).toBe(true);
});
