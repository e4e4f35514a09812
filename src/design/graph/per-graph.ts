import type { Graph } from '.';

/** Memoizes a function of a graph, so that it runs once however many checks and generators call it. */
export function perGraph<Fact>(compute: (graph: Graph) => Fact): (graph: Graph) => Fact {
  const known = new WeakMap<Graph, Fact>();
  return (graph) => {
    if (!known.has(graph)) known.set(graph, compute(graph));
    return known.get(graph) as Fact;
  };
}
