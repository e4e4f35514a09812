import { both } from '../design/conditions/when';
import type { Graph, ResourcesNode } from '../design/graph';
import { ancestors, isAbsolute, joinPath, leavesRoot } from '../util/paths';
import { setNode } from './fixes';
import { whyUnusable } from './paths';
import { problem, shown, type Problem } from './problem';

function* destinationProblems(graph: Graph, node: ResourcesNode): Iterable<Problem> {
  const path = joinPath(node.destination);
  const usual = `share/${graph.project.name}/${node.name}`;
  const fixes = [setNode(`Install it in ${usual}`, node, { destination: usual })];
  if (node.destination.trim() === '') {
    const message = `${node.name} is only installed, but has no destination. Give a folder below the install prefix, such as share/man.`;
    return yield problem('invalid-path', [node], message, { fixes });
  }
  const subject = `The destination ${shown(node.destination)} of ${node.name}`;
  if (isAbsolute(node.destination) || leavesRoot(path))
    return yield problem(
      'path-outside',
      [node],
      `${subject} is not below the install prefix. Use a relative path.`,
      { fixes },
    );
  const reason = whyUnusable(path, true);
  if (reason) yield problem('invalid-path', [node], `${subject} cannot be used: ${reason}.`, { fixes });
}

function* onlyProblems(node: ResourcesNode): Iterable<Problem> {
  for (const entry of (node.written.kind === 'resources' && node.written.only) || []) {
    const subject = `The file or pattern ${shown(entry)} of ${node.name}`;
    const reason =
      entry.trim() === ''
        ? 'it is empty'
        : whyUnusable(joinPath(entry).replace(/[*?]|\[!?\w(-?[\w.])*\]/g, 'x'), true);
    if (isAbsolute(entry) || leavesRoot(joinPath(entry)))
      yield problem('path-outside', [node], `${subject} lies outside its folder.`);
    else if (reason) yield problem('invalid-path', [node], `${subject} cannot be used: ${reason}.`);
  }
}

/** Two files cannot have one place in the folder, whether they are attached or generated. */
function* generatedProblems(node: ResourcesNode): Iterable<Problem> {
  const edges = node.out.filter((edge) => edge.meaning === 'holds');
  if (edges.length === 0) return;
  const own = new Set([...node.files.keys()].flatMap((path) => [path, ...ancestors(path)]));
  const outputsOf = ({ to }: (typeof edges)[number]): string[] =>
    (to.kind === 'generator' && to.outputs) || [];
  for (const [index, edge] of edges.entries()) {
    if (edge.when?.config) {
      const message = `All configurations share the folder ${node.name}, so the outputs of ${edge.to.name} cannot be in it for only some. Remove that part of the edge's condition.`;
      yield problem('invalid-edge', [node, edge.to], message, { edges: [edge] });
    }
    const rivals = edges
      .slice(0, index)
      .filter((other) => other.to !== edge.to && both(other.when, edge.when));
    const taken = new Set(rivals.flatMap(outputsOf));
    const output = outputsOf(edge).find(
      (path) => own.has(path) || taken.has(path) || ancestors(path).some((dir) => node.files.has(dir)),
    );
    if (!output) continue;
    const message = `${edge.to.name} adds ${shown(output)} to ${node.name}, which has a file of that name already. Rename one.`;
    yield problem('path-clash', [node, edge.to], message, { edges: [edge] });
  }
}

export function* resourceFolders(graph: Graph): Iterable<Problem> {
  for (const node of graph.nodes) {
    if (node.kind !== 'resources') continue;
    yield* generatedProblems(node);
    if (node.mode !== 'install') continue;
    yield* destinationProblems(graph, node);
    yield* onlyProblems(node);
  }
}
