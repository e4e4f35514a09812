import { ALL_PLATFORMS, LINUX, MACOS, UNIX, WINDOWS, type Platforms } from '../../languages/c/guards';
import { basename, dirname } from '../../util/paths';

// What the names of files and folders usually mean.

/**
 * What code is for. `main` is the product itself, `extra` is examples, benchmarks and the like, and `vendor` is
 * third-party code.
 */
export type Area = 'main' | 'test' | 'extra' | 'vendor';

const AREA_WORDS: [Area, RegExp][] = [
  ['test', /^((unit|self|smoke)?test(s|es|ing|suite|data|cases|dir)?\d*|smoke|regress(ion)?)$/],
  ['extra', /^(examples?|demos?|samples?|bench(marks?|es)?|fuzz(ers?|ing)?|tutorials?)\d*$/],
];
const AREA_FOLDERS: [Area, RegExp][] = [
  ['vendor', /^((third|3rd)[_-]?party|vendor(ed)?|extern(als?)?|deps|subprojects)$/i],
  ['test', /^(t|specs?|fixtures)$/i],
  ['extra', /^(contrib|docs?|attic|old)$/i],
];

export function stemOf(path: string): string {
  return basename(path).replace(/\.[^.]*$/, '');
}

/** Splits a name into lower-case words: `unitTest_main` gives `unit`, `test` and `main`. */
export function splitName(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
}

export function areaOfName(name: string): Area {
  const words = splitName(name);
  return AREA_WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0] ?? 'main';
}

/** The outermost folder with a telling name decides, so `third_party/zlib/test` is `vendor`. */
export function areaOfFolder(dir: string): Area {
  const areas = dir
    .split('/')
    .map((name) => AREA_FOLDERS.find(([, pattern]) => pattern.test(name))?.[0] ?? areaOfName(name));
  return areas.find((area) => area !== 'main') ?? 'main';
}

export function isTestCaseMacro(name: string): boolean {
  return /(^|_)([UC]?TEST|SUITE|SCENARIO)(_|$)/.test(name);
}

export function isInTestDataFolder(path: string): boolean {
  return /(^|\/)(test[_-]?(data|files|inputs?|cases)|data|fixtures?|inputs?|corpus|golden|expected)\//i.test(
    path,
  );
}

/**
 * The component that a folder belongs to: its path without `src` and `include`. Both `net/src` and `net/include`
 * give `net`.
 */
export function componentOf(dir: string): string {
  return (
    dir
      .split('/')
      .filter((name) => !/^(src|sources?|inc|includes?)$/i.test(name))
      .join('/') || '.'
  );
}

export function isInIncludeFolder(path: string): boolean {
  return /(^|\/)(inc|includes?)\//i.test(path);
}

// A sure word, such as `win32`, always names a platform. Another, such as `win`, does so only if there is a counterpart
// for another platform, as with io_win.c and io_linux.c.
const PLATFORM_WORDS: [Platforms, sure: RegExp, other: RegExp][] = [
  [WINDOWS, /^(win32|win64|w32|msvc|mingw|winnt)$/, /^(win|windows)$/],
  [LINUX, /^linux$/, /^(epoll|inotify)$/],
  [MACOS, /^(darwin|macosx?|osx|cocoa)$/, /^(mac|apple|kqueue)$/],
  [UNIX, /^(posix|unix)$/, /^(nix|pthreads?)$/],
  [
    0,
    /^((free|open|net)bsd|solaris|sunos|aix|hpux|os390|zos|haiku|qnx|cygwin|emscripten|fuchsia|amiga|msdos)$/,
    /^(bsd|android|ios|wasm|dos|os2)$/,
  ],
];

export interface PlatformName {
  platforms: Platforms;
  isSure: boolean;
  /** The path with `*` for the platform's word. Both src/io_win.c and src/io_linux.c have `src/io_*`. */
  family: string;
}

export function platformOfWord(word: string): Omit<PlatformName, 'family'> | undefined {
  const row = PLATFORM_WORDS.find(([, sure, other]) => sure.test(word) || other.test(word));
  return row && { platforms: row[0], isSure: row[1].test(word) };
}

/** The platform that is named in the file's name, or else in that of its nearest folder. */
export function platformNameOf(path: string): PlatformName | undefined {
  const words = splitName(stemOf(path));
  const at = words.findIndex(platformOfWord);
  if (at >= 0)
    return { ...platformOfWord(words[at]!)!, family: `${dirname(path)}/${words.with(at, '*').join('_')}` };
  const folders = dirname(path).toLowerCase().split('/');
  const depth = folders.findLastIndex(platformOfWord);
  return depth < 0
    ? undefined
    : { ...platformOfWord(folders[depth]!)!, family: `${folders.slice(0, depth).join('/')}/*/` };
}

const PROCESSORS: [words: RegExp, pattern: string][] = [
  [/^(x86|x64|amd64|i[36]86|sse\d*|ssse3|avx\d*)$/, '86|amd64|AMD64'],
  [/^(arm(64|v\d)?|aarch64|neon)$/, 'arm|ARM|aarch64'],
  [/^riscv\d*$/, 'riscv'],
  [/^(ppc\d*|powerpc|altivec)$/, 'ppc|powerpc'],
  [/^mips\d*$/, 'mips'],
];

/** Returns a pattern for CMAKE_SYSTEM_PROCESSOR if the path names a processor, as sha_avx2.c does. */
export function processorNamedBy(path: string): string | undefined {
  const words = splitName(path);
  return PROCESSORS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
}

export function describePlatforms(platforms: Platforms): string {
  if (platforms === ALL_PLATFORMS) return 'every platform';
  return ['Linux', 'Windows', 'macOS'].filter((_, index) => platforms & (1 << index)).join(' and ');
}
