// Pairs the commands of two versions of a CMake script, as the first step of a merge.
import type { Statement } from '../../languages/cmake/blocks';
import { isKeyword } from '../../languages/cmake/parse';
import { groupBy } from '../../util/collections';
import { hunksBetween } from './lines';

export type Matches = Map<Statement, Statement>;

/** A key for the command's name and arguments, without its layout. */
export function meaningOf({ command, values }: Statement): string {
  return JSON.stringify([command.name, ...values]);
}

/** A key for the command's name and the target, variable or folder that it acts on, such as `target_sources core`. */
export function subjectOf({ command: { name }, values: [first = '', second] }: Statement): string {
  return isKeyword(first) && !/^(set|option|find_package)$/.test(name)
    ? `${name} ${first} ${second}`
    : `${name} ${first}`;
}

function overlap(a: Statement, b: Statement): number {
  const values = new Set(a.values);
  return b.values.filter((value) => values.has(value)).length;
}

/** Past this many commands with one key, they are paired in order, which keeps the time linear. */
const MAX_COMPARED = 20;

/** Matches the unmatched statements that have the same key. Pairs with the most arguments in common go first. */
function pairBy(
  matches: Matches,
  [base, other]: Statement[][],
  keyOf: (statement: Statement) => string,
  leastOverlap = 0,
): void {
  const taken = new Set(matches.values());
  const free = groupBy(
    other!.filter((statement) => !taken.has(statement)),
    keyOf,
  );
  const unmatched = base!.filter((statement) => !matches.has(statement));
  for (const [key, group] of groupBy(unmatched, keyOf)) {
    const candidates = free.get(key) ?? [];
    const pairs =
      group.length + candidates.length > MAX_COMPARED
        ? group.slice(0, candidates.length).map((old, index) => ({ old, now: candidates[index]! }))
        : group.flatMap((old) => candidates.map((now) => ({ old, now })));
    const scored = pairs.map((pair) => ({ ...pair, score: overlap(pair.old, pair.now) }));
    for (const { old, now, score } of scored.sort((a, b) => b.score - a.score)) {
      if (score < leastOverlap || matches.has(old) || taken.has(now)) continue;
      matches.set(old, now);
      taken.add(now);
    }
  }
}

function enclosing({ parent }: Statement): Statement[] {
  return parent ? [parent, ...enclosing(parent)] : [];
}

/** Matches blocks by the commands inside them, so that an if() is still matched after its condition has changed. */
function pairBlocks(matches: Matches, base: Statement[], other: Statement[]): void {
  const children = groupBy(base, ({ parent }) => parent);
  const taken = new Set<Statement>();
  const [conditions, known] = [other, base].map((all) => new Set(all.map(meaningOf)));
  for (const closer of base.filter(({ role }) => role === 'closer')) {
    const opener = closer.partner!;
    const around = (children.get(opener) ?? []).flatMap((child) =>
      matches.has(child) ? enclosing(matches.get(child)!).filter((block) => !taken.has(block)) : [],
    );
    const hasNewCondition = (block: Statement): boolean =>
      block.command.name === opener.command.name &&
      (!conditions!.has(meaningOf(opener)) || !known!.has(meaningOf(block)));
    const block =
      around.find((each) => meaningOf(each) === meaningOf(opener)) ?? around.find(hasNewCondition);
    if (block) taken.add(matches.set(opener, block).get(opener)!);
  }
  const ofRole = (wanted: Statement['role']): Statement[][] =>
    [base, other].map((all) => all.filter(({ role }) => role === wanted));
  pairBy(matches, ofRole('opener'), (each) => each.context + meaningOf(each));
  for (const opener of ofRole('opener')[0]!)
    if (matches.has(opener)) matches.set(opener.partner!, matches.get(opener)!.partner!);
  const lineOf = (each?: Statement): number | undefined => each?.command.line;
  const inBase = new Set(base);
  pairBy(matches, ofRole('branch'), (each) => {
    const block = inBase.has(each) ? matches.get(each.parent!) : each.parent;
    return `${lineOf(block)} ${each.command.name}`;
  });
}

/** Finds each command of the base in another version of the script, wherever it has been moved. */
export function matchStatements(base: Statement[], other: Statement[]): Matches {
  const matches: Matches = new Map();
  const plain = [base, other].map((all) => all.filter(({ role }) => role === 'plain'));
  pairBy(matches, plain, (each) => each.context + meaningOf(each));
  pairBy(matches, plain, meaningOf);
  pairBy(matches, plain, (each) => each.context + subjectOf(each), 1);
  pairBy(matches, plain, subjectOf, 3);
  // A command that occurs once, such as project(), is matched even if its first argument changes.
  const isSingle = /^(project|cmake_minimum_required|\w+_add_tidy)$/;
  pairBy(
    matches,
    plain.map((all) => all.filter(({ command }) => isSingle.test(command.name))),
    ({ command }) => command.name,
  );
  pairBy(matches, plain, (each) => (each.values.length === 0 ? each.command.name : subjectOf(each)), 2);
  pairBlocks(matches, base, other);
  return matches;
}

/** Drops the matches of commands that changed their order or their block, so that they count as new. */
export function withoutMoved(matches: Matches, base: Statement[], other: Statement[]): Matches {
  const kept = new Map(matches);
  const sequence = base.filter((old) => matches.has(old));
  const matched = new Set(matches.values());
  const lines = (all: Statement[]): string[] => all.map(({ command }) => String(command.line));
  const before = lines(sequence.map((old) => matches.get(old)!));
  for (const { start, end } of hunksBetween(before, lines(other.filter((now) => matched.has(now)))))
    for (const old of sequence.slice(start, end)) kept.delete(old);
  for (const old of sequence) {
    const isWhole = !old.partner || kept.has(old.partner);
    const isInPlace = (old.parent && (kept.get(old.parent) ?? old)) === matches.get(old)!.parent;
    if (!isWhole || !isInPlace) kept.delete(old);
  }
  return kept;
}
