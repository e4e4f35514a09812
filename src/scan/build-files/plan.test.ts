import { expect, test } from 'vitest';
import { sourceTree } from '../../../tests/support/source-tree';
import { ALL_PLATFORMS, LINUX, UNIX, WINDOWS } from '../../languages/c/guards';
import { UNKNOWN } from '../../languages/script/markers';
import { Shell } from '../../languages/shell/interpreter';
import { Findings } from '../common/report';
import { readTree } from '../sources/read-tree';
import { readOwnBuild } from '.';
import { loadBuildFiles } from './load-files';
import { BuildOmissions } from './omissions';

const SOURCES = { 'main.c': '', 'lib/a.c': '', 'lib/b.c': '', 'lib/deep/c.c': '' };

async function read(files) {
  const findings = new Findings();
  const tree = await readTree(sourceTree({ ...SOURCES, ...files }), findings);
  return { build: await readOwnBuild(tree.files, findings), findings: findings.list() };
}

// prettier-ignore
test.each([
  ['built-in rules', { Makefile: 'main: lib/a.o' }, 'main.c lib/a.c'],
  ['a suffix rule', { Makefile: '.c.o:\n\tcc -c $< -o $@\napp: main.o\n\tcc -o $@ main.o' }, 'main.c'],
  ['objects in another folder', { Makefile: 'O := $(patsubst %.c,out/%.o,main.c $(wildcard lib/*.c))\nout/app: $(O) | out\n\t@$(CC) $(O) -o $@\nout/%.o: %.c\n\t$(CC) -c -o $@ $<' }, 'main.c lib/a.c lib/b.c'],
  ['a static pattern and VPATH', { Makefile: 'VPATH = lib\nO = main.o a.o\napp: $(O) ; cc -o $@ $^\n$(O): %.o: %.c\n\tcc -c $<' }, 'main.c lib/a.c'],
  ['find', { Makefile: "app: main.c $(shell find lib -name '*.c')\n\tcc -o $@ $^" }, 'main.c lib/a.c lib/b.c lib/deep/c.c'],
  ['eval and call', { Makefile: 'define program\n$(1): $(1).c $(2)\n\tcc -o $$@ $$^\nendef\n$(foreach p,main,$(eval $(call program,$(p),lib/b.c)))' }, 'main.c lib/b.c'],
  ['another Makefile and an archive', { Makefile: 'app: main.o\n\tfor d in lib; do $(MAKE) -C $$d; done\n\tcc -o $@ $^ lib/libx.a', 'lib/Makefile': 'libx.a: a.o\n\t$(AR) rcs $@ $^' }, 'main.c lib/a.c'],
  ['a Makefile for each system', { 'Makefile.linux': 'MORE = lib/b.c\ninclude Makefile.all', 'Makefile.all': 'app:\n\tcc -o app main.c ${MORE}' }, 'main.c lib/b.c'],
  ['a probe that cannot run', { Makefile: 'ifneq ($(shell ./probe),)\nS = lib/a.c\nelse ifdef FAST\nS = lib/b.c\nelse\nS = lib/deep/c.c\nendif\napp:\n\tcc -o app main.c $(S)' }, 'main.c lib/deep/c.c'],
])('follows %s', async (_, files, sources) => {
  const { build } = await read(files);
  expect(build.linksOf('main.c')[0].compiles.map(({ source }) => source).join(' ')).toBe(sources);
  expect(build.isKnown).toBe(true);
});

