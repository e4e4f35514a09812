// Compares what is linked into each program before and after a regrouping.
import { namesOf, selfRegistration } from '../../languages/c/facts';
import { sourceLanguage } from '../../languages/file-types';
import { groupBy, reachable, unique } from '../../util/collections';
import { covers } from '../conditions/any-of';
import { both } from '../conditions/when';
import type { Node } from '../graph';
import { codeNodes, links } from '../graph/linking';
import { helloFunction } from '../graph/names';
import { presenceOf } from '../graph/node-presence';
import type { FileEdge } from '../schema';
import { isProgram } from '../schema/kinds';
import { brokenCalls, type BrokenCall } from './broken-calls';
import type { Compilation, Unit } from './compilation';
import { linkResultsIn, type LinkResult, type SymbolUses } from './linker';
import { Refusal, type Transfer } from './transfer';

/** Two sources that define one symbol. If one definition is weak, it is the second. */
interface DuplicateDefinition {
  name: string;
  units: [Unit, Unit];
  isOverride: boolean;
}

/** How many definitions of one name are compared. `main` can have many, and comparing all pairs is slow. */
const MAX_DEFINITIONS = 20;
const NOT_LINKED: LinkResult = {
  always: [],
  copies: 0,
  isCalled: false,
  mayBeCalled: false,
  binaries: new Set(),
};

/**
 * Which of two definitions the program gets: the first (0), the second (1) or `none`. `apart` means that they are in
 * different binaries, `clash` is a duplicate symbol, and `order` means that the link order decides.
 */
function winnerOf(
  { isOverride }: DuplicateDefinition,
  [first, second]: LinkResult[],
): 0 | 1 | 'none' | 'apart' | 'clash' | 'order' {
  if (first === NOT_LINKED || second === NOT_LINKED)
    return first === second ? 'none' : first === NOT_LINKED ? 1 : 0;
  if (![...first!.binaries].some((binary) => second!.binaries.has(binary))) return 'apart';
  if (isOverride) return first!.copies > 0 || first!.isCalled ? 0 : second!.copies > 0 ? 1 : 'order';
  if (first!.copies > 0) return second!.copies > 0 ? 'clash' : 0;
  return second!.copies > 0 ? 1 : 'order';
}

/** Every `Unit` here is one from before the regrouping, unless it comes from `now()`. */
export class LinkComparison {
  private readonly before: Compilation;
  private readonly after: Compilation;
  private readonly transfer: Transfer;
  private readonly members: Set<Node>;
  private readonly names: SymbolUses;
  private readonly definers: Map<string, { unit: Unit }[]>;

  constructor(before: Compilation, after: Compilation, transfer: Transfer) {
    this.before = before;
    this.after = after;
    this.transfer = transfer;
    this.members = new Set([transfer.to, ...transfer.origins]);
    const { code, units, graph } = before;
    this.definers = groupBy(
      units.flatMap((unit) =>
        unique(code.get(unit.path)?.definitions.flatMap(namesOf) ?? []).map((name) => ({ name, unit })),
      ),
      ({ name }) => name,
    );
    const earlier = new Map(units.map((unit) => [this.now(unit), unit]));
    const used = (given: Unit): Iterable<string> => {
      const { path, node } = earlier.get(given) ?? given;
      // A starter calls the hello function of each library that its node links.
      if (before.isStarter(path)) return links(node).map(({ to }) => helloFunction(graph, to));
      return code.get(path)?.uses.keys() ?? [];
    };
    const usedByHeaders = (unit: Unit): string[] =>
      before
        .read(earlier.get(unit) ?? unit)
        .files.slice(1)
        .flatMap(({ uses, declarations }) => {
          const declared = new Set(declarations);
          return [...uses.keys()].filter((name) => !declared.has(name));
        });
    this.names = {
      used,
      maybeUsed: (unit) => [...used(unit), ...usedByHeaders(unit)],
      weak: new Set([...code.values()].flatMap(({ weakNames }) => weakNames)),
    };
  }

  /** The edges that let each source reach the definitions that it reached before. */
  missingEdges(): FileEdge[] {
    const { graph } = this.after;
    const edges = this.brokenCalls().flatMap(({ user, definer, condition }) => {
      const [from, to] = [this.now(user).node, this.now(definer).node];
      const whens = covers(condition, graph.project.flavors, presenceOf(graph, from))
        ? [undefined]
        : condition;
      return to.kind === 'library'
        ? whens.map((when) => ({ from: from.id, to: to.id, ...(when && { when }) }))
        : [];
    });
    return [...new Map(edges.map((edge) => [JSON.stringify(edge), edge])).values()];
  }

