import type { Design } from '../../design/schema';
import { fileAt, finderIn, type TreeEntry, type TreeFile, type TreeFolder } from '../../formats/file-tree';
import { ReadError } from '../../formats/read-error';
import { contentBytes } from '../../util/content';
import { ancestors, basename, dirname } from '../../util/paths';
import { isRemoval, type Step } from '../draft/plan';
import { DESIGN_FILE } from '../folder/find-files';
import { snapshotOf } from '../folder/tree-listing';
import { readProject } from '../reopen/read-project';

/** Larger files stay in the folder alone, so that an update does not read a game's assets into the design. */
const LARGEST_READ = 4 * 1024 * 1024;

function withoutLargeFiles(folder: TreeFolder, wanted: Set<string>): TreeFolder {
  const filter = (entry: TreeEntry): TreeEntry[] => {
    if (entry.kind === 'folder') return [withoutLargeFiles(entry, wanted)];
    return entry.kind === 'file' && entry.size > LARGEST_READ && !wanted.has(entry.name) ? [] : [entry];
  };
  return { ...folder, list: async () => (await folder.list()).flatMap(filter) };
}

/** The folder's design with the user's files, as reopening gives it. Undefined if there is too much to read. */
export async function readFolder(root: TreeFolder, { nodes }: Design): Promise<Design | undefined> {
  const attached = nodes.flatMap(({ files = {} }) => Object.keys(files).map((path) => basename(path)));
  try {
    return (await readProject(withoutLargeFiles(root, new Set([...attached, DESIGN_FILE, 'record.json']))))
      .design;
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

/** The folder as it will be after the steps. Nothing is written. */
export async function treeAfter(root: TreeFolder, steps: Step[]): Promise<TreeFolder> {
  const find = finderIn(root);
  const changed = new Map<string, Map<string, TreeEntry | undefined>>();
  const put = (path: string, entry: TreeEntry | undefined): void => {
    const dir = dirname(path);
    changed.set(dir, (changed.get(dir) ?? new Map()).set(basename(path), entry));
  };
  const folderAt = (dir: string): TreeFolder => ({
    kind: 'folder',
    name: basename(dir),
    async list() {
      const found = dir === '.' ? root : (await find(dir))?.entry;
      const before = found?.kind === 'folder' ? await found.list() : [];
      const entries = new Map([...before.map((entry) => [entry.name, entry] as const), ...changed.get(dir)!]);
      return [...entries.values()].filter((entry) => entry !== undefined);
    },
  });
  const fileOf = async ({ path, content, from }: Step): Promise<TreeFile> => {
    if (content === undefined) return { ...(await fileAt(find, from!))!, name: basename(path) };
    const bytes = contentBytes(content);
    return { kind: 'file', name: basename(path), size: bytes.length, read: async () => bytes };
  };
  for (const step of steps) {
    put(step.path, isRemoval(step) ? undefined : await fileOf(step));
    for (const dir of ancestors(step.path)) if (dir !== '.') put(dir, folderAt(dir));
  }
  return steps.length > 0 ? snapshotOf(folderAt('.')) : root;
}
