// Finds the sources and headers in a target's folder that the design does not list, and lists those that the
// user picks.
import type { Edit } from '../../design/edits';
import { listsOf } from '../../design/edits/list-files';
import type { Graph, Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy } from '../../util/collections';
import { relativePath } from '../../util/paths';
import { pathOwners } from './path-owners';

export interface AddedFile {
  /** The id of the target that it is offered for. */
  node: string;
  /** The path from that target's folder. */
  path: string;
  list: 'sources' | 'headers';
}

/** The files that would be left out of the build or the install: sources, and a library's public headers. */
export function addedFiles(graph: Graph, files: readonly { path: string; owner: Node }[]): AddedFile[] {
  return files.flatMap(({ path: full, owner }): AddedFile[] => {
    if (!compiles(owner) || pathOwners(graph).named.has(full)) return [];
    const path = relativePath(owner.dir, full);
    if (sourceLanguage(path) && !owner.glob && owner.variant !== 'interface')
      return [{ node: owner.id, path, list: 'sources' }];
    const isPublic = owner.kind === 'library' && isHeader(path) && path.startsWith('include/');
    return isPublic ? [{ node: owner.id, path, list: 'headers' }] : [];
  });
}

export function listAdded(design: Design, chosen: readonly AddedFile[]): Edit[] {
  const byNode = groupBy(chosen, ({ node }) => node);
  return design.nodes.filter(compiles).flatMap((node): Edit[] => {
    const lists = listsOf(node, design.project);
    const patches = [...groupBy(byNode.get(node.id) ?? [], ({ list }) => list)].map(([list, files]) => [
      list,
      [...lists[list], ...files.map(({ path }) => path)],
    ]);
    return patches.length > 0 ? [{ op: 'setNode', id: node.id, patch: Object.fromEntries(patches) }] : [];
  });
}