test('defines, sources and libraries get the platforms that the Makefile gives them', async () => {
  const { build } = await read({
    Makefile: `CFLAGS = -DALL -DV=\\"$(shell git describe || echo 1.0)\\" -DNDEBUG
ifeq ($(OS),Windows_NT)
S = lib/a.c
else
S = lib/b.c
CFLAGS += -D POSIX
endif
ifeq "$(shell uname)" "Linux"
LIBS = -lrt \`pkg-config --libs kit\`
endif
app:
\t$(CC) $(CFLAGS) -o app main.c $(S) $(LIBS)`,
  });
  expect(Object.fromEntries(build.flagsOf('defines', 'main.c'))).toEqual({
    ALL: ALL_PLATFORMS,
    'V="1.0"': ALL_PLATFORMS,
    POSIX: UNIX,
  });
  expect(['lib/a.c', 'lib/b.c'].map((path) => build.platformsOf(path))).toEqual([WINDOWS, UNIX]);
  expect(Object.fromEntries(build.librariesOf('main.c', true))).toEqual({
    rt: LINUX,
    'pkg-config:kit': LINUX,
  });
});

test('a source gets the flags of the object that is linked', async () => {
  const { build } = await read({ Makefile: 'all: trial.o main\ntrial.o:\n\tcc -DTRIAL -c main.c -o $@' });
  expect(build.compileOf('main.c').defines).toEqual([]);
});

test.each([
  'app: main.c $(shell ./list-sources)\n\tcc -o $@ $^',
  'app:\n\tcc -o $@ main.c $(shell ./list-sources | sort)',
])('a list that only a program knows leaves no source out: %s', async (Makefile) => {
  expect((await read({ Makefile })).build.isKnown).toBe(false);
});

test('a Makefile that loops or grows without end is given up, and the scan says so', async () => {
  const { build } = await read({ Makefile: 'include Makefile\nall: all\n\t$(MAKE) all\n\tcc main.c' });
  expect(build.isNamed('main.c')).toBe(true);
  const { findings } = await read({ Makefile: 'A = $(A) $(A)\nall: $(A)' });
  expect(findings).toEqual([{ text: 'Not read', items: [expect.stringContaining('too many steps')] }]);
});

test.each([
  { configure: 'f() { f; }; f' },
  { 'configure.ac': 'm4_define([a], [AC_DEFINE(a)])a' },
  { 'meson.build': `s = 'aaaaaaaaaaaaaa'\n${"s = s.replace('a', s)\n".repeat(3)}` },
])('gives up a script with no end, and says so: %j', async (files) => {
  expect((await read(files)).findings).toMatchObject([{ text: 'Not read' }]);
});

test('follows meson.build with its options, branches, loops and probes', async () => {
  const { build } = await read({
    'meson_options.txt': "option('loud', type: 'boolean', value: false)\noption('zip', type: 'feature')",
    'meson.build': `project('kit', 'c', version: '1.2', # the name
  default_options: ['cpp_std=c++20'])
add_project_arguments(['-D_GNU_SOURCE'], '-DV="@0@"'.format(meson.project_version()), language: 'c')
zip = dependency('libzip', required: get_option('zip'))
if get_option('loud') or zip.found()
  add_project_arguments('-DLOUD', language: 'c')
endif
subdir('lib')
executable('app', 'main.c', link_with: kit, dependencies: [zip, dependency('yaml')])`,
    'lib/meson.build': `conf = configuration_data()
cc = meson.get_compiler('c')
conf.set_quoted('NAME', meson.project_name() + '!')
conf.set('HAVE_X', cc.has_header('x.h'))
foreach name : ['strdup', 'pledge']
  if cc.has_function(name)
    conf.set('HAVE_' + name.to_upper(), 1)
  endif
endforeach
configure_file(output: 'config.h', configuration: conf)
kit = library('kit', files(host_machine.system() == 'windows' ? 'b.c' : 'a.c'))`,
  });
  expect([...build.flagsOf('defines').keys()]).toEqual(['_GNU_SOURCE', 'V="1.2"']);
  expect([...build.flagsOf('options').keys()]).toEqual(['-std=c++20']);
  expect(['lib/a.c', 'lib/b.c'].map((path) => build.platformsOf(path))).toEqual([UNIX, WINDOWS]);
  expect([...build.librariesOf('main.c', true).keys()]).toEqual(['pkg-config:yaml']);
  expect(build.configuration).toMatchObject({
    headers: ['lib/config.h'],
    values: new Map([['NAME', '"kit!"']]),
    checks: [
      { define: 'HAVE_X', header: 'x.h' },
      { define: 'HAVE_STRDUP', symbol: 'strdup' },
    ],
  });
});

