// Resource folders in the mode `install`, which are installed and nothing else.
import { globToRegex } from '../../util/glob';
import { joinPath } from '../../util/paths';
import type { Node, ResourcesNode } from '.';

export function isOnlyInstalled(node: { kind: string; mode?: string }): boolean {
  return node.kind === 'resources' && node.mode === 'install';
}

/** Whether the node installs a part of its folder, and so does not own the rest. */
export function takesOnlySome(node: Node): boolean {
  return node.kind === 'resources' && isOnlyInstalled(node) && node.only.length > 0;
}

/** The entries of `only`: those that name one file, and patterns, among which a folder is `NAME/**`. */
export function takenFrom(node: ResourcesNode): { files: string[]; patterns: string[] } {
  const asWritten = (node.written.kind === 'resources' && isOnlyInstalled(node) && node.written.only) || [];
  const entries = asWritten.map((entry) => {
    const path = joinPath(entry);
    const isFolder =
      /[\\/]$/.test(entry) || [...node.files.keys()].some((file) => file.startsWith(`${path}/`));
    return path === '.' ? '**' : isFolder ? `${path}/**` : path;
  });
  const isPattern = (entry: string): boolean => /[*?[]/.test(entry);
  return { files: entries.filter((entry) => !isPattern(entry)), patterns: entries.filter(isPattern) };
}

/** A pattern as a regular expression that CMake and JavaScript read alike. With no slash, it matches at any depth. */
export function patternToRegex(pattern: string): string {
  return `${pattern.includes('/') ? '^' : '(^|/)'}${globToRegex(pattern)}$`;
}
