// Simulates the linker, to tell which sources end up in a program. As a linker does, it takes a source from a static
// library only if that source defines a name that is needed.
import { namesOf, type CodeFacts } from '../../languages/c/facts';
import { groupBy } from '../../util/collections';
import { ALWAYS, reachableWhen, unionOf, type AnyOf } from '../conditions/any-of';
import type { Node } from '../graph';
import { heldObjects, links, ownLinks, passedLinks } from '../graph/linking';
import { presenceOf } from '../graph/node-presence';
import { runTimeEdges } from '../targets/installing';
import type { Compilation, Unit } from './compilation';
import { intersection } from './compile-flags';

/** How one source is linked into one program. */
export interface LinkResult {
  /** The condition under which it is linked even if nothing refers to it, as a program's own sources are. */
  always: AnyOf;
  /** How many binaries contain it in that way, among the program and the shared libraries and plugins that it loads. */
  copies: number;
  /** For a member of a static library: whether linked code certainly refers to it, and whether it may. */
  isCalled: boolean;
  mayBeCalled: boolean;
  /** The binaries whose link commands include it. */
  binaries: Set<Node>;
}

export interface SymbolUses {
  /** The names that a source itself uses. */
  used: (unit: Unit) => Iterable<string>;
  /** The names that a source or its headers use. */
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
      .map((unit) => ({ unit, condition: intersection(intersection(where, condition), unit.condition) })),
  );
}

/**
 * Returns `linked` and the members of static libraries that they need, directly or through other members. A weak
 * definition already satisfies a name, so it pulls in nothing.
 */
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

/**
 * Tells how each source is linked into the program. A source that the program cannot reach has no entry.
 * `areAutoShared` is the value of BUILD_SHARED_LIBS.
 */
export function linkResultsIn(
  compilation: Compilation,
  program: Node,
  names: SymbolUses,
  areAutoShared: boolean,
): Map<Unit, LinkResult> {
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
  const results = new Map<Unit, LinkResult>();
  for (const [binary, route] of [[program, ALWAYS] as const, ...loaded]) {
    const where = intersection(built, route);
    const own = partsOf(compilation, binary, where).filter(({ condition }) => condition.length > 0);
    const reached = reachableWhen(ownLinks(binary), (node) =>
      isShared(node) ? passedLinks(node) : links(node),
    );
    const members = [...reached]
      .filter(([node]) => (node.variant === 'static' || node.variant === 'auto') && !isShared(node))
      .flatMap(([archive, condition]) => partsOf(compilation, archive, intersection(where, condition)))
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
    const resultOf = (unit: Unit): LinkResult => {
      const result = results.get(unit) ?? {
        always: [],
        copies: 0,
        isCalled: false,
        mayBeCalled: false,
        binaries: new Set(),
      };
      result.binaries.add(binary);
      results.set(unit, result);
      return result;
    };
    for (const { unit, condition } of own) {
      const result = resultOf(unit);
      result.always = unionOf([...result.always, ...condition]);
      result.copies++;
    }
    const isOwn = new Set(linked);
    for (const unit of members.filter((member) => !isOwn.has(member))) {
      const result = resultOf(unit);
      result.isCalled ||= called.has(unit);
      result.mayBeCalled ||= maybeCalled.has(unit);
    }
  }
  return results;
}
