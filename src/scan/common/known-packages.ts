import { CATALOGUE } from '../../design/packages/catalogue';
import type { NodeOf } from '../../design/schema';
import { ALL_PLATFORMS, LINUX, MACOS, UNIX, WINDOWS, type Platforms } from '../../languages/c/guards';
import { packageWithHeader } from '../../languages/c/package-headers';
import { systemPlatforms } from '../../languages/c/system-headers';
import { PKG_CONFIG } from '../../languages/script/markers';

export interface Package {
  name: string;
  fields: Partial<NodeOf<'package'>>;
  /** The platforms on which it has to be linked. */
  platforms: Platforms;
  /** Whether it comes with the compiler or the system, so that it is safe to link even if it is not needed. */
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
    { name: 'threads', fields: { package: 'Threads' }, platforms: ALL_PLATFORMS, isAlwaysThere: true },
  ],
  [/^dlfcn\.h$/, system('libdl', 'dl', LINUX, true)],
  [/^(winsock2?|ws2tcpip)\.h$/i, system('winsock', 'ws2_32', WINDOWS, true)],
  [/^shlwapi\.h$/i, system('shell_api', 'shlwapi', WINDOWS, true)],
  [/^bcrypt\.h$/i, system('windows_crypto', 'bcrypt', WINDOWS, true)],
  [/^mmsystem\.h$/i, system('multimedia', 'winmm', WINDOWS, true)],
  // Only Catch2 3 has these headers. A test's `framework` field accepts any installed version, so they need a package
  // node that asks for version 3.
  [
    /^catch2\/(\w+\/)?catch_(?!reporter_\w+\.hpp$)/,
    {
      name: 'Catch2',
      fields: { package: 'Catch2', version: '3', targets: ['Catch2::Catch2WithMain'] },
      platforms: ALL_PLATFORMS,
    },
  ],
  [/^crypt\.h$/, system('libcrypt', 'crypt', LINUX)],
  [/^readline\//, system('libreadline', 'readline', ALL_PLATFORMS)],
  [/^(ncurses\/)?(n?curses|term|termcap)\.h$/, system('libncurses', 'ncurses', UNIX)],
  [/^X11\/Xlib\.h$/, system('xlib', 'X11', UNIX)],
  [/^uuid\/uuid\.h$/, system('libuuid', 'uuid', LINUX)],
  [/^gmp\.h$/, system('libgmp', 'gmp', ALL_PLATFORMS)],
  [/^pty\.h$/, system('libutil', 'util', LINUX, true)],
  [/^ncursesw\//, system('libncursesw', 'ncursesw', UNIX)],
  [/^(editline\/|histedit\.h$)/, system('libedit', 'edit', UNIX)],
  [/^alsa\//, system('libasound', 'asound', LINUX)],
  [/^sys\/capability\.h$/, system('libcap', 'cap', LINUX)],
  [/^event(2\/|\.h$)/, system('libevent', 'event', ALL_PLATFORMS)],
  // Each of these has a header and a library of the same name.
  ...[
    'zstd',
    'lz4',
    'pcre',
    'magic',
    'mpfr',
    'ffi',
    'uv',
    'yaml',
    'jansson',
    'pcap',
    'sodium',
    'sndfile',
    'seccomp',
  ].map((name): [RegExp, Package] => [
    new RegExp(`^${name}\\.h$`),
    system(`lib${name}`, name, ALL_PLATFORMS),
  ]),
];

const FROM_CATALOGUE = new Map(
  CATALOGUE.toReversed().map(({ name, fields }): [string | undefined, Package] => [
    fields.package,
    { name, fields, platforms: ALL_PLATFORMS },
  ]),
);

/** The known package that provides a header, such as zlib for `zlib.h`. */
export function packageWith(name: string): Package | undefined {
  const entry =
    name.startsWith('boost/program_options') &&
    CATALOGUE.find(({ fields }) => fields.components?.includes('program_options'));
  if (entry) return { name: entry.name, fields: entry.fields, platforms: ALL_PLATFORMS };
  return (
    OUTSIDE_THE_CATALOGUE.find(([headers]) => headers.test(name))?.[1] ??
    FROM_CATALOGUE.get(packageWithHeader(name) ?? '')
  );
}

/** A header of each known package, by the name of its library or its pkg-config module. */
const HEADER_OF_LIBRARY = new Map(
  Object.entries({
    m: 'math.h',
    pthread: 'pthread.h',
    dl: 'dlfcn.h',
    ws2_32: 'winsock2.h',
    z: 'zlib.h',
    zlib: 'zlib.h',
    bz2: 'bzlib.h',
    lzma: 'lzma.h',
    png: 'png.h',
    jpeg: 'jpeglib.h',
    ssl: 'openssl/ssl.h',
    crypto: 'openssl/ssl.h',
    openssl: 'openssl/ssl.h',
    curl: 'curl/curl.h',
    sqlite3: 'sqlite3.h',
    expat: 'expat.h',
    sdl2: 'SDL.h',
    gl: 'GL/gl.h',
    glfw: 'GLFW/glfw3.h',
    glfw3: 'GLFW/glfw3.h',
    x11: 'X11/Xlib.h',
    readline: 'readline/readline.h',
    ncurses: 'ncurses.h',
    curses: 'ncurses.h',
  }),
);

/**
 * Whether the system or a known package provides the header. A check for any other header could succeed, and so
 * enable code whose library is not linked.
 */
export function isKnownHeader(name: string): boolean {
  return systemPlatforms(name) !== 0 || packageWith(name) !== undefined;
}

export function isKnownLibrary(library: string): boolean {
  const name = library.replace(PKG_CONFIG, '').replace(/^lib/, '').toLowerCase();
  return (
    HEADER_OF_LIBRARY.has(name) ||
    OUTSIDE_THE_CATALOGUE.some(([, { fields }]) => fields.libraries?.includes(name))
  );
}

/**
 * The package for a library that the project's own build links. Returns undefined for the compiler's own libraries
 * and those of test frameworks, which need no package node.
 */
export function packageLinking(library: string): Package | undefined {
  const name = library.replace(PKG_CONFIG, '');
  if (
    /^(c|(std|sup)?c\+\+(fs|abi)?|gcc\w*|gcov|\w+san|mingw\w*|SDL2main|g(test|mock)\w*|Catch2\w*)$/.test(name)
  )
    return undefined;
  if (name.endsWith('.framework')) return system(name.replace('.framework', ''), name, MACOS);
  const [, owner, component] = /^(\w+)::(\w+)$/.exec(name) ?? [];
  if (component) {
    const fields = { package: owner, components: [component], targets: [name] };
    const listed = CATALOGUE.find((entry) => entry.fields.targets?.join() === name);
    return {
      name: listed?.name ?? `${owner}_${component}`,
      fields: listed?.fields ?? fields,
      platforms: ALL_PLATFORMS,
    };
  }
  const header = HEADER_OF_LIBRARY.get(name.replace(/^lib/, '').toLowerCase());
  if (header) return packageWith(header);
  if (name !== library)
    return { name, fields: { source: 'pkg-config', package: name }, platforms: ALL_PLATFORMS };
  return system(`lib${name}`, name, name === 'rt' ? LINUX : ALL_PLATFORMS);
}
