import { expect, test } from 'vitest';
import { readOwnBuild } from '.';
import { sourceTree } from '../../../tests/support/source-tree';
import { EVERYWHERE, LINUX, UNIX, WINDOWS } from '../../design/code/guards';
import { readTree } from '../read-tree';
import { Findings } from '../report';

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
    Makefile: `CFLAGS = -DALL -DV=\\"$(shell git describe || echo 1.0)\\" -DDEBUG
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
    ALL: EVERYWHERE,
    'V="1.0"': EVERYWHERE,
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

test('takes the flags and the header that meson.build writes out, outside its blocks', async () => {
  const { build } = await read({
    'meson.build': `project('kit', 'c', version: '1.2', # the name
  default_options: ['cpp_std=c++20'])
flags = ['-D_GNU_SOURCE']
add_project_arguments(flags, '-DV="@0@"'.format(meson.project_version()), language: 'c')
if get_option('loud')
  add_project_arguments('-DLOUD', language: 'c')
endif
subdir('lib')`,
    'lib/meson.build': `conf = configuration_data()
conf.set_quoted('NAME', meson.project_name() + '!')
conf.set('SIZE', 4)
conf.set('HAVE_X', cc.has_header('x.h'))
configure_file(output: 'config.h', configuration: conf)`,
  });
  expect([...build.flagsOf('defines').keys()]).toEqual(['_GNU_SOURCE', 'V="1.2"']);
  expect([...build.flagsOf('options').keys()]).toEqual(['-std=c++20']);
  expect(build.configuration.headers).toEqual(['lib/config.h']);
  expect(Object.fromEntries(build.configuration.values)).toEqual({ NAME: '"kit!"', SIZE: '4' });
});
