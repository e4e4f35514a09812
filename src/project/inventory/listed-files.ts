import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { suppliedFiles } from '../../design/targets/sources';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { NAME_ONLY, withAttached } from '../folder/design-output';
import { pathOwners } from '../folder/path-owners';
import { takeInventory } from './take-inventory';
import { findRecord, recordedDesign } from '../record/find-record';

/**
 * The design as the checks should see it in this folder. A listed file that the user has written needs no
 * starter, so the rules that protect starters do not apply to it.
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
