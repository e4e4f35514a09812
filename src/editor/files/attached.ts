import type { Content } from '../../design/schema';
import { ancestors, isAbsolute, isInside, joinPath, leavesRoot } from '../../util/paths';

export type Attached = Record<string, Content>;

export function withFiles(files: Attached | undefined, added: [string, Content][]): Attached {
  return Object.fromEntries([...Object.entries(files ?? {}), ...added]);
}

/** Without the file, or the whole folder, at `path`. */
export function without(files: Attached, path: string): Attached | undefined {
  const kept = Object.entries(files).filter(([other]) => !isInside(other, path));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Moves a file or folder. It never replaces another: then the result is the reason. */
export function renamed(files: Attached, from: string, typed: string): Attached | string {
  const to = joinPath(typed.trim());
  if (to === '.' || leavesRoot(to) || isAbsolute(typed.trim()))
    return 'Give a path inside the node’s folder.';
  const above = new Set(ancestors(to));
  const clash = Object.keys(files).find(
    (path) => !isInside(path, from) && (isInside(path, to) || above.has(path)),
  );
  if (clash !== undefined) return `${clash} is already there.`;
  return Object.fromEntries(
    Object.entries(files).map(([path, content]) => [
      isInside(path, from) ? to + path.slice(from.length) : path,
      content,
    ]),
  );
}
