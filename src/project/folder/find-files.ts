import type { Graph, Node } from '../../design/graph';
import type { TreeEntry, TreeFile, TreeFolder } from '../../formats/file-tree';
import { ReadError } from '../../formats/read-error';
import { compareText } from '../../util/collections';
import { ancestors, joinPath } from '../../util/paths';
import { pathOwners } from './path-owners';

export const DESIGN_FILE = 'targetry.json';

/** How many folders deep the project may lie, as it does in a zip that another tool has repacked. */
const MAX_NESTING = 3;
const IGNORED = /^(\.git|__MACOSX|__pycache__|\.DS_Store|Thumbs\.db)$/;

export interface FoundFile {
  path: string;
  file: TreeFile;
  owner: Node;
}

export interface UnreadFile {
  path: string;
  reason: string;
}

export function sortedEntries(entries: TreeEntry[]): TreeEntry[] {
  return entries.filter(({ name }) => !IGNORED.test(name)).sort((a, b) => compareText(a.name, b.name));
}

export function isBuildTree(entries: TreeEntry[]): boolean {
  return entries.some(({ name }) => name === 'CMakeCache.txt');
}

/** Finds the topmost folder that holds a design file. */
export async function findProject(tree: TreeFolder): Promise<{ root: TreeFolder; designFile: TreeFile }> {
  let level = [{ path: '.', folder: tree }];
  for (let depth = 0; depth <= MAX_NESTING; depth++) {
    const found: { path: string; root: TreeFolder; designFile: TreeFile }[] = [];
    const below: typeof level = [];
    for (const { path, folder } of level) {
      const entries = sortedEntries(await folder.list());
      const designFile = entries.find((entry) => entry.name === DESIGN_FILE);
      if (designFile?.kind === 'file') found.push({ path, root: folder, designFile });
      if (isBuildTree(entries)) continue;
      for (const entry of entries)
        if (entry.kind === 'folder' && !entry.name.startsWith('.'))
          below.push({ path: joinPath(path, entry.name), folder: entry });
    }
    if (found.length > 1) {
      const paths = found.slice(0, 5).map(({ path }) => path);
      throw new ReadError(`There are ${found.length} projects here (${paths.join(', ')}). Open one of them.`);
    }
    if (found[0]) return found[0];
    level = below;
  }
  throw new ReadError(`There is no ${DESIGN_FILE} here, so this is not a project that Targetry exported.`);
}

/**
 * Finds each node's files: those that it lists, and all others in its folder and include folders, such as
 * private headers. It lists only those folders, and reads no file.
 */
export async function findNodeFiles(
  root: TreeFolder,
  graph: Graph,
): Promise<{ found: FoundFile[]; unread: UnreadFile[]; repositories: string[] }> {
  const { named, folderOwners, included } = pathOwners(graph);
  const parentDirs = new Set(
    [...named.keys(), ...folderOwners.keys(), ...included.keys()].flatMap(ancestors),
  );
  const found: FoundFile[] = [];
  const unread: UnreadFile[] = [];
  const repositories: string[] = [];

  const queue = [{ dir: '.', folder: root, folderOwner: folderOwners.get('.') }];
  for (const { dir, folder, folderOwner } of queue) {
    const all = await folder.list();
    if (dir !== '.' && all.some(({ name }) => name === '.git')) repositories.push(dir);
    const entries = sortedEntries(all);
    const isData = folderOwner?.kind === 'resources';
    if (!isData && dir !== '.' && !folderOwners.has(dir) && !parentDirs.has(dir) && isBuildTree(entries))
      continue;
    for (const entry of entries) {
      const path = joinPath(dir, entry.name);
      // A node at the root does not own the hidden files there, which configure tools, or the presets' `build` folder.
      const isUnowned = dir === '.' && (entry.name.startsWith('.') || entry.name === 'build');
      const inherited = isUnowned ? undefined : folderOwner;
      const owner = named.get(path) ?? folderOwners.get(path) ?? inherited ?? included.get(path);
      if (!owner && !parentDirs.has(path)) continue;
      if (entry.kind === 'folder') queue.push({ dir: path, folder: entry, folderOwner: owner });
      else if (entry.kind === 'obstacle') unread.push({ path, reason: entry.reason });
      else if (owner) found.push({ path, file: entry, owner });
    }
  }
  return { found, unread, repositories };
}
