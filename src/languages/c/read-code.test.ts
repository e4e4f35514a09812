import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSource } from './decode-source';
import { selfRegistration } from './facts';
import { ALL_PLATFORMS, LINUX, MACOS, UNIX, WINDOWS, activityWith, predefined } from './guards';
import { readCode } from './read-code';

// prettier-ignore
test.each([
  ['both forms', '#include "a.h"\n  #  include<b/c.h> // why', ['a.h', 'b/c.h']],
  ['comments', '/*\n#include "no.h"\n*/ // \\\n#include "no.h"\n/* */ #include /* */ "a.h"', ['a.h']],
  ['strings', 'char* s = "/*\\\n#include \\"no.h\\"";\nchar c = \'"\';\n#include "a.h"', ['a.h']],
  ['raw strings', 'auto s = R"x(\n#include "no.h"\n)"\n)x";\n#include "a.h"', ['a.h']],
  ['#if 0', '#if 0\nit\'s off\n#if X\n#include "no.h"\n#else\n#include "no.h"\n#endif\n#else\n#include "a.h"\n#endif', ['a.h']],
  ['the #else of #if 1', '#if 1 || X\n#include "a.h"\n#elif Y\n#include "no.h"\n#endif\n#if X && (0)\n#include "no.h"\n#endif', ['a.h']],
  ['digit separators', "int n = 1'000; /* it's\n#include \"no.h\" */", []],
  ['CRLF and a byte-order mark', '\uFEFF#include "a.h"\r\n#include \\\r\n "sub\\b.h"\r\n', ['a.h', 'sub\\b.h']],
  ['modules', 'module;\n#include <x.h>\nexport module geo;\nimport util.text;\nexport import :shapes;\nimport "a.h";', ['x.h', 'util.text', 'geo:shapes', 'a.h']],
  ['an implementation unit', 'module geo;\nvoid f() { import x; }', ['geo']],
])('includes: %s', (_, text, names) => {
  expect(readCode(text).includes.map(({ name }) => name)).toEqual(names);
});

// prettier-ignore
test.each([
  ['int f(void);\nextern int n;\nint g(int a) { return f(); }\nint x = 1, y[2] = {1, 2};', 'g x y', 'f n'],
  ['static int f(void) {}\ninline int g() {}\nnamespace { int h() {} }\ntypedef int (*t)(void);', '', ''],
  ['API int (area) (void);\nint old OF((int));\nAPI(char*) name(void) NOTHROW(1);', '', 'area old name'],
  ['int f(a, b) int a; char* b; { }\nint g() {}', 'f g', ''],
  ['struct point make(void) {}\nstruct s { int f(); } one;\ntypedef struct { int a; } t;', 'make one', 's'],
  ['namespace a::b { template <class T> class API Box : Base<T> { void f() {} };\nBox::Box() : n{1}, m{2} {} int Box::size() const {} }', 'Box size', 'Box'],
  ['extern "C" {\n#ifdef A\nint f(int a) {\n#else\nint f(void) {\n#endif\n}\nint g() {}\n}', 'f f g', ''],
  ['const char* PREFIX(names)[1] = {0};\nint PREFIX(f)(void) {}', 'f', ''],
  ['TEST(a, b) { }\nREGISTER(x);\nvoid (*hook)(int) = 0;', 'hook', ''],
])('definitions and declarations: %s', (text, defined, declared) => {
  const { definitions, declarations } = readCode(text);
  expect([definitions.map(({ name }) => name).join(' '), declarations.join(' ')]).toEqual([defined, declared]);
});

// prettier-ignore
test.each([
  ['int main() {}', 1], ['auto main() -> int try {} catch (...) {}', 1], ['main(c, v) char** v; {}', 1],
  ['#ifndef LIB\nint main(void)\n#else\nint lib_main(void)\n#endif\n{}', 1], ['int WINAPI WinMain(H a) {}', 1],
  ['#ifdef A\nnamespace a {\n#endif\nint main() {}', 1], ['int main();', 0], ['// int main() {}', 0], ['char* s = "int main() {}";', 0], ['#if 0\nint main() {}\n#endif', 0],
  ['namespace app { int main() {} }', 0], ['int App::main() {}', 0], ['struct A { int main() {} };', 0],
])('%s has %i main', (text, count) => expect(readCode(text).mains).toHaveLength(count));

// prettier-ignore
test.each([
  ['#ifndef A_H\n#define A_H', ALL_PLATFORMS, ALL_PLATFORMS],
  ['#ifdef _WIN32', WINDOWS, WINDOWS],
  ['#if _WIN32\n#else', UNIX, UNIX],
  ['#if defined(__APPLE__)\n#elif defined __linux__ || defined(__FreeBSD__)', LINUX, LINUX],
  ['#if __APPLE__ || HAVE_X', ALL_PLATFORMS, MACOS],
  ['#if __GNUC__ >= 4 && __has_include(<x.h>)', ALL_PLATFORMS, 0],
])('where %s holds', (text, may, sure) => {
  const [{ guard }] = readCode(`${text}\n#include "a.h"\n#endif`).includes;
  expect(activityWith(predefined)(guard)).toEqual({ may, sure });
});

