import { identifier } from '../../design/graph/names';
import { omit, type BuildFiles, type Probe } from '../../languages/script/context';
import { UNKNOWN } from '../../languages/script/markers';
import { expandHereDocument } from '../../languages/shell/expand';
import { Shell } from '../../languages/shell/interpreter';
import { splitAtSpaces } from '../../util/words';
import { HOSTS, type AssumedSystem } from './assumed-system';
import { INSTALL_FOLDERS, emptyConfiguration, type Configuration } from './configuration';
import { librariesIn } from './flags';

/** What an Autoconf macro does when the script reaches it. Any result but false counts as success. */
export type Step = (run: AutoconfRun) => boolean | void;

/** The shell command that runs a step. Its argument is the step's index. */
export const STEP = 'autoconf_step';

/** Macros that only print, or that find tools and folders which CMake finds by itself. They are not reported. */
export const UNREPORTED =
  /^(A[CM]_(PREREQ|MSG_\w+|CONFIG_\w+|CANONICAL_\w+|PROG_\w+|SILENT_RULES|ARG_VAR|COPYRIGHT|REVISION)|A[CS]_HELP_STRING|AH_TEMPLATE)$/;

const TOOL_VARIABLES = {
  CC: 'gcc',
  CXX: 'g++',
  GCC: 'yes',
  GXX: 'yes',
  AR: 'ar',
  SED: 'sed',
  AWK: 'awk',
  GREP: 'grep',
  YACC: 'yacc',
  LEX: 'flex',
  PKG_CONFIG: 'pkg-config',
  MKDIR_P: 'mkdir -p',
  OBJEXT: 'o',
  EXEEXT: '',
  srcdir: '.',
  cross_compiling: 'no',
  enable_shared: 'yes',
  enable_static: 'yes',
};
const MATHS =
  /\b(a?(sin|cos|tan)h?|atan2|sqrt|cbrt|pow|exp(2|10|m1)?|log(2|10|1p|b)?|floor|ceil|l*round|l*rint|trunc|fmod|hypot|erfc?|[lt]gamma|sincos|fm(a|ax|in)|remainder|nextafter|fe(get|set)round)[fl]?\b/;

/** Autoconf's macro name for a thing: `HAVE_` and `sys/stat.h` give `HAVE_SYS_STAT_H`. */
export function macroFor(start: string, name: string): string {
  return `${start}${identifier('', name.replaceAll('*', 'p')).replace(/^_/, '').toUpperCase()}`;
}

/** One run of the script that configure.ac expands to, on one assumed system. */
export class AutoconfRun {
  readonly result: Configuration;
  readonly system: AssumedSystem;
  readonly shell: Shell;
  /** The `--enable` and `--with` options that the script has offered. */
  readonly options = new Set<string>();
  errors = 0;
  language: 'c' | 'c++' = 'c';

  constructor(path: string, files: BuildFiles, system: AssumedSystem, steps: Step[]) {
    this.result = emptyConfiguration(path);
    this.system = system;
    this.shell = new Shell(
      { files, dir: '.', platform: system.platform, origin: path },
      (shell, words, input) => {
        // Count the error and go on, since it may come from a wrong guess of ours.
        if (words[0] === 'exit') return ++this.errors > 0;
        return words[0] === STEP
          ? steps[Number(words[1])]?.(this) !== false
          : system.answer(shell, words, input);
      },
    );
    this.shell.unreported = new RegExp(`${STEP}|\\+set\\}|${UNREPORTED.source}`);
    const host = HOSTS[system.platform];
    const [cpu, vendor, os] = host.split(/-(\w+)-/);
    for (const [name, value] of Object.entries({ ...INSTALL_FOLDERS, ...TOOL_VARIABLES }))
      this.shell.set(name, value);
    for (const machine of ['host', 'build', 'target'])
      for (const [ending, value] of Object.entries({ '': host, _cpu: cpu, _vendor: vendor, _os: os }))
        this.shell.set(machine + ending, value!);
  }

  /** Expands the shell variables in the text. */
  text(written: string): string {
    return expandHereDocument(this.shell, written);
  }

  append(variable: string, text: string): void {
    this.shell.set(variable, `${this.shell.get(variable) ?? ''} ${text}`);
  }

  /** Handles AC_DEFINE. A macro that is defined because a probe succeeded becomes a check, which CMake runs for real. */
  define(name: string, value = '1'): void {
    const { guardingProbe } = this.shell;
    if (guardingProbe && (value === '1' || (value === '' && /^(HAVE|USE)_/.test(name))))
      this.check(name, guardingProbe);
    else this.result.values.set(name, /^".*"$/.test(value) ? value.replaceAll(UNKNOWN, 'unknown') : value);
  }

  check(define: string, probe: Probe): void {
    this.result.checks.push({ define, ...probe });
  }

  /** Adds the script's current LIBS, language and _GNU_SOURCE to a probe. */
  withSettings(probe: Probe): Probe {
    const { symbol, code } = probe;
    const linked = symbol || code ? librariesIn(splitAtSpaces(this.shell.variables.get('LIBS') ?? '')) : [];
    const libraries = [...new Set(linked)].filter((name) =>
      name === 'm' ? MATHS.test(symbol ?? code!) : !/:|^(pthread|dl|rt|util|c)$/.test(name),
    );
    for (const name of linked)
      if (!/^[cm]$/.test(name) && !libraries.includes(name)) omit(this.shell.context, 'check', name);
    return {
      ...probe,
      ...(libraries.length > 0 && { libraries }),
      ...(code && this.result.values.has('_GNU_SOURCE') && { defines: ['_GNU_SOURCE'] }),
      ...(!symbol && this.language === 'c++' && { language: 'c++' }),
    };
  }

  /** Runs a probe, and sets the `ac_cv_` variable in which Autoconf would cache its result. */
  probe(probe: Probe, cacheName?: string): boolean {
    const passes = this.system.probe(this.shell, this.withSettings(probe));
    if (cacheName) this.shell.set(`ac_cv_${cacheName.replace(/\W/g, '_')}`, passes ? 'yes' : 'no');
    return passes;
  }
}
