import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sketch } from '../../../tests/support/sketch';
import { resolve } from '../graph';
import { patternToRegex } from '../graph/installed-folders';
import { optionInputs } from '../targets/option-files';
import { asPlainText, fillPlaceholders } from './placeholders';

test('only a bare word in braces is filled in', () => {
  const filled = fillPlaceholders('{folder}/{{folder}} ${folder} {"a": 1} {{{root}}}', { folder: 'F' });
  expect(filled).toBe('F/{folder} ${folder} {"a": 1} {{root}}');
});

test('any text comes back from its escaped form', () => {
  const text = fc
    .array(fc.constantFrom('{', '}', '$', 'folder', ' '), { maxLength: 12 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (plain) => fillPlaceholders(asPlainText(plain), { folder: '!' }) === plain),
    { seed: 1, numRuns: 5000 },
  );
});

test.each([
  [['-T{folder}/a b.ld'], ['a b.ld']],
  [['-T', '{folder}/script'], ['script']],
  [['-Wl,--version-script={root}/a.map,--gc-sections'], ['../../a.map']],
  [['SHELL:-T {folder}/a.ld -T "{folder}/b c.ld"'], ['a.ld', 'b c.ld']],
  [
    ['/DEF:{folder}/a.def', '@{folder}/flags', '--any={folder}/attached'],
    ['a.def', 'flags', 'attached'],
  ],
  [['-L{folder}/lib.v2', '-I', '{root}/a.b', '-Wl,-Map={folder}/a.map', '-Wl,-rpath,{root}/x.y'], []],
  [['-ffile-prefix-map={root}=.', '-DDATA="{root}/a.txt"', '--any={folder}/sub', '-T{{folder}}/a.ld'], []],
])('the options %j read %j', (linkOptions, files) => {
  const [node] = resolve(sketch([['executable app', { linkOptions, files: { attached: '' } }]])).nodes;
  expect(optionInputs(node, node.linkOptions).map(({ value }) => value)).toEqual(files);
});

test.each([
  ['*.1', ['a.1', 'man/a.1'], ['a.12', 'ax1']],
  ['man/*.[1-3]', ['man/a.2'], ['man/x/a.2', 'x/man/a.2', 'man/a.4']],
  ['**/a+b/?', ['a+b/c', 'x/y/a+b/c'], ['aab/c', 'a+b/cd']],
])('the pattern %s', (pattern, taken, left) => {
  expect([...taken, ...left].filter((path) => new RegExp(patternToRegex(pattern)).test(path))).toEqual(taken);
});
