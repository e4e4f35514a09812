import type { Graph } from '../design/graph';
import { codeNodes, ownLinks } from '../design/graph/linking';
import {
  hasModules,
  listedModules,
  moduleStandard,
  moduleUsers,
  usesModules,
} from '../design/targets/cxx-modules';
import { setNode } from './fixes';
import { problem, shown, type Problem } from './problem';

export function* cxxModules(graph: Graph): Iterable<Problem> {
  for (const node of codeNodes(graph)) {
    for (const { value, when } of listedModules(node)) {
      const subject = `The source ${shown(value)} of ${node.name} is a C++ module`;
      if (node.variant === 'interface') {
        yield problem(
          'unsupported-source',
          [node],
          `${subject}, which a header-only library cannot compile.`,
          {
            fixes: [setNode('Make it static', node, { type: 'static' })],
          },
        );
      } else if (when?.config) {
        const message = `${subject}, and CMake cannot choose those by the configuration. Use #ifdef in the file.`;
        yield problem('unsupported-source', [node], message);
      }
    }
    if (!usesModules(graph)) continue;
    if (moduleUsers(graph).has(node) && node.precompile.length > 0) {
      const message = `${node.name} has or links C++ modules, which do not work beside precompiled headers, so none is precompiled.`;
      yield problem('idle-setting', [node], message, {
        fixes: [setNode('Precompile nothing', node, { precompile: undefined })],
      });
    }
    for (const edge of ownLinks(node).filter(({ to }) => hasModules(to))) {
      const [ours, theirs] = [moduleStandard(graph, node), moduleStandard(graph, edge.to)];
      if (ours <= theirs || node.language !== 'c++') continue;
      const message = `${node.name} is compiled as C++${ours}, and the modules of ${edge.to.name} as C++${theirs}. A compiler imports only those of its own standard.`;
      yield problem('module-standard', [node, edge.to], message, {
        edges: [edge],
        fixes: [setNode(`Compile ${edge.to.name} as C++${ours}`, edge.to, { cxxStandard: ours })],
      });
    }
  }
}
