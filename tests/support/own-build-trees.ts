// Small projects with no CMake, whose code builds only if the scan understands their Makefiles.

/** A parser, a tool that writes code, settings to copy, a stale source, and a source that is compiled twice. */
export const CALCULATOR = {
  Makefile: `include config.mk
SRC := $(filter-out src/stale.c src/twice.c src/mktable.c,$(wildcard src/*.c))
OBJ = $(SRC:.c=.o) parse.o table.o one.o two.o

sum: $(OBJ)
\t$(CC) -o $@ $^ $(LIBS)
$(OBJ): config.h src/stamp.h
src/main.o: CFLAGS += -DHOME_DIR='"$(CURDIR)"'
one.o: src/twice.c
\t$(CC) -c -DNAME=one -o $@ $<
two.o: src/twice.c
\t$(CC) -c -DNAME=two -o $@ $<
config.h:
\tcp src/config.def.h $@
src/stamp.h: VERSION
\t@echo GEN $@
\tsed 's/.*/#define STAMP "&"/' $< > $@
parse.c: src/parse.y
\tbison -d -o $@ $<
mktable: src/mktable.c
\t$(CC) -o $@ $<
table.c: mktable
\t./mktable > $@
`,
  'config.mk': `CFLAGS = -Isrc -I.
ifeq ($(shell uname -s),Linux)
  CFLAGS += -DSYSTEM=\\"linux\\"
  LIBS += -lz
else
  CFLAGS += -DSYSTEM=\\"other\\"
endif
`,
  VERSION: '2.5\n',
  'src/config.def.h': '#define BASE 100\n#include "extra.c"\n',
  'src/extra.c': 'static int extra(void) { return BASE; }\n',
  'src/stale.c': 'int stale(void) { return no_longer_here; }\n',
  'src/twice.c': 'int NAME(void) { return 1; }\n',
  'src/mktable.c':
    '#include <stdio.h>\n#include "sum.h"\nint main(void) { printf("int table = %d;\\n", WIDTH); }\n',
  'src/sum.h': '#define WIDTH 20\nextern int total, table;\nint yylex(void);\nvoid yyerror(const char *);\n',
  'src/parse.y':
    '%{\n#include "sum.h"\nint total;\n%}\n%token NUMBER\n%%\nall: | all NUMBER { total += $2; };\n%%\n',
  'src/lex.c':
    '#include "sum.h"\n#include "parse.h"\nvoid yyerror(const char *text) { (void)text; }\nint yylex(void) { static int n; yylval = ++n; return n < 3 ? NUMBER : 0; }\n',
  'src/main.c': `#include <stdio.h>
#include "../config.h"
#include "parse.h"
#include "stamp.h"
#include "sum.h"
int one(void), two(void);
const char *zlibVersion(void);
int main(void) {
  yyparse();
  printf("%d %s %s\\n", extra() + table + total + one() + two(), STAMP, SYSTEM);
  return !fopen(HOME_DIR "/VERSION", "r") || !zlibVersion();
}
`,
};

/** Values, checks, a condition, a template and stand-ins for functions, all in files for Autoconf and Automake. */
export const GREETER = {
  'configure.ac': `m4_define([greet_version], [3.1])
AC_INIT([greet], [greet_version])
AC_CONFIG_HEADERS([config.h])
AC_USE_SYSTEM_EXTENSIONS
dnl AC_DEFINE([WIDTH], [1])
AC_DEFINE([WIDTH], [72], [Columns, (at most)])
AC_ARG_ENABLE([loud], [AS_HELP_STRING([--enable-loud], [Shout])], [loud=$enableval], [loud=no])
if test "x$loud" = xyes; then
  AC_DEFINE([LOUD], [1])
fi
AS_IF([test "x$enable_polite" != xno], [AC_DEFINE([WORD], ["please"])], [AC_DEFINE([WORD], ["now"])])
AM_CONDITIONAL([LOUD], [test "x$loud" = xyes])
AC_CHECK_HEADERS([unistd.h absent.h])
AC_CHECK_SIZEOF([char])
AC_CHECK_MEMBERS([struct stat.st_size, struct stat.st_absent])
AC_REPLACE_FUNCS([strdup strabsent])
AC_OUTPUT
`,
  'Makefile.am': 'SUBDIRS = src\n',
  'src/Makefile.am': `bin_PROGRAMS = hello
hello_SOURCES = main.c
hello_CPPFLAGS = -DDATA=\\"$(pkgdatadir)\\"
hello_LDADD = $(LIBOBJS)
if LOUD
hello_SOURCES += shout.c
endif
`,
  'src/about.h.in': '#define ABOUT "@PACKAGE_STRING@"\n',
  'src/win32/config.h': '#error for Windows only\n',
  'src/greet.h': 'void shout(void);\nint strabsent(void);\n',
  'src/shout.c': '#include "greet.h"\nvoid shout(void) { return LOUD; }\n',
  'lib/strdup.c': 'int strdup(void) { return not_compiled; }\n',
  'lib/strabsent.c': '#include "greet.h"\nint strabsent(void) { return 5; }\n',
  'src/main.c': `#ifdef HAVE_CONFIG_H
#include "config.h"
#endif
#include <stdio.h>
#include <string.h>
#include "about.h"
#include "greet.h"
#if !HAVE_UNISTD_H || HAVE_ABSENT_H || !HAVE_STRUCT_STAT_ST_SIZE || HAVE_STRUCT_STAT_ST_ABSENT || !_GNU_SOURCE
#error a check is wrong
#endif
int main(void) {
#ifdef LOUD
  shout();
#endif
  printf("%s %s %s %d %s\\n", ABOUT, strdup(VERSION), WORD, WIDTH + SIZEOF_CHAR + strabsent(), DATA);
}
`,
};
