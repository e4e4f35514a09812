import { expect, test } from 'vitest';
import { headingOf } from './blocks';
import { factsOf, mentionedIn } from './build-facts';
import { readBuild, readable } from './read-build';

const buildOf = (root, others = {}) =>
  readBuild(async (path) => ({ 'CMakeLists.txt': root, ...others })[path], {
    skipsFunctionsOf: (path) => path === 'cmake/Ide.cmake',
  });

/** The calls of `say`, each with its line and its conditions. */
async function said(root, others) {
  const calls = (await buildOf(root, others)).calls.filter(({ name }) => name === 'say');
  return calls.map(({ line, context, values }) => readable(`${line} ${context}${values.join(' ')}`));
}

// prettier-ignore
test.each([
  ['a function, at the line that calls it', 'function(F a)\nsay(${a} ${ARGN} ${ARGV1})\nendfunction()\nf(x y z)', ['4 x y z y']],
  ['no function that is never called', 'function(f)\nsay(a)\nendfunction()', []],
  ['the scope of a function', 'function(f)\nset(a 1)\nset(b 2 PARENT_SCOPE)\nendfunction()\nf()\nsay(${a} ${b})', ['6 ${a} 2']],
  ['the scope of a macro', 'macro(m x)\nset(a ${x})\nendmacro()\nm(1)\nsay(${a} ${x})', ['5 1 ${x}']],
  ['keyword arguments', 'function(f)\ncmake_parse_arguments(PARSE_ARGV 1 A "QUIET" "NAME" "SRC;DEPS")\nsay(${A_NAME} ${A_SRC} ${A_DEPS} ${A_UNPARSED_ARGUMENTS})\nendfunction()\nf(0 SRC a b QUIET NAME n rest)', ['5 n a b rest']],
  ['a recursion once', 'function(f)\nsay(a)\nf()\nendfunction()\nf()', ['5 a']],
  ['a loop for each item', 'set(l a b)\nforeach(x IN LISTS l ITEMS c)\nsay(${x})\nendforeach()', ['3 a', '3 b', '3 c']],
  ['a loop over what it cannot know once', 'foreach(x ${found})\nsay(${x})\nendforeach()', ['2 foreach(x ${found}) ${x}']],
  ["a branch's value only in that branch", 'if(A)\nset(v 1)\nsay(${v})\nelse()\nsay(${v})\nset(v 2)\nendif()\nsay(${v})', ['3 if(A) 1', '5 else() ${v}', '8 ${v}']],
  ['what any branch adds to a list', 'set(v 1)\nif(A)\nlist(APPEND v 2)\nelse()\nset(v ${v} 3)\nendif()\nsay(${v})', ['7 1 2 3']],
  ['a value that CMake computes as unknown', 'set(v 1)\nmath(EXPR v "${v}+1")\nsay(${v})', ['3 ${v}']],
  ['nothing after a return', 'say(a)\nreturn()\nsay(b)', ['1 a']],
])('reads %s', async (_, script, expected) => {
  expect(await said(script)).toEqual(expected);
});

test("enters the functions of the user's modules, and not those that it is told to skip", async () => {
  const module = (name) => `include_guard()\nsay(once)\nfunction(${name})\nsay(${name})\nendfunction()`;
  const root = 'include(cmake/My.cmake)\ninclude(cmake/My.cmake)\ninclude(cmake/Ide.cmake)\nmine()\nours()';
  const modules = { 'cmake/My.cmake': module('mine'), 'cmake/Ide.cmake': module('ours') };
  expect(await said(root, modules)).toEqual(['2 once', '2 once', '4 mine']);
});

test('ends on loops that multiply each other', async () => {
  const script = `${'foreach(x 1 2 3 4 5 6 7 8 9)\n'.repeat(30)}say(a)\n${'endforeach()\n'.repeat(30)}say(end)`;
  expect((await said(script)).at(-1)).toBe('62 end');
});

