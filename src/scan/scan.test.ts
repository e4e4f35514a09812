import { expect, test } from 'vitest';
import { problemsOf } from '../../tests/support/sketch';
import { SURVEY, sourceTree } from '../../tests/support/source-tree';
import { regroup } from '../check/regroup';
import { describeWhen } from '../design/conditions/when';
import { applyEdits } from '../design/edits';
import { scan, withCode } from '.';
import { SCAN_LIMITS } from './common/limits';

const MAIN = 'int main(void) { return 0; }';
const unit = (name, more = '') => ({
  [`${name}.h`]: `int ${name.split('/').pop()}(void);`,
  [`${name}.c`]: `#include "${name.split('/').pop()}.h"\n${more}\nint ${name.split('/').pop()}(void) { return 0; }`,
});
const edgesOf = ({ edges }) =>
  edges
    .map(({ from, to, scope, when }) => [from, to, scope, describeWhen(when)].filter(Boolean).join(' '))
    .sort();

/** No proposal may have a problem, with its code or without, apart from a library that nothing uses. */
async function scanned(files) {
  const tree = sourceTree(files);
  const result = await scan(tree, 'demo');
  const whole = await withCode(result, tree, Infinity);
  for (const design of [result.design, whole])
    expect(problemsOf(design).filter(({ code }) => code !== 'unused')).toEqual([]);
  const nodes = Object.fromEntries(result.design.nodes.map((node) => [node.name, node]));
  return {
    ...result,
    whole,
    nodes,
    edges: edgesOf(result.design),
    ignored: result.design.project.ignore ?? [],
    undecided: JSON.stringify(result.report.undecided),
  };
}

test('proposes libraries, programs, tests, edges, conditions and packages, and says why', async () => {
  const { nodes, edges, ignored, report } = await scanned(SURVEY);
  expect(edges).toEqual([
    'app config',
    'app geo',
    'app os',
    'geo vec public',
    'geo_test geo',
    'vec math unix',
  ]);
  expect(nodes.geo.headers).toEqual(['../../include/survey/geo.h']);
  expect(nodes.os.sources).toEqual([
    { value: 'os-posix.c', when: { platform: ['unix'] } },
    { value: 'os-win32.c', when: { platform: ['windows'] } },
  ]);
  expect(nodes.app.defines).toEqual(['UNIT="m"']);
  expect(nodes.geo_test).toMatchObject({ kind: 'test', runs: [{ workingDir: '.' }] });
  expect(ignored).toEqual(['src/vec/square.c', 'tests/inputs/bad.c']);
  expect(report.reasons.find(({ node }) => node === 'geo').lines).toContain(
    '→ vec, public: include/survey/geo.h:2 has #include "vec.h".',
  );
});

