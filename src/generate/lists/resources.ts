import type { Graph, ResourcesNode } from '../../design/graph';
import { exported } from '../../design/installing';
import { quote } from '../cmake/quote';
import { command, optional, type Script } from '../cmake/syntax';
import { isInstalled } from '../required-modules';
import { exportSet, filesTarget, callHelper, targetOf } from './target-names';
import { buildOrder } from './build-order';

export function resourcesScript(graph: Graph, node: ResourcesNode): Script {
  const target = targetOf(node);
  const options = [
    ...optional(node.mode === 'embed', 'EMBED'),
    ...optional(node.index, 'INDEX'),
    ...optional(node.mode === 'copy' && isInstalled(graph, node), 'INSTALL'),
  ];
  return [
    callHelper(graph, 'add_resources', target, quote(node.dir), ...options),
    ...buildOrder(graph, node, filesTarget(graph, node)),
    ...optional(
      exported(graph).has(node),
      command('install', 'TARGETS', target, 'EXPORT', exportSet(graph), 'FILE_SET', 'HEADERS'),
    ),
  ];
}
