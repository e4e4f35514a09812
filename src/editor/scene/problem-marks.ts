import type { Problem, Severity } from '../../check/problem';
import { cached } from '../util/cache';

type Marked = Map<string, Severity>;

/** A warning about more edges than this marks none of them, since it would colour the whole graph. */
const MAX_WARNED_EDGES = 20;

function mark(marked: Marked, ids: readonly string[], severity: Severity): void {
  for (const id of ids) if (marked.get(id) !== 'error') marked.set(id, severity);
}

export function isCycle({ code }: Problem): boolean {
  return code.endsWith('cycle');
}

/** The worst severity of each node and edge that has a problem. */
export const problemMarksOf = cached(
  (problems: readonly Problem[]): Record<'nodes' | 'cycleNodes' | 'edges', Marked> => {
    const marks = { nodes: new Map(), cycleNodes: new Map(), edges: new Map() };
    for (const problem of problems) {
      const { severity, nodes, edges } = problem;
      mark(marks.nodes, nodes, severity);
      if (isCycle(problem)) mark(marks.cycleNodes, nodes, severity);
      if (isCycle(problem) || severity === 'error' || edges.length <= MAX_WARNED_EDGES)
        mark(marks.edges, edges, severity);
    }
    return marks;
  },
);
