import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { suppliedFiles } from '../../design/targets/sources';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { NAME_ONLY, withAttached } from '../folder/design-output';
import { pathOwners } from '../folder/path-owners';
import { findRecord, recordedDesign } from '../record/find-record';
import { takeInventory } from './take-inventory';

/**
 * Attaches an empty placeholder for each listed file that the user has written in this folder. Such a file
 * needs no starter, so the checks then skip the rules that only protect starters.
 */
export async function withListedFiles(design: Design, root: TreeFolder): Promise<Design> {
  const graph = resolve(design);
  const record = await findRecord(finderIn(root));
  const { present } = await takeInventory(root, graph, recordedDesign(record) ?? design);
  const { named } = pathOwners(graph);
  const own = [...present.values()].filter(
    ({ path, from }) => named.has(path) && !record?.starters.has(from) && !suppliedFiles(graph).has(path),
  );
  return withAttached(
    design,
    own.map(({ path, owner }) => ({ path, owner, content: NAME_ONLY })),
  );
}
