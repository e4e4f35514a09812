import type { Graph, Node } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { globExclusions } from '../../design/targets/sources';
import { sourceLanguage } from '../../languages/file-types';
import { ancestors, basename, isInside, relativePath } from '../../util/paths';
import { pathOwners } from '../folder/path-owners';
import type { ProjectRecord } from '../record/record';
import type { Inventory } from './take-inventory';

/** Returns a function that tells which node's glob, if any, picks up an unlisted source. */
export function globOwnerFinder(graph: Graph): (path: string) => Node | undefined {
  const globs = codeNodes(graph)
    .filter(({ glob, variant }) => glob && variant !== 'interface')
    .map((node) => ({
      node,
      skipped: new Set([...globExclusions(graph, node), ...(node.dir === '.' ? ['build', 'cmake'] : [])]),
    }));
  return (path) => {
    if (!sourceLanguage(path) || basename(path).startsWith('.') || pathOwners(graph).named.has(path))
      return undefined;
    return globs.find(({ node, skipped }) => {
      const own = relativePath(node.dir, path);
      return isInside(path, node.dir) && ![own, ...ancestors(own)].some((each) => skipped.has(each));
    })?.node;
  };
}

/** Finds the sources of deleted nodes that a glob will start to compile, each with that glob's node. */
export function globbedOrphans(graph: Graph, inventory: Inventory, record: ProjectRecord): Map<string, Node> {
  const { previous, matches, present, orphans } = inventory;
  const [globbedBefore, globbedNow] = [globOwnerFinder(previous.graph), globOwnerFinder(graph)];
  const orphaned = new Set([...orphans.values()].flat());
  const leftovers = new Map<string, Node>();
  for (const { path, from } of present.values()) {
    const node = (orphaned.has(from) || record.starters.has(path)) && globbedNow(path);
    if (!node) continue;
    const user = pathOwners(previous.graph).named.get(from) ?? globbedBefore(from);
    if (!user || !matches.has(user)) leftovers.set(path, node);
  }
  return leftovers;
}
