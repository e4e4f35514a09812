import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';

export function hasTests(graph: Graph): boolean {
  return graph.nodes.some((node) => node.kind === 'test');
}

/** The program that a newcomer should run first: one that is shipped, and is not a generator's tool. */
export function mainProgram(graph: Graph): CodeNode | undefined {
  const score = (node: CodeNode): number =>
    4 * Number(!node.in.some((edge) => edge.from.kind === 'generator')) +
    2 * Number(node.install) +
    node.out.length / (node.out.length + 1);
  const programs = codeNodes(graph).filter((node) => node.kind === 'executable');
  return programs.sort((a, b) => score(b) - score(a))[0];
}

/** Whether the whole design is one program with its sources listed, which gets the simplest CMake. */
export function isLoneProgram(graph: Graph): boolean {
  const [node, other] = graph.nodes;
  return !other && node?.kind === 'executable' && !node.glob;
}
