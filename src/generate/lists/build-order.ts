import { both } from '../../design/conditions/when';
import type { Edge, Graph, Node } from '../../design/graph';
import { EXTRA_TARGETS } from '../../design/graph/names';
import { isForTests } from '../../design/graph/node-presence';
import { isCallbackPair, loads } from '../../design/graph/plugins';
import type { When } from '../../design/schema';
import { unique } from '../../util/collections';
import { byCondition, testsOption } from '../cmake/conditions';
import { quote } from '../cmake/quote';
import { clause, command, onlyIf, optional, type Script, type Word } from '../cmake/syntax';
import { targetOf } from './target-names';

export interface Prerequisite {
  to: Node;
  when?: When;
}

function nameOf({ to, when }: Prerequisite): Word {
  return to.kind === 'step' && when?.config
    ? quote(EXTRA_TARGETS.stepIn(to.name, when.config))
    : targetOf(to);
}

/** `add_dependencies` takes no expressions, so only a step can be tied to a configuration. */
export function buildAfter(graph: Graph, node: Node, target: Word, prerequisites: Prerequisite[]): Script {
  const add = (items: Prerequisite[]): Script =>
    optional(items.length > 0, command('add_dependencies', target, clause('', unique(items.map(nameOf)))));
  const mayBeOff = ({ to }: Prerequisite): boolean => isForTests(graph, to) && !isForTests(graph, node);
  return byCondition(graph, prerequisites, (group) => [
    ...add(group.filter((item) => !mayBeOff(item))),
    ...onlyIf(testsOption(graph), add(group.filter(mayBeOff))),
  ]);
}

/** A command that runs a plugin host must also wait for the plugins that are built after that host. */
function pluginsBuiltAfter(tool: Edge): Prerequisite[] {
  return loads(tool.to)
    .filter(isCallbackPair)
    .flatMap(({ to, when }) => {
      const together = both(tool.when, when);
      return together ? [{ to, when: together }] : [];
    });
}

export function buildOrder(graph: Graph, node: Node, target = targetOf(node)): Script {
  const prerequisites = node.out.flatMap((edge): Prerequisite[] => {
    // A custom command waits for the program that it names, but a test does not.
    if (edge.meaning === 'tool') return [...optional(node.kind === 'test', edge), ...pluginsBuiltAfter(edge)];
    return optional(edge.meaning === 'order' || (edge.meaning === 'loads' && !isCallbackPair(edge)), edge);
  });
  return buildAfter(graph, node, target, prerequisites);
}
