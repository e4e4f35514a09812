import type { Graph } from '.';

/** Works a fact out once for each graph, however many checks and generators ask for it. */
export function perGraph<Fact>(compute: (graph: Graph) => Fact): (graph: Graph) => Fact {
  const known = new WeakMap<Graph, Fact>();
  return (graph) => {
    if (!known.has(graph)) known.set(graph, compute(graph));
    return known.get(graph) as Fact;
  };
}
