// Compares how each source is compiled before and after a regrouping: a merge, a split or a move of files. It
// restores lost flags, and throws a `Refusal` for a difference that it cannot repair.
import { systemPlatforms } from '../../languages/c/system-headers';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { covers, type AnyOf } from '../conditions/any-of';
import { clauses, describeWhen } from '../conditions/when';
import type { Edit } from '../edits';
import type { CodeNode, Item } from '../graph';
import { FLAG_FIELDS, type FlagField } from '../graph/source-flags';
import type { Compilation, Unit } from './compilation';
import { flagKey, fromFolder, fromRoot, narrowed, standardOf, type Flag } from './compile-flags';
import { entriesOf, entriesOrNone } from './entries';
import { Refusal, type Transfer } from './transfer';

/** The macros that system headers read. */
const SYSTEM_MACRO = /^(_\w+|NDEBUG|UNICODE|NOMINMAX|WIN32_LEAN_AND_MEAN|WINVER)$/;
/** Warning options, which do not change the compiled code. `-Werror` and `-Wl,…` do not match. */
const WARNING = /^(-w|-W(?!error|[alp],)[\w=+-]+|\/W\d|\/wd\d+|-pedantic)$/;

interface Pair {
  was: Unit;
  now: Unit;
}

function exactKey(flag: Pick<Flag, 'field' | 'value' | 'when'>): string {
  return flagKey(flag) + JSON.stringify(clauses(flag.when));
}

function describe({ field, value, owner, origin }: Flag): string {
  const nouns = {
    defines: 'the define ',
    includeDirs: 'the include folder ',
    options: 'the option ',
    other: '',
  };
  return `${nouns[field]}${value}, from ${origin === 'hand-written' ? 'the CMake lines or properties of ' : ''}${owner.name}`;
}

export class FlagComparison {
  private readonly before: Compilation;
  private readonly after: Compilation;
  private readonly transfer: Transfer;
  private readonly flavors: readonly string[];
  /** The sources of each node whose flags may have changed. */
  private readonly changed: Map<CodeNode, Pair[]>;
  private readonly pairs: Pair[];

  constructor(before: Compilation, after: Compilation, transfer: Transfer) {
    this.before = before;
    this.after = after;
    this.transfer = transfer;
    this.flavors = before.graph.project.flavors;
    this.pairs = before.units.map((was) => ({ was, now: after.successorOf(was, transfer) }));
    const hasSameFlags = (node: CodeNode, [first]: Pair[]): boolean =>
      node.id !== transfer.to.id &&
      before.flagsOf(first!.was.node).map(exactKey).join() === after.flagsOf(node).map(exactKey).join();
    this.changed = new Map(
      [...groupBy(this.pairs, ({ now }) => now.node)].filter((each) => !hasSameFlags(...each)),
    );
  }

  /**
   * The edits that restore lost flags. A flag goes on the target if all its sources had it, and otherwise on single
   * files.
   */
  repairs(): Edit[] {
    return [...this.changed].flatMap(([node, pairs]): Edit[] => {
      const isRestorable = (flag: Flag): boolean => flag.field !== 'other' && flag.origin !== 'hand-written';
      const missing = new Map(pairs.map((pair) => [pair, this.lost(pair).filter(isRestorable)]));
      const shared = this.sharedFlags(node, missing);
      const own = groupBy(
        pairs.flatMap((pair) =>
          this.uncovered(missing.get(pair)!, shared, pair.was.condition).map((flag) => ({
            flag,
            path: pair.now.path,
          })),
        ),
        ({ path }) => path,
      );
      if (shared.length === 0 && own.size === 0) return [];
      const itemsOf = (field: FlagField, flags: Flag[]): Item[] =>
        flags
          .filter((flag) => flag.field === field)
          .map(({ value, when }) => ({ value: fromFolder(field, value, node.dir), scope: 'private', when }));
      const sources = node.sources.map((source) => {
        const flags = source.scope === 'private' ? own.get(joinPath(node.dir, source.value)) : undefined;
        const lists = FLAG_FIELDS.map((field) => [
          field,
          [...itemsOf(field, flags?.map(({ flag }) => flag) ?? []), ...(source[field] ?? [])],
        ]);
        return { ...source, ...Object.fromEntries(lists) };
      });
      const lists = FLAG_FIELDS.filter((field) => shared.some((flag) => flag.field === field)).map(
        (field) => [field, entriesOrNone(joinedWithPassed(node, field, itemsOf(field, shared)))],
      );
      const patch = { ...Object.fromEntries(lists), ...(own.size > 0 && { sources: entriesOf(sources) }) };
      return [{ op: 'setNode', id: node.id, patch }];
    });
  }

