import { basename, relative, resolve } from 'node:path';

/** Where the compiler, the linker and CMake place an error, and the files that they cannot find. */
const BLAME = [
  /^(\/[^:\n]+):\d+(?::\d+)?: (?:fatal )?error/gm,
  /(\/[^:\n]+):\d+: (?:undefined reference|multiple definition)/g,
  /^CMake Error (?:at|in) ([^:\n]+):/gm,
  /^ {2}(?:Cannot find source file|include could not find requested file):\s+(\S+)/gm,
  /^ninja: error: '([^']+)', needed/gm,
];
const NOT_FOUND = [
  /fatal error: (\S+): No such file/g,
  /given source\s+"([^"]+)"/g,
  /File\s+(\S+)\s+does not\s+exist/g,
];

/**
 * Whether one of the warnings names a file that the failed build blames, or one that it misses. A file that the
 * output only mentions, as in a command line, does not count. The build needs debug information, for the linker's paths.
 */
export function namesTheCause(warnings: string[], failure: string, source: string): boolean {
  const found = (patterns: RegExp[]) =>
    patterns.flatMap((pattern) => [...failure.matchAll(pattern)].map((match) => match[1]));
  const blamed = found(BLAME).map((path) => relative(source, resolve(source, path)));
  const missed = [...found(NOT_FOUND), ...found([BLAME[3]])].map(
    (path) => `/${path.replace(`${source}/`, '')}`,
  );
  const named = warnings.flatMap((warning) => warning.match(/[\w./+-]*\w/g) ?? []);
  return named.some(
    (path) =>
      blamed.includes(path) ||
      missed.some((ending) => basename(path) && `/${path}`.replace(/\/CMakeLists.txt$/, '').endsWith(ending)),
  );
}
