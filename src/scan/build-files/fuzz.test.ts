import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceTree } from '../../../tests/support/source-tree';
import { writeDesign } from '../../design/schema/print-json';
import { readDesignFile } from '../../formats/design-file';
import { scan } from '..';

const SOURCES = {
  'main.c': '#include "config.h"\n#include "made.h"\nint a(void);\nint main(void) { return a(); }\n',
  'lib/a.c': 'int a(void) { return 0; }\n',
};

const COMMON =
  String.raw`main.c lib/a.c made.h config.h app .. / ( ) [ ] { } " ' \ # , = * % $ ; | & > -D -DX=1 -I
  -l -o -c -std= cc __proto__ constructor if else endif é`.split(/\s+/);
const SHELL =
  'for in do done cd sed cat echo case esac then fi && || ` $(( $X ${X} uname pkg-config eval while printf << f()'.split(
    ' ',
  );
const MAKE = `: := += ?= :: $@ $< $^ $(X) X define endef ifeq ifdef include Makefile $(MAKE) -C .c.o: VPATH
  ${'call eval foreach shell patsubst subst wildcard word wordlist filter if'.replace(/\w+/g, '$$($&')}`.split(
  /\s+/,
);
const AUTOTOOLS =
  `AC_INIT( AC_DEFINE( AC_DEFUN( AC_CHECK_HEADERS( AC_CHECK_FUNCS( AC_CHECK_LIB( AC_SUBST( AS_IF( dnl
  AC_CONFIG_HEADERS( AM_CONDITIONAL( m4_define( bin_PROGRAMS app_SOURCES SUBDIRS @X@ X .`.split(/\s+/);
const MESON =
  "project( add_project_arguments( configuration_data() configure_file( c c.set( output: ''' executable( 'main.c' foreach : + .".split(
    ' ',
  );

const textOf = (words: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...COMMON, ...words), fc.constantFrom('', ' ', ' ', '\n', '\n\t')), {
      maxLength: 40,
      size: 'max',
    })
    .map((parts) => parts.flat().join(''));

/** Random text also goes where each reader does the most work: in a variable, a recipe and a macro's arguments. */
const BUILD_FILES = {
  make: fc.tuple(textOf(MAKE), textOf([...MAKE, ...SHELL]), textOf(MAKE)).map(([value, recipe, rest]) => ({
    Makefile: `X = ${value}\napp: main.c made.h\n\tcc $(X) -o app main.c lib/a.c\nmade.h:\n\t${recipe} > $@\n${rest}`,
  })),
  autotools: fc.tuple(textOf([...AUTOTOOLS, ...SHELL]), textOf([...AUTOTOOLS, ...MAKE])).map(([ac, am]) => ({
    'configure.ac': `AC_INIT([app], [1.0])\nAC_CONFIG_HEADERS([config.h])\nAC_DEFINE(${ac})`,
    'Makefile.am': `bin_PROGRAMS = app\napp_SOURCES = main.c ${am}`,
  })),
  meson: textOf(MESON).map((text) => ({ 'meson.build': `project('app', 'c')\n${text}` })),
  configure: textOf(SHELL).map((text) => ({ configure: `echo ${text} > config.h` })),
  shell: textOf(SHELL).map((text) => ({ 'build.sh': `cc main.c ${text}` })),
};

test.each(Object.keys(BUILD_FILES))('any text for %s gives a design that opens', async (kind) => {
  const opens = async (files) => {
    const { design } = await scan(sourceTree({ ...SOURCES, ...files }), 'demo');
    expect(readDesignFile(writeDesign(design)).nodes.length).toBeGreaterThan(0);
  };
  await fc.assert(fc.asyncProperty(BUILD_FILES[kind], opens), { seed: 1, numRuns: 100 });
});

test.each([
  ['configure', `x=a\n${'x=$x$x\n'.repeat(60)}echo $x > config.h`],
  ['configure', `echo ${'a'.repeat(60)} | sed 's/${'a\\?'.repeat(60)}${'a'.repeat(60)}//' > config.h`],
  ['meson.build', `project('app', 'c')\nx = 'a'\n${'x = x + x\n'.repeat(60)}`],
])(
  'a %s whose work doubles again and again is given up, and the sources are still scanned',
  async (name, text) => {
    const { design } = await scan(sourceTree({ ...SOURCES, [name]: text }), 'demo');
    expect(design.nodes.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['executable', 'library']));
  },
);