test.each([
  ['target_sources(a PRIVATE src/os_${SYSTEM}.c)', 'src/os_win.c', 'src/other.c'],
  ['target_sources(a PRIVATE ${SOMEWHERE}/x.c)', 'deep/er/x.c', 'deep/er/ax.c'],
  ['target_sources(a PRIVATE $<IF:$<BOOL:${WIN32}>,${CMAKE_SOURCE_DIR}/w.c,p.c>)', 'w.c', 'q.c'],
  ['file(GLOB all c++/t[0-9]*.c)', 'c++/t1a.c', 'c++/sub/t1.c'],
  ['file(GLOB_RECURSE all src/*.c)', 'src/sub/a.c', 'a.c'],
  ['aux_source_directory(src all)', 'src/a.c', 'src/sub/a.c'],
])('%s may name %s and not %s', async (script, named, other) => {
  expect([named, other].map(mentionedIn(await buildOf(script)))).toEqual([true, false]);
});

/** Each source and link, with the argument in which it was written and the conditions that it has there. */
async function origins(root, others) {
  return factsOf(await buildOf(root, others)).usages.map(({ value, origin }) => {
    const { path, line, argument, conditions } = origin;
    const tests = conditions.map(({ head }) => headingOf(head)).join('');
    return `${value} ${path.replace('CMakeLists.txt', '')}:${line}:${argument} ${tests}`.trim();
  });
}

// prettier-ignore
test.each([
  ['an argument', 'add_library(t STATIC a.c)\ntarget_link_libraries(t PUBLIC m)', ['a.c :1:2', 'm :2:2']],
  ['a list', 'set(v a.c "b.c;c.c")\nset(w "${v};d.c")\nadd_library(t ${w})', ['a.c :1:1', 'b.c :1:2', 'c.c :1:2', 'd.c :2:1']],
  ['each branch that adds it', 'set(v a.c)\nif(A)\nlist(APPEND v b.c)\nelse()\nset(v ${v} b.c)\nendif()\nadd_library(t ${v})', ['a.c :1:1', 'b.c :3:2 if(A)', 'b.c :5:2 else()']],
  ['a list that a branch passes on', 'set(w b.c)\nif(A)\nlist(APPEND v ${w})\nendif()\nadd_library(t ${v})', ['b.c :1:1 if(A)']],
  ['the items of a loop', 'foreach(x a.c b)\nadd_library(t ${x} ${x}.h)\nendforeach()', ['a.c :1:1', 'a.c.h :2:2', 'b :1:2', 'b.h :2:2']],
  ['a call, or the function that it calls', 'include(f.cmake)\nif(A)\nf(SRC a.c)\nendif()', ['a.c :3:1 if(A)', 'own.c f.cmake:3:2 if(A)']],
])('a value has its origin in %s', async (_, script, expected) => {
  const f = 'function(f)\ncmake_parse_arguments(A "" "" SRC ${ARGN})\nadd_library(t ${A_SRC} own.c)\nendfunction()';
  expect(await origins(script, { 'f.cmake': f })).toEqual(expected);
});

test('a call has the conditions of the scripts that lead to it', async () => {
  const root = 'if(A)\nelse()\nadd_subdirectory(sub)\nendif()';
  const { calls } = await buildOf(root, { 'sub/CMakeLists.txt': 'if(B)\nsay()\nendif()' });
  expect(
    calls.at(-1).conditions.map(({ path, head }) => [path, head.command.line, head.branches[0].values]),
  ).toEqual([
    ['CMakeLists.txt', 2, ['A']],
    ['sub/CMakeLists.txt', 1, ['B']],
  ]);
});

test('a list that doubles keeps all its items, and the origins of the first 20,000', async () => {
  const script = `set(v a)\nif(A)\n${'set(v "${v};${v}")\n'.repeat(17)}${'set(w "${v}")\n'.repeat(50)}say(\${w})\nendif()`;
  const { values, origins } = (await buildOf(script)).calls.at(-1);
  expect([values.length, origins.flat().filter(Boolean).length]).toEqual([2 ** 17, 20_000]);
});
