import { whyReserved } from '../../check/path-conflicts';
import type { Graph, Node } from '../../design/graph';
import { takenFrom, takesOnlySome } from '../../design/graph/installed-folders';
import { perGraph } from '../../design/graph/per-graph';
import { namedPaths } from '../../design/schema/field-values';
import { compiles } from '../../design/schema/kinds';
import { filesInSettings } from '../../design/targets/option-files';
import { isAbsolute, isInside, joinPath, leavesRoot } from '../../util/paths';

export function namedFiles(node: Node): string[] {
  return [...namedPaths(node, 'file'), ...(compiles(node) ? filesInSettings(node) : [])];
}

export function includeFolders(node: Node): string[] {
  return namedPaths(node, 'folder');
}

function ownersOf(nodes: Node[], pathsOf: (node: Node) => string[]): Map<string, Node> {
  const owners = new Map<string, Node>();
  for (const node of nodes) {
    for (const typed of pathsOf(node)) {
      const path = joinPath(node.dir, typed);
      if (!isAbsolute(typed) && !leavesRoot(path) && !owners.has(path)) owners.set(path, node);
    }
  }
  return owners;
}

/** Maps each listed file, node folder and include folder to its owner, which is the first node to name it. */
export const pathOwners = perGraph((graph: Graph) => {
  const included = ownersOf(graph.nodes, includeFolders);
  included.delete('.');
  // A resources node that installs only some files of a shared folder owns just those files, except the generated ones.
  const sharesFolder = (node: Node): boolean =>
    takesOnlySome(node) &&
    (node.dir === '.' || graph.nodes.some((other) => other !== node && isInside(other.dir, node.dir)));
  const installedFiles = (node: Node): string[] =>
    (node.kind === 'resources' && sharesFolder(node) ? takenFrom(node).files : []).filter(
      (path) => !whyReserved(graph, { path: joinPath(node.dir, path), as: 'attached' }),
    );
  return {
    named: new Map([...ownersOf(graph.nodes, installedFiles), ...ownersOf(graph.nodes, namedFiles)]),
    folderOwners: ownersOf(graph.nodes, (node) => (sharesFolder(node) ? [] : ['.'])),
    included,
  };
});
