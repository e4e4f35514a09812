// Which sources end up in a program, worked out from names as a linker would. It takes from a static library only
// the sources that define a name which is needed.
import { ALWAYS, reachableWhen, unionOf, type AnyOf } from '../conditions/any-of';
import { namesOf, type CodeFacts } from '../../languages/c/facts';
import { groupBy } from '../../util/collections';
import type { Node } from '../graph';
import { runTimeEdges } from '../targets/installing';
import { heldObjects, links, ownLinks, passedLinks } from '../graph/linking';
import { presenceOf } from '../graph/node-presence';
import type { Compilation, Unit } from './compilation';
import { together } from './compile-flags';

/** What becomes of one source in one program. */
export interface Fate {
  /** Where it is linked whether or not anything names it. */
  always: AnyOf;
  /** The number of the program's binaries that hold it so. */
  copies: number;
  /** Whether linked code surely calls into it, and whether it may. */
  isCalled: boolean;
  mayBeCalled: boolean;
  /** The executable and the shared libraries whose link commands have it. */
  binaries: Set<Node>;
}

export interface Names {
  /** The names that a source itself uses. */
  used: (unit: Unit) => Iterable<string>;
  /** Those, and the names that its headers use. */
  maybeUsed: (unit: Unit) => Iterable<string>;
  weak: ReadonlySet<string>;
}

interface Part {
  unit: Unit;
  condition: AnyOf;
}

/** The binary's own sources, and those of the object libraries that it holds. */
function partsOf(compilation: Compilation, binary: Node, where: AnyOf): Part[] {
  const holders: [Node, AnyOf][] = [[binary, ALWAYS], ...heldObjects(compilation.graph, binary)];
  return holders.flatMap(([{ id }, condition]) =>
    compilation
      .unitsOf(id)
      .map((unit) => ({ unit, condition: together(together(where, condition), unit.condition) })),
  );
}

/** The members of archives that the linked sources pull in. A weak definition satisfies a name, and so pulls in nothing. */
function pulledIn(
  linked: Unit[],
  members: Unit[],
  defined: (unit: Unit) => string[],
  used: (unit: Unit) => Iterable<string>,
): Set<Unit> {
  const definers = groupBy(
    members.flatMap((unit) => defined(unit).map((name) => ({ name, unit }))),
    ({ name }) => name,
  );
  const all = new Set(linked);
  for (const user of definers.size > 0 ? all : [])
    for (const name of used(user)) for (const { unit } of definers.get(name) ?? []) all.add(unit);
  return all;
}

/** `areAutoShared` is the value of BUILD_SHARED_LIBS. A source that the program cannot reach has no entry. */
export function fatesIn(
  compilation: Compilation,
  program: Node,
  names: Names,
  areAutoShared: boolean,
): Map<Unit, Fate> {
  const isShared = ({ variant }: Node): boolean =>
    variant === 'shared' || (variant === 'auto' && areAutoShared);
  const definitions = ({ path }: Unit): CodeFacts['definitions'] =>
    (compilation.code.get(path)?.definitions ?? []).filter(({ name }) => !names.weak.has(name));
  const plainNames = (unit: Unit): string[] =>
    definitions(unit).flatMap(({ name, qualifier }) => (qualifier ? [] : name));
  const built = presenceOf(compilation.graph, program);
  const loaded = [...reachableWhen(runTimeEdges(program), runTimeEdges)].filter(
    ([node]) => node !== program && (isShared(node) || node.kind === 'plugin'),
  );
  const fates = new Map<Unit, Fate>();
  for (const [binary, route] of [[program, ALWAYS] as const, ...loaded]) {
    const where = together(built, route);
    const own = partsOf(compilation, binary, where).filter(({ condition }) => condition.length > 0);
    const reached = reachableWhen(ownLinks(binary), (node) =>
      isShared(node) ? passedLinks(node) : links(node),
    );
    const members = [...reached]
      .filter(([node]) => (node.variant === 'static' || node.variant === 'auto') && !isShared(node))
      .flatMap(([archive, condition]) => partsOf(compilation, archive, together(where, condition)))
      .flatMap(({ unit, condition }) => (condition.length > 0 ? unit : []));
    const linked = own.map(({ unit }) => unit);
    const resolved = new Set(linked.flatMap(plainNames));
    const called = pulledIn(
      linked,
      members,
      (unit) => plainNames(unit).filter((name) => !resolved.has(name)),
      names.used,
    );
    const maybeCalled = pulledIn(
      linked,
      members,
      (unit) => definitions(unit).flatMap(namesOf),
      names.maybeUsed,
    );
    const fateOf = (unit: Unit): Fate => {
      const fate = fates.get(unit) ?? {
        always: [],
        copies: 0,
        isCalled: false,
        mayBeCalled: false,
        binaries: new Set(),
      };
      fate.binaries.add(binary);
      fates.set(unit, fate);
      return fate;
    };
    for (const { unit, condition } of own) {
      const fate = fateOf(unit);
      fate.always = unionOf([...fate.always, ...condition]);
      fate.copies++;
    }
    const isOwn = new Set(linked);
    for (const unit of members.filter((member) => !isOwn.has(member))) {
      const fate = fateOf(unit);
      fate.isCalled ||= called.has(unit);
      fate.mayBeCalled ||= maybeCalled.has(unit);
    }
  }
  return fates;
}
