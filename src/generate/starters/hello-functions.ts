import { groupBy, reachable } from '../../design/collections';
import type { CodeNode, Graph, Node } from '../../design/graph';
import { compiles } from '../../design/kinds';
import { sourceLanguage } from '../../design/languages';
import { codeNodes, dependenciesOf, links } from '../../design/linking';
import { projectSymbol } from '../../design/names';
import { extension } from '../../design/paths';
import { perGraph } from '../../design/per-graph';
import { primarySources } from '../../design/program-main';
import { hostHeader, includeName, isListedTwice, isSupplied, primaryHeader } from '../../design/sources';

/** The function that a node's starter defines, and that the starters of its dependents call. */
export function helloFunction(graph: Graph, node: Node): string {
  return projectSymbol(graph, node.name, 'hello');
}

export function pluginEntry(graph: Graph): string {
  return projectSymbol(graph, 'plugin_start');
}

/** The header that declares each library's hello function. It omits include names that two libraries share. */
export const helloHeaders = perGraph((graph): Map<Node, string> => {
  const libraries = codeNodes(graph).filter((node) => node.kind === 'library');
  const uses = groupBy(
    libraries.flatMap((node) => node.headers),
    ({ value }) => includeName(value),
  );
  return new Map(
    libraries.flatMap((node): [Node, string][] => {
      const header = primaryHeader(graph, node);
      const name = header && includeName(header);
      return name && uses.get(name)?.length === 1 ? [[node, name]] : [];
    }),
  );
});

export function hasStarterCode(graph: Graph, node: Node): node is CodeNode {
  if (!compiles(node)) return false;
  const leads = primarySources(graph, node);
  return leads.length > 0 && !leads.some(({ value }) => isListedTwice(graph, node, value));
}

export function hostDefinesHello(graph: Graph, host: Node): boolean {
  return hasStarterCode(graph, host) && !isSupplied(graph, host, hostHeader(graph, host));
}

/** The libraries whose starter header must be valid C. */
export const includedFromC = perGraph((graph): Set<Node> => {
  const inC = (node: CodeNode): boolean =>
    node.language === 'c' || primarySources(graph, node).some(({ value }) => sourceLanguage(value) === 'c');
  const roots = codeNodes(graph).filter(inC);
  const included = reachable(
    roots.flatMap((node) => dependenciesOf(links(node))),
    (node) => (node.variant === 'interface' ? dependenciesOf(links(node)) : []),
  );
  const namedLikeC = codeNodes(graph).filter((node) => extension(primaryHeader(graph, node) ?? '') === 'h');
  return new Set([...roots, ...included, ...namedLikeC]);
});