  /** Throws a `Refusal` unless each source is compiled as it was. */
  verify(): void {
    for (const pair of this.pairs) this.verifyCondition(pair);
    for (const pairs of groupBy(this.pairs, ({ was, now }) => `${was.node.id} ${now.node.id}`).values())
      this.verifyStandards(pairs);
    for (const pair of [...this.changed.values()].flat()) {
      const { was, now } = pair;
      const [lost] = this.lost(pair);
      if (lost) {
        const advice =
          lost.origin === 'hand-written'
            ? `Move that into the settings of ${lost.owner.name} first`
            : `Give it to both ${this.memberNames()} first`;
        throw new Refusal(`${was.path} would be compiled without ${describe(lost)}. ${advice}.`);
      }
      this.verifyGains(pair);
      this.verifyIncludes(pair);
      if (now.node.precompile.length > 0 && was.ownFlags.length === 0 && now.ownFlags.length > 0)
        throw new Refusal(
          `${was.path} would need flags of its own, and so could not use the precompiled headers of ${now.node.name}. Give both nodes the same flags first, or remove those headers.`,
        );
    }
  }

  private memberNames(): string {
    return [this.transfer.to, ...this.transfer.origins].map(({ name }) => name).join(' and ');
  }

  private flagsOf(compilation: Compilation, unit: Unit): Flag[] {
    return [...compilation.flagsOf(unit.node), ...unit.ownFlags];
  }

  /** The `flags` that `others` fail to supply in at least one build in which `condition` is true. */
  private uncovered(flags: Flag[], others: Flag[], condition: AnyOf): Flag[] {
    const byKey = groupBy(others, flagKey);
    return flags.filter((flag) => {
      const supplied = (byKey.get(flagKey(flag)) ?? []).map(({ when = {} }) => when);
      return !covers(supplied, this.flavors, narrowed(condition, flag.when));
    });
  }

  private mayReadMacro(unit: Unit, define: string): boolean {
    const name = /^\w*/.exec(define)![0];
    const { files, folders, hasUnreadCode } = this.before.read(unit);
    const hasOutsideHeader = [...folders.values()].includes(undefined);
    return (
      hasUnreadCode ||
      files.some(({ uses }) => uses.has(name)) ||
      (hasOutsideHeader && SYSTEM_MACRO.test(name))
    );
  }

  /**
   * Whether losing the flag could change the source's code. A flag that Targetry derived, and an inherited include
   * folder, matter only if the code may use them. All others always matter.
   */
  private matters(unit: Unit, flag: Flag): boolean {
    if (flag.field === 'defines') return flag.origin !== 'implied' || this.mayReadMacro(unit, flag.value);
    if (flag.field !== 'includeDirs' || (flag.owner === unit.node && flag.origin !== 'implied')) return true;
    // If there is user code, the starter may be kept as it is, and then still includes its former node's header.
    if (this.before.isStarter(unit.path)) return flag.owner === unit.node && this.before.code.size > 0;
    const { folders, hasUnreadCode, hasForeignHeaders } = this.before.read(unit);
    const mayBeOnDisk = hasForeignHeaders && this.before.graph.project.ownSources;
    return hasUnreadCode || mayBeOnDisk || [...folders.values()].includes(flag.value);
  }

  private lost({ was, now }: Pair): Flag[] {
    const missing = this.uncovered(
      this.flagsOf(this.before, was),
      this.flagsOf(this.after, now),
      was.condition,
    );
    return missing.filter((flag) => this.matters(was, flag));
  }

  /** The flags that the whole target can have, because each of its sources had them. */
  private sharedFlags(node: CodeNode, missing: Map<Pair, Flag[]>): Flag[] {
    const { to } = this.transfer;
    // A header-only library with attached headers has only usage requirements. Sharing a flag would pass it on to
    // dependents, so each source gets its own.
    if (node.id === to.id && to.variant === 'interface' && [...to.files.keys()].some(isHeader)) return [];
    const written = node.id === to.id ? this.before.flagsOf(to).filter(({ owner }) => owner === to) : [];
    const wanted = [
      ...written.filter(({ origin, field }) => origin === 'setting' && field !== 'other'),
      ...[...missing.values()].flat(),
    ];
    let shared = [...new Map(wanted.map((flag) => [exactKey(flag), flag])).values()];
    for (const { was } of missing.keys()) {
      const notHad = this.uncovered(shared, this.flagsOf(this.before, was), was.condition);
      shared = shared.filter((flag) => !notHad.includes(flag));
    }
    // Per-file options come after the target's, and the last one wins. So `-O0 -O3` must not become `-O3` on the
    // target and `-O0` on the file.
    const keys = new Set(shared.map(exactKey));
    for (const flags of missing.values()) {
      const overruled = new Set<string>();
      for (const flag of flags.filter(({ field }) => field === 'options')) {
        const family = flag.value.slice(0, 2);
        if (overruled.has(family)) keys.delete(exactKey(flag));
        else if (!keys.has(exactKey(flag))) overruled.add(family);
      }
    }
    return shared.filter((flag) => keys.has(exactKey(flag)));
  }