// prettier-ignore
test.each([
  ['__attribute__((constructor)) static void up(void) {}', 'up constructor'],
  ['static void down(void) __attribute__((__destructor__(101)));', 'down constructor'],
  ['[[gnu::constructor]] void up() {}', 'up constructor'],
  ['#define AT_START(f) static void __attribute__((constructor)) f(void)\nAT_START(up) {}', 'AT_START constructor'],
  ['static const struct cmd help __attribute__((used, section("cmds"))) = {0};', 'help section'],
  ['static const bool added = Registry::get().add("a", make);', 'added initializer'],
  ['namespace { const auto added = [] { return add(); }(); }', 'added initializer'],
  ['static Entry<Circle> entry;', 'entry initializer'], ['Entry entry{"a"};', 'entry initializer'],
  ['ns::Entry entry("a", make);', 'entry initializer'], ['static Entry entry(make);', 'entry initializer'],
  ['Shape* make() {}\nEntry entry(make);', 'entry initializer'],
  ['namespace { struct Up { Up() { add(); } } up; }', 'up initializer'],
  ['REGISTER_SHAPE(Circle)\nint area() {}', 'REGISTER_SHAPE macro'], ['TEST(a, b) {}', 'TEST macro'],
  ['int n = 1;\nstatic size_t size = sizeof(int);\nShape* last;\nstd::string name("a");\nstd::map<A, B> all;', ''],
  ['const Point origin = {0, 0};\nEntry table[] = {{1}};\nconstexpr int n = f();\nenum { A } mode;', ''],
  ['Shape make(Point at, int n = 0);\nstatic Shape copy(Shape);\nstatic Shape copy(Shape s) {}', ''],
  ['void f() { static Entry entry("a"); }\n// REGISTER(x);\nWARNINGS_OFF(4996)\nvoid register_all() {}', ''],
  ['__attribute__((section(".ram"))) void fast(void) {}', ''],
])('what runs unnamed in: %s', (text, expected) => {
  const found = readCode(text).startupCode.map(({ name, cause }) => `${name} ${cause}`);
  expect(found.join()).toBe(expected);
});

test('a variable registers nothing in C', () => {
  const facts = readCode('static Table table;');
  expect([selfRegistration(facts, 'a.c'), selfRegistration(facts, 'a.cpp')?.name]).toEqual([
    undefined,
    'table',
  ]);
});

// prettier-ignore
test.each([
  ['__attribute__((weak)) const char* hook(void) {}\nint strong(void) {}', 'hook'],
  ['void tick(void) __attribute__((weak, alias("idle")));\nint level __attribute__((weak)) = 1;', 'tick level'],
  ['__weak void a(void) {}\nHAL_WEAK void b(void) {}\n[[gnu::weak]] void c() {}\n#pragma weak d', 'a b c d'],
  ['#define DEFAULT __attribute__((weak))\nDEFAULT int hook(void) {}', 'hook'],
  ['std::weak_ptr<A> last;\nint weak(int weak) {}\nTWEAK int f() {}', ''],
])('weak names in: %s', (text, names) => expect(readCode(text).weakNames.join(' ')).toBe(names));

test('decodes UTF-16 and Latin-1, and refuses binary data', () => {
  const text = '#include "a.h" // é\n';
  const little = Buffer.from(text, 'utf16le');
  const marked = Buffer.from(`\uFEFF${text}`, 'utf16le');
  for (const bytes of [little, marked, Buffer.from(marked).swap16(), Buffer.from(text, 'latin1')])
    expect(decodeSource(bytes)).toMatch(/^#include "a.h"/);
  expect(decodeSource(Buffer.from('\x7fELF\x02\x01\x01\0\0\0'))).toBeUndefined();
});

test('any text can be read, and its lines are counted', () => {
  const piece = fc.constantFrom(
    ...'{ } ( ) < > ; = , :: a A 1 operator struct namespace import \n#if\tX\n \n#else\n \n#endif\n "s" /*\n*/'.split(
      ' ',
    ),
  );
  const property = fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
    const text = `${pieces.join(' ')}${'\n#endif'.repeat(pieces.length)}\n#include "a.h"`;
    expect(readCode(text).includes.at(-1)).toMatchObject({ name: 'a.h', line: text.split('\n').length });
  });
  fc.assert(property, { seed: 1 });
});

test('reads on past a directive of many megabytes', () => {
  const { includes } = readCode(`#define A "${'a'.repeat(12_000_000)}"\n#include "a.h"`);
  expect(includes).toMatchObject([{ name: 'a.h', line: 2 }]);
});
