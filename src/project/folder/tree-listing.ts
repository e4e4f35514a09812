import { folderIndexer, type TreeEntry, type TreeFile, type TreeFolder } from '../../formats/file-tree';
import { joinPath } from '../../util/paths';
import { isBuildTree, sortedEntries } from './find-files';

/** The path in lower case and normalised. Windows and macOS treat two names that are equal in this form as one file. */
export function caseFolded(path: string): string {
  return path.normalize().toLowerCase();
}

const snapshots = new WeakSet<TreeFolder>();

/** Wraps a tree in a cache, so that each folder is listed and each CMakeLists.txt is read at most once. */
export function snapshotOf(folder: TreeFolder): TreeFolder {
  if (snapshots.has(folder)) return folder;
  const remember = (entry: TreeEntry): TreeEntry => {
    if (entry.kind === 'folder') return snapshotOf(entry);
    if (entry.kind !== 'file' || entry.name !== 'CMakeLists.txt') return entry;
    let bytes: Promise<Uint8Array> | undefined;
    return { ...entry, read: () => (bytes ??= entry.read()) };
  };
  let entries: Promise<TreeEntry[]> | undefined;
  const snapshot = { ...folder, list: () => (entries ??= folder.list().then((all) => all.map(remember))) };
  snapshots.add(snapshot);
  return snapshot;
}

/** Lists a project's files by path, without reading them. It skips .git, .targetry, node_modules and build trees. */
export async function listTree(
  root: TreeFolder,
  onObstacle?: (path: string) => void,
): Promise<Map<string, TreeFile>> {
  const files = new Map<string, TreeFile>();
  const queue = [{ dir: '.', folder: root }];
  for (const { dir, folder } of queue) {
    // An unreadable folder is skipped here. If the design needs it, `findNodeFiles` fails on it.
    const entries = sortedEntries(await folder.list().catch(() => []));
    if (dir !== '.' && isBuildTree(entries)) continue;
    for (const entry of entries) {
      const path = joinPath(dir, entry.name);
      if (entry.kind === 'file') files.set(path, entry);
      else if (entry.kind === 'obstacle') onObstacle?.(path);
      else if (entry.kind === 'folder' && !/^(\.targetry|node_modules|CMakeFiles)$/.test(entry.name))
        queue.push({ dir: path, folder: entry });
    }
  }
  return files;
}

/** Whether the path is, or lies in, a hidden file or folder, where tools keep their settings and caches. */
export function isHidden(path: string): boolean {
  return /(^|\/)\./.test(path);
}

/** Returns a function that finds a name on disk which differs from the path only in case or Unicode form. */
export function lookalikeFinder(root: TreeFolder): (path: string) => Promise<string | undefined> {
  const indexOf = folderIndexer(
    (entries) =>
      new Map([
        ...entries.map((each) => [`/${caseFolded(each.name)}`, each] as const),
        ...entries.map((each) => [each.name, each] as const),
      ]),
  );
  return async (path) => {
    const found: string[] = [];
    let entry: TreeEntry | undefined = root;
    for (const name of path.split('/')) {
      if (entry?.kind !== 'folder') return undefined;
      const index: Map<string, TreeEntry> = await indexOf(entry);
      entry = index.get(name) ?? index.get(`/${caseFolded(name)}`);
      found.push(entry?.name ?? name);
      if (entry && entry.name !== name) return found.join('/');
    }
    return undefined;
  };
}

export function howLookalikesDiffer(a: string, b: string): string {
  return a.normalize().startsWith(b.normalize()) ? 'Unicode form' : 'letter case';
}
