import { both } from '../design/conditions/when';
import type { Graph, Node } from '../design/graph';
import { needsPic } from '../design/graph/linking';
import { linkedStatically, staticPrograms } from '../design/targets/static-programs';
import { setNode } from './fixes';
import { problem, type Problem } from './problem';

function isSharedObject(node: Node): boolean {
  if (node.kind !== 'package') return node.variant === 'shared';
  return (
    node.source === 'prebuilt' &&
    [node.debug, node.release].some((each) => /\.so[.\d]*$/.test(each?.library ?? ''))
  );
}

export function* staticLinks(graph: Graph): Iterable<Problem> {
  for (const program of staticPrograms(graph).keys()) {
    for (const [node, conditions] of linkedStatically(graph, [program])) {
      if (!conditions.some((when) => both(when, { platform: ['unix'] }))) continue;
      if (isSharedObject(node)) {
        const message = `${program.name} is linked with -static, so it cannot link the shared library ${node.name}.`;
        const fixes =
          node.kind === 'library' ? [setNode(`Make ${node.name} static`, node, { type: undefined })] : [];
        yield problem('static-link', [program, node], message, { fixes });
      }
      const isSearched =
        node.kind === 'package' && /^(find|pkg-config)$/.test(node.source) && node.package !== 'Threads';
      if (isSearched && needsPic(graph).has(node)) {
        const message = `${program.name} is linked with -static, so ${node.name} is taken as an archive. A shared library links it too, which fails unless the archive is position-independent.`;
        yield problem('static-package', [program, node], message);
      }
    }
  }
}
