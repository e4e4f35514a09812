import type { Graph } from '../../design/graph';
import { runsCommand } from '../../design/targets/commands';
import { basename, joinPath, relativePath } from '../../util/paths';
import type { FoundFile } from '../folder/find-files';
import { pathOwners } from '../folder/path-owners';
import type { ProjectRecord } from '../record/record';

const BACKUP = /^(\..+\.sw[a-p]|\.#.+|#.+#|.+(~|\.(swp|kate-swp|bak|orig|rej|mine\d*)|___jb_(tmp|old)___))$/;

/** Whether this is a swap or backup file. A file in a resource folder never is, since data may have any name. */
export function isBackup({ path, owner }: FoundFile): boolean {
  return owner.kind !== 'resources' && BACKUP.test(basename(path));
}

/** Whether the design refers to the file, or did when the project was last written. */
export function isReferenced(
  graph: Graph,
  record: ProjectRecord | undefined,
  { path, owner }: FoundFile,
): boolean {
  if (pathOwners(graph).named.has(path) || record?.starters.has(path)) return true;
  if (!runsCommand(owner)) return false;
  const mentions = [...owner.command, record?.build.get(joinPath(owner.dir, 'CMakeLists.txt')) ?? ''];
  return mentions.some((text) => text.includes(relativePath(owner.dir, path)));
}
