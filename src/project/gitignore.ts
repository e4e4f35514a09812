import ignore from 'ignore';
import { asText, type ReadFile } from './cmake/read-build';

/** Returns a function that tells whether the root's .gitignore passes over a file. */
export async function ignoredByGit(read: ReadFile): Promise<(path: string) => boolean> {
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
  patterns.add(asText((await read('.gitignore')) ?? ''));
  return (path) => patterns.ignores(path);
}
