import { reachable } from '../design/collections';
import type { Graph, Node } from '../design/graph';
import { isHeader, sourceLanguage } from '../design/languages';
import { dependenciesOf, passedLinks } from '../design/linking';
import { publicHeaders } from './names';

export function isCode(path: string): boolean {
  return isHeader(path) || sourceLanguage(path) !== undefined;
}

/** What the #include lines name, whether or not a condition or a comment hides them. */
export function includesIn(text: string): string[] {
  return [...text.matchAll(/^[ \t\uFEFF]*#[ \t]*include[ \t]*[<"]([^>"\n]+)/gm)].map((match) => match[1]!);
}

function visibleNodes(node: Node): Set<Node> {
  return reachable([node], (each) => dependenciesOf(each === node ? each.out : passedLinks(each)));
}

/** The include names of the project's headers that the node's code can use. */
export function visibleHeaders(graph: Graph, node: Node): Set<string> {
  return new Set([...visibleNodes(node)].flatMap((each) => publicHeaders(graph, each).map(([name]) => name)));
}