  private verifyCondition({ was, now }: Pair): void {
    const isKept = covers(now.condition, this.flavors, was.condition);
    // Two nodes that both compiled a file now compile it once.
    const formerOwners =
      this.transfer.isMerge && now.node.id === this.transfer.to.id
        ? [this.transfer.to, ...this.transfer.origins]
        : [was.node];
    const had = formerOwners.flatMap(({ id }) => this.before.find(id, was.path)?.condition ?? []);
    if (isKept && covers(had, this.flavors, now.condition)) return;
    const text = (condition: AnyOf): string =>
      condition
        .map(describeWhen)
        .filter(Boolean)
        .map((each) => `if ${each}`)
        .join(', or ') || (condition.length > 0 ? 'always' : 'never');
    throw new Refusal(
      `${was.path} is compiled ${text(was.condition)}, and would be compiled ${text(now.condition)}. Give ${was.node.name} and ${this.transfer.to.name} conditions of their own, or the same users, first.`,
    );
  }

  /** Refuses a change of language standard. All of `pairs` come from one node and go to one node. */
  private verifyStandards(pairs: Pair[]): void {
    for (const [language, [pair]] of groupBy(pairs, ({ was }) => sourceLanguage(was.path))) {
      if (!language || !pair) continue;
      const [was, now] = [pair.was, pair.now].map(({ node }) => standardOf(node, language));
      const name = (standard: unknown): string =>
        standard === 'default' ? 'the compiler’s default' : `${language.toUpperCase()}${standard}`;
      if (was !== now)
        throw new Refusal(
          `${pair.was.path} is compiled as ${name(was)}, and would be compiled as ${name(now)}. Give ${this.memberNames()} the same standard first.`,
        );
    }
  }

  /** Refuses a new flag that may change the source's code. */
  private verifyGains({ was, now }: Pair): void {
    const seesPackages = (): boolean =>
      this.before.read(was).hasForeignHeaders &&
      this.before.graph.nodes.some(({ kind }) => kind === 'package');
    const changesCode = ({ field, value, origin }: Flag): boolean => {
      if (field === 'includeDirs') return false;
      if (field !== 'defines') return !WARNING.test(value);
      if (origin === 'implied') return this.before.read(was).files.some(({ uses }) => uses.has(value));
      return this.mayReadMacro(was, value) || seesPackages();
    };
    const gained = this.uncovered(
      this.flagsOf(this.after, now),
      this.flagsOf(this.before, was),
      was.condition,
    ).find(changesCode);
    if (!gained) return;
    const owner = [this.transfer.to, ...this.transfer.origins].find((node) =>
      this.before.flagsOf(node).some((flag) => flag.owner === node && flagKey(flag) === flagKey(gained)),
    );
    const flag = { ...gained, owner: owner ?? gained.owner };
    const advice =
      flag.origin === 'hand-written'
        ? `Move that into the settings of ${flag.owner.name} first`
        : flag.owner.id === now.node.id || owner === was.node
          ? `Give it to ${was.node.name} too, or remove it, first`
          : `Make it private, or let ${was.node.name} link ${flag.owner.name}, first`;
    throw new Refusal(
      `${was.path} would also be compiled with ${describe(flag)}, which may change it. ${advice}.`,
    );
  }

  /** Refuses a new include folder in which one of the source's includes would find a different header. */
  private verifyIncludes({ was, now }: Pair): void {
    const [had, has] = [this.before.includeFolders(was), this.after.includeFolders(now)];
    const isOwn = (dir: string): boolean => now.ownFlags.some(({ value }) => value === dir);
    const gained = has.filter((dir) => !had.includes(dir));
    for (const [name, folder] of gained.length > 0 ? this.before.read(was).folders : []) {
      if (folder === undefined ? !systemPlatforms(name) : isOwn(folder)) continue;
      const rival = gained.find((dir) => this.before.hasFile(joinPath(dir, name)));
      if (rival !== undefined && (folder === undefined || joinPath(rival, name) !== joinPath(folder, name)))
        throw new Refusal(
          `${was.path} includes ${name}, and could get ${joinPath(rival, name)} in place of ${folder === undefined ? 'the system’s header' : joinPath(folder, name)}. Rename one of the two first.`,
        );
    }
  }
}

/** Adds private flags to the node's list. A flag that the node already passes on to dependents becomes public. */
function joinedWithPassed(node: CodeNode, field: FlagField, added: Item[]): Item[] {
  const keyOf = ({ value, when }: Item): string =>
    exactKey({ field, value: fromRoot(field, value, node.dir), when });
  const [had, adds] = [node[field], added].map((items) => new Map(items.map((item) => [keyOf(item), item])));
  // Private flags keep their order. move-files.ts has removed the receiving node's own, so they come back in `added`.
  const kept = node[field].filter((item) => item.scope === 'private' || !adds!.has(keyOf(item)));
  const scoped = added.map((item): Item => {
    const known = had!.get(keyOf(item));
    return known && known.scope !== 'private' ? { ...item, scope: 'public' } : item;
  });
  return unique([...kept.filter(({ scope }) => scope === 'private'), ...scoped, ...kept]);
}