  /** Throws a `Refusal` unless each program gets the code that it got before. */
  verify(): void {
    const [broken] = this.brokenCalls();
    if (broken) {
      const { name, user, definer } = broken;
      throw new Refusal(
        `${user.path} uses ${name} of ${definer.path}, which would be in ${this.now(definer).node.name} and out of its reach. Keep the two files together, or move both into libraries.`,
      );
    }
    const { graph } = this.before;
    const users = reachable<Node>(this.members, (node) => node.in.map(({ from }) => from));
    const programs = codeNodes(graph).filter((node) => isProgram(node) && users.has(node));
    const duplicates = this.duplicates();
    for (const areAutoShared of graph.nodes.some(({ variant }) => variant === 'auto')
      ? [false, true]
      : [false])
      for (const program of programs) this.verifyProgram(program, duplicates, areAutoShared);
    if (programs.length === 0) this.verifyForConsumers();
    for (const each of duplicates) {
      const [first, second] = each.units;
      if (!each.isOverride && first.node !== second.node && this.now(first).node === this.now(second).node)
        throw new Refusal(
          `${first.path} and ${second.path} both define ${each.name}, and would be in one target. Rename one of the two first.`,
        );
    }
  }

  private now(unit: Unit): Unit {
    return this.after.successorOf(unit, this.transfer);
  }

  private brokenCalls(): BrokenCall[] {
    const definersOf = (name: string): Unit[] => (this.definers.get(name) ?? []).map(({ unit }) => unit);
    return brokenCalls(this.before, this.after, this.transfer, { ...this.names, definersOf });
  }

  private duplicates(): DuplicateDefinition[] {
    const { code, units } = this.before;
    const symbols = units.flatMap((unit) => {
      const { definitions = [], mains = [], weakNames = [] } = code.get(unit.path) ?? {};
      const isC = sourceLanguage(unit.path) === 'c';
      const strong = definitions
        .filter(({ guard, name, mayRepeat }) => !guard && (isC || !mayRepeat) && !weakNames.includes(name))
        .map(({ name, qualifier, signature }) => {
          const isOverloadable = !isC && !this.names.weak.has(name);
          return {
            unit,
            name,
            key: isOverloadable ? `${qualifier} ${name} ${signature}` : name,
            isWeak: false,
          };
        });
      return [
        ...strong,
        ...mains.filter(({ guard }) => !guard).map(({ name }) => ({ unit, name, key: name, isWeak: false })),
        ...unique(weakNames).map((name) => ({ unit, name, key: name, isWeak: true })),
      ];
    });
    const mayMeet = (a: Unit, b: Unit): boolean =>
      a.path !== b.path && a.condition.some((when) => b.condition.some((other) => both(when, other)));
    return [...groupBy(symbols, ({ key }) => key).values()].flatMap((all) =>
      all
        .filter(({ unit }) => this.members.has(unit.node))
        .slice(0, MAX_DEFINITIONS)
        .flatMap((own) =>
          all.flatMap((other): DuplicateDefinition[] => {
            if ((own.isWeak && other.isWeak) || !mayMeet(own.unit, other.unit)) return [];
            const units: DuplicateDefinition['units'] = own.isWeak
              ? [other.unit, own.unit]
              : [own.unit, other.unit];
            return [{ name: own.name, units, isOverride: own.isWeak || other.isWeak }];
          }),
        ),
    );
  }

  /** A phrase that says why the source has an effect even if nothing calls it, or undefined if we know of no reason. */
  private sideEffectOf({ path }: Unit): string | undefined {
    const facts = this.before.code.get(path);
    const startup = facts && selfRegistration(facts, path);
    if (startup) return `${startup.name} on line ${startup.line} takes effect without being called`;
    const override = facts?.definitions.find(
      ({ name }) => this.names.weak.has(name) && !facts.weakNames.includes(name),
    );
    return override && `it replaces the weak ${override.name}`;
  }

