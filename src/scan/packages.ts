import { CATALOGUE } from '../design/catalogue';
import { EVERYWHERE, LINUX, UNIX, WINDOWS, type Platforms } from '../design/code/guards';
import { packageWithHeader } from '../design/code/package-headers';
import { systemPlatforms } from '../design/code/system-headers';
import type { Framework, NodeOf } from '../design/schema';
import type { ResolvedInclude } from './source-files';

export interface Package {
  name: string;
  fields: Partial<NodeOf<'package'>>;
  /** Where it has to be linked. */
  platforms: Platforms;
  /** It comes with the compiler, so linking it can do no harm. */
  isAlwaysThere?: boolean;
}

function system(name: string, library: string, platforms: Platforms, isAlwaysThere = false): Package {
  return { name, fields: { source: 'system', libraries: [library] }, platforms, isAlwaysThere };
}

export const MATH = system('math', 'm', UNIX, true);

const OUTSIDE_THE_CATALOGUE: [RegExp, Package][] = [
  [/^(math|complex|tgmath|fenv)\.h$/, MATH],
  [
    /^(pthread\.h|threads\.h|thread|future)$/,
    { name: 'threads', fields: { package: 'Threads' }, platforms: EVERYWHERE, isAlwaysThere: true },
  ],
  [/^dlfcn\.h$/, system('libdl', 'dl', LINUX, true)],
  [/^(winsock2?|ws2tcpip)\.h$/i, system('winsock', 'ws2_32', WINDOWS, true)],
  [/^shlwapi\.h$/i, system('shell_api', 'shlwapi', WINDOWS, true)],
  [/^bcrypt\.h$/i, system('windows_crypto', 'bcrypt', WINDOWS, true)],
  [/^mmsystem\.h$/i, system('multimedia', 'winmm', WINDOWS, true)],
  [/^crypt\.h$/, system('libcrypt', 'crypt', LINUX)],
  [/^readline\//, system('libreadline', 'readline', EVERYWHERE)],
  [/^n?curses\.h$/, system('libncurses', 'ncurses', UNIX)],
  [/^X11\/Xlib\.h$/, system('xlib', 'X11', UNIX)],
  [/^uuid\/uuid\.h$/, system('libuuid', 'uuid', LINUX)],
  [/^gmp\.h$/, system('libgmp', 'gmp', EVERYWHERE)],
  [/^zstd\.h$/, system('libzstd', 'zstd', EVERYWHERE)],
];

const FROM_CATALOGUE = new Map(
  CATALOGUE.toReversed().map(({ name, fields }): [string | undefined, Package] => [
    fields.package,
    { name, fields, platforms: EVERYWHERE },
  ]),
);

const known = new Map<string, Package | undefined>();

/** The package that brings a header which is not in the tree. */
export function packageOf({ name, target }: ResolvedInclude): Package | undefined {
  if (target) return undefined;
  if (!known.has(name)) known.set(name, packageWith(name));
  return known.get(name);
}

function packageWith(name: string): Package | undefined {
  const entry =
    name.startsWith('boost/program_options') &&
    CATALOGUE.find(({ fields }) => fields.components?.includes('program_options'));
  if (entry) return { name: entry.name, fields: entry.fields, platforms: EVERYWHERE };
  return (
    OUTSIDE_THE_CATALOGUE.find(([headers]) => headers.test(name))?.[1] ??
    FROM_CATALOGUE.get(packageWithHeader(name) ?? '')
  );
}

export function frameworkOf({ name, target }: ResolvedInclude): Framework | undefined {
  if (target) return undefined;
  return /^g(test|mock)\//.test(name)
    ? 'googletest'
    : name.startsWith('catch2/')
      ? 'catch2'
      : /^(doctest\/)?doctest\.h$/.test(name)
        ? 'doctest'
        : undefined;
}

export function isConfigHeader({ target, name, active }: ResolvedInclude): boolean {
  return !target && active.sure !== 0 && /^\w*config\.h$/.test(name);
}

/** Whether the build would include a header that neither the tree, the system nor a known package has. */
export function isMissing(include: ResolvedInclude): boolean {
  const { target, name, active, from } = include;
  if (target || isConfigHeader(include) || !(active.sure & from.platforms)) return false;
  return (
    !systemPlatforms(name) &&
    !/^(std(\.compat)?|(X11|GL)\/.*)$/.test(name) &&
    !packageOf(include) &&
    !frameworkOf(include)
  );
}
