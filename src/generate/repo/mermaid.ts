import { describeWhen } from '../../design/conditions/when';
import type { Edge, Graph, Node } from '../../design/graph';
import { MEANINGS } from '../../design/graph/edge-kinds';
import type { Variant } from '../../design/schema/kinds';

export const MERMAID_SHAPES: Record<Variant, [string, string]> = {
  executable: ['([', '])'],
  test: ['([', '])'],
  plugin: ['[[', ']]'],
  static: ['[', ']'],
  shared: ['[', ']'],
  object: ['[', ']'],
  interface: ['[', ']'],
  auto: ['[', ']'],
  resources: ['[(', ')]'],
  package: ['{{', '}}'],
  generator: ['[/', '/]'],
  step: ['[/', '/]'],
  config: ['>', ']'],
};

/** Mermaid reads HTML and Markdown in a label, so all but plain characters become entity codes. */
export function mermaidLabel(text: string): string {
  const plain = text.replace(/[^\p{L}\p{N} .,+_-]/gu, (found) => `#${found.codePointAt(0)};`);
  return `"${plain || ' '}"`;
}

function kindOf({ meaning, scope }: Edge): string {
  if (MEANINGS[meaning].scoped) return scope === 'private' ? '' : scope;
  return meaning === 'order' ? 'after' : meaning;
}

function arrow(edge: Edge): string {
  const isLink = MEANINGS[edge.meaning].scoped;
  const text = [kindOf(edge), describeWhen(edge.when)].filter(Boolean).join(', ');
  return `${isLink ? '-->' : '-.->'}${text && `|${mermaidLabel(text)}|`}`;
}

/** Nodes get numbered ids, since a name such as `end` is a keyword in Mermaid. */
export function mermaidGraph(graph: Graph): string {
  const ids = new Map<Node, string>(graph.nodes.map((node, index) => [node, `n${index}`]));
  const nodes = graph.nodes.map((node) => {
    const [open, close] = MERMAID_SHAPES[node.variant];
    return `  ${ids.get(node)}${open}${mermaidLabel(node.name)}${close}`;
  });
  const edges = graph.edges.map((edge) => `  ${ids.get(edge.from)} ${arrow(edge)} ${ids.get(edge.to)}`);
  return `${['flowchart LR', ...nodes, ...edges].join('\n')}\n`;
}
