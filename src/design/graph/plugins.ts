import { unique } from '../../util/collections';
import type { Edge, Node } from '.';

export function isHost(node: Node): boolean {
  return node.in.some((edge) => edge.meaning === 'host');
}

export function loads(program: Node): Edge[] {
  return program.out.filter((edge) => edge.meaning === 'loads');
}

export function pluginsOf(program: Node): Node[] {
  return unique(loads(program).map((edge) => edge.to));
}

/** A plugin that calls back is built after its host, so the host cannot also wait for the plugin. */
export function isCallbackPair(edge: Edge): boolean {
  return (
    edge.meaning === 'loads' && edge.to.out.some((back) => back.meaning === 'host' && back.to === edge.from)
  );
}
