import { expect, test } from 'vitest';
import { problemsOf, sketch } from '../../tests/support/sketch';

const MAIN = 'int main() { return 0; }';
const F = 'int f(void) { return 1; }';
const HEADER = '#include "h.h"\n';

const holding = (files, fields = {}) => ({ sources: Object.keys(files), files, ...fields });
const program = (files, fields = {}) =>
  sketch([['executable app', holding({ 'main.cpp': MAIN, ...files }, fields)]]);
/** A program with two sources that include one header. */
const pair = (ending, header, a, b = a, fields = {}) =>
  program({ 'h.h': header, [`a.${ending}`]: HEADER + a, [`b.${ending}`]: HEADER + b }, fields);
const library = (files) =>
  sketch(['executable app', ['static x', holding(files, { headers: [] })]], ['app x']);
const testWith = (framework, header) =>
  sketch([['test t', holding({ 't.cpp': `#include "${header}"\n${MAIN}` }, { framework })]]);
/** A program that compiles a source of the library that it links. */
const recompiling = (type) =>
  sketch(
    [
      ['executable app', { sources: ['src/main.cpp', '../../libs/x/f.c'] }],
      [`${type} x`, holding({ 'f.c': F }, { headers: [] })],
    ],
    ['app x'],
  );
/** A plugin that includes the header of a program which is no longer its host. */
const formerHost = (fields = {}) =>
  sketch([
    ['executable app', { files: { 'include/demo/app.h': 'void greet(void);' } }],
    ['plugin addon', holding({ 'a.c': '#include <demo/app.h>' }, fields)],
  ]);
const errorsOf = (design) =>
  problemsOf(design).flatMap(({ severity, code }) => (severity === 'error' ? code : []));

// prettier-ignore
test.each([
  ['a function that is static by its prototype', pair('c', '', `static int f(void);\n${F}`)],
  ['a macro for static', pair('c', '#define local static', `local ${F}`)],
  ['a header that renames a function', pair('c', '#define f PREFIXED(f)', F)],
  ['macros that open namespaces', pair('cpp', '#define IN_A namespace a {\n#define IN_B namespace b {', `IN_A ${F} }`, `IN_B ${F} }`)],
  ['a const overload', pair('cpp', 'struct S { int f(); int f() const; };', 'int S::f() { return 1; }', 'int S::f() const { return 1; }')],
  ['two local classes of one name', pair('cpp', '', 'namespace { struct S { int f(); }; }\nint S::f() { return 1; }')],
  ['common variables', pair('c', '', 'int count;', 'int count;', { options: ['-fcommon'] })],
  ['a variable that a header declares', library({ 'h.h': 'int make();\nextern int size;', 'a.cpp': `${HEADER}int size = make();` })],
  ['a static member', library({ 'h.h': 'struct S { S(int); static S one; };', 'a.cpp': `${HEADER}S S::one(1);` })],
  ['definitions in an included file', library({ 'a.inc': F, 'a.cpp': 'int make();\nstatic int size = make();\n#include "a.inc"' })],
  ['its own copy of a source in a static library', recompiling('static')],
  ['its own names that end like a hello function', program({ 'a.c': 'struct demo_client_hello { int size; };\nint size(struct demo_client_hello *it) { return demo_send_hello(it); }' })],
  ['a header that an option finds', formerHost({ options: ['-I{root}/apps/app/include'] })],
  ['GoogleTest in quotes', testWith('googletest', 'gtest/gtest.h')],
  ['Catch2 in quotes', testWith('catch2', 'catch2/catch_test_macros.hpp')],
  ['a target that is switched off', sketch(
    ['executable app', ['executable old', holding({ 'a.c': `#include "gone.h"\n${MAIN}` }, { when: { option: { OLD: true } } })]],
    [], { options: [{ name: 'OLD', default: false, description: '' }] })],
])('%s is no error', (_, design) => {
  expect(errorsOf(design)).toEqual([]);
});

// prettier-ignore
test.each([
  ['defined-twice', pair('c', '', F)],
  ['defined-twice', pair('cpp', 'struct S { int f(); };', 'int S::f() { return 1; }')],
  ['defined-twice', recompiling('object')],
  ['dropped-source', library({ 'h.h': 'int enrol();', 'a.cpp': `${HEADER}int enrolled = enrol();` })],
  ['missing-name', program({ 'a.c': 'void greet(void) { demo_gone_hello(); }' })],
  ['missing-header', formerHost()],
  ['missing-header', testWith('googletest', 'gone.h')],
  ['missing-header', testWith(undefined, 'gtest/gtest.h')],
])('the like code that does fail is still %s', (code, design) => {
  expect(errorsOf(design)).toEqual([code]);
});
