import { EVERYWHERE, LINUX, MACOS, UNIX, WINDOWS, type Platforms } from '../../languages/c/guards';
import { basename, dirname } from '../../util/paths';

// What the names of files and folders usually mean.

/** `extra` is examples, benchmarks and the like. */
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

export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
}

export function areaOfName(name: string): Area {
  const words = wordsOf(name);
  return AREA_WORDS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0] ?? 'main';
}

/** The outermost folder that says anything decides. */
export function areaOfFolder(dir: string): Area {
  const areas = dir
    .split('/')
    .map((name) => AREA_FOLDERS.find(([, pattern]) => pattern.test(name))?.[0] ?? areaOfName(name));
  return areas.find((area) => area !== 'main') ?? 'main';
}

export function isCaseMacro(name: string): boolean {
  return /(^|_)([UC]?TEST|SUITE|SCENARIO)(_|$)/.test(name);
}

export function isInInputFolder(path: string): boolean {
  return /(^|\/)(test[_-]?(data|files|inputs?|cases)|data|fixtures?|inputs?|corpus|golden|expected)\//i.test(
    path,
  );
}

/** A folder with its `src` and `include` is one part of the project, so those names are dropped. */
export function partOf(dir: string): string {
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

// A sure word names a platform wherever it stands. Another, such as `win`, does only beside its counterpart.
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
  /** The path with a gap for the platform's word, which its counterparts share. */
  family: string;
}

export function platformOfWord(word: string): Omit<PlatformName, 'family'> | undefined {
  const row = PLATFORM_WORDS.find(([, sure, other]) => sure.test(word) || other.test(word));
  return row && { platforms: row[0], isSure: row[1].test(word) };
}

/** The platform that the file's name, or else its nearest folder, speaks of. */
export function platformNameOf(path: string): PlatformName | undefined {
  const words = wordsOf(stemOf(path));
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

export function processorNamedBy(path: string): string | undefined {
  const words = wordsOf(path);
  return PROCESSORS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
}

export function describePlatforms(platforms: Platforms): string {
  if (platforms === EVERYWHERE) return 'every platform';
  return ['Linux', 'Windows', 'macOS'].filter((_, index) => platforms & (1 << index)).join(' and ');
}
