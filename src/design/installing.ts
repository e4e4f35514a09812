import { reachable } from './collections';
import type { Edge, Node } from './graph';
import { codeNodes, dependenciesOf, links, mayBeAbsorbed, mayBeShared } from './linking';
import { perGraph } from './per-graph';
import { loads } from './plugins';

export const exportedLibraries = perGraph((graph): Node[] =>
  codeNodes(graph).filter((node) => node.kind === 'library' && node.install),
);

/** The links that `install(EXPORT)` writes down, whose other end a consumer must be able to find. */
export function exportedLinks(library: Node): Edge[] {
  return links(library).filter((edge) => {
    if (edge.scope !== 'private') return true;
    if (edge.meaning === 'generated') return false;
    return mayBeAbsorbed(library) || mayBeShared(edge.to) || edge.to.kind === 'package';
  });
}

/** Everything that the installed CMake package names. */
export const exported = perGraph((graph): Set<Node> => {
  const libraries = exportedLibraries(graph);
  return new Set([...libraries, ...libraries.flatMap((library) => dependenciesOf(exportedLinks(library)))]);
});

export function runTimeEdges(node: Node): Edge[] {
  return [...links(node), ...loads(node)];
}

/** Everything whose code or data an installed target uses. */
export const shipped = perGraph((graph): Set<Node> =>
  reachable<Node>(
    codeNodes(graph).filter((node) => node.install),
    (node) => dependenciesOf(runTimeEdges(node)),
  ),
);
