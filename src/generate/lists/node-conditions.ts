import type { Graph, Node } from '../../design/graph';
import { isForTests, presenceOf } from '../../design/graph/node-presence';
import { allOf, anyOfTest, testsOption } from '../cmake/conditions';
import { onlyIf, paragraphs, type Script } from '../cmake/syntax';

/** The `if()` test under which the node is part of the build. */
export function guardOf(graph: Graph, node: Node): string | undefined {
  return allOf([
    isForTests(graph, node) ? testsOption(graph) : undefined,
    anyOfTest(graph, presenceOf(graph, node)),
  ]);
}

export interface GuardedScript {
  guard: string | undefined;
  script: Script;
}

/** Joins scripts, with one `if()` around neighbours that share a guard. Blank lines separate all but one-liners. */
export function joinGuarded(parts: GuardedScript[]): Script {
  const runs: { guard: string | undefined; scripts: Script[] }[] = [];
  for (const { guard, script } of parts.filter((part) => part.script.length > 0)) {
    const last = runs.at(-1);
    if (last && last.guard === guard) last.scripts.push(script);
    else runs.push({ guard, scripts: [script] });
  }
  return paragraphs(
    runs.map(({ guard, scripts }) =>
      onlyIf(guard, scripts.every((script) => script.length === 1) ? scripts.flat() : paragraphs(scripts)),
    ),
  );
}
