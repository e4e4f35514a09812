import type { ConfigNode, Graph } from '../../design/graph';
import { command, type Script } from '../cmake/syntax';
import { addAlias, targetOf } from './target-names';

export function configScript(graph: Graph, node: ConfigNode): Script {
  return [command('add_library', targetOf(node), 'INTERFACE'), addAlias(graph, node)];
}
