import type { M4, Macro } from '../../languages/m4/expand';
import type { Probe } from '../../languages/script/context';
import { PKG_CONFIG, UNKNOWN } from '../../languages/script/markers';
import { parseScript } from '../../languages/shell/parse';
import { splitAtSpaces } from '../../util/words';
import { isKnownHeader } from '../common/known-packages';
import { typicalSizeOf } from './assumed-system';
import { STEP, macroFor, type AutoconfRun, type Step } from './autoconf-run';

// The macros of Autoconf, Automake and pkg-config. Each expands to shell text. Work that is not plain shell, such as a
// compiler check, becomes the command `autoconf_step N`, which calls a `Step`.

const DEFAULT_HEADERS =
  'stdio.h stdlib.h string.h inttypes.h stdint.h strings.h sys/stat.h sys/types.h unistd.h';
const DEFAULT_INCLUDES = DEFAULT_HEADERS.replace(/(\S+) ?/g, '#include <$1>\n');

/** Macros that are defined by calls of other macros. */
const SHORTHANDS = {
  AC_HEADER_STDBOOL: 'AC_CHECK_HEADERS(stdbool.h); AC_DEFINE(HAVE__BOOL)',
  AC_HEADER_DIRENT: 'AC_CHECK_HEADERS(dirent.h)',
  AC_HEADER_SYS_WAIT: 'AC_CHECK_HEADERS(sys/wait.h)',
  AC_HEADER_MAJOR: 'AC_CHECK_HEADER(sys/sysmacros.h, [AC_DEFINE(MAJOR_IN_SYSMACROS)])',
  AC_HEADER_TIME: 'AC_DEFINE(TIME_WITH_SYS_TIME)',
  AC_FUNC_ALLOCA: 'AC_CHECK_HEADERS(alloca.h); AC_DEFINE(HAVE_ALLOCA)',
  AC_FUNC_FORK: 'AC_CHECK_FUNCS(fork vfork); AC_CHECK_FUNC(fork, [AC_DEFINE(HAVE_WORKING_FORK)])',
  AC_USE_SYSTEM_EXTENSIONS: 'AC_DEFINE(_GNU_SOURCE)',
  AC_GNU_SOURCE: 'AC_DEFINE(_GNU_SOURCE)',
  AC_SYS_LARGEFILE: 'AC_DEFINE(_FILE_OFFSET_BITS, 64)',
  AC_C_STRINGIZE: 'AC_DEFINE(HAVE_STRINGIZE)',
  AC_TYPE_GETGROUPS: 'AC_DEFINE(GETGROUPS_T, gid_t)',
  AC_TYPE_SIGNAL: 'AC_DEFINE(RETSIGTYPE, void)',
  AC_TYPE_LONG_LONG_INT: 'AC_DEFINE(HAVE_LONG_LONG_INT)',
  AC_TYPE_UNSIGNED_LONG_LONG_INT: 'AC_DEFINE(HAVE_UNSIGNED_LONG_LONG_INT)',
  AC_STRUCT_TIMEZONE: 'AC_CHECK_MEMBERS(struct tm.tm_zone,,, [#include <time.h>\n])',
  AM_ICONV: 'am_cv_func_iconv=yes; AC_DEFINE(HAVE_ICONV); AC_DEFINE(ICONV_CONST, [])',
  AM_LANGINFO_CODESET: 'AC_CHECK_HEADER(langinfo.h, [AC_DEFINE(HAVE_LANGINFO_CODESET)])',
  AM_GNU_GETTEXT: 'USE_NLS=no',
  AC_INCLUDES_DEFAULT: `[${DEFAULT_INCLUDES}]`,
  AC_FUNC_STRERROR_R: 'AC_CHECK_FUNCS(strerror_r); AC_CHECK_DECLS(strerror_r)',
  ...Object.fromEntries(
    splitAtSpaces('malloc realloc mmap fseeko vprintf strftime strcoll strtod chown getgroups mbrtowc').map(
      (name) => [`AC_FUNC_${name.toUpperCase()}`, `AC_CHECK_FUNCS(${name})`],
    ),
  ),
  // These expand to nothing, even if the project has its own copy: that is long, and sets nothing that the code needs.
  ...Object.fromEntries(
    splitAtSpaces(
      'LT_INIT AC_PROG_LIBTOOL AM_PROG_LIBTOOL PKG_PROG_PKG_CONFIG AM_MAINTAINER_MODE AC_OUTPUT',
    ).map((name) => [name, ':']),
  ),
};

