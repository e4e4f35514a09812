// Finds the definitions that a source could reach before a regrouping, and no longer can.
import { reachable, unique } from '../../util/collections';
import { ALWAYS, covers, reachableWhen, unionOf, type AnyOf } from '../conditions/any-of';
import type { Node } from '../graph';
import { dependenciesOf, links } from '../graph/linking';
import { memoized, type Compilation, type Unit } from './compilation';
import { intersection } from './compile-flags';
import type { Transfer } from './transfer';

/** Both sources are as they were before the regrouping. */
export interface BrokenCall {
  name: string;
  user: Unit;
  definer: Unit;
  /** The condition under which `user` could reach `definer`. */
  condition: AnyOf;
}

interface Symbols {
  maybeUsed: (unit: Unit) => Iterable<string>;
  definersOf: (name: string) => Unit[];
}

/** Whether the library is linked only into `whole`. Its code can then call the code of `whole` with no edge back. */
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
  const linkedBy = memoized((node: Node) => reachableWhen(links(node), links));
  const reach = (from: Node, to: Node): AnyOf =>
    from === to || isPartOf(from, to) ? ALWAYS : (linkedBy(from).get(to) ?? []);
  const nodeAfter = (unit: Unit): Node => after.successorOf(unit, transfer).node;

  function brokenOf(user: Unit, name: string, definers: Unit[]): BrokenCall[] {
    const calls = definers.flatMap((definer): BrokenCall[] => {
      const condition = intersection(
        intersection(user.condition, definer.condition),
        reach(user.node, definer.node),
      );
      return definer === user || condition.length === 0
        ? []
        : [{ name, user, definer, condition: unionOf(condition) }];
    });
    const reached = ({ definer }: BrokenCall): AnyOf =>
      intersection(definer.condition, reach(nodeAfter(user), nodeAfter(definer)));
    // One reachable definition of a function is enough. A class may have members in several sources, and needs each.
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
    // Code that we cannot read may call any other source of its library.
    if (
      nodeAfter(user).id !== user.node.id &&
      user.node.kind === 'library' &&
      before.read(user).hasUnreadCode
    )
      return before.unitsOf(user.node.id).flatMap((unit) => brokenOf(user, 'the code', [unit]));
    return unique(symbols.maybeUsed(user)).flatMap((name) => brokenOf(user, name, symbols.definersOf(name)));
  });
}
