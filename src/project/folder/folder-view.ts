import { toContent, type ReadFile } from '../../util/content';
import { basename } from '../../util/paths';
import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { twinFinder } from './tree-listing';

/** A project's folder as it is, or as an update will leave it. */
export interface FolderView {
  read: ReadFile;
  /** Whether something of exactly this name is there. What lies behind a link counts as there. */
  has(path: string): Promise<boolean>;
  twinOf(path: string): Promise<string | undefined>;
  /** The generated files that the user has deleted. */
  deleted: readonly string[];
}

export function viewOf(root: TreeFolder, deleted: readonly string[] = []): FolderView {
  const [find, twinOf] = [finderIn(root), twinFinder(root)];
  return {
    deleted,
    twinOf,
    async read(path) {
      const file = await fileAt(find, path);
      return file && toContent(await file.read());
    },
    async has(path) {
      const found = path === '.' ? { entry: root } : await find(path);
      if (!found || found.entry.kind === 'obstacle' || path === '.') return !!found;
      return found.entry.name === basename(path) && !(await twinOf(path));
    },
  };
}
