import { isModuleSource } from '../../languages/file-types';
import { leavesRoot } from '../../util/paths';
import type { CodeNode, Graph, Item, Node } from '../graph';
import { codeNodes, includersOf } from '../graph/linking';
import { perGraph } from '../graph/per-graph';
import { compiles } from '../schema/kinds';

export function listedModules(node: CodeNode): Item[] {
  return node.sources.filter(({ value }) => isModuleSource(value));
}

/** Whether the target compiles C++20 modules of its own. A header-only library compiles nothing. */
export function hasModules(node: Node): boolean {
  if (!compiles(node) || node.variant === 'interface') return false;
  const isGlobbed = (path: string): boolean => isModuleSource(path) && !leavesRoot(path);
  return (
    listedModules(node).length > 0 ||
    (node.glob && (node.globModules || [...node.files.keys()].some(isGlobbed)))
  );
}

const moduleTargets = perGraph((graph): Set<Node> => new Set(graph.nodes.filter(hasModules)));

export function usesModules(graph: Graph): boolean {
  return moduleTargets(graph).size > 0;
}

/** The targets that have modules or can import some. */
export const moduleUsers = perGraph(
  (graph): Set<Node> => new Set([...moduleTargets(graph), ...includersOf([...moduleTargets(graph)])]),
);

const LATER_STANDARDS = [26, 23] as const;

/** For each of `LATER_STANDARDS`, the targets that use it, by their own setting or inherited from a library. */
const targetsByStandard = perGraph((graph): Set<Node>[] =>
  LATER_STANDARDS.map((standard) => {
    const own = codeNodes(graph).filter(({ cxxStandard }) => cxxStandard === standard);
    const passing = own.filter(({ kind, language }) => kind === 'library' && language === 'c++');
    return new Set([...own, ...includersOf(passing)]);
  }),
);

/** The standard with which the target is compiled if it has or imports modules, which need C++20. */
export function moduleStandard(graph: Graph, node: Node): 20 | 23 | 26 {
  return LATER_STANDARDS.find((_, index) => targetsByStandard(graph)[index]!.has(node)) ?? 20;
}
