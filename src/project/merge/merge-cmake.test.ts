import { expect, test } from 'vitest';
import { mergeCMake } from './merge-cmake';

const merge = (base, mine, design, choice?) =>
  mergeCMake({ base: `${base}\n`, mine: `${mine}\n`, design: `${design}\n` }, { choice });
const links = (rest) => `target_link_libraries(app ${rest})`;

test.each([
  [
    'a library beside a new edge',
    links('PRIVATE a'),
    links('PRIVATE a m'),
    links('PRIVATE a b'),
    links('PRIVATE a b m'),
  ],
  [
    'the same library on both sides',
    links('PRIVATE a'),
    links('PRIVATE b a'),
    links('PRIVATE a b'),
    links('PRIVATE b a'),
  ],
  [
    'a library whose neighbour changes scope',
    links('PRIVATE a'),
    links('PRIVATE a m'),
    links('PUBLIC a'),
    links('PUBLIC a PRIVATE m'),
  ],
  [
    'a library whose command the design drops',
    links('PRIVATE a'),
    links('PRIVATE a m'),
    'x()',
    `x()\n${links('PRIVATE m')}`,
  ],
  [
    'a library that the user links already',
    'x()',
    `x()\n${links('PRIVATE b')}`,
    `x()\n${links('PRIVATE b c')}`,
    `x()\n${links('PRIVATE c')}\n${links('PRIVATE b')}`,
  ],
  [
    'a command that the user deleted',
    `x()\n${links('PRIVATE a')}`,
    'x()',
    `x()\n${links('PRIVATE a b')}`,
    `x()\n${links('PRIVATE b')}`,
  ],
  [
    'another layout, with comments',
    links('PRIVATE a b'),
    'TARGET_LINK_LIBRARIES (\n\tapp\n\tPRIVATE\n\t\t"a" # first\n\t\tb # second\n)',
    links('PRIVATE a c'),
    '# second\nTARGET_LINK_LIBRARIES (\n\tapp\n\tPRIVATE\n\t\t"a" # first\n\t\tc\n)',
  ],
  [
    'properties',
    'set_target_properties(a PROPERTIES X 1 Y 1)',
    'set_target_properties(a PROPERTIES X 2 Y 1 M 1)',
    'set_target_properties(a PROPERTIES X 1 Y 3)',
    'set_target_properties(a PROPERTIES X 2 Y 3 M 1)',
  ],
  [
    'a type beside a source',
    'add_library(a STATIC)',
    'add_library(a STATIC m.c)',
    'add_library(a SHARED)',
    'add_library(a SHARED m.c)',
  ],
  [
    'an argument that must stay under its keyword',
    'add_test(NAME t COMMAND t)',
    'add_test(NAME t COMMAND t --mine)',
    'add_test(NAME t COMMAND t WORKING_DIRECTORY d)',
    'add_test(NAME t COMMAND t --mine WORKING_DIRECTORY d)',
  ],
  [
    'a folder that the user has added',
    'x()',
    'x()\nadd_subdirectory(./a/)',
    'x()\nif(T)\n  add_subdirectory(a)\nendif()',
    'x()\nadd_subdirectory(./a/)',
  ],
  [
    'a command in a block of the user',
    'f(a)',
    'if(M)\n  f(a)\nendif()',
    'f(a)\nf(b)',
    'if(M)\n  f(a)\nendif()\nf(b)',
  ],
  [
    'a block whose test changes',
    'if(A)\nf(a)\nendif()',
    'if(A)\nf(a)\nmine()\nendif()',
    'if(B)\nf(a)\nendif()',
    'if(B)\nf(a)\nmine()\nendif()',
  ],
  [
    'a dropped block with a line of the user',
    'if(A)\nf(a)\nendif()',
    'if(A)\nf(a)\nmine()\nendif()',
    'x()',
    'x()\nif(A)\nmine()\nendif()',
  ],
  [
    'a block that the user deleted',
    'x()\nif(A)\nf(a)\nendif()',
    'x()',
    'x()\nif(A)\nf(a)\nf(b)\nendif()',
    'x()\nif(A)\nf(b)\nendif()',
  ],
  [
    'a command that becomes conditional',
    'f(a)',
    '# Mine.\nf(a) # Also.',
    'if(A)\n  f(a)\nendif()',
    'if(A)\n  f(a)\nendif()\n# Mine.\n# Also.',
  ],
  ['a changed note', '# Old.\nf(a)', '# Old.\n# Mine.\nf(a)', '# New.\nf(a)', '# New.\n# Mine.\nf(a)'],
  [
    'a base with both sides of a git merge',
    'add_library(a STATIC)\nadd_library(a SHARED)',
    'add_library(a  STATIC)',
    'add_library(a SHARED)',
    'add_library(a SHARED)',
  ],
])('%s merges', (_, base, mine, design, expected) => {
  expect(merge(base, mine, design)).toEqual({ text: `${expected}\n`, conflicts: [] });
});

test.each([
  ['a type', 'add_library(a STATIC)', 'add_library(a OBJECT)', 'add_library(a SHARED)'],
  [
    'a define',
    'target_compile_definitions(a PRIVATE X)',
    'target_compile_definitions(a PRIVATE X N=1)',
    'target_compile_definitions(a PRIVATE X N=2)',
  ],
  [
    'an option',
    'target_compile_options(a PRIVATE -O1)',
    'target_compile_options(a PRIVATE -O2)',
    'target_compile_options(a PRIVATE -O3)',
  ],
  ['a scope', links('PRIVATE a'), links('PUBLIC a'), links('INTERFACE a')],
])('%s that both sides change is a conflict', (_, base, mine, design) => {
  expect(merge(base, mine, design)).toEqual({
    text: `${mine}\n`,
    conflicts: [{ line: 1, mine: [mine], design: [design] }],
  });
  expect(merge(base, mine, design, 'design').text).toBe(`${design}\n`);
  expect(merge(base, mine, design, 'markers').text).toBe(
    `<<<<<<< mine\n${mine}\n=======\n${design}\n>>>>>>> design\n`,
  );
});

test('a target that both sides add is never there twice', () => {
  const sides = ['x()', 'x()\nadd_executable(a a.c)', 'x()\nadd_executable(a)'] as const;
  expect(merge(...sides).conflicts).toHaveLength(1);
  expect([merge(...sides, 'mine').text, merge(...sides, 'design').text]).toEqual([
    `${sides[1]}\n`,
    `${sides[2]}\n`,
  ]);
});
