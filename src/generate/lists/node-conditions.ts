import type { Graph, Node } from '../../design/graph';
import { isForTests, presenceOf } from '../../design/node-presence';
import { allOf, anyOfTest, testsOption } from '../cmake/conditions';
import { onlyIf, paragraphs, type Script } from '../cmake/syntax';

/** The `if()` test under which the node is part of the build. */
export function gateOf(graph: Graph, node: Node): string | undefined {
  return allOf([
    isForTests(graph, node) ? testsOption(graph) : undefined,
    anyOfTest(graph, presenceOf(graph, node)),
  ]);
}

export interface Gated {
  gate: string | undefined;
  script: Script;
}

/** Neighbours with the same gate share one `if()`. One-line scripts stay together, and longer ones stand apart. */
export function joinGated(parts: Gated[]): Script {
  const runs: { gate: string | undefined; scripts: Script[] }[] = [];
  for (const { gate, script } of parts.filter((part) => part.script.length > 0)) {
    const last = runs.at(-1);
    if (last && last.gate === gate) last.scripts.push(script);
    else runs.push({ gate, scripts: [script] });
  }
  return paragraphs(
    runs.map(({ gate, scripts }) =>
      onlyIf(gate, scripts.every((script) => script.length === 1) ? scripts.flat() : paragraphs(scripts)),
    ),
  );
}
