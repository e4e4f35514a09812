import type { CodeNode, Graph } from '../../design/graph';
import { ownLinks } from '../../design/graph/linking';
import { optional, type Script } from '../cmake/syntax';
import { callHelper, targetOf } from './target-names';

export function hasSourcesByConfig(node: CodeNode): boolean {
  const generated = ownLinks(node).filter((edge) => edge.meaning === 'generated');
  const own = node.sources.filter(({ scope }) => scope === 'private');
  return node.variant !== 'interface' && [...own, ...generated].some(({ when }) => when?.config);
}

/** It must come after all target_sources(). */
export function sourcesForXcode(graph: Graph, node: CodeNode): Script {
  return optional(hasSourcesByConfig(node), callHelper(graph, 'sources_for_xcode', targetOf(node)));
}
