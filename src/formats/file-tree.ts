import { LIMITS } from '../design/schema/limits';
import { ancestors, basename, dirname, joinPath, leavesRoot } from '../util/paths';
import { ReadError, count } from './read-error';

export interface TreeFile {
  kind: 'file';
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

export interface TreeFolder {
  kind: 'folder';
  name: string;
  /** This is called only for the folders that are needed, so a huge build tree costs nothing. */
  list(): Promise<TreeEntry[]>;
}

/** Something that is there but cannot be read, such as a link to elsewhere. */
export interface TreeObstacle {
  kind: 'obstacle';
  name: string;
  /** Completes "PATH was not read: …". */
  reason: string;
}

/** A zip, a folder on disk or a folder dropped on the page. */
export type TreeEntry = TreeFile | TreeFolder | TreeObstacle;

export type FlatEntry = { path: string } & (Omit<TreeFile, 'name'> | Omit<TreeObstacle, 'name'>);

/** The tree of a flat list of paths, with either kind of slash. Paths that leave the root are dropped. */
export function treeOf(files: Iterable<FlatEntry>): TreeFolder {
  const folders = new Map<string, Map<string, TreeEntry>>();
  const folder = (path: string): TreeFolder => ({
    kind: 'folder',
    name: basename(path),
    list: async () => [...(folders.get(path)?.values() ?? [])],
  });
  const add = (parent: string, entry: TreeEntry): boolean => {
    const isNew = !folders.has(parent);
    if (isNew && folders.set(parent, new Map()).size > LIMITS.zipEntries)
      throw new ReadError(
        `There are more than ${count(LIMITS.zipEntries)} folders here, which is the limit.`,
      );
    folders.get(parent)!.set(entry.name, entry);
    return isNew;
  };
  for (const { path: typed, ...file } of files) {
    const path = joinPath(typed);
    if (path === '.' || leavesRoot(path)) continue;
    if (add(dirname(path), { ...file, name: basename(path) }))
      for (const above of ancestors(path)) if (!add(dirname(above), folder(above))) break;
  }
  return folder('.');
}

/** The entry at a path; or the file or obstacle that stands where one of its folders should be. */
export type Finder = (path: string) => Promise<{ path: string; entry: TreeEntry } | undefined>;

/** Returns a function that gives an index of a folder's entries. It lists each folder once, even for calls that overlap. */
export function folderIndexer<Index>(
  indexOf: (entries: TreeEntry[]) => Index,
): (folder: TreeFolder) => Promise<Index> {
  const indexes = new Map<TreeFolder, Promise<Index>>();
  return (folder) => {
    if (!indexes.has(folder)) indexes.set(folder, folder.list().then(indexOf));
    return indexes.get(folder)!;
  };
}

/** Each folder is listed once. */
export function finderIn(root: TreeFolder): Finder {
  const listingOf = folderIndexer((entries) => new Map(entries.map((each) => [each.name, each])));
  return async (path) => {
    const names = path.split('/');
    let entry: TreeEntry | undefined = root;
    for (const [depth, name] of names.entries()) {
      if (entry.kind !== 'folder') return { path: names.slice(0, depth).join('/'), entry };
      const listing: Map<string, TreeEntry> = await listingOf(entry);
      // macOS may list a name in another Unicode form than it was given.
      entry = listing.get(name) ?? listing.get(name.normalize('NFD'));
      if (!entry) return undefined;
    }
    return { path, entry };
  };
}

export async function fileAt(find: Finder, path: string): Promise<TreeFile | undefined> {
  const found = await find(path);
  return found?.path === path && found.entry.kind === 'file' ? found.entry : undefined;
}