// prettier-ignore
test.each([
  ['a function declared by hand', { ...unit('geo/geo'), 'main.c': 'int geo(void); int main(void) { return geo(); }' }, ['demo geo'], []],
  ['the members of a class', { 'include/box.hpp': 'struct Box { int size(); };', 'impl/box.cpp': '#include "box.hpp"\nint Box::size() { return 1; }', 'main.cpp': '#include "box.hpp"\nint main() { Box().size(); }' }, ['demo impl'], []],
  ['a file that gathers the others', { ...unit('a'), ...unit('b'), 'example.c': `#include "a.h"\n${MAIN}`, 'one.c': '#include "a.c"\n#include "b.c"' }, ['example demo'], ['one.c']],
  ['a test that includes a source', { ...unit('lib/a'), 'tests/test_a.c': `#include "../lib/a.c"\n${MAIN}` }, ['test_a demo'], []],
  ['folders that need each other', { ...unit('a/a', '#include "b.h"'), ...unit('b/b', '#include "a.h"'), 'main.c': `#include "b.h"\n${MAIN}` }, ['demo a'], []],
  ['build trees and nested .gitignore files', { 'main.c': MAIN, 'out/CMakeCache.txt': '', 'out/id.c': MAIN, 'x/.gitignore': '*.c\n!keep.c', 'x/no.c': MAIN, 'x/keep.c': '#include <pthread.h>\n' + MAIN }, ['keep threads'], []],
  ['a package in the catalogue', { 'main.c': `#include <zlib.h>\n#ifdef WITH_PNG\n#include <png.h>\n#endif\n${MAIN}` }, ['demo zlib'], []],
  ['OpenMP and the wide functions of curses', { 'main.c': '#include <omp.h>\n#include <curses.h>\nint main(void) { get_wch(0); }' }, ['demo OpenMP_C', 'demo libncursesw unix'], []],
  ['a Makefile that lacks most sources', { ...unit('geo/geo'), 'main.c': '#include "geo.h"\nint main(void) { geo(); }', Makefile: 'all:\n\tcc -o app main.c' }, ['app geo'], []],
  ['a stand-in that the Makefile does without', { ...unit('geo'), 'getopt.c': 'int getopt(void) {}', 'main.c': 'int geo(void), getopt(void);\nint main(void) { geo(); getopt(); }', Makefile: 'main: geo.o' }, [], ['getopt.c']],
  ['a data folder', { 'main.c': 'int main(void) { open("levels/1.txt"); }', 'levels/1.txt': '' }, ['demo levels'], []],
  ['a self-test under a macro that looks reserved', { 'a.c': `int a(void) {}\n#ifdef _A_MAIN\n${MAIN}\n#endif`, 'example.c': 'int a(void); int main(void) { a(); }' }, ['example demo'], []],
  ['settings to be copied to config.h', { 'main.c': `#include "config.h"\n${MAIN}`, 'config.def.h': '#define A 1' }, ['demo config'], []],
  ['a header that a rule makes from a template', { 'lib/kit.h.in': 'int kit(void);', 'lib/kit.c': '#include "kit.h"\nint kit(void) {}', 'main.c': '#include "kit.h"\nint main(void) { kit(); }', Makefile: 'main: lib/kit.o lib/kit.h\nlib/kit.h: lib/kit.h.in\n\tsed s/a/b/ $< > $@' }, ['demo generate_kit', 'demo kit', 'kit generate_kit'], []],
  ['a source that only stops', { 'main.c': MAIN, 'old.c': '#error gone\nint f(void) {}' }, [], ['old.c']],
  ['two sources for one undeclared name', { 'main.c': MAIN, 'tests/a.c': 'int f(void) {}', 'tests/b.c': 'int f(void) {}', 'tests/main.c': 'int f(void); int main(void) { f(); }' }, [], ['tests/b.c']],
  ['test cases that only a macro names', { 'main.c': MAIN, 'tests/run.c': 'int main(void) { RUN(a); }', 'tests/a.c': 'int suite_a(void) {}', Makefile: 'main:\ntests/run: tests/a.o' }, [], []],
  ['an included source that the Makefile also compiles', { 'a.c': '#include "sort.c"', 'sort.c': 'LINKAGE int sort(void) {}', 'main.c': 'int sort(void); int main(void) { sort(); }', Makefile: 'main: a.o sort.o' }, [], []],
  ['a piece to paste', { 'main.c': MAIN, 'more/extra.c': 'Cell f(Cell a) { return a; }' }, [], ['more/extra.c']],
  ['a folder that is ignored for its program’s name', { '.gitignore': 'calc', ...unit('calc/calc'), 'main.c': '#include "calc.h"\nint main(void) { calc(); }' }, ['demo calc'], []],
  ['a build in one file', { ...unit('a'), ...unit('b'), 'main.c': `#include "a.c"\n#include "b.c"\n${MAIN}`, Makefile: 'main:' }, [], ['a.c', 'b.c']],
  ['another system’s file', { 'main.c': MAIN, 'poll_haiku.c': 'int f(void) {}' }, [], ['poll_haiku.c']],
  ['two headers of one name', { ...unit('a/util'), 'b/util.h': 'int b(void);', 'b/b.c': '#include "util.h"\nint b(void) {}', 'main.c': `#include "a/util.h"\n#include "b/util.h"\n${MAIN}` }, ['demo a', 'demo b'], []],
  ['a single-header library', { 'stb/img.h': 'int load(void);\n#ifdef IMG_IMPL\nint load(void) {}\n#endif', 'io/io.c': '#define IMG_IMPL\n#include "img.h"', 'main.c': '#include "img.h"\nint main(void) { load(); }' }, ['demo io'], []],
  ['names that CMake keeps', { 'all.c': MAIN, 'test.c': MAIN, 'my lib/é.h': 'int f(void);', 'my lib/é.c': 'int f(void) {}', 'a;b.c': MAIN }, [], ['a;b.c']],
])('%s', async (_, files, edges, ignored) => expect(await scanned(files)).toMatchObject({ edges, ignored }));

test('an import of a C++20 module counts as an include', async () => {
  const { design } = await scan(
    sourceTree({ 'geo/geo.cppm': 'export module geo;', 'main.cpp': 'import geo;\nint main() {}' }),
    'demo',
  );
  expect(edgesOf(design)).toEqual(['demo geo']);
});

