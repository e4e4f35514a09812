import type { Graph } from '../design/graph';
import { problem, shown, type Problem } from './problem';

export function* projectSettings(graph: Graph): Iterable<Problem> {
  const { version, flavors } = graph.project;
  if (!/^\d{1,9}(\.\d{1,9}){0,3}$/.test(version)) {
    yield problem(
      'invalid-version',
      [],
      `The version ${shown(version)} must be one to four numbers, such as 1.2.0.`,
    );
  }
  const seen = new Set<string>();
  for (const flavor of flavors) {
    if (!/^[A-Za-z0-9][\w-]{0,63}$/.test(flavor) || /^(CACHE|PARENT_SCOPE)$/.test(flavor)) {
      const message = `The flavor ${shown(flavor)} names a preset and a folder: use up to 64 letters, digits, _ and -.`;
      yield problem('invalid-flavor', [], message);
    } else if (seen.has(flavor.toLowerCase())) {
      yield problem('invalid-flavor', [], `The flavor ${shown(flavor)} is listed twice.`);
    }
    seen.add(flavor.toLowerCase());
  }
  if (graph.nodes.length === 0) {
    yield problem('empty-design', [], 'There is nothing to build yet. Add an executable or a library.');
  }
}
