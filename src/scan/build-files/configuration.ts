import type { Platforms } from '../../languages/c/guards';
import type { Probe } from './plan';

export type Check = Probe & { define: string };

/** An option such as `--enable-trace`, which is off by default and only adds these defines. */
export interface Switch {
  option: string;
  defines: string[];
}

/** What a configure script or meson.build would settle, with no option given and only the packages that it requires. */
export interface Configuration {
  path: string;
  /** The headers that it writes. With none, its macros go on the command line. */
  headers: string[];
  /** A template for CMake, for each header that holds more than the values and the checks. */
  templates: Map<string, string>;
  values: Map<string, string>;
  /** The defines that only some platforms get, each as NAME=VALUE. Those of a header stand in its template. */
  partial: Map<string, Platforms>;
  /** The macros whose values only running something can tell. */
  unknown: string[];
  checks: Check[];
  switches: Switch[];
  /** The functions for which the project has a source of that name, for systems that lack them. */
  replaced: string[];
  /** Its variables, which Makefiles and templates can use. */
  variables: Map<string, string>;
  /** The conditions of Automake that hold. */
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

/** The line of a template for CMake that defines the macro as the configuration does, if it does. */
export function lineFor(
  { values, checks }: Pick<Configuration, 'values' | 'checks'>,
  name: string,
): string | undefined {
  if (values.has(name)) return `#define ${name} ${values.get(name)}`.trim();
  const check = checks.find(({ define }) => define === name);
  if (check?.sizeOf) return `@${name}_CODE@`;
  return check && (name.startsWith('HAVE_DECL_') ? `#cmakedefine01 ${name}` : `#cmakedefine ${name} 1`);
}

/** The variables that name the install folders, as a script sets them if it is not told otherwise. */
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