test('follows configure.ac with its own macros, cases and probes, and takes the libraries that it requires', async () => {
  const { build } = await read({
    'm4/own.m4': `AC_DEFUN([FEATURE], [AC_ARG_ENABLE([$1], [], [], [enable_$1=$2])
  AS_IF([test "$enable_$1" = yes], [AC_DEFINE(WITH_[]m4_toupper($1))])])
AC_DEFUN([ODD], [changequote(<<,>>)dnl
x=[a]
changequote([,])])`,
    'configure.ac': `AC_INIT([kit], [1])
AC_CONFIG_HEADERS([config.h])
ODD
FEATURE(red, yes)
FEATURE(blue, no)
case $host_os in
  linux*) AC_DEFINE([PORT], [7]) more=lib/a.c ;;
  *) more=lib/b.c
esac
AC_CACHE_CHECK([it], [kit_cv_it], [AC_TRY_LINK([], [int it], [kit_cv_it=yes], [kit_cv_it=no])])
if test $kit_cv_it = yes; then AC_DEFINE(HAVE_IT); fi
AC_CHECK_HEADERS(exotic.h)
AC_CHECK_FUNC(strlcpy, [], [AC_DEFINE(OWN_COPY)])
for name in exotic ncurses termcap; do AC_CHECK_LIB($name, tputs, [LIBS=-l$name; break]); done
test -n "$LIBS" || AC_MSG_ERROR([no terminal])
AC_CHECK_LIB(png, png_init_io)
AH_BOTTOM([#include "compat.h"])`,
    'Makefile.am': 'bin_PROGRAMS = app\napp_SOURCES = main.c @more@',
  });
  const { values, checks, templates } = build.configuration;
  expect([...values.keys()].filter((name) => /^(WITH|OWN)/.test(name))).toEqual(['WITH_RED', 'OWN_COPY']);
  expect(checks.at(-1)).toMatchObject({ define: 'HAVE_IT', code: expect.stringContaining('int it') });
  expect(templates.get('config.h')).toContain(
    '#if defined(__linux__)\n#define PORT 7\n#endif\n\n#include "compat.h"',
  );
  expect(build.platformsOf('lib/a.c')).toBe(LINUX);
  expect([...build.librariesOf('main.c', true).keys()]).toEqual(['ncurses']);
});

// prettier-ignore
test.each([
  ['a=x.tar.gz; echo ${a%%.*} ${a#*.} ${b:-none} "${a:+set}"', 'x tar.gz none set'],
  ['f() { [ "$1" = a ] && return 0; return 1; }; for x in a b; do if f $x; then echo $x; fi; done', 'a'],
  ['i=0; while [ $i -lt 3 ]; do i=$((i + 1)); done; echo $i', '3'],
  ['cat > f <<-EOF\n\t"$(echo a)" \\$b\n\tEOF\nsed "s/a/&&/" f | tr a-z A-Z', '"AA" $B'],
  ['case $(uname) in Darwin|*BSD) echo no;; Lin*) printf "%s-" a b;; esac', 'a-b-'],
  ['x=1; (x=2; exit 1) || eval "y=\\$x"; echo $y', '1'],
  ['find lib -maxdepth 1 -name "*.c" | grep -v b.c | xargs -I {} echo "<{}>"', '<lib/a.c>'],
  ['if curl example; then echo ran; else echo failed; fi', `${UNKNOWN}failed`],
])('works out the script %j', async (script, output) => {
  const files = await loadBuildFiles((await readTree(sourceTree(SOURCES), new Findings())).files, new BuildOmissions());
  expect(new Shell({ files, dir: '.', platform: 'linux', origin: 'build.sh' }, () => undefined).outputOf(script)).toBe(output);
});
