import { whyReserved } from '../../check/path-conflicts';
import { namedPaths } from '../../design/schema/field-values';
import type { Graph, Node } from '../../design/graph';
import { takenFrom, takesOnlySome } from '../../design/graph/installed-folders';
import { compiles } from '../../design/schema/kinds';
import { filesInSettings } from '../../design/targets/option-files';
import { isAbsolute, isInside, joinPath, leavesRoot } from '../../util/paths';
import { perGraph } from '../../design/graph/per-graph';

export function namedFiles(node: Node): string[] {
  return [...namedPaths(node, 'file'), ...(compiles(node) ? filesInSettings(node) : [])];
}

export function includeFolders(node: Node): string[] {
  return namedPaths(node, 'folder');
}

function claims(nodes: Node[], pathsOf: (node: Node) => string[]): Map<string, Node> {
  const owners = new Map<string, Node>();
  for (const node of nodes) {
    for (const typed of pathsOf(node)) {
      const path = joinPath(node.dir, typed);
      if (!isAbsolute(typed) && !leavesRoot(path) && !owners.has(path)) owners.set(path, node);
    }
  }
  return owners;
}

/** The files that nodes name, their folders and their include folders, each with the first node to claim it. */
export const pathOwners = perGraph((graph: Graph) => {
  const included = claims(graph.nodes, includeFolders);
  included.delete('.');
  // A node that installs some files of a shared folder owns those that it names, unless Targetry writes them.
  const isGuest = (node: Node): boolean =>
    takesOnlySome(node) &&
    (node.dir === '.' || graph.nodes.some((other) => other !== node && isInside(other.dir, node.dir)));
  const installedFiles = (node: Node): string[] =>
    (node.kind === 'resources' && isGuest(node) ? takenFrom(node).files : []).filter(
      (path) => !whyReserved(graph, { path: joinPath(node.dir, path), as: 'attached' }),
    );
  return {
    named: new Map([...claims(graph.nodes, installedFiles), ...claims(graph.nodes, namedFiles)]),
    folderOwners: claims(graph.nodes, (node) => (isGuest(node) ? [] : ['.'])),
    included,
  };
});
