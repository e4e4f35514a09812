// Finds the definitions that a source could reach before a regrouping, and no longer can.
import { ALWAYS, covers, reachableWhen, unionOf, type AnyOf } from '../conditions/any-of';
import { reachable, unique } from '../../util/collections';
import type { Node } from '../graph';
import { dependenciesOf, links } from '../graph/linking';
import { remembered, type Compilation, type Unit } from './compilation';
import { together } from './compile-flags';
import type { Transfer } from './transfer';

/** Both sources are as they were before the regrouping. */
export interface BrokenCall {
  name: string;
  user: Unit;
  definer: Unit;
  /** Where the one could reach the other. */
  condition: AnyOf;
}

interface Symbols {
  maybeUsed: (unit: Unit) => Iterable<string>;
  definersOf: (name: string) => Unit[];
}

/** A library that only one target takes in can call that target's own code, with no edge back to it. */
function isPartOf(part: Node, whole: Node): boolean {
  const isTakenIn = part.variant === 'object' || (part.variant === 'static' && whole.kind !== 'library');
  return isTakenIn && part.in.length > 0 && part.in.every(({ from }) => from === whole);
}

/** The nodes whose calls may be affected. A merged library has all the edges that its members had, so its dependents are safe. */
function callers({ to, origins, isMerge }: Transfer): Set<Node> {
  const members = [to, ...origins];
  const keepsEdges = isMerge && to.kind === 'library';
  const dependents = reachable<Node>(members, (node) => (keepsEdges ? [] : node.in.map(({ from }) => from)));
  return new Set([...dependents, ...members.flatMap((node) => dependenciesOf(links(node)))]);
}

export function brokenCalls(
  before: Compilation,
  after: Compilation,
  transfer: Transfer,
  symbols: Symbols,
): BrokenCall[] {
  const linkedBy = remembered((node: Node) => reachableWhen(links(node), links));
  const reach = (from: Node, to: Node): AnyOf =>
    from === to || isPartOf(from, to) ? ALWAYS : (linkedBy(from).get(to) ?? []);
  const nodeAfter = (unit: Unit): Node => after.successorOf(unit, transfer).node;

  function brokenOf(user: Unit, name: string, definers: Unit[]): BrokenCall[] {
    const calls = definers.flatMap((definer): BrokenCall[] => {
      const condition = together(together(user.condition, definer.condition), reach(user.node, definer.node));
      return definer === user || condition.length === 0
        ? []
        : [{ name, user, definer, condition: unionOf(condition) }];
    });
    const reached = ({ definer }: BrokenCall): AnyOf =>
      together(definer.condition, reach(nodeAfter(user), nodeAfter(definer)));
    // Any definition of a function will do, but a class may have its members in several sources.
    const isMember = ({ path }: Unit): boolean =>
      !!before.code.get(path)?.definitions.some(({ qualifier }) => qualifier === name);
    const any = calls.flatMap(reached);
    return calls.filter(
      (call) =>
        !covers(isMember(call.definer) ? reached(call) : any, before.graph.project.flavors, call.condition),
    );
  }

  const affected = callers(transfer);
  return before.units.flatMap((user) => {
    if (!affected.has(user.node) || before.isStarter(user.path)) return [];
    // Code that is not at hand may call any other source of its library.
    if (
      nodeAfter(user).id !== user.node.id &&
      user.node.kind === 'library' &&
      before.read(user).hasUnreadCode
    )
      return before.unitsOf(user.node.id).flatMap((unit) => brokenOf(user, 'the code', [unit]));
    return unique(symbols.maybeUsed(user)).flatMap((name) => brokenOf(user, name, symbols.definersOf(name)));
  });
}
