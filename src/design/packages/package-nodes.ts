import type { Graph, Node, PackageNode } from '../graph';
import { perGraph } from '../graph/per-graph';

export const packageNodes = perGraph((graph): PackageNode[] =>
  graph.nodes.filter((node) => node.kind === 'package'),
);

/** Whether our build compiles the package, as it does one that is fetched or vendored. */
export function isBuiltHere(node: Node): boolean {
  return node.kind === 'package' && (node.source === 'fetch' || node.source === 'vendored');
}

/**
 * Whether a fetched or vendored package is built from sources or include folders that the design lists, and not by
 * its own CMake. Include folders do not count if `targets` is set too: they then only add to what the package's CMake
 * declares.
 */
export function isPlainCode(node: Node): boolean {
  if (node.kind !== 'package' || !isBuiltHere(node)) return false;
  return node.sources.length > 0 || (node.includeDirs.length > 0 && !('targets' in node.written));
}

/** Whether the package is built here by its own CMakeLists.txt. */
export function isSubproject(node: Node): boolean {
  return isBuiltHere(node) && !isPlainCode(node);
}

/** Whether the package's `targets` are what gets linked. */
export function namesTargets(node: PackageNode): boolean {
  return node.source === 'find' || isSubproject(node);
}

/** The name of Qt's package, such as `Qt6`, if that is where the node's targets come from. */
export function qtPackage(node: PackageNode): string | undefined {
  if (!namesTargets(node)) return undefined;
  return [node.package, ...node.targets].map((name) => /^Qt[56](?=$|::|[A-Z])/.exec(name)?.[0]).find(Boolean);
}

/** The name of a macOS framework that is written `Cocoa.framework` or `-framework Cocoa`. */
export function frameworkName(library: string): string | undefined {
  const [, before, after] = /^(?:(\w+)\.framework|-framework (\w+))$/.exec(library) ?? [];
  return before ?? after;
}

export function hasPackage(graph: Graph, test: (node: PackageNode) => unknown): boolean {
  return packageNodes(graph).some(test);
}
