import { identifier } from '../../design/graph/names';
import { INSTALL_FOLDERS, emptyConfiguration, type Configuration } from './configuration';
import { librariesIn } from './flags';
import { UNKNOWN, wordsIn, type BuildFiles, type Probe } from './plan';
import { HOSTS, type System } from './probes';
import { Shell } from './script';
import { expandQuoted } from './script-words';
import { omit } from './shell';

/** What one of Autoconf's macros does when the script reaches it. It fails only by returning false. */
export type Step = (run: AutoconfRun) => boolean | void;

/** The command that stands for a step in the script. Its argument is the step's number. */
export const STEP = 'autoconf_step';

/** The macros that only print, or that find tools and folders as CMake does for itself. */
export const HOUSEKEEPING =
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

export function macroFor(start: string, name: string): string {
  return `${start}${identifier('', name.replaceAll('*', 'p')).replace(/^_/, '').toUpperCase()}`;
}

/** One pass over the script that configure.ac makes, on one system. */
export class AutoconfRun {
  readonly result: Configuration;
  readonly system: System;
  readonly shell: Shell;
  /** The `--enable` and `--with` options that the script has offered. */
  readonly options = new Set<string>();
  errors = 0;
  language: 'c' | 'c++' = 'c';

  constructor(path: string, files: BuildFiles, system: System, steps: Step[]) {
    this.result = emptyConfiguration(path);
    this.system = system;
    this.shell = new Shell(
      { files, dir: '.', platform: system.platform, origin: path },
      (shell, words, input) => {
        // The script goes on after an error, which may come from a wrong guess.
        if (words[0] === 'exit') return ++this.errors > 0;
        return words[0] === STEP
          ? steps[Number(words[1])]?.(this) !== false
          : system.answer(shell, words, input);
      },
    );
    this.shell.unreported = new RegExp(`${STEP}|\\+set\\}|${HOUSEKEEPING.source}`);
    const host = HOSTS[system.platform];
    const [cpu, vendor, os] = host.split(/-(\w+)-/);
    for (const [name, value] of Object.entries({ ...INSTALL_FOLDERS, ...TOOL_VARIABLES }))
      this.shell.set(name, value);
    for (const machine of ['host', 'build', 'target'])
      for (const [ending, value] of Object.entries({ '': host, _cpu: cpu, _vendor: vendor, _os: os }))
        this.shell.set(machine + ending, value!);
  }

  /** Fills in the shell's variables. */
  text(written: string): string {
    return expandQuoted(this.shell, written);
  }

  append(variable: string, text: string): void {
    this.shell.set(variable, `${this.shell.get(variable) ?? ''} ${text}`);
  }

  /** A switch that a probe's success sets is left to CMake's check. */
  define(name: string, value = '1'): void {
    const { under } = this.shell;
    if (under && (value === '1' || (value === '' && /^(HAVE|USE)_/.test(name)))) this.check(name, under);
    else this.result.values.set(name, /^".*"$/.test(value) ? value.replaceAll(UNKNOWN, 'unknown') : value);
  }

  check(define: string, probe: Probe): void {
    this.result.checks.push({ define, ...probe });
  }

  /** Adds to a probe the settings that the script has reached. */
  settled(probe: Probe): Probe {
    const { symbol, code } = probe;
    const linked = symbol || code ? librariesIn(wordsIn(this.shell.variables.get('LIBS') ?? '')) : [];
    const libraries = [...new Set(linked)].filter((name) =>
      name === 'm' ? MATHS.test(symbol ?? code!) : !/:|^(pthread|dl|rt|util|c)$/.test(name),
    );
    for (const name of linked)
      if (!/^[cm]$/.test(name) && !libraries.includes(name)) omit(this.shell.place, 'check', name);
    return {
      ...probe,
      ...(libraries.length > 0 && { libraries }),
      ...(code && this.result.values.has('_GNU_SOURCE') && { defines: ['_GNU_SOURCE'] }),
      ...(!symbol && this.language === 'c++' && { language: 'c++' }),
    };
  }

  /** Makes a probe, and sets the variable in which Autoconf would cache its result. */
  probe(probe: Probe, cacheName?: string): boolean {
    const passes = this.system.probe(this.shell, this.settled(probe));
    if (cacheName) this.shell.set(`ac_cv_${cacheName.replace(/\W/g, '_')}`, passes ? 'yes' : 'no');
    return passes;
  }
}
