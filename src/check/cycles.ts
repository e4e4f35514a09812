import { both, describeWhen, withoutConfig } from '../design/conditions/when';
import type { Edge, Graph, Node } from '../design/graph';
import { MEANINGS, meaningOf } from '../design/graph/edge-kinds';
import { isCallbackPair, loads } from '../design/graph/plugins';
import type { When } from '../design/schema';
import { aVariant } from '../design/schema/kinds';
import { groupBy, reachable } from '../util/collections';
import { stronglyConnected } from '../util/strongly-connected';
import { CAUTIOUS } from './conditions';
import { cycleCases } from './cycle-cases';
import { removeEdge, reverseEdge } from './fixes';
import { problem, type Fix, type Problem } from './problem';

/** One target waiting for another, with the drawn edges that make it so. */
interface Arc {
  from: Node;
  to: Node;
  edges: Edge[];
  isLink: boolean;
  /** The link is for dependents only, so `from` itself does not wait for it. */
  passedOn: boolean;
  when: When;
}

const MOST_LOOPS_PER_COMPONENT = 20;
const MOST_REMOVALS = 4;
const MOST_NAMES_IN_PATH = 60;
const MOST_DEPENDENCIES = 300_000;
/** Trying a reversal walks the whole component, and in a huge one it never helps. */
const LARGEST_REVERSIBLE_COMPONENT = 1000;

function arcsOf(graph: Graph): Arc[] {
  return graph.edges.flatMap((edge): Arc[] => {
    if (isCallbackPair(edge)) return [];
    const isLink = MEANINGS[edge.meaning].scoped || edge.meaning === 'host';
    // A multi-config generator orders the targets once, for all configurations together.
    const when = withoutConfig(edge.when);
    const arc = {
      from: edge.from,
      to: edge.to,
      edges: [edge],
      isLink,
      passedOn: edge.scope === 'interface',
      when,
    };
    if (edge.meaning !== 'tool') return [arc];
    const toPlugins = loads(edge.to).filter(isCallbackPair);
    return [
      arc,
      ...toPlugins.flatMap((load) => {
        const together = both(when, withoutConfig(load.when));
        return together ? [{ ...arc, to: load.to, edges: [edge, load], when: together }] : [];
      }),
    ];
  });
}

function leaving(arcs: readonly Arc[]): (node: Node) => Arc[] {
  const byStart = groupBy(arcs, (arc) => arc.from);
  return (node) => byStart.get(node) ?? [];
}

/** The arcs that lie on a loop, grouped by their strongly connected component. */
function cyclicComponents(arcs: readonly Arc[]): Arc[][] {
  const from = leaving(arcs);
  const components = stronglyConnected(new Set(arcs.map((arc) => arc.from)), (node) =>
    from(node).map((arc) => arc.to),
  );
  const componentOf = new Map(
    components.flatMap((members) => members.map((node) => [node, members] as const)),
  );
  const inside = arcs.filter((arc) => componentOf.get(arc.from) === componentOf.get(arc.to));
  return [...groupBy(inside, (arc) => componentOf.get(arc.from)).values()];
}

/** For each node that `start` leads to, gives the last arc of the shortest path to it. */
function shortestPaths(start: Node, next: (node: Node) => Arc[]): Map<Node, Arc> {
  const lastArc = new Map<Node, Arc>();
  reachable([start], (node) =>
    next(node).map((arc) => {
      if (!lastArc.has(arc.to)) lastArc.set(arc.to, arc);
      return arc.to;
    }),
  );
  return lastArc;
}

function pathTo(end: Node, start: Node, lastArcs: Map<Node, Arc>): Arc[] {
  const way: Arc[] = [];
  for (let arc = lastArcs.get(end); arc; arc = arc.from === start ? undefined : lastArcs.get(arc.from))
    way.push(arc);
  return way.reverse();
}

function loopThrough(arc: Arc, next: (node: Node) => Arc[]): Arc[] {
  return arc.from === arc.to ? [arc] : [arc, ...pathTo(arc.from, arc.to, shortestPaths(arc.to, next))];
}

