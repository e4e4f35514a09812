import { reachable } from './collections';
import type { Edge, Node } from './graph';
import { codeNodes, dependenciesOf, links, mayBeAbsorbed, mayBeShared } from './linking';
import { perGraph } from './per-graph';
import { loads } from './plugins';

export const exportedLibraries = perGraph((graph): Node[] =>
  codeNodes(graph).filter((node) => node.kind === 'library' && node.install),
);

/** Whether the edge leads to headers or sources that only this build needs, which the installed package leaves out. */
export function isBuildOnly({ to, scope, meaning }: Edge): boolean {
  if (to.kind === 'config' && !to.install) return true;
  return scope === 'private' && (meaning === 'generated' || meaning === 'includes');
}

/** The links that `install(EXPORT)` writes down, whose other end a consumer must be able to find. */
export function exportedLinks(library: Node): Edge[] {
  return links(library).filter((edge) => {
    if (isBuildOnly(edge)) return false;
    if (edge.scope !== 'private') return true;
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
