import { asText, type ReadFile } from '../../util/content';
import { gitPatterns } from '../../util/git-patterns';

/** Returns a function that tells whether the root's .gitignore matches a path. */
export async function ignoredByGit(read: ReadFile): Promise<(path: string) => boolean> {
  const patterns = gitPatterns(asText((await read('.gitignore')) ?? ''));
  return (path) => patterns.ignores(path);
}
