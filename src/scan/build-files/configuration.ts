import type { Platforms } from '../../languages/c/guards';
import type { Probe } from '../../languages/script/context';

export type Check = Probe & { define: string };

/** An option such as `--enable-trace`, which is off by default and only adds these defines. */
export interface Switch {
  option: string;
  defines: string[];
}

/**
 * The results of a configure script or meson.build, run with no options on a system that has only the required
 * packages.
 */
export interface Configuration {
  path: string;
  /** The headers that it writes. If there are none, its macros go on the compiler's command line. */
  headers: string[];
  /** A `configure_file` template for each header that holds more than `values` and `checks`. */
  templates: Map<string, string>;
  values: Map<string, string>;
  /** The defines that only some platforms get, each as NAME=VALUE. If there is a header, its template has them too. */
  partial: Map<string, Platforms>;
  /** The macros whose values depend on a program that was not run. */
  unknown: string[];
  checks: Check[];
  switches: Switch[];
  /** The functions in AC_REPLACE_FUNCS. For `strlcpy`, the project's strlcpy.c is built where the system lacks it. */
  replaced: string[];
  /** Its variables, which Makefiles and templates can use. */
  variables: Map<string, string>;
  /** The Automake conditionals that are true. */
  conditions: Set<string>;
}

export function emptyConfiguration(path: string): Configuration {
  return {
    path,
    headers: [],
    templates: new Map(),
    values: new Map(),
    partial: new Map(),
    unknown: [],
    checks: [],
    switches: [],
    replaced: [],
    variables: new Map(),
    conditions: new Set(),
  };
}

/**
 * The line of a `configure_file` template that defines the macro. Returns undefined if the configuration lacks the
 * macro.
 */
export function lineFor(
  { values, checks }: Pick<Configuration, 'values' | 'checks'>,
  name: string,
): string | undefined {
  if (values.has(name)) return `#define ${name} ${values.get(name)}`.trim();
  const check = checks.find(({ define }) => define === name);
  if (check?.sizeOf) return `@${name}_CODE@`;
  return check && (name.startsWith('HAVE_DECL_') ? `#cmakedefine01 ${name}` : `#cmakedefine ${name} 1`);
}

/** The default install folders of a configure script. */
export const INSTALL_FOLDERS = Object.fromEntries(
  Object.entries({
    prefix: '',
    exec_prefix: '',
    bindir: '/bin',
    sbindir: '/sbin',
    libdir: '/lib',
    libexecdir: '/libexec',
    includedir: '/include',
    datadir: '/share',
    datarootdir: '/share',
    localedir: '/share/locale',
    mandir: '/share/man',
    sysconfdir: '/etc',
    localstatedir: '/var',
    runstatedir: '/var/run',
  }).map(([name, folder]) => [name, `/usr/local${folder}`]),
);
