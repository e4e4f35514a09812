import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWhen, holds } from '../../design/conditions/when';
import { splitList } from '../../languages/cmake/values';
import { ALL_SITUATIONS, SITUATIONS, whensOf } from './condition-masks';
import { expandExpressions } from './generator-expressions';
import { splitFlags } from './split-flags';

const context = {
  target: 'self',
  language: 'CXX',
  linking: false,
  exists: (name) => name === 'core',
  property: (target, name) =>
    ({ 'core,FLAGS': 'A;$<$<CONFIG:Debug>:B>', 'self,LOOP': '$<TARGET_PROPERTY:LOOP>' })[`${target},${name}`],
  compilerVersion: () => '12.2.0',
};

function forDisplay(text) {
  const items = expandExpressions(text, context);
  return (
    items &&
    [...items].flatMap(([value, mask]) =>
      whensOf(mask).map((when) => `${value} ${describeWhen(when)}`.trim()),
    )
  );
}

test.each([
  ['$<BUILD_INTERFACE:C:/a,b>', ['C:/a,b']],
  ['$<INSTALL_INTERFACE:$<INSTALL_PREFIX>/include>', []],
  ['$<LINK_ONLY:core>', []],
  ['$<$<NOT:$<CONFIG:DEBUG>>:a>', ['a Release or RelWithDebInfo or MinSizeRel']],
  ['$<$<AND:$<PLATFORM_ID:Darwin>,$<COMPILE_LANG_AND_ID:CXX,AppleClang>>:a>', ['a macos, clang']],
  ['$<$<OR:$<PLATFORM_ID:Windows>,$<CONFIG:Debug>>:a>', ['a linux or macos, Debug', 'a windows']],
  ['$<$<COMPILE_LANGUAGE:C>:a>', []],
  ['$<$<BOOL:x-NOTFOUND>:a>', []],
  ['$<$<VERSION_GREATER:$<CXX_COMPILER_VERSION>,9.5>:a>', ['a']],
  ['$<TARGET_NAME_IF_EXISTS:core>', ['core']],
  ['$<TARGET_PROPERTY:core,FLAGS>', ['A', 'B Debug']],
  ['$<$<CONFIG:Debug>:$<TARGET_OBJECTS:core>>', ['$<TARGET_OBJECTS:core> Debug']],
  ['$<LINK_LIBRARY:WHOLE_ARCHIVE,a,b>', ['a', 'b']],
  ['$<TARGET_PROPERTY:LOOP>', undefined],
  ['$<constructor:a>', undefined],
  ['$<1:unclosed', undefined],
])('evaluates %s', (text, expected) => expect(forDisplay(text)).toEqual(expected));

test('any set of situations becomes conditions of which exactly one holds in each', () => {
  const property = fc.property(fc.bigInt(0n, ALL_SITUATIONS), (mask) => {
    const whens = whensOf(mask);
    SITUATIONS.forEach((situation, index) =>
      expect(whens.filter((when) => holds(when, situation))).toHaveLength(
        Number((mask >> BigInt(index)) & 1n),
      ),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('splits lists and flags as CMake and a shell do', () => {
  expect(splitList('a;;b\\;c;[d;e];$<1:f;g>;h>i')).toEqual(['a', 'b;c', '[d;e]', '$<1:f;g>', 'h>i']);
  expect(splitFlags(` -a  -DB=\\"c\\" "-I/d e" '-f g' C:\\h`)).toEqual([
    '-a',
    '-DB="c"',
    '-I/d e',
    '-f g',
    'C:\\h',
  ]);
});