const ifElse = (test: string, ifTrue = '', ifFalse = ''): string =>
  `if ${test}; then :\n${ifTrue}\nelse :\n${ifFalse}\nfi`;
const program = (head = '', body = ''): string => `${head}\nint main(void) {\n${body};\nreturn 0;\n}\n`;

function start({ result, shell }: AutoconfRun, name: string, version: string, address = ''): void {
  const names = {
    PACKAGE: name,
    PACKAGE_NAME: name,
    PACKAGE_TARNAME: name,
    PACKAGE_STRING: `${name} ${version}`,
  };
  const rest = { VERSION: version, PACKAGE_VERSION: version, PACKAGE_BUGREPORT: address, PACKAGE_URL: '' };
  for (const [key, text] of Object.entries({ ...names, ...rest })) {
    shell.set(key, text.replaceAll(UNKNOWN, 'unknown'));
    result.values.set(key, JSON.stringify(shell.get(key)));
  }
}

/** The macros add their steps to `steps`, and the text for the top and bottom of config.h to `extras`. */
export function autoconfMacros(
  steps: Step[],
  extras: { top: string[]; bottom: string[] },
): Record<string, Macro> {
  const step = (each: Step): string => `${STEP} ${steps.push(each) - 1}`;
  /** Makes a macro that expands to a single step. The step gets the macro's arguments fully expanded. */
  const stepMacro =
    (act: (run: AutoconfRun, ...args: string[]) => boolean | void): Macro =>
    (args, m4) => {
      const expanded = args.map((each) => m4.expand(each));
      return `${step((run) => act(run, ...expanded))}\n`;
    };
  const compiles = (code: string, ifTrue?: string, ifFalse?: string): string =>
    ifElse(
      step((run) => run.probe({ code: run.text(code) })),
      ifTrue,
      ifFalse,
    );
  const tryProgram: Macro = ([head = '', body = '', ifTrue, ifFalse], m4) =>
    compiles(program(m4.expand(head), m4.expand(body)), ifTrue, ifFalse);
  const trySource: Macro = ([code = '', ifTrue, ifFalse], m4) => compiles(m4.expand(code), ifTrue, ifFalse);

  /**
   * Makes a family such as AC_CHECK_FUNC and AC_CHECK_FUNCS. The plural takes a list, and defines a HAVE_ macro for
   * each item.
   */
  function checks(kind: string, probeOf: (name: string, includes: string) => Probe): Record<string, Macro> {
    const variable = `ac_${kind.toLowerCase()}`;
    const check = (name: string, includes: string, m4: M4, defines: boolean): string => {
      const head = m4.expand(includes) || DEFAULT_INCLUDES;
      return step((run) => {
        const text = run.text(name);
        const probe = probeOf(text, run.text(head));
        const passes = run.probe(probe, `${kind === 'DECL' ? 'have_decl' : kind.toLowerCase()}_${text}`);
        if (defines && (passes || kind !== 'HEADER' || isKnownHeader(text)))
          run.check(macroFor(kind === 'DECL' ? 'HAVE_DECL_' : 'HAVE_', text), run.withSettings(probe));
        return passes;
      });
    };
    const several: Macro = ([list = '', ifTrue, ifFalse, includes = ''], m4) => {
      const items = /HEADER|FUNC/.test(kind)
        ? m4.expand(list).replace(/[\s,\\]+/g, ' ')
        : m4.expand(list).replace(/\s*([^,(]+)(?:\([^)]*\))?,?/g, (_, name: string) => `'${name.trim()}' `);
      return `for ${variable} in [${items}]; do ${ifElse(check(`$${variable}`, includes, m4, true), ifTrue, ifFalse)}; done`;
    };
    return {
      [`AC_CHECK_${kind}`]: ([name = '', ifTrue, ifFalse, includes = ''], m4) =>
        ifElse(check(m4.expand(name), includes, m4, false), ifTrue, ifFalse),
      [`AC_CHECK_${kind}S`]: several,
      [`AC_CHECK_${kind}S_ONCE`]: several,
    };
  }
  const sizeOf = (what: string, head: string): Probe => ({ code: program(head, `(void)sizeof(${what})`) });
  const hasLibrary = (name: string): string => step((run) => run.system.hasLibrary(run.text(name)));
  const hasModules = (list: string, prefix?: string): string =>
    step((run) => {
      const modules = splitAtSpaces(run.text(list).replace(/[<>=!]+\s*\S+|[,[\]"]/g, ' ')).map(
        (name) => PKG_CONFIG + name,
      );
      const isThere = modules.every((name) => run.system.hasLibrary(name));
      if (isThere && prefix) run.append(`${prefix}_LIBS`, modules.join(' '));
      return isThere;
    });
  const findProgram = stepMacro((run, variable = '', names = '', fallback = '') =>
    run.shell.set(
      variable,
      splitAtSpaces(run.text(names)).find((name) => run.system.hasProgram(name)) ?? fallback,
    ),
  );
  const option =
    (start: string): Macro =>
    ([name = '', , ifGiven, ifFalse]) => {
      const note = step(({ options }) => void options.add(`--${start}-${name}`));
      const variable = `${start}_${name.replace(/\W/g, '_')}`;
      return `${note}\n${ifElse(`test "\${${variable}+set}"`, `${start}val=$${variable}\n${ifGiven ?? ''}`, ifFalse)}`;
    };
  const extra =
    (texts: string[]): Macro =>
    (args) => {
      texts.push(args.at(-1) ?? '');
      return ':';
    };
  const headers = stepMacro(
    (run, list = '') => void run.result.headers.push(...splitAtSpaces(run.text(list))),
  );
  const language = stepMacro((run, name) => void (run.language = name === 'C++' ? 'c++' : 'c'));
  // The body of a project's macro is parsed separately, so that a parse error in it cannot spoil the rest of the
  // script.
  const defineIsolated: Macro = ([name = '', body = ''], m4) => {
    m4.bodies.set(name, `AC_APART([${body}])`);
    return '';
  };
  const fails = (): string => 'exit 1\n';
  const pthread: Macro = ([ifTrue]) =>
    `ax_pthread_ok=yes; PTHREAD_CC=$CC\n${ifTrue || 'AC_DEFINE(HAVE_PTHREAD)'}`;
  const required = new Set<string>();
  const standard = (year = ''): string =>
    `CXXFLAGS="$CXXFLAGS -std=gnu++${year}"; HAVE_CXX${year}=1; AC_DEFINE(HAVE_CXX${year})`;

  return {
    ...Object.fromEntries(Object.entries(SHORTHANDS).map(([name, text]) => [name, () => `${text}\n`])),
    AC_DEFUN: defineIsolated,
    AC_DEFUN_ONCE: defineIsolated,
    AC_APART: ([body = ''], m4) => {
      const text = m4.expand(body);
      const script = text.includes(STEP) && parseScript(text);
      return script ? `${step(({ shell }) => shell.run(script))}\n` : `[${text}]`;
    },
    AC_INIT: (args, m4) => {
      for (const [at, name] of ['NAME', 'VERSION'].entries())
        m4.bodies.set(`AC_PACKAGE_${name}`, args[at] ?? '');
      const named = stepMacro((run, name = '', version = UNKNOWN, address) =>
        start(run, name, version, address),
      );
      return `${named(args, m4)}; AC_DEFINE(STDC_HEADERS); AC_CHECK_HEADERS(${DEFAULT_HEADERS})`;
    },
    AM_INIT_AUTOMAKE: stepMacro((run, name = '', version) =>
      version ? start(run, run.text(name), run.text(version)) : undefined,
    ),
    AC_CONFIG_HEADER: headers,
    AC_CONFIG_HEADERS: headers,
    AM_CONFIG_HEADER: headers,
    AH_TOP: extra(extras.top),
    AH_BOTTOM: extra(extras.bottom),
    AH_VERBATIM: extra(extras.bottom),
    AC_DEFINE: stepMacro((run, name = '', value) => run.define(name, value)),
    AC_DEFINE_UNQUOTED: stepMacro((run, name = '', value = '1') =>
      run.define(run.text(name), run.text(value)),
    ),
    AC_SUBST: ([name, value]) => (value ? `${name}=${value}\n` : ':\n'),
    AM_CONDITIONAL: ([name = '', test]) =>
      ifElse(
        test || 'false',
        step(({ result }) => void result.conditions.add(name)),
      ),
    AM_COND_IF: ([name = '', ifTrue, ifFalse]) =>
      ifElse(
        step(({ result }) => result.conditions.has(name)),
        ifTrue,
        ifFalse,
      ),
    AC_REQUIRE: ([name = '']) => (required.has(name) || !required.add(name) ? ':' : `${name}\n`),
    AC_MSG_ERROR: fails,
    AC_MSG_FAILURE: fails,
    AC_ERROR: fails,
    AC_ARG_ENABLE: option('enable'),
    AC_ARG_WITH: option('with'),
    AC_CACHE_CHECK: ([, variable, commands]) => ifElse(`test "\${${variable}+set}"`, '', commands),
    AC_CACHE_VAL: ([variable, commands]) => ifElse(`test "\${${variable}+set}"`, '', commands),
    AS_IF: (args) =>
      `if ${args.map((text, at) => (at % 2 ? `; then :\n${text}\n` : at === 0 ? text : `${at < args.length - 1 ? 'elif' : 'else :\n'} ${text}`)).join('')}\nfi`,
    AS_CASE: ([word, ...rest]) =>
      `case ${word} in\n${rest.map((text, at) => (at % 2 ? `${text}\n;;\n` : at < rest.length - 1 ? `${text}) ` : `*) ${text}\n;;\n`)).join('')}esac`,
    AS_VAR_IF: ([name, value, ifTrue, ifFalse]) => ifElse(`test "x$${name}" = x${value}`, ifTrue, ifFalse),
    AS_VAR_SET: ([name, value]) => `${name}=${value}`,
    AS_VAR_APPEND: ([name, value]) => `${name}=\${${name}}${value}`,
    AS_VAR_PUSHDEF: ([name, text = '']) => `m4_define([${name}], [${text.replace(/\W/g, '_')}])`,
    AS_TR_SH: ([text = '']) => text.replace(/[^\w${}]/g, '_'),
    AS_TR_CPP: ([text = '']) =>
      text.includes('$') ? `\`echo "${text}" | tr a-z./- A-Z___\`` : macroFor('', text),
    AS_ECHO: ([text]) => `echo ${text}`,
    AC_LANG: language,
    AC_LANG_PUSH: language,
    AC_LANG_CPLUSPLUS: (_, m4) => language(['C++'], m4),
    AC_LANG_POP: (_, m4) => language([], m4),
    AC_LANG_SOURCE: ([code = '']) => code,
    AC_LANG_PROGRAM: ([head, body]) => program(head, body),
    AC_COMPILE_IFELSE: ([code = '', ifTrue, ifFalse], m4) => {
      const text = m4.expand(code);
      return compiles(/\bmain\b/.test(text) ? text : program(text), ifTrue, ifFalse);
    },
    AC_PREPROC_IFELSE: (args) => `AC_COMPILE_IFELSE(${args.map((each) => `[${each}]`).join()})`,
    AC_LINK_IFELSE: trySource,
    AC_RUN_IFELSE: trySource,
    AC_TRY_RUN: trySource,
    AC_TRY_COMPILE: tryProgram,
    AC_TRY_LINK: tryProgram,
    AC_C_BIGENDIAN: ([, ifLittle]) => `ac_cv_c_bigendian=no\n${ifLittle ?? ''}`,
    ...checks('HEADER', (header) => ({ header })),
    ...checks('FUNC', (symbol) => ({ symbol })),
    ...checks('TYPE', sizeOf),
    ...checks('DECL', (name, head) => ({ code: program(head, `#ifndef ${name}\n(void)${name};\n#endif\n`) })),
    ...checks('MEMBER', (name, head) => sizeOf(name.replace(/([^.]*)\./, '(($1 *)0)->'), head)),
    AC_CHECK_SIZEOF: stepMacro((run, type = '') => {
      run.check(macroFor('SIZEOF_', type), { sizeOf: type });
      run.shell.set(macroFor('ac_cv_sizeof_', type).toLowerCase(), String(typicalSizeOf(type)));
    }),
    AC_REPLACE_FUNCS: ([list = '']) =>
      `${step(({ result }) => void result.replaced.push(...list.split(/[\s,\\]+/)))}; AC_CHECK_FUNCS([${list}])`,
    AC_CHECK_LIB: ([name = '', symbol, ifTrue, ifFalse]) => {
      const cached = `ac_cv_lib_${`${name}_${symbol}`.replace(/\W/g, '_')}`;
      const usual = `LIBS="-l${name} $LIBS"; AC_DEFINE(${macroFor('HAVE_LIB', name)})`;
      // A system library always exists, but it may lack the function.
      const test = `${hasLibrary(name)} && ${step((run) => run.system.passes({ symbol }))}`;
      return ifElse(test, `${cached}=yes\n${ifTrue || usual}`, `${cached}=no\n${ifFalse ?? ''}`);
    },
    AC_SEARCH_LIBS: ([symbol = '', list = '', ifTrue, ifFalse]) => {
      const search = step((run) => {
        const names = splitAtSpaces(run.text(list));
        // glibc itself has the functions that other systems keep in these libraries.
        const isInLibc = names.some((name) =>
          /^(socket|nsl|rt|posix4|network|intl|iconv|gen|bsd|dl|util)$/.test(name),
        );
        const library = isInLibc ? '' : names.find((name) => run.system.hasLibrary(name));
        if (library) run.append('LIBS', `-l${library}`);
        const isFound = library !== undefined && run.system.passes({ symbol });
        run.shell.set(`ac_cv_search_${symbol}`, !isFound ? 'no' : library ? `-l${library}` : 'none required');
        return isFound;
      });
      return ifElse(search, ifTrue, ifFalse);
    },
    PKG_CHECK_MODULES: ([prefix, list = '', ifTrue, ifFalse], m4) =>
      ifElse(hasModules(m4.expand(list), prefix), ifTrue, ifFalse || fails()),
    PKG_CHECK_EXISTS: ([list = '', ifTrue, ifFalse], m4) =>
      ifElse(hasModules(m4.expand(list)), ifTrue, ifFalse),
    ...Object.fromEntries(
      splitAtSpaces('CHECK_PROGS CHECK_TOOL CHECK_TOOLS PATH_PROG PATH_PROGS PATH_TOOL').map((name) => [
        `AC_${name}`,
        findProgram,
      ]),
    ),
    AC_CHECK_PROG: stepMacro((run, variable = '', name = '', ifTrue = '', ifFalse = '') =>
      run.shell.set(variable, run.system.hasProgram(name) ? ifTrue : ifFalse),
    ),
    AX_PTHREAD: pthread,
    ACX_PTHREAD: pthread,
    AX_CHECK_COMPILE_FLAG: ([, ifTrue]) => ifTrue || ':',
    AX_CXX_COMPILE_STDCXX: ([year]) => standard(year),
    ...Object.fromEntries(
      splitAtSpaces('11 14 17 20').map((year) => [`AX_CXX_COMPILE_STDCXX_${year}`, () => standard(year)]),
    ),
  };
}
