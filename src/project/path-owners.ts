import type { Graph, Node } from '../design/graph';
import { compiles } from '../design/kinds';
import { isAbsolute, joinPath, leavesRoot } from '../design/paths';
import { perGraph } from '../design/per-graph';

export function namedFiles(node: Node): string[] {
  if (compiles(node)) return [...node.sources, ...node.headers].map((item) => item.value);
  if (node.kind === 'generator') return node.inputs;
  if (node.kind !== 'package') return [];
  return [node.debug, node.release].flatMap((binary) => Object.values(binary ?? {}));
}

export function includeFolders(node: Node): string[] {
  if (compiles(node)) return node.includeDirs.map((item) => item.value);
  return node.kind === 'package' ? node.includeDirs : [];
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
export const claimedPaths = perGraph((graph: Graph) => {
  const included = claims(graph.nodes, includeFolders);
  included.delete('.');
  return { named: claims(graph.nodes, namedFiles), homes: claims(graph.nodes, () => ['.']), included };
});
