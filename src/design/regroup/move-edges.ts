// Rewires the edges after a regrouping, so that the moved files and their dependents still reach all that they did
// before.
import { groupBy, reachable, unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import type { AnyOf } from '../conditions/any-of';
import { clauses, implies, normalizeWhen } from '../conditions/when';
import type { Edit } from '../edits';
import type { CodeNode, Edge, Node } from '../graph';
import { dependenciesOf, links, ownLinks, passedLinks, widestScope } from '../graph/linking';
import type { FileEdge, Scope, When } from '../schema';
import { narrowed } from './compile-flags';
import type { ReceiverSetup, Transfer } from './transfer';

interface PlannedEdge {
  from: Node;
  to: Node;
  kind: FileEdge['kind'];
  scope: Scope;
  when?: When;
}

/** The nodes whose usage requirements the receiving node passes on to its dependents. */
export function visibleMembers({ to, origins, isMerge }: Transfer, hidesInternals: boolean): CodeNode[] {
  if (!isMerge || to.kind !== 'library') return [to];
  const members = [to, ...origins];
  if (!hidesInternals) return members;
  const inside = new Set<Node>(members);
  const used = members.filter(
    (node) => node.in.length === 0 || node.in.some(({ from }) => !inside.has(from)),
  );
  const visible = reachable<Node>(used, (node) => dependenciesOf(passedLinks(node)));
  return members.filter((node) => visible.has(node));
}

function copyOf({ from, to, scope, written: { kind, when } }: Edge): PlannedEdge {
  return { from, to, kind, scope, when };
}

function withCondition(condition: AnyOf, edges: PlannedEdge[]): PlannedEdge[] {
  return edges.flatMap((edge) => narrowed(condition, edge.when).map((when) => ({ ...edge, when })));
}

/** The edges of the receiving node and of the merged ones, as edges of the receiving node. */
function outgoing(
  transfer: Transfer,
  setup: ReceiverSetup,
  conditionOf: (node: Node) => AnyOf,
): PlannedEdge[] {
  const { to, origins, isMerge } = transfer;
  const members = new Set<Node>(isMerge ? [to, ...origins] : [to]);
  const visible = new Set<Node>(visibleMembers(transfer, setup.hidesInternals));
  const linked = [...members].flatMap((node) => dependenciesOf(ownLinks(node)));
  const usedInside = reachable(linked, (node) => dependenciesOf(passedLinks(node)));
  const scopeOf = ({ from, scope }: Edge): Scope => {
    if (scope === 'private' || !visible.has(from)) return 'private';
    // An `interface` link becomes public if another merged node linked its owner, since that node's code needs it.
    return usedInside.has(from) ? 'public' : scope;
  };
  return [...members].flatMap((node) => {
    const outward = node.out.filter((edge) => !members.has(edge.to));
    return withCondition(
      conditionOf(node),
      outward.map((edge) => ({ ...copyOf(edge), from: to, scope: scopeOf(edge) })),
    );
  });
}

/**
 * The edges for a move of some files. The receiving node gets the links of `from`, and `from` links the receiving
 * node. If that would make a cycle, the dependents of `from` link the receiving node instead.
 */
function forMovedFiles(
  from: CodeNode,
  { to, moves }: Transfer,
  setup: ReceiverSetup,
  condition: AnyOf,
  receiverWhen: When | undefined,
): PlannedEdge[] {
  const dependents = reachable<Node>([to], (node) => node.in.map((edge) => edge.from));
  const dependencies = reachable<Node>([to], (node) => dependenciesOf(links(node)));
  const passesOn =
    to.kind === 'library' && from.headers.some(({ value }) => moves(joinPath(from.dir, value)));
  // The objects of an object library must stay in the one binary that holds them.
  const linksToCopy = links(from).filter((edge) => !dependents.has(edge.to) && edge.to.variant !== 'object');
  const copiedLinks = linksToCopy.map((edge): PlannedEdge => {
    return { ...copyOf(edge), from: to, scope: passesOn && edge.scope !== 'private' ? 'public' : 'private' };
  });
  const linksToReceiver: PlannedEdge[] = dependencies.has(from)
    ? from.in
        .filter((edge) => edge.meaning === 'link' && !dependencies.has(edge.from))
        .map((edge) => ({ ...copyOf(edge), to }))
    : [{ from, to, kind: undefined, scope: from.kind === 'library' ? 'public' : 'private' }];
  return [
    ...withCondition(condition, copiedLinks),
    ...(setup.type
      ? withCondition([implies(from.when, receiverWhen) ? {} : receiverWhen!], linksToReceiver)
      : []),
  ];
}

/**
 * Merges the edges that differ only in scope, and drops an edge if another has a wider condition and covers its
 * scope.
 */
function simplified(edges: PlannedEdge[]): PlannedEdge[] {
  return [...groupBy(edges, ({ from, to, kind }) => JSON.stringify([from.id, to.id, kind])).values()].flatMap(
    (parallel) => {
      const joined = [...groupBy(parallel, ({ when }) => JSON.stringify(clauses(when))).values()].map(
        (alike) => ({
          ...alike[0]!,
          scope: widestScope(alike.map(({ scope }) => scope)),
        }),
      );
      const contains = (wide: PlannedEdge, edge: PlannedEdge): boolean =>
        implies(edge.when, wide.when) && (wide.scope === edge.scope || wide.scope === 'public');
      return joined.filter((edge, index) =>
        joined.every(
          (other, at) => at === index || !contains(other, edge) || (at > index && contains(edge, other)),
        ),
      );
    },
  );
}

/**
 * `conditionOf` gives the condition to add to the edges that come from a node, if that node was in fewer builds than
 * the receiving node will be. `receiverWhen` is the receiving node's own condition afterwards.
 */
export function edgeEdits(
  transfer: Transfer,
  setup: ReceiverSetup,
  conditionOf: (node: Node) => AnyOf,
  receiverWhen: When | undefined,
): Edit[] {
  const { to, origins, isMerge } = transfer;
  const members = new Set<Node>(isMerge ? [to, ...origins] : [to]);
  const incoming = [...members].flatMap((node) => node.in).filter(({ from }) => !members.has(from));
  const wanted = simplified([
    ...outgoing(transfer, setup, conditionOf),
    ...incoming.map((edge) => ({ ...copyOf(edge), to })),
    ...(isMerge
      ? []
      : origins.flatMap((from) => forMovedFiles(from, transfer, setup, conditionOf(from), receiverWhen))),
  ]);
  const keyOf = ({ from, to, kind, scope, when }: PlannedEdge): string =>
    JSON.stringify([from.id, to.id, kind, scope, clauses(when)]);
  const isHeaderOnly = (node: Node): boolean => (node === to ? setup.type : node.variant) === 'interface';
  // An unchanged edge is kept. A header-only library's edges have no written scope, so they are replaced if its type
  // changes.
  const existing = unique([...to.out, ...to.in]);
  const isKept = (edge: Edge): boolean => edge.from.variant !== 'interface' || isHeaderOnly(edge.from);
  const [had, wants] = [new Set(existing.filter(isKept).map(copyOf).map(keyOf)), new Set(wanted.map(keyOf))];
  const removed = existing.filter((edge) => !isKept(edge) || !wants.has(keyOf(copyOf(edge))));
  const added = wanted
    .filter((edge) => !had.has(keyOf(edge)))
    .map((edge): FileEdge => {
      const { kind, scope } = edge;
      const when = normalizeWhen(edge.when);
      return {
        from: edge.from.id,
        to: edge.to.id,
        ...(kind && { kind }),
        ...(scope !== 'private' && !isHeaderOnly(edge.from) && { scope }),
        ...(when && { when }),
      };
    });
  return [
    { op: 'removeEdges', ids: removed.map(({ id }) => id) },
    { op: 'addEdges', edges: added },
  ];
}
