import type { Edge, Graph, Node } from '../design/graph';
import { mayBeShared } from '../design/graph/linking';
import {
  exportedLibraries,
  exportedLinks,
  runTimeEdges,
  usedByInstalledTargets,
} from '../design/targets/installing';
import { setNode } from './fixes';
import { problem, type Problem } from './problem';

function isLeftOut(node: Node): boolean {
  return 'install' in node && !node.install;
}

export function* installs(graph: Graph): Iterable<Problem> {
  const reasons = new Map<Edge, string>();
  for (const edge of exportedLibraries(graph).flatMap(exportedLinks)) {
    reasons.set(edge, `whoever links the installed ${edge.from.name} needs it too`);
  }
  for (const edge of [...usedByInstalledTargets(graph)].flatMap(runTimeEdges)) {
    if (mayBeShared(edge.to) || edge.meaning === 'loads') {
      reasons.set(edge, `the installed code of ${edge.from.name} needs it to run`);
    }
  }
  for (const [edge, reason] of reasons) {
    const { from, to } = edge;
    if (!isLeftOut(to)) continue;
    const fixes = [setNode(`Install ${to.name}`, to, { install: true })];
    if (!isLeftOut(from)) fixes.push(setNode(`Do not install ${from.name}`, from, { install: false }));
    yield problem('not-installed', [to, from], `${to.name} is not installed, but ${reason}.`, {
      edges: [edge],
      fixes,
    });
  }
}
