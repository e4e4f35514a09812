import type { Files } from './real-tools';

const makefile = (text: string, more: Files = {}): Files => ({ Makefile: `${text}\n`, ...more });

/** A Makefile that ends with one program, which is compiled with these flags. */
const flags = (text: string, before = '', more: Files = {}) =>
  makefile(`${before}\napp:\n\t$(CC) -o app main.c ${text}`, more);

/** Passes each text as a define of its own, so that its exact expansion is compared. */
const values = (texts: string[], before = '') =>
  flags(texts.map((text, at) => `'-DV${at}=${text}'`).join(' '), before);

const recipe = (text: string) => makefile(`all:\n\t${text}`);
const LINK = '\t$(CC) -o $@ $^';

// prettier-ignore
export const MAKE_INPUTS: Record<string, Files> = {
  'the built-in rules for C': makefile('CFLAGS = -DA\nCPPFLAGS = -Iinc\nLDLIBS = -lm\nmain: lib/a.o'),
  'the built-in rules for C++': makefile('CXXFLAGS = -std=c++17\nCFLAGS = -DC\napp: tool.o\n\t$(CXX) -o $@ $^'),
  'the built-in rule that links objects': makefile('LDFLAGS = -pthread\nmain: main.o lib/a.o'),
  'a suffix rule': makefile(`.c.o:\n\t$(CC) -DOLD -c $< -o $@\napp: main.o\n${LINK}`),
  'a pattern rule with an order-only folder': makefile(`out/app: out/main.o out/lib/a.o\n${LINK}\nout/%.o: %.c | out\n\t$(CC) -Iinc -c -o $@ $<\nout:\n\tmkdir -p out/lib`),
  'a source that is an order-only prerequisite': makefile(`app: main.c | lib/a.c\n${LINK}`),
  'two pattern rules that match': makefile(`app: lib/a.o\n${LINK}\n%.o: %.c\n\t$(CC) -DGENERAL -c -o $@ $<\nlib/%.o: lib/%.c\n\t$(CC) -DSPECIFIC -c -o $@ $<`),
  'a static pattern rule': makefile(`app: a.o b.o\n${LINK}\na.o b.o: %.o: lib/%.c\n\t$(CC) -DSTEM=$* -c $<`),
  'VPATH': makefile(`VPATH = lib:lib/deep\napp: a.o c.o\n${LINK}`),
  'vpath': makefile(`vpath %.c lib\napp: main.o b.o\n${LINK}`),
  'prerequisites in several rules': makefile(`app: lib/a.c\napp: main.c\n\t$(CC) -DFIRST=$< -o $@ $^\napp: lib/b.c`),
  'double-colon rules': makefile('all::\n\t$(CC) -o one main.c\nall::\n\t$(CC) -o two main.c'),
  'the default goal': makefile('one: ; $(CC) -o $@ main.c\ntwo: ; $(CC) -o $@ main.c lib/a.c\n.DEFAULT_GOAL := two'),
  'parts of automatic variables': makefile('lib/app: lib/a.c\n\t$(CC) -o $@ $< -DA=$(@D) -DB=$(@F) -DC=$(<F)'),
  'the folder of the first prerequisite': makefile('app: lib/a.c\n\t$(CC) -o $@ $< -DFOLDER=$(<D)'),
  'second expansion': makefile(`.SECONDEXPANSION:\napp_SOURCES = lib/a.c\napp: main.c $$($$@_SOURCES)\n${LINK}`),
  'variables of a target and of a pattern': makefile(`app: CFLAGS += -DAPP\nlib/%.o: CPPFLAGS = -DLIB\napp: main.o lib/a.o\n${LINK}`),
  'an archive and a shared library': makefile(`app: main.o liba.a libb.so\n${LINK} -lm\nliba.a: lib/a.o\n\t$(AR) rcs $@ $^\nlibb.so: lib/b.c\n\t$(CC) -shared -fPIC -o $@ $^ -ldl`),
  'an archive that is linked with -l': makefile('app: main.o liba.a\n\t$(CC) -o $@ main.o -L. -la\nliba.a: lib/a.o\n\t$(AR) rcs $@ $^'),
  'kinds of assignment': values(['$(LATE)', '$(EARLY)', '$(KEPT)', '${MORE}', '$X'], 'X = 1\nLATE = $(X)\nEARLY := $(X)\nKEPT = a\nKEPT ?= b\nMORE ::= c\nMORE += $(X)\nX = 2'),
  'an assignment after override': values(['$(X)'], 'override X = kept\nX = ignored'),
  'undefine': values(['$(X)'], 'X = 1\nundefine X'),
  'computed names and substitution references': values(['$($(N)_S)', '$(a_S:.c=.o)', '$(a_S:%.c=o/%.o)'], 'N = a\n$(N)_S = x.c y.c'),
  'comments and continued lines': flags('$(A)', 'A = -DA \\\n  -DB # -DC\n# A += -DD \\\nA += -DE'),
  'an escaped #': values(['$(X)'], 'X = a\\#b'),
  'conditionals': flags('$(F)', 'A = 1\nifeq ($(A),1)\n ifneq "$(B)" ""\n F += -DB\n else ifdef A\n F += -DA\n else\n F += -DC\n endif\nendif\nifndef B\nF += -DD\nendif'),
  'ifdef of a variable that expands to nothing': flags('$(F)', 'A = $(EMPTY)\nifdef A\nF = -DDEFINED\nendif'),
  'a conditional in a recipe': makefile('app:\nifdef A\n\t$(CC) -o app main.c -DA\nelse\n\t$(CC) -o app main.c -DB\nendif'),
  'includes': flags('$(F) -DLAST=$(HERE)', 'include lib/rules.mk\n-include missing.mk', { 'lib/rules.mk': 'F = -Ilib\nHERE := $(dir $(lastword $(MAKEFILE_LIST)))\n' }),
  'text functions': values(['$(subst a,b,banana)', '$(patsubst %.c,%.o,a.c b.h)', '$(strip  a   b )', '$(findstring an,banana)', '$(filter %.c b%,a.c b.h c.h)', '$(filter-out %.c,a.c b.h)', '$(sort b a b)']),
  'word functions': values(['$(word 2,a b c)', '$(words a b c)', '$(firstword a b)', '$(lastword a b)']),
  'file name functions': values(['$(dir a/b.c d)', '$(notdir a/b.c)', '$(suffix a.c b)', '$(basename a/b.c)', '$(addprefix o/,a b)', '$(addsuffix .c,a b)']),
  'wordlist and join': values(['$(wordlist 2,3,a b c d)', '$(join a b,1 2)']),
  'if, or, and, foreach and call': values(['$(if $(A),y,n)', '$(if $(B),y,n)', '$(or $(B),z)', '$(and $(A),z)', '$(foreach x,a b,$(x).c)', '$(call swap,a,b)'], 'A = 1\nswap = $(2)-$(1)'),
  'the origin of a variable': values(['$(origin A)', '$(origin B)'], 'A = 1'),
  'the origin of a built-in variable': flags('$(F)', 'ifeq ($(origin CC),default)\nF = -DDEFAULT_CC\nendif'),
  'wildcard, abspath and CURDIR': flags('$(wildcard lib/*.c none/*.c) -I$(abspath lib/../inc) -I$(CURDIR)/lib'),
  'define and eval': makefile(`all: one two\ndefine program\n$(1): main.c\n\t$$(CC) -DNAME=$(1) -o $$@ $$^\nendef\n$(foreach p,one two,$(eval $(call program,$(p))))`),
  'define with +=': flags('$(F)', 'F = -DFIRST\ndefine F +=\n-DSECOND\nendef'),
  'the shell function': flags("$(shell find lib -name '*.c') -DS=$(shell uname -s) -DV=$(V)", 'V != cat VERSION'),
  'pkg-config': flags('$(shell pkg-config --cflags kit) `pkg-config --libs kit`'),
  'quoted, repeated and removed defines': flags(`-DA=\\"a\\" -DB='"b c"' -D C=1 -DC=2 -DD -UD -I inc -isystem lib -fwrapv -l m`),
  'another Makefile, with exported and given variables': makefile('export A = -DA\nB = -DB\nall:\n\t$(MAKE) -C lib C=-DC', { 'lib/Makefile': 'C = -DLOST\napp: a.c\n\t$(CC) $(A) $(B) $(C) -I../inc -o $@ $<\n' }),
  'another Makefile by name': makefile('all:\n\tcd lib && $(MAKE) -f other.mk two', { 'lib/other.mk': 'one two: b.c\n\t$(CC) -o $@ $<\n' }),
  'a loop in a recipe': recipe('@for p in a b; do $(CC) -o $$p lib/$$p.c; done'),
  'a shell variable in a recipe': recipe('flag=-DSET; $(CC) $$flag -o app main.c'),
  'a shell test in a recipe': recipe('if test -f main.c; then $(CC) -o yes main.c; else $(CC) -o no main.c; fi'),
  'a subshell in a recipe': recipe('(cd lib && $(CC) -c a.c); $(CC) -o app main.c lib/a.o'),
};
