import { isAbsolute, joinPath, leavesRoot } from '../../util/paths';

// A script's values are plain strings. These markers stand for the parts that reading cannot know.

/** Stands for the output of a program that was not run. */
export const UNKNOWN = '\uE000';
/** Stands for the absolute path of the project's root. */
export const ROOT = '/\uE001';
/** Stands for a package's flags: `pkg-config --libs zlib` prints `pkg-config:zlib`. */
export const PKG_CONFIG = 'pkg-config:';

/** Resolves a path that is written in `dir` to one from the root. Returns undefined if it is unknown or outside the tree. */
export function pathIn(dir: string, word: string): string | undefined {
  const isRooted = word.startsWith(ROOT);
  if (word.includes(UNKNOWN) || (!isRooted && isAbsolute(word))) return undefined;
  const path = isRooted ? joinPath(`.${word.slice(ROOT.length)}`) : joinPath(dir, word);
  return leavesRoot(path) ? undefined : path;
}

export function fullPath(path: string): string {
  return path === '.' ? ROOT : `${ROOT}/${path}`;
}
