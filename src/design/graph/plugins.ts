import { unique } from '../../util/collections';
import type { Edge, Node } from '.';

/** Whether some plugin calls back into this executable. */
export function isHost(node: Node): boolean {
  return node.in.some((edge) => edge.meaning === 'host');
}

export function loads(program: Node): Edge[] {
  return program.out.filter((edge) => edge.meaning === 'loads');
}

export function pluginsOf(program: Node): Node[] {
  return unique(loads(program).map((edge) => edge.to));
}

/**
 * Whether a program loads a plugin that also calls back into it. The plugin is then built after the program, so this
 * edge must not add the opposite build order.
 */
export function isCallbackPair(edge: Edge): boolean {
  return (
    edge.meaning === 'loads' && edge.to.out.some((back) => back.meaning === 'host' && back.to === edge.from)
  );
}
