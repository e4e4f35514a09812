import type { TreeFolder } from '../formats/file-tree';
import { DESIGN_FILE, findProject } from '../project/folder/find-files';

/**
 * Whether the tree has a design file, and so should be opened instead of scanned. A faulty design file counts too,
 * because opening it reports the fault.
 */
export function holdsProject(tree: TreeFolder): Promise<boolean> {
  return findProject(tree).then(
    () => true,
    (error: Error) => !error.message.startsWith(`There is no ${DESIGN_FILE}`),
  );
}