test('a main that a macro switches on makes no program, and is listed', async () => {
  const { nodes, undecided } = await scanned(unit('a', `#ifdef SELF_TEST\n${MAIN}\n#endif`));
  expect(Object.values(nodes).map(({ kind }) => kind)).toEqual(['library']);
  expect(undecided).toContain('a.c:3: #if defined(SELF_TEST)');
});

test('of two sources that define one function, it takes one and says so', async () => {
  const backend = '#include "io.h"\nint io(void) { return 0; }';
  const { ignored, undecided } = await scanned({
    'io.h': 'int io(void);',
    'fast.c': backend,
    'generic.c': backend,
  });
  expect([ignored, undecided]).toEqual([['fast.c'], expect.stringContaining('generic.c or fast.c')]);
});

test('an example that needs a package or an unknown header does not stop the rest', async () => {
  const { nodes } = await scanned({
    'main.c': MAIN,
    'examples/a.c': `#include <png.h>\n${MAIN}`,
    'examples/b.c': `#include <odd.h>\n${MAIN}`,
  });
  expect([nodes.libpng.optional, nodes.a.when, nodes.b.when]).toEqual([
    true,
    { found: { libpng: true } },
    { option: { DEMO_BUILD_INCOMPLETE: true } },
  ]);
});

test('a test that stops with #error as it stands does not stop the rest', async () => {
  const test = (condition) => `#include "a.h"\n#if ${condition}\n#error\n#endif\n${MAIN}`;
  const { nodes } = await scanned({
    ...unit('a'),
    'a.h': '#define HEAP 1',
    'test_a.c': test('HEAP'),
    'test_b.c': test('INT_MAX < 9'),
  });
  expect([nodes.test_a.when, nodes.test_b.when]).toEqual([
    { option: { DEMO_BUILD_INCOMPLETE: true } },
    undefined,
  ]);
});

test('test cases with no main make one test with their framework', async () => {
  const cases = '#include <gtest/gtest.h>\n#include "a.h"\nTEST(A, B) {}';
  const { nodes } = await scanned({ ...unit('a'), 'a_test.cc': cases, 'b_test.cc': cases });
  expect(nodes.demo_tests).toMatchObject({ framework: 'googletest', sources: ['a_test.cc', 'b_test.cc'] });
});

test('a source that the Makefile builds with several defines makes several programs', async () => {
  const { nodes } = await scanned({
    'sort.c': MAIN,
    Makefile: 'quick: sort.c\n\t$(CC) -DQUICK -o $@ $<\nheap: sort.c\n\t$(CC) -DHEAP=2 -o heap sort.c\n',
  });
  expect([nodes.quick, nodes.heap]).toMatchObject([
    { sources: ['sort.c'], defines: ['QUICK'] },
    { defines: ['HEAP=2'] },
  ]);
});

test('a build script switches on a main, and a cross compiler makes no program', async () => {
  const { nodes } = await scanned({
    ...unit('a', `#ifdef ALONE\n${MAIN}\n#endif`),
    'build.sh':
      'FLAGS="-O2 -DALONE"\nif [ "$1" ]; then\n  FLAGS=\nfi\n${CC:-gcc} $FLAGS a.c -o calc\ni686-w64-mingw32-gcc -DALONE -DWIN a.c -o other.exe',
  });
  expect(Object.values(nodes)).toMatchObject([{ kind: 'executable', name: 'calc', defines: ['ALONE'] }]);
});

test('a define for one source switches on its main, and the order of -I settles a header', async () => {
  const { nodes } = await scanned({
    ...unit('lib/kit'),
    'include/kit.h': '',
    ...unit('tool/pack', `#include "kit.h"\n#ifdef PACK_TOOL\n${MAIN}\n#endif`),
    Makefile: 'pack: lib/kit.o\n\tcc -DPACK_TOOL -Ilib -Iinclude -o $@ tool/pack.c $^',
  });
  expect(nodes.pack).toMatchObject({ kind: 'executable', defines: ['PACK_TOOL'], includeDirs: ['../lib'] });
});

test('what a hand-written configure script has left counts, though git ignores it', async () => {
  const { nodes } = await scanned({
    configure: '',
    '.gitignore': 'config.*\nold.c',
    Makefile: 'include config.mk\nmain:',
    'config.mk': 'CFLAGS = -DSET',
    'config.h': '',
    'old.c': MAIN,
    'main.c': `#include "config.h"\n${MAIN}`,
  });
  expect(Object.values(nodes)).toMatchObject([{ sources: ['main.c', 'config.h'], defines: ['SET'] }]);
});

