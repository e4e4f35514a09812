import type { Graph, Node } from '../design/graph';
import { hasExportHeader } from '../design/graph/linking';
import { codeMacro, projectMacro } from '../design/graph/names';
import { isHost } from '../design/graph/plugins';
import { groupBy } from '../util/collections';
import { problem, type Problem } from './problem';

export function exportMacrosOf(graph: Graph, node: Node): string[] {
  const endings = hasExportHeader(node) || isHost(node) ? ['EXPORT', 'NO_EXPORT', 'DEPRECATED'] : [];
  return endings.map((ending) => codeMacro(graph, node.codeName, ending));
}

/** `core` has DEMO_CORE_NO_EXPORT for what it hides, and `core_no` would have it for what it exports. */
export function* exportMacros(graph: Graph): Iterable<Problem> {
  const macros = graph.nodes.flatMap((node) => exportMacrosOf(graph, node).map((name) => ({ node, name })));
  for (const [name, [first, second]] of groupBy(macros, (macro) => macro.name)) {
    // Names that give the same identifier are reported as duplicates.
    if (!first || !second || projectMacro(graph, first.node.name) === projectMacro(graph, second.node.name))
      continue;
    const message = `${first.node.name} and ${second.node.name} would both define the macro ${name}. Rename one.`;
    yield problem('macro-clash', [first.node, second.node], message);
  }
}
