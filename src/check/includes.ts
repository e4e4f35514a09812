import type { Graph, Node } from '../design/graph';
import { isHeader, sourceLanguage } from '../design/languages';
import { passedLinks } from '../design/linking';
import { perGraph } from '../design/per-graph';
import { publicHeaders } from './names';

export function isCode(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined;
}

/** What the #include lines name, whether or not a condition or a comment hides them. */
export function includesIn(text: string): string[] {
  return [...text.matchAll(/^[ \t\uFEFF]*#[ \t]*include[ \t]*[<"]([^>"\n]+)/gm)].map((match) => match[1]!);
}

const providers = perGraph((graph): Map<string, Set<Node>> => {
  const found = new Map<string, Set<Node>>();
  for (const node of graph.nodes)
    for (const [name] of publicHeaders(graph, node))
      found.set(name, (found.get(name) ?? new Set<Node>()).add(node));
  return found;
});

/** Whether the node's code can use the project's header of this include name. The search ends at the nearest. */
export function seesHeader(graph: Graph, node: Node, name: string): boolean {
  const wanted = providers(graph).get(name);
  const seen = new Set(wanted && [node]);
  for (const each of seen) {
    if (wanted?.has(each)) return true;
    for (const { to } of each === node ? each.out : passedLinks(each)) seen.add(to);
  }
  return false;
}
