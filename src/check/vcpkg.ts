import type { Graph } from '../design/graph';
import { packageNodes } from '../design/packages/package-nodes';
import { guessedPort } from '../design/packages/vcpkg-ports';
import { setNode } from './fixes';
import { problem, shown, type Problem } from './problem';

export function* guessedPorts(graph: Graph): Iterable<Problem> {
  const { vcpkg, githubActions } = graph.project;
  for (const node of packageNodes(graph)) {
    const port = (vcpkg || (githubActions && !node.optional)) && guessedPort(node);
    if (!port) continue;
    const message = `${vcpkg ? 'vcpkg.json lists' : 'The workflow installs'} the vcpkg port ${shown(port)} for ${node.name}, which is a guess. vcpkg stops at a port that does not exist, so name the right one, or none.`;
    const fixes = [
      setNode(`The port is ${port}`, node, { vcpkg: [port] }),
      setNode('It needs no port', node, { vcpkg: [] }),
    ];
    yield problem('guessed-port', [node], message, { fixes });
  }
}
