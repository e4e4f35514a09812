// Conditions in disjunctive normal form: an OR of `When`s. Nothing here enumerates all combinations of options,
// because their number grows exponentially.
import type { When } from '../schema';
import { allows, both, clauses, implies, isSwitch, whenValues, withoutClauses, NO_CONDITION } from './when';
import type { Clause, Variable } from './when';

/** Holds when any one member does: `[]` is never, and `[{}]` is always. */
export type AnyOf = When[];

export const ALWAYS: AnyOf = [{}];

/** Beyond these limits, an answer is a safe approximation. docs/problems.md states them. */
export const CONDITION_BUDGET = { alternatives: 16, cases: 2000 };

export function isAlways(condition: AnyOf): boolean {
  return condition.some((when) => clauses(when).length === 0);
}

/** Merges two conditions that differ only in one switch: `A and B` with `A and not B` gives `A`. */
function resolvent(a: When, b: When): When | undefined {
  if (clauses(a).length !== clauses(b).length) return undefined;
  const other = new Map(clauses(b));
  const flipped = clauses(a).find(
    ([variable, [state]]) => isSwitch(variable) && (other.get(variable)?.[0] ?? state) !== state,
  );
  const common = flipped && withoutClauses(a, (variable) => variable === flipped[0]);
  return common &&
    implies(b, common) &&
    implies(
      common,
      withoutClauses(b, (variable) => variable === flipped[0]),
    )
    ? common
    : undefined;
}

/** Returns `condition` OR `when`, simplified. It returns the same array if `condition` already covers `when`. */
export function widen(condition: AnyOf, when: When = NO_CONDITION): AnyOf {
  if (condition.some((known) => implies(when, known))) return condition;
  for (const known of condition) {
    const merged = resolvent(known, when);
    if (merged) return widen(condition, merged);
  }
  return [...condition.filter((known) => !implies(known, when)), when];
}

const MAX_TO_SIMPLIFY = 100;

/** The exact OR of the conditions. Simplifying takes quadratic time, so a long list only has its duplicates removed. */
export function unionOf(whens: readonly When[]): AnyOf {
  const distinct = [...new Map(whens.map((when) => [JSON.stringify(clauses(when)), when])).values()];
  if (isAlways(distinct)) return ALWAYS;
  return distinct.length > MAX_TO_SIMPLIFY ? distinct : distinct.reduce<AnyOf>(widen, []);
}

/** Shortens a condition by dropping each switch on which its members disagree. The result is true in more builds. */
function loosen(condition: AnyOf): AnyOf {
  const stateIn = (when: When, variable: Variable): string | undefined =>
    clauses(when).find(([other]) => other === variable)?.[1][0];
  const isDisputed = (variable: Variable): boolean =>
    isSwitch(variable) && new Set(condition.map((when) => stateIn(when, variable))).size > 1;
  return condition.map((when) => withoutClauses(when, isDisputed)).reduce<AnyOf>(widen, []);
}

function hasSwitch(when: When): boolean {
  return clauses(when).some(([variable]) => isSwitch(variable));
}

export interface ConditionalEdge<Item> {
  to: Item;
  when?: When;
}

/**
 * Returns every item that can be reached from `starts`, with the condition under which some path reaches it. If that
 * needs more alternatives than `CONDITION_BUDGET` allows, the item gets a wider condition and is passed to
 * `onLoosened`.
 */
export function reachableWhen<Item>(
  starts: Iterable<ConditionalEdge<Item>>,
  next: (item: Item) => Iterable<ConditionalEdge<Item>>,
  onLoosened?: (item: Item) => void,
): Map<Item, AnyOf> {
  const found = new Map<Item, AnyOf>();
  // Short conditions go first, because each makes many longer ones unnecessary.
  const byLength: ConditionalEdge<Item>[][] = [];
  const enqueue = (step: ConditionalEdge<Item>, atLeast = 0): unknown =>
    (byLength[Math.max(atLeast, clauses(step.when).length)] ??= []).push(step);
  for (const start of starts) enqueue(start);
  for (let length = 0; length < byLength.length; length++) {
    for (const { to, when } of byLength[length] ?? []) {
      const known = found.get(to) ?? [];
      let wider = widen(known, when);
      if (wider === known) continue;
      if (wider.length > CONDITION_BUDGET.alternatives && wider.some(hasSwitch)) {
        wider = loosen(wider);
        onLoosened?.(to);
      }
      found.set(to, wider);
      const added = wider.filter((each) => !known.includes(each));
      for (const step of next(to)) {
        for (const each of added) {
          const isCovered = found.get(step.to)?.some((other) => implies(each, other));
          const combined = !isCovered && both(each, step.when);
          if (combined) enqueue({ to: step.to, when: combined }, length);
        }
      }
    }
  }
  return found;
}

/**
 * The variable's values, keeping one of each group that `tests` cannot tell apart. If they only ask for `unix`, Linux
 * stands for macOS too.
 */
export function distinctValues(variable: Variable, tests: Clause[], flavors: readonly string[]): string[] {
  const values = isSwitch(variable)
    ? ['on', 'off']
    : whenValues(flavors.length > 0 ? flavors : [''])[variable];
  const outcomes = values.map((value) => tests.map((clause) => Number(allows(clause, value))).join(''));
  return values.filter((_, index) => outcomes.indexOf(outcomes[index]!) === index);
}

/**
 * Sets the variable to `value`. Returns the clauses on the other variables, or undefined if the value is not allowed.
 */
export function assume(given: Clause[], variable: Variable, value: string): Clause[] | undefined {
  const clause = given.find(([other]) => other === variable);
  return !clause ? given : allows(clause, value) ? given.filter((other) => other !== clause) : undefined;
}

/**
 * Whether `given` implies `condition`. It splits into cases one variable at a time, as a SAT solver does, and returns
 * undefined if that takes more cases than the budget allows.
 */
export function covers(
  condition: AnyOf,
  flavors: readonly string[],
  given: AnyOf = ALWAYS,
): boolean | undefined {
  let cases = 0;
  function search(terms: Clause[][], premise: Clause[]): boolean | undefined {
    if (terms.some((term) => term.length === 0)) return true;
    if (terms.length === 0) return false;
    if (++cases > CONDITION_BUDGET.cases) return undefined;
    const [variable] = terms.reduce((shortest, term) =>
      term.length < shortest.length ? term : shortest,
    )[0]!;
    const tests = [...terms, premise].flat().filter(([other]) => other === variable);
    const values = distinctValues(variable, tests, flavors).filter((value) =>
      assume(premise, variable, value),
    );
    // If a value fails every term that tests this variable, it is the worst case, and no other value needs trying.
    const worst = values.find((value) =>
      terms.every((term) => term.length === (assume(term, variable, value) ?? term).length),
    );
    for (const value of worst === undefined ? values : [worst]) {
      const left = terms.map((term) => assume(term, variable, value)).filter((term) => term !== undefined);
      const result = search(left, premise);
      if (!result) return result;
    }
    return true;
  }
  const results = given.map((premise) => search(condition.map(clauses), clauses(premise)));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}