/** What each target really waits for: its own links, and those that they pass on to it. */
function buildDependencies(arcs: readonly Arc[]): readonly Arc[] {
  const from = leaving(arcs);
  const found = arcs.filter((arc) => !arc.isLink);
  for (const start of new Set(arcs.map((arc) => arc.from))) {
    const lastArcs = shortestPaths(start, (node) =>
      from(node).filter((arc) => arc.isLink && arc.passedOn !== (node === start)),
    );
    for (const [to, last] of lastArcs) {
      if (to === start) continue;
      found.push({
        ...last,
        from: start,
        get edges(): Edge[] {
          return pathTo(to, start, lastArcs).flatMap((arc) => arc.edges);
        },
      });
    }
    // The exact answer grows with the square of the component. Counting every link errs toward refusing.
    if (found.length > MOST_DEPENDENCIES) return arcs;
  }
  return found;
}

interface Refusal {
  loop: Arc[];
  reason: string;
}

function whyNotAllowed(node: Node): string {
  if (node.kind === 'generator') {
    return `${node.name} cannot run until its tool is built, and the tool needs what ${node.name} makes`;
  }
  if (node.variant === 'auto')
    return `CMake allows a cycle only among static libraries, and ${node.name} may be shared`;
  return `CMake allows a cycle only among static libraries, and ${node.name} is ${aVariant(node.variant)}`;
}

function refusals(arcs: readonly Arc[]): Refusal[] {
  const found = arcs
    .filter((arc) => arc.from === arc.to)
    .map((arc) => ({ loop: [arc], reason: 'A target cannot depend on itself' }));
  for (const component of cyclicComponents(buildDependencies(arcs.filter((arc) => arc.from !== arc.to)))) {
    const next = leaving(component);
    const culprits = component.filter((arc) => arc.from.variant !== 'static');
    culprits.sort((a, b) => Number(b.from.kind === 'generator') - Number(a.from.kind === 'generator'));
    for (const loop of coveringLoops(culprits, next)) {
      if (loop[0]) found.push({ loop, reason: whyNotAllowed(loop[0].from) });
    }
    if (culprits.length > 0) continue;
    for (const ordered of cyclicComponents(component.filter((arc) => !arc.isLink))) {
      for (const loop of coveringLoops(ordered, leaving(ordered))) {
        found.push({ loop, reason: 'Each of these must be built after the next, so none can be first' });
      }
    }
  }
  return found;
}

/** Finds short loops that together pass through all the given arcs. Listing every loop could take for ever. */
function coveringLoops(arcs: readonly Arc[], next: (node: Node) => Arc[]): Arc[][] {
  const covered = new Set<Arc>();
  const loops: Arc[][] = [];
  for (const arc of arcs) {
    if (loops.length === MOST_LOOPS_PER_COMPONENT) break;
    if (covered.has(arc)) continue;
    const loop = loopThrough(arc, next);
    for (const member of loop) covered.add(member);
    loops.push(loop);
  }
  return loops;
}

/** The loop's drawn edges, starting from the first name so that a cycle always reads the same. */
function drawnEdges(loop: readonly Arc[]): Edge[] {
  const edges = loop.flatMap((arc) => arc.edges);
  const first = edges.reduce(
    (best, edge, index) => (edge.from.name < (edges[best]?.from.name ?? '') ? index : best),
    0,
  );
  return [...edges.slice(first), ...edges.slice(0, first)];
}

/** Turning an edge round helps unless it loses its meaning, is already drawn that way, or closes another loop. */
function isReversible(edge: Edge, next: (node: Node) => Arc[]): boolean {
  const { from, to, meaning, written } = edge;
  if (from === to || meaningOf(to, from, written.kind) !== meaning) return false;
  if (next(to).some((arc) => arc.to === from)) return false;
  const without = (node: Node): Node[] =>
    next(node).flatMap((arc) => (arc.edges[0] === edge ? [] : [arc.to]));
  return !reachable([from], without).has(to);
}

