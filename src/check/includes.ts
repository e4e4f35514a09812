import { reachable, unique } from '../design/collections';
import type { Graph, Node } from '../design/graph';
import { isHeader, sourceLanguage } from '../design/languages';
import { codeNodes, dependenciesOf, passedLinks } from '../design/linking';
import { meaningOf } from '../design/edge-kinds';
import { basename } from '../design/paths';
import { suppliedFiles } from '../design/sources';
import { publicHeaders } from './names';
import { problem, shown, type Fix, type Problem } from './problem';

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

/** Starters follow a rename or a removed edge, but the user's code keeps its old includes. */
export function* missingHeaders(graph: Graph): Iterable<Problem> {
  const prefix = `${graph.project.name}/`;
  const users = codeNodes(graph).filter((node) => node.files.size > 0);
  if (users.length === 0) return;
  const providers = new Map(
    graph.nodes.flatMap((node) => publicHeaders(graph, node).map(([name]) => [name, node])),
  );
  // The user decides which folders are searched for these files, so an include of one is accepted by its base name.
  const ownNames = new Set(
    [
      ...suppliedFiles(graph).keys(),
      ...graph.nodes.flatMap((node) => (node.kind === 'generator' ? (node.outputs ?? []) : [])),
    ].map(basename),
  );
  for (const node of users) {
    const texts = [...node.files].flatMap(([path, text]) =>
      isCode(path) && typeof text === 'string' ? text : [],
    );
    const names = unique(texts.flatMap(includesIn)).filter((name) => name.startsWith(prefix));
    const direct = new Set([node, ...dependenciesOf(node.out)]);
    let visible: Set<string> | undefined;
    for (const name of names) {
      const provider = providers.get(name);
      if (provider ? direct.has(provider) : ownNames.has(basename(name))) continue;
      if ((visible ??= visibleHeaders(graph, node)).has(name)) continue;
      const subject = `The code of ${node.name} includes ${shown(name)}`;
      if (!provider) {
        yield problem('missing-header', [node], `${subject}, which no node has. Was it renamed or deleted?`);
        continue;
      }
      const link: Fix = {
        label: `Draw ${node.name} → ${provider.name}`,
        edits: [{ op: 'addEdges', edges: [{ from: node.id, to: provider.id }] }],
      };
      const message = `${subject}, but ${node.name} does not link ${provider.name}.`;
      yield problem('missing-header', [node, provider], message, {
        fixes: meaningOf(node, provider) ? [link] : [],
      });
    }
  }
}
