// Tells CMake scripts and repository files, such as the README, apart by their paths.
import { basename } from '../../util/paths';
import { DESIGN_FILE } from './find-files';

export function isCMake(path: string): boolean {
  return /^CMakeLists\.txt$|\.cmake(\.in)?$/i.test(basename(path));
}

/** Whether a generated file is one that the build can do without, such as the README or a tool's settings. */
export function isRepoFile(path: string): boolean {
  return path !== DESIGN_FILE && (path.includes('/') ? path.startsWith('.github/') : !isCMake(path));
}

/** Gives the alternative names of a repository file one key, such as README.md and README.rst. */
export function repoFileKey(path: string): string {
  return path
    .toLowerCase()
    .replace(/^(readme|licen[cs]e|copying)([.-].*)?$/, '$1')
    .replace(/^(licence|copying)$/, 'license')
    .replace(/^gnumakefile$/, 'makefile');
}