const CONFIGURE = `try() { echo "int main(void) { $1(); }" > t.c; cc -o t t.c; }
echo 'typedef int word;' > config.h
for name in fork pledge; do
  if try $name; then echo "#define HAVE_$name 1" >> config.h; fi
done
echo 'CFLAGS = -DSET -include config.h' > config.mk`;

test('works out what a hand-written configure script would write, and leaves its probes to CMake', async () => {
  const { nodes } = await scanned({
    configure: CONFIGURE,
    Makefile: 'include config.mk\nmain:',
    'main.c': `#if HAVE_fork\n#endif\n${MAIN}`,
  });
  expect(nodes.config).toMatchObject({
    files: { 'config.h.in': 'typedef int word;\n#cmakedefine HAVE_fork 1\n' },
    checks: [{ define: 'HAVE_fork' }],
  });
  expect(nodes.demo).toMatchObject({ defines: ['SET'], options: [{ value: '-includeconfig.h' }] });
});

test.each([
  { configure: 'echo "#define A $(./probe)" > config.h' },
  { configure: 'cc -DTRY main.c && echo "#define A" > config.h' },
  { 'configure.ac': 'AC_CONFIG_HEADERS(config.h)\nAC_DEFINE_UNQUOTED(A, `./probe`)' },
])('says to run a script whose result only a program can tell: %j', async (script) => {
  const { undecided } = await scanned({ ...script, 'main.c': `#include "config.h"\nint a = A;\n${MAIN}` });
  expect(undecided).toContain('Run it, and scan again');
});

test('reads an ignored header only if the code includes it and the tree has no other', async () => {
  const { nodes } = await scanned({
    '.gitignore': 'include',
    'include/kit/a.h': '',
    'include/kit/b.h': '',
    'include/c.h': '',
    'c.h': '',
    'main.c': `#include <kit/a.h>\n#include <c.h>\n${MAIN}`,
  });
  expect(
    JSON.stringify(nodes)
      .match(/[\w/]+\.h\b/g)
      .sort(),
  ).toEqual(['c.h', 'include/kit/a.h']);
});

test.each([
  ['inline int f(void) { return 0; }', ['-O2']],
  ['#define MAKE(n) typedef int n; inline int f##n(void) { return 0; }', ['-O2']],
  ['static inline int f(void) { return 0; }', []],
  ['inline int f(void) { return 0; }\nextern inline int f(void);', []],
])('optimises C only if its inline function has no symbol: %j', async (code, options) => {
  const { nodes } = await scanned({ 'main.c': `${code}\n${MAIN}` });
  expect((nodes.demo.options ?? []).map(({ value }) => value)).toEqual(options);
});

test('a program that Automake builds only on request is set aside', async () => {
  const { nodes } = await scanned({
    'configure.ac': 'AC_INIT(demo, 1)',
    'Makefile.am': 'bin_PROGRAMS = one\nEXTRA_PROGRAMS = two',
    'one.c': MAIN,
    'two.c': MAIN,
  });
  expect([nodes.one.when, nodes.two.when]).toEqual([undefined, { option: { DEMO_BUILD_INCOMPLETE: true } }]);
});

test('keeps to strict C if the code has its own use for a name of the extensions', async () => {
  const Makefile = 'CFLAGS = --std=c11\nmain:';
  const { design } = await scanned({ Makefile, 'main.c': 'int main(void) { int unix; }' });
  expect(design.project.extensions).toBe(false);
});

test('a parser that a rule renames on its way to the compiler is generated under that name', async () => {
  const { nodes } = await scanned({
    Makefile: 'main: ytab.o\nytab.o: calc.y\n\tyacc -d calc.y\n\tmv y.tab.c ytab.c\n\tcc -c ytab.c',
    'calc.y': '%%\n',
    'main.c': '#include "ytab.h"\nint main(void) { yyparse(); }',
  });
  expect(nodes.generate_calc.outputs).toEqual(['ytab.c', 'ytab.h']);
});

