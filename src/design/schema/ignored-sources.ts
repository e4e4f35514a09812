import { gitPatterns } from '../../util/git-patterns';
import { ancestors, joinPath } from '../../util/paths';

/**
 * Returns a function that tells whether the project's `ignore` list covers a path. An entry is a file or a folder
 * relative to the root, or a pattern as in .gitignore: `*.gen.c` matches at any depth, and `attic/**` only at the
 * root.
 */
export function ignoredBy(entries: readonly string[]): (path: string) => boolean {
  const paths = new Set(entries.map((entry) => joinPath(entry)));
  const patterns = gitPatterns(entries.filter((entry) => /[*?[]/.test(entry)));
  return (path) => [path, ...ancestors(path)].some((each) => paths.has(each)) || patterns.ignores(path);
}
