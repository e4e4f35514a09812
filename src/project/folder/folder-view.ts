import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { toContent, type ReadFile } from '../../util/content';
import { basename } from '../../util/paths';
import { lookalikeFinder } from './tree-listing';

/** A project's folder as it is, or as an update will leave it. */
export interface FolderView {
  read: ReadFile;
  /** Whether an entry with exactly this spelling exists. A path through a symbolic link is assumed to exist. */
  has(path: string): Promise<boolean>;
  lookalikeOf(path: string): Promise<string | undefined>;
  /** The generated files that the user has deleted. */
  deleted: readonly string[];
}

export function viewOf(root: TreeFolder, deleted: readonly string[] = []): FolderView {
  const [find, lookalikeOf] = [finderIn(root), lookalikeFinder(root)];
  return {
    deleted,
    lookalikeOf,
    async read(path) {
      const file = await fileAt(find, path);
      return file && toContent(await file.read());
    },
    async has(path) {
      const found = path === '.' ? { entry: root } : await find(path);
      if (!found || found.entry.kind === 'obstacle' || path === '.') return !!found;
      return found.entry.name === basename(path) && !(await lookalikeOf(path));
    },
  };
}
