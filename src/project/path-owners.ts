import { namedPaths } from '../design/field-values';
import type { Graph, Node } from '../design/graph';
import { isAbsolute, joinPath, leavesRoot } from '../design/paths';
import { perGraph } from '../design/per-graph';

export function namedFiles(node: Node): string[] {
  return namedPaths(node, 'file');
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
  return { named: claims(graph.nodes, namedFiles), folderOwners: claims(graph.nodes, () => ['.']), included };
});
