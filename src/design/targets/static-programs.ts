// Programs that are linked with -static, and so can use no shared library.
import { reachableWhen, type AnyOf } from '../conditions/any-of';
import { both } from '../conditions/when';
import type { CodeNode, Graph, Node } from '../graph';
import { codeNodes, links, mayBeNonShared, ownLinks, passedLinks } from '../graph/linking';
import { perGraph } from '../graph/per-graph';
import { compiles, isProgram } from '../schema/kinds';

const STATIC_FLAG = /^(SHELL:(.* )?)?--?static(-pie)?( |$)/;

function staticOptions(node: Node) {
  return compiles(node) ? node.linkOptions.filter(({ value }) => STATIC_FLAG.test(value)) : [];
}

/**
 * Each program that is linked with -static, and under which conditions. Windows does not count, because MinGW's
 * -static still links DLLs.
 */
export const staticPrograms = perGraph((graph): Map<CodeNode, AnyOf> => {
  if (graph.nodes.every((node) => staticOptions(node).length === 0)) return new Map();
  const conditionOf = (program: CodeNode): AnyOf =>
    [
      ...staticOptions(program).flatMap(({ scope, when = {} }) => (scope === 'interface' ? [] : when)),
      ...[...reachableWhen(ownLinks(program), passedLinks)].flatMap(([library, reached]) =>
        staticOptions(library)
          .filter(({ scope }) => scope !== 'private')
          .flatMap(({ when }) => reached.flatMap((each) => both(each, when) ?? [])),
      ),
    ].filter((when) => both(when, { platform: ['unix'] }));
  const programs = codeNodes(graph).filter(isProgram);
  return new Map(
    programs.map((node) => [node, conditionOf(node)] as const).filter(([, { length }]) => length > 0),
  );
});

/**
 * The nodes that these static programs link, each with the condition under which it is linked into a static program.
 */
export function linkedStatically(graph: Graph, programs: Iterable<CodeNode>): Map<Node, AnyOf> {
  const starts = [...programs].flatMap((to) =>
    staticPrograms(graph)
      .get(to)!
      .map((when) => ({ to, when })),
  );
  return reachableWhen<Node>(starts, (node) =>
    isProgram(node) ? ownLinks(node) : mayBeNonShared(node) ? links(node) : [],
  );
}