function fixesFor(edges: Edge[], next?: (node: Node) => Arc[]): Fix[] {
  // The edge drawn last is the likeliest mistake.
  const age = (edge: Edge): number => Number(edge.id.slice(1));
  const newest = [...new Set(edges)].sort((a, b) => age(b) - age(a)).slice(0, MOST_REMOVALS);
  const reversible = next && newest.find((edge) => isReversible(edge, next));
  return [...newest.map(removeEdge), ...(reversible ? [reverseEdge(reversible)] : [])];
}

function describeLoop(nodes: Node[]): string {
  const names = nodes.map((node) => node.name);
  const extra = names.length - MOST_NAMES_IN_PATH;
  if (extra > 1) names.splice(MOST_NAMES_IN_PATH / 2, extra, `(${extra} more)`);
  return [...names, names[0]].join(' → ');
}

function report(code: Problem['code'], edges: Edge[], explanation: string, fixes: Fix[]): Problem {
  const nodes = edges.map((edge) => edge.from);
  const condition = describeWhen(
    edges.reduce<When | undefined>((all, edge) => all && both(all, withoutConfig(edge.when)), {}),
  );
  const message = `Cycle: ${describeLoop(nodes)}${condition && ` (${condition})`}. ${explanation}.`;
  return problem(code, nodes, message, { edges, fixes });
}

function* componentProblems(graph: Graph, component: Arc[]): Iterable<Problem> {
  const next = component.length <= LARGEST_REVERSIBLE_COMPONENT ? leaving(component) : undefined;
  const reported = new Set<Edge>();
  const newEdgesOf = (loop: Arc[]): Edge[] | undefined => {
    const edges = drawnEdges(loop);
    if (edges.every((edge) => reported.has(edge))) return undefined;
    for (const edge of edges) reported.add(edge);
    return edges;
  };
  const unreported = (arcs: Arc[]): Arc[] =>
    arcs.filter((arc) => arc.edges.some((edge) => !reported.has(edge)));
  const cases = cycleCases(component, cyclicComponents, graph.project.flavors);

  function* reportRest(code: Problem['code'], arcs: Arc[]): Iterable<Problem> {
    const edges = unreported(arcs).flatMap((arc) => arc.edges);
    if (edges.length === 0) return;
    for (const edge of edges) reported.add(edge);
    const nodes = edges.map((edge) => edge.from);
    const message = `${edges.length} more edges among these targets lie on cycles. Fix those above to see them.`;
    yield problem(code, nodes, message, { edges });
  }

  for (const { arcs, cautious } of cases) {
    const refused = refusals(arcs);
    for (const { loop, reason } of refused) {
      const edges = newEdgesOf(loop);
      const explanation = cautious ? `${reason}. ${CAUTIOUS.slice(0, -1)}` : reason;
      if (edges) yield report('cycle', edges, explanation, fixesFor(edges, next));
    }
    // The loops that were not looked at may be refused too, so they must not pass for tolerated.
    if (refused.length >= MOST_LOOPS_PER_COMPONENT) return yield* reportRest('cycle', component);
  }
  const tolerated =
    'CMake tolerates it and the project builds, but none of these can be reused without the others';
  const neverClosed = 'Its conditions never hold together, so the project builds';
  for (const [code, groups, explanation] of [
    ['static-cycle', cases.map(({ arcs }) => arcs), tolerated],
    ['conditional-cycle', [component], neverClosed],
  ] as const) {
    for (const arcs of groups) {
      const loops = coveringLoops(unreported(arcs), leaving(arcs));
      for (const loop of loops) {
        const edges = newEdgesOf(loop);
        if (edges) yield report(code, edges, explanation, fixesFor(edges, next));
      }
      if (loops.length === MOST_LOOPS_PER_COMPONENT) yield* reportRest(code, arcs);
    }
  }
}

export function* cycles(graph: Graph): Iterable<Problem> {
  for (const component of cyclicComponents(arcsOf(graph))) yield* componentProblems(graph, component);
}
