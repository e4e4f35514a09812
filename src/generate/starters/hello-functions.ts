import { helloHeaderOf, userDeclaration } from '../../design/code/hello-functions';
import { isHelloDefined, primarySources } from '../../design/code/program-main';
import type { CodeNode, Graph, Node } from '../../design/graph';
import { codeNodes, dependenciesOf, hasExportHeader, links } from '../../design/graph/linking';
import { perGraph } from '../../design/graph/per-graph';
import {
  compiledSources,
  includeName,
  isSupplied,
  leadHeader,
  suppliedFiles,
} from '../../design/targets/sources';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy, reachable } from '../../util/collections';
import { extension, joinPath } from '../../util/paths';
import type { Dialect } from './c-syntax';

const headersByName = perGraph((graph) =>
  groupBy(
    codeNodes(graph).flatMap((node) => node.headers),
    ({ value }) => includeName(value),
  ),
);

/** The name of the header to include before calling the node's hello function, or undefined if a starter cannot call it. */
export function helloHeader(graph: Graph, node: CodeNode, caller: Dialect): string | undefined {
  const header = helloHeaderOf(graph, node);
  if (!header || !isHelloDefined(graph, node)) return undefined;
  const name = includeName(header);
  if ((headersByName(graph).get(name)?.length ?? 0) > 1) return undefined;
  const text = suppliedFiles(graph).get(joinPath(node.dir, header));
  if (text === undefined) return name;
  const declaration = userDeclaration(graph, node);
  if (!declaration || typeof text !== 'string') return undefined;
  // A function that the header defines is compiled into its caller, and needs no export.
  const isHidden =
    hasExportHeader(node) && declaration.role !== 'definition' && !declaration.lineStart.includes('_EXPORT');
  const suitsC = text.includes('extern "C"') || /static\s+_*inline/.test(declaration.lineStart);
  // A header that the user wrote for C++ alone declares a function that a source in C does not define.
  const needsC = !caller.isCxx || compiledSources(node).some(({ value }) => sourceLanguage(value) === 'c');
  return isHidden || (needsC && !suitsC) ? undefined : name;
}

/** The libraries whose starter header must be valid C. */
export const includedFromC = perGraph((graph): Set<Node> => {
  const inC = (node: CodeNode): boolean =>
    node.language === 'c' ||
    [
      ...primarySources(graph, node),
      ...compiledSources(node).filter(({ value }) => isSupplied(graph, node, value)),
    ].some(({ value }) => sourceLanguage(value) === 'c');
  const roots = codeNodes(graph).filter(inC);
  const included = reachable(
    roots.flatMap((node) => dependenciesOf(links(node))),
    (node) => (node.variant === 'interface' ? dependenciesOf(links(node)) : []),
  );
  const namedLikeC = codeNodes(graph).filter((node) => extension(leadHeader(node) ?? '') === 'h');
  return new Set([...roots, ...included, ...namedLikeC]);
});
