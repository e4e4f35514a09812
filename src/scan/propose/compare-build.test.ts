import { expect, test } from 'vitest';
import { problemsOf } from '../../../tests/support/sketch';
import { sourceTree } from '../../../tests/support/source-tree';
import { scan, withCode } from '..';

const MAIN = 'int main(void) { return 0; }';
const make = (flags, more = '') => ({ Makefile: `${more}\napp: main.c\n\t$(CC) ${flags} -o $@ main.c` });
const meson = (target = '', project = '', before = '') => ({
  'meson.build': `project('demo', 'c'${project})\n${before}\nexecutable('app', 'main.c'${target})`,
});
const autotools = (ac, am = '') => ({
  'configure.ac': `AC_INIT(demo, 1)\nAC_CONFIG_HEADERS(config.h)\n${ac}`,
  'Makefile.am': `bin_PROGRAMS = app\napp_SOURCES = main.c\n${am}`,
});
const inSrc = (top) => ({ Makefile: top, 'src/Makefile': 'app:\n\t$(CC) $(CFLAGS) -o $@ ../main.c' });
const TWO_READERS = {
  'a.c': 'int a(void) { return A; }',
  'main.c': 'int a(void); int main(void) { return A + a(); }',
};
const gnu = (value, more = {}) => ({ value, when: { ...more, compiler: ['gcc', 'clang'] } });

async function scanned(files) {
  const tree = sourceTree({ 'main.c': MAIN, ...files });
  const result = await scan(tree, 'demo');
  const { project, nodes, edges } = result.design;
  expect(problemsOf(await withCode(result, tree, Infinity)).filter(({ code }) => code !== 'unused')).toEqual(
    [],
  );
  const named = project.proposal.report.filter(({ section }) => section.startsWith('In the build files'));
  return {
    project,
    ...Object.fromEntries(nodes.map((node) => [node.name, node])),
    edges,
    named: named.flatMap(({ items }) => items),
  };
}

// prettier-ignore
test.each([
  ['an exported variable', inSrc('export CFLAGS = -DA\nall:\n\t$(MAKE) -C src'), { app: { defines: ['A'] } }],
  ['a variable that is exported later', inSrc('CFLAGS = -DA\nexport CFLAGS\nall:\n\tcd src && $(MAKE)'), { app: { defines: ['A'] } }],
  ['the export of all variables', inSrc('.EXPORT_ALL_VARIABLES:\nCFLAGS = -DA\nall:\n\t$(MAKE) -C src'), { app: { defines: ['A'] } }],
  ['a variable before make', inSrc('all:\n\tCFLAGS=-DA $(MAKE) -C src'), { app: { defines: ['A'] } }],
  ['a setting through two makes', inSrc('all:\n\t$(MAKE) inner CFLAGS=-DA\ninner:\n\t$(MAKE) -C src'), { app: { defines: ['A'] } }],
  ['a value for DEBUG', make('-DDEBUG=0'), { app: { defines: ['DEBUG=0'] } }],
  ['the last word on each macro', make('-UA -DA=1 -DA=2 -DB -UB'), { app: { defines: ['A=2'], options: [gnu('-UB')] } }],
  ['a define for one source', { ...TWO_READERS, Makefile: 'main: a.o\na.o:\n\tcc -DA=1 -c a.c' }, { demo: { sources: [{ value: 'a.c', defines: ['A=1'] }, 'main.c'] } }],
  ['a draft name of a C standard', make('-std=c2x'), { project: { cStandard: 23 } }],
  ['folders outside the tree', make('-I../kit -I /opt/kit -L/opt/lib'), { app: { options: [gnu('-I{root}/../kit'), gnu('-I/opt/kit')], linkOptions: [gnu('-L/opt/lib')] } }],
  ['a framework', make('-framework Cocoa'), { Cocoa: { libraries: ['Cocoa.framework'] }, edges: [{ when: { platform: ['macos'] } }] }],
  ['grep with joined options', make('$(shell uname | grep -qi linux && echo -DA)'), { app: { defines: [{ value: 'A', when: { platform: ['linux'] } }] } }],
  ['an accent that is spelled in another way', { 'cafe\u0301.c': 'int f(void) {}', ...make('caf\u00e9.c') }, { demo: { sources: ['cafe\u0301.c'] } }],
  ['a library’s source with the name of a test', { 'linear_regression.c': 'int fit(void) {}', Makefile: 'all: libfit.a main\nlibfit.a: linear_regression.o\n\tar rcs $@ $^' }, { linear_regression: { kind: 'library' } }],
  ['%D% in an included Makefile.am', { ...autotools('', 'include lib/local.mk'), 'lib/local.mk': 'bin_PROGRAMS += %D%/tool\n%C%_tool_SOURCES = %reldir%/t.c', 'lib/t.c': MAIN }, { tool: { sources: ['t.c'] } }],
  ['an option that only defines', autotools('AC_ARG_ENABLE(trace)\nif test "$enable_trace" = yes; then AC_DEFINE(TRACE); fi'), { project: { options: [{ name: 'DEMO_ENABLE_TRACE' }] }, app: { defines: expect.arrayContaining([{ value: 'TRACE=1', when: { option: { DEMO_ENABLE_TRACE: true } } }]) } }],
  ['Meson’s dictionary of options', meson('', ", default_options: {'c_std': 'c11', 'c_args': '-DA'}"), { project: { cStandard: 11 }, app: { defines: ['A'] } }],
  ['Meson’s modules of Qt', { ...meson(", 'ui.cpp', dependencies: dependency('qt6', modules: ['Core', 'Gui'])"), 'ui.cpp': 'int ui() {}' }, { qt: { targets: ['Qt6::Core'] }, Qt6_Gui: { package: 'Qt6', components: ['Gui'] } }],
  ['the libraries of a check', { ...meson('', '', "cc = meson.get_compiler('c')\nc = configuration_data()\nc.set('HAVE_ERF', cc.has_function('erf', dependencies: cc.find_library('m')))\nconfigure_file(output: 'config.h', configuration: c)"), 'main.c': `#include "config.h"\n#if HAVE_ERF\n#endif\n${MAIN}` }, { config: { checks: [{ symbol: 'erf', libraries: ['m'] }] } }],
])('carries %s, and so has nothing to name', async (_, files, expected) => {
  expect(await scanned(files)).toMatchObject({ ...expected, named: [] });
});

