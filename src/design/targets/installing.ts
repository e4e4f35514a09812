// Works out what `cmake --install` installs, and what the installed CMake package must mention.
import { reachable } from '../../util/collections';
import type { Edge, Graph, Node, PackageNode } from '../graph';
import { codeNodes, dependenciesOf, links, mayBeNonShared, mayBeShared } from '../graph/linking';
import { perGraph } from '../graph/per-graph';
import { loads } from '../graph/plugins';
import { isBuiltHere, isPlainCode } from '../packages/package-nodes';
import { hasModules } from './cxx-modules';

export const exportedLibraries = perGraph((graph): Node[] =>
  codeNodes(graph).filter((node) => node.kind === 'library' && node.install),
);

/** Whether the edge leads to headers or sources that only this build needs, which the installed package leaves out. */
export function isBuildOnly({ from, to, scope, meaning }: Edge): boolean {
  if (to.kind === 'config' && !to.install) return true;
  // Users compile an installed module, and so need the generated headers that it includes.
  return scope === 'private' && (meaning === 'generated' || meaning === 'includes') && !hasModules(from);
}

/**
 * Whether consumers need the library's private dependencies too, because it may not be shared or they compile its
 * modules.
 */
function needsPrivateLinks(library: Node): boolean {
  return mayBeNonShared(library) || hasModules(library);
}

/** The links that `install(EXPORT)` records. A consumer must be able to find each of these dependencies. */
export function exportedLinks(library: Node): Edge[] {
  const showsPrivateLinks = needsPrivateLinks(library);
  return links(library).filter((edge) => {
    if (isBuildOnly(edge)) return false;
    if (edge.scope !== 'private') return true;
    return showsPrivateLinks || mayBeShared(edge.to) || edge.to.kind === 'package';
  });
}

/** The installed libraries, and the dependencies that the installed CMake package mentions. */
export const exportedNodes = perGraph((graph): Set<Node> => {
  const libraries = exportedLibraries(graph);
  return new Set([...libraries, ...libraries.flatMap((library) => dependenciesOf(exportedLinks(library)))]);
});

export function runTimeEdges(node: Node): Edge[] {
  return [...links(node), ...loads(node)];
}

/** The installed targets, and every node whose code or data they use, directly or not. */
export const usedByInstalledTargets = perGraph((graph): Set<Node> =>
  reachable<Node>(
    codeNodes(graph).filter((node) => node.install),
    (node) => dependenciesOf(runTimeEdges(node)),
  ),
);

/**
 * The links to this package for which consumers of the installed libraries need the package too. A shared library's
 * private link to a fetched or vendored package does not count: the package is linked into the library or installed
 * with it.
 */
export function consumerLinks(node: PackageNode): Edge[] {
  const isInstalled = ({ from }: Edge): boolean => from.kind === 'library' && from.install;
  const isKeptInside = ({ from, scope }: Edge): boolean =>
    isBuiltHere(node) && scope === 'private' && !needsPrivateLinks(from);
  return node.in.filter((edge) => edge.meaning === 'link' && isInstalled(edge) && !isKeptInside(edge));
}

/** Whether the installed package holds nothing compiled, and so serves any architecture. */
export function isHeaderOnly(graph: Graph): boolean {
  return [...exportedNodes(graph)].every((node) => {
    if (node.kind === 'library') return node.variant === 'interface';
    if (node.kind !== 'package') return node.kind !== 'resources';
    return isPlainCode(node) ? node.sources.length === 0 : !isBuiltHere(node) && node.source !== 'prebuilt';
  });
}
