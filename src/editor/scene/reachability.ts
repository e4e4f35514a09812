import { meaningOf } from '../../design/graph/edge-kinds';
import type { Design, DesignEdge } from '../../design/schema';
import { byId, edgesByEnd } from '../util/cache';

/** The nodes that a walk reached, nearest first, each with the edge that it was first reached by. */
export type Reached = Map<string, DesignEdge>;

interface Walk {
  nodes: Reached;
  edges: Set<string>;
}

function walk(
  { edges }: Design,
  start: string,
  towards: 'from' | 'to',
  follows: (edge: DesignEdge) => boolean,
): Walk {
  const leaving = edgesByEnd(edges)[towards === 'to' ? 'from' : 'to'];
  const found: Walk = { nodes: new Map(), edges: new Set() };
  const queue = [start];
  for (const id of queue) {
    for (const edge of leaving.get(id) ?? []) {
      if (!follows(edge)) continue;
      found.edges.add(edge.id);
      const next = edge[towards];
      if (next === start || found.nodes.has(next)) continue;
      found.nodes.set(next, edge);
      queue.push(next);
    }
  }
  return found;
}

export function dependenciesOf(design: Design, id: string): Walk {
  return walk(design, id, 'to', () => true);
}

/** Loaded plugins, copied data and order edges bring their dependents up to date without rebuilding them. */
function propagatesRebuild({ nodes }: Design, edge: DesignEdge): boolean {
  const [from, to] = [byId(nodes).get(edge.from), byId(nodes).get(edge.to)];
  if (!from || !to || from.kind === 'step') return false;
  const meaning = meaningOf(from, to, edge.kind);
  if (meaning === 'resources') return to.kind === 'resources' && (to.mode === 'embed' || to.index === true);
  return meaning !== undefined && meaning !== 'loads' && meaning !== 'order';
}

/** What may be compiled, generated or linked again when the node changes. */
export function rebuiltBy(design: Design, id: string): Walk {
  return walk(design, id, 'from', (edge) => propagatesRebuild(design, edge));
}

/** The shortest chain of edges from one node to another; empty when there is none. */
export function pathBetween(design: Design, from: string, to: string): DesignEdge[] {
  const { nodes } = dependenciesOf(design, from);
  const path: DesignEdge[] = [];
  for (let edge = nodes.get(to); edge; edge = nodes.get(edge.from)) path.push(edge);
  return path.reverse();
}

/** The node, and what it depends on or is needed by within `depth` edges. */
export function neighbourhood({ edges }: Design, id: string, depth: number): Set<string> {
  const { from: leaving, to: arriving } = edgesByEnd(edges);
  const within = (next: (id: string) => string[]): Set<string> => {
    const found = new Set([id]);
    let frontier = [id];
    for (let step = 0; step < depth; step++)
      frontier = frontier.flatMap(next).filter((other) => !found.has(other) && found.add(other));
    return found;
  };
  return new Set([
    ...within((node) => leaving.get(node)?.map(({ to }) => to) ?? []),
    ...within((node) => arriving.get(node)?.map(({ from }) => from) ?? []),
  ]);
}