// prettier-ignore
test.each([
  [make('--never-heard-of -fodd -Wl,-z,now start.S -lasan'), 'Makefile: --never-heard-of -Wl,-z,now start.S -fodd -lasan'],
  [make('-O3 -DNDEBUG'), 'Makefile: -O3 -DNDEBUG'],
  [make("'-DLIST=a;b'"), 'Makefile: -DLIST=a;b'],
  [make('-std=c2y'), 'Makefile: -std=c2y'],
  [make('', 'CC = clang'), 'Makefile: the compiler clang'],
  [make('', 'CC = g++'), 'Makefile: (g++ for C sources)'],
  [make('gone.c'), 'Makefile: gone.c'],
  [make('$(guile (flags))'), 'Makefile: $(guile (flags))'],
  [make('$(shell kit-config --cflags)'), 'Makefile: kit-config --cflags'],
  [make('`./flags.py`'), 'Makefile: ./flags.py'],
  [make('$(shell echo -DB | sort -r)'), 'Makefile: sort -r'],
  [make('', 'undefine CC'), 'Makefile: undefine CC'],
  [make('', '.SECONDEXPANSION:'), 'Makefile: .SECONDEXPANSION:'],
  [make('', 'include ../common.mk'), 'Makefile: include ../common.mk'],
  [make('', 'TARGET_ARCH = -m32'), 'Makefile: TARGET_ARCH'],
  [{ ...make('$(F)', 'include flags.mk'), 'flags.mk': 'ifdef FAST\nF = -DFAST\nendif' }, 'flags.mk: ifdef FAST'],
  [{ Makefile: 'app:\n\tcc -o $@ main.c\n\tupx $@' }, 'Makefile: upx app'],
  [{ Makefile: 'main:\ninstall:\n\tcp main /bin\ndebug: CFLAGS += -DD\ndebug: main\nclean:\n\trm main' }, 'Makefile: install, debug'],
  [{ Makefile: 'main: v.h\nv.h:\n\tcurl -o $@ $(URL)' }, 'Makefile: v.h'],
  [{ ...TWO_READERS, Makefile: `main: made.o\nmade.o:\n\tcc -DA=\\"$(CURDIR)\\" -c a.c -o $@` }, 'Makefile: main.c gets -DA="{root}"'],
  [{ 'build.sh': 'if [ "$1" = fast ]; then F=-DF; fi\ncc $F main.c' }, 'build.sh: if [ "$1" = fast ]'],
  [{ ...make(''), SConstruct: '' }, 'SConstruct'],
  [autotools('AX_NEVER_HEARD_OF(1)'), 'configure.ac: AX_NEVER_HEARD_OF(1)'],
  [autotools('AC_ARG_ENABLE(zip, , [LIBS=-lz])'), 'configure.ac: --enable-zip'],
  [autotools('AC_CHECK_LIB(png, png_init_io)'), 'configure.ac: library png'],
  [autotools('PKG_CHECK_MODULES(K, kit)\nLIBS=$K_LIBS\nAC_CHECK_FUNCS(kit_open)'), 'configure.ac: pkg-config:kit'],
  [autotools('', 'man_MANS = app.1'), 'Makefile.am: man_MANS'],
  [meson(", win_subsystem: 'windows'"), 'meson.build: executable(win_subsystem: windows)'],
  [meson('', ", default_options: ['b_lto=true']"), 'meson.build: b_lto=true'],
  [meson('', '', "subproject('kit')"), 'meson.build: subproject(kit)'],
  [meson('', '', "import('qt6').compile_moc(headers: 'a.h')"), 'meson.build: .compile_moc()'],
])('names what it does not carry, with its file: %#', async (files, item) => {
  expect((await scanned(files)).named).toContain(item);
});

test('lists a check that the code needs and the design lacks', async () => {
  const { project } = await scanned({
    ...autotools('AC_CHECK_HEADERS(zlib.h)'),
    'main.c': `#include "config.h"\n#if HAVE_ZLIB_H\n#endif\n${MAIN}`,
  });
  expect(project.proposal.report).toContainEqual(
    expect.objectContaining({
      text: expect.stringContaining('checks were left out'),
      items: ['HAVE_ZLIB_H'],
    }),
  );
});

test('a program whose header lies outside the tree is not set aside', async () => {
  const { app } = await scanned({
    ...make('-I../kit'),
    'main.c': `#include "kit.h"\n${MAIN}`,
    'other.c': MAIN,
  });
  expect(app.when).toBeUndefined();
});

test('code that registers itself but lacks a header is listed, and does not stop the program', async () => {
  const { project } = await scanned({
    'extra/odd.c': '#include <odd.h>\n__attribute__((constructor)) void up(void) {}',
  });
  expect(project.ignore).toEqual(['extra/odd.c']);
  expect(project.proposal.report[0]).toMatchObject({
    text: expect.stringContaining('act only by being linked'),
    items: ['extra/odd.c'],
  });
});