  private verifyProgram(program: Node, duplicates: DuplicateDefinition[], areAutoShared: boolean): void {
    const { before, after } = this;
    const results = [before, after].map((each) =>
      linkResultsIn(each, each.graph.byId.get(program.id)!, this.names, areAutoShared),
    );
    const resultsOf = (unit: Unit): [LinkResult, LinkResult] => [
      results[0]!.get(unit) ?? NOT_LINKED,
      results[1]!.get(this.now(unit)) ?? NOT_LINKED,
    ];
    const { flavors } = before.graph.project;
    const apart = `Keep it out of ${this.transfer.to.name}, in an object library of its own`;
    for (const unit of before.units) {
      const [was, now] = resultsOf(unit);
      if (was === now || !unit.isFile) continue;
      const sideEffect = this.sideEffectOf(unit);
      const isNarrower = !covers(now.always, flavors, was.always);
      const isWider = !covers(was.always, flavors, now.always) && !was.mayBeCalled;
      // Code that nothing calls may still be there for a reason that we cannot see, as an interrupt handler is.
      const isPlaceholder = before.isStarter(unit.path) && unit.node.variant !== 'object';
      const isLost = sideEffect
        ? (isNarrower && !now.isCalled) || (was.isCalled && !now.mayBeCalled && now.copies === 0)
        : isNarrower &&
          !now.mayBeCalled &&
          !isPlaceholder &&
          (now !== NOT_LINKED || !this.leaves(unit, program));
      if (isLost)
        throw new Refusal(
          `${program.name} would lose ${unit.path}, because a linker takes from a static library only what is called, and ${sideEffect ?? 'nothing calls it'}. ${apart}.`,
        );
      if (sideEffect && (isWider || (now.isCalled && !was.mayBeCalled && was.copies === 0)))
        throw new Refusal(
          `${program.name} would gain ${unit.path}, and ${sideEffect}. ${apart}, or link it into ${program.name} first.`,
        );
      if (sideEffect && was.copies > 0 && now.copies > 0 && was.copies !== now.copies)
        throw new Refusal(
          `${program.name} would have ${now.copies} copies of ${unit.path} in place of ${was.copies}, and ${sideEffect}. Link it into one binary only first.`,
        );
      if (isWider) this.verifyResolved(program, unit, (definer) => resultsOf(definer)[1] !== NOT_LINKED);
    }
    for (const each of duplicates) this.verifyDuplicate(program, each, each.units.map(resultsOf));
  }

  /** Whether the user moves the source out of this program, into a node that the program does not link. */
  private leaves(unit: Unit, program: Node): boolean {
    return (
      this.transfer.to.kind !== 'library' &&
      this.transfer.to !== program &&
      this.now(unit).node.id !== unit.node.id
    );
  }

  /** Refuses if a source that the linker used to skip is now linked, and needs a name that the program lacks. */
  private verifyResolved(program: Node, unit: Unit, isLinked: (definer: Unit) => boolean): void {
    const { uses, declarations } = this.before.code.get(unit.path) ?? {};
    const declared = new Set([
      ...(declarations ?? []),
      ...this.before.read(unit).files.flatMap((facts) => facts.declarations),
    ]);
    for (const name of uses?.keys() ?? []) {
      const definers = declared.has(name) && !this.names.weak.has(name) ? this.definers.get(name) : undefined;
      if (definers && !definers.some((definer) => isLinked(definer.unit)))
        throw new Refusal(
          `${program.name} would gain ${unit.path}, which uses ${name}, and ${program.name} has no definition of that. Move the file into another library first.`,
        );
    }
  }

  private verifyDuplicate(
    program: Node,
    duplicate: DuplicateDefinition,
    results: [LinkResult, LinkResult][],
  ): void {
    const [was, now] = [0, 1].map((side) =>
      winnerOf(
        duplicate,
        results.map((result) => result[side]!),
      ),
    );
    const [first, second] = duplicate.units;
    const staysTogether = first.node === second.node && this.now(first).node === this.now(second).node;
    const hasMoved = duplicate.units.some((unit) => this.now(unit).node.id !== unit.node.id);
    if (
      (was === 'none' && now !== 'clash') ||
      (was === now && (was !== 'order' || staysTogether || !hasMoved))
    )
      return;
    const advice = duplicate.isOverride
      ? `Put ${first.path} into ${program.name}, or into an object library that ${program.name} links, first`
      : 'Rename one of the two first';
    throw new Refusal(
      `${first.path} and ${second.path} both define ${duplicate.name}, and ${program.name} might no longer get the one that it has now. ${advice}.`,
    );
  }

  /**
   * If no program of the design links these nodes, checks that other projects' programs still get the code that
   * nothing calls.
   */
  private verifyForConsumers(): void {
    for (const unit of this.before.units.filter(
      ({ node }) => this.members.has(node) && node.variant !== 'static',
    )) {
      const { node } = this.now(unit);
      const sideEffect = node.variant === 'static' && this.sideEffectOf(unit);
      if (sideEffect)
        throw new Refusal(
          `The users of ${node.name} would lose ${unit.path}, because a linker takes from a static library only what is called, and ${sideEffect}. Keep it in an object library.`,
        );
    }
  }
}
