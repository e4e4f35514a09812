import type { TreeFolder } from '../formats/file-tree';
import { DESIGN_FILE, findProject } from '../project/folder/find-files';

/** Whether the tree has a design file, and so is opened and not scanned. Opening it reports any other fault. */
export function holdsProject(tree: TreeFolder): Promise<boolean> {
  return findProject(tree).then(
    () => true,
    (error: Error) => !error.message.startsWith(`There is no ${DESIGN_FILE}`),
  );
}