test('other encodings, backslashes and the wrong case scan like clean sources', async () => {
  const encoders = [
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(`// é\r\n${text}`, 'latin1'),
    (text) => `\uFEFF${text}`,
  ];
  const odd = Object.entries(SURVEY).map(([path, text], index) => [
    path,
    encoders[index % 3](
      text.replaceAll('\n', '\r\n').replace('os/os.h', 'os\\os.h').replace('<survey/geo', '<Survey/Geo'),
    ),
  ]);
  const { design, undecided } = await scanned({ ...Object.fromEntries(odd), Makefile: SURVEY.Makefile });
  const clean = (await scanned(SURVEY)).design;
  expect([design.nodes, design.edges]).toEqual([clean.nodes, clean.edges]);
  expect(design.project).toEqual({ ...clean.project, proposal: expect.anything() });
  expect(undecided).toMatch(/wrong letter case.*Survey\/Geo.h is include\/survey\/geo.h/);
  expect(undecided).toMatch(/backslashes.*app\/main.c:\d/);
});

test('a tree past the limit is refused before any file is read', async () => {
  const file = { kind: 'file', size: SCAN_LIMITS.bytes, read: () => expect.unreachable() };
  const root = {
    kind: 'folder',
    name: '.',
    list: async () => ['a.c', 'b.c'].map((name) => ({ ...file, name })),
  };
  await expect(scan(root, 'demo')).rejects.toThrow('which is the limit for a scan');
});

test('a file or a folder that cannot be read is listed, and the rest is scanned', async () => {
  const denied = () => Promise.reject(Object.assign(new Error(), { code: 'EACCES' }));
  const locked = [
    { kind: 'file', name: 'a.c', size: 1, read: denied },
    { kind: 'folder', name: 'b', list: denied },
  ];
  const entries = [...(await sourceTree({ 'main.c': MAIN }).list()), ...locked];
  const { design, report } = await scan({ kind: 'folder', name: '.', list: async () => entries }, 'demo');
  expect(design.nodes).toMatchObject([{ sources: ['main.c'] }]);
  expect(report.undecided).toEqual([
    { text: 'Not read', items: ['b: permission denied', 'a.c: permission denied'] },
  ]);
});

test('a folder that holds itself ends in a message', async () => {
  const root = { kind: 'folder', name: 'loop', list: async () => [root] };
  await expect(scan(root, 'demo')).rejects.toThrow(/no C or C\+\+ sources.*loop of links/);
});

/** A new node's id is its name and a random ending. */
const namedEdgesOf = (design) => edgesOf(design).map((edge) => edge.replace(/~\w+/, ''));

const PARTS = {
  ...unit('core/a', '#include "b.h"'),
  ...unit('core/b', '#include <zlib.h>'),
  ...unit('ui/ui', '#include "b.h"'),
  'main.c': `#include "a.h"\n#include "ui.h"\n${MAIN}`,
};

// prettier-ignore
test.each([
  ['splits a library', { from: 'core', paths: ['b.c', 'b.h'], to: { name: 'base' } }, ['base zlib', 'core base public', 'demo core', 'demo ui', 'ui base']],
  ['moves files', { from: 'core', paths: ['a.c', 'a.h'], to: { id: 'ui' } }, ['core zlib', 'demo ui', 'ui core']],
  ['merges two libraries', { from: 'core', to: { id: 'ui' } }, ['demo ui', 'ui zlib']],
])('%s, and the edges follow the code', async (_, regrouping, edges) => {
  const { whole } = await scanned(PARTS);
  const after = applyEdits(whole, regroup(whole, regrouping));
  expect([namedEdgesOf(after), problemsOf(after)]).toEqual([edges, []]);
  expect(after.nodes.flatMap(({ files = {} }) => Object.values(files)).sort()).toEqual(Object.values(PARTS).sort());
});

test('without the code, a split keeps all that was reachable', async () => {
  const { design } = await scanned(PARTS);
  const after = applyEdits(
    design,
    regroup(design, { from: 'core', paths: ['b.c', 'b.h'], to: { name: 'base' } }),
  );
  expect(namedEdgesOf(after)).toEqual(expect.arrayContaining(['base zlib', 'core base public', 'ui core']));
});

test("a header in a folder that systems have too is the project's own, unless it is a stand-in", async () => {
  const { edges, nodes } = await scanned({
    'app/main.c': `#include <net/socket.h>\n#include <net/if.h>\n#include <sys/vfs.h>\n${MAIN}`,
    'wire/include/net/socket.h': 'int wire(void);',
    'wire/wire.c': '#include <net/socket.h>\nint wire(void) { return 0; }',
    'compat/sys/vfs.h': '',
  });
  expect(edges).toEqual(['app wire']);
  expect(JSON.stringify(nodes)).not.toContain('vfs.h');
});
