import type { Graph } from '../design/graph';
import { setNode } from './fixes';
import { problem, type Problem } from './problem';

/** What an import could not carry stays a warning until the user has dealt with it. */
export function* importLosses(graph: Graph): Iterable<Problem> {
  const message = (subject: string, loss: string): string =>
    `The import of ${subject} lost something that changes what is compiled. ${loss.slice(0, 500)}`;
  const without = (losses: string[], loss: string): string[] => losses.filter((other) => other !== loss);
  for (const loss of graph.project.losses) {
    const patch = { losses: without(graph.project.losses, loss) };
    yield problem('import-loss', [], message('the project', loss), {
      fixes: [{ label: 'Dismiss it', edits: [{ op: 'setProject', patch }] }],
    });
  }
  for (const node of graph.nodes) {
    const { losses = [] } = node.written;
    for (const loss of losses) {
      yield problem('import-loss', [node], message(node.name, loss), {
        fixes: [setNode('Dismiss it', node, { losses: without(losses, loss) })],
      });
    }
  }
}
