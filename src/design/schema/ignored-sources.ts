import { gitPatterns } from '../../util/git-patterns';
import { ancestors, joinPath } from '../../util/paths';

/**
 * Gives the test for the project's `ignore` list. An entry is a file or a folder from the root, or a pattern as in
 * .gitignore: `*.gen.c` matches at any depth, and `attic/**` only at the root.
 */
export function ignoredBy(entries: readonly string[]): (path: string) => boolean {
  const paths = new Set(entries.map((entry) => joinPath(entry)));
  const patterns = gitPatterns(entries.filter((entry) => /[*?[]/.test(entry)));
  return (path) => [path, ...ancestors(path)].some((each) => paths.has(each)) || patterns.ignores(path);
}
