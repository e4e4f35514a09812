// Conditions in disjunctive normal form. Nothing here lists the combinations of options, which are too many.
import type { When } from '../schema';
import { allows, both, clauses, implies, isSwitch, whenValues, withoutClauses, NO_CONDITION } from './when';
import type { Clause, Variable } from './when';

/** Holds when any one member does: `[]` is never, and `[{}]` is always. */
export type AnyOf = When[];

export const ALWAYS: AnyOf = [{}];

/** Past these, an answer is cautious and no longer exact. docs/problems.md states them. */
export const CONDITION_BUDGET = { alternatives: 16, cases: 2000 };

export function isAlways(condition: AnyOf): boolean {
  return condition.some((when) => clauses(when).length === 0);
}

/** If the two differ only in one switch, gives what they have in common, which holds whenever either does. */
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

/** Gives `condition` or `when`. The same array comes back if `when` adds nothing to it. */
export function widen(condition: AnyOf, when: When = NO_CONDITION): AnyOf {
  if (condition.some((known) => implies(when, known))) return condition;
  for (const known of condition) {
    const merged = resolvent(known, when);
    if (merged) return widen(condition, merged);
  }
  return [...condition.filter((known) => !implies(known, when)), when];
}

const MOST_SIMPLIFIED = 100;

/** Exactly where any of these holds. Simplifying compares every pair, so a long list only loses its repeats. */
export function unionOf(whens: readonly When[]): AnyOf {
  const distinct = [...new Map(whens.map((when) => [JSON.stringify(clauses(when)), when])).values()];
  if (isAlways(distinct)) return ALWAYS;
  return distinct.length > MOST_SIMPLIFIED ? distinct : distinct.reduce<AnyOf>(widen, []);
}

/** A shorter condition that holds more often: it tests only the switches on which all members agree. */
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

export interface Step<Item> {
  to: Item;
  when?: When;
}

/**
 * Everything that the starts lead to, each with the condition under which they do. An item that is reached in
 * more ways than the budget allows gets a wider condition, and is passed to `onLoosened`.
 */
export function reachableWhen<Item>(
  starts: Iterable<Step<Item>>,
  next: (item: Item) => Iterable<Step<Item>>,
  onLoosened?: (item: Item) => void,
): Map<Item, AnyOf> {
  const found = new Map<Item, AnyOf>();
  // Short conditions go first, because each makes many longer ones unnecessary.
  const byLength: Step<Item>[][] = [];
  const enqueue = (step: Step<Item>, atLeast = 0): unknown =>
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

/** One value of the variable for each way in which these clauses on it can come out. */
export function distinctValues(variable: Variable, tests: Clause[], flavors: readonly string[]): string[] {
  const values = isSwitch(variable)
    ? ['on', 'off']
    : whenValues(flavors.length > 0 ? flavors : [''])[variable];
  const outcomes = values.map((value) => tests.map((clause) => Number(allows(clause, value))).join(''));
  return values.filter((_, index) => outcomes.indexOf(outcomes[index]!) === index);
}

/** What is left of the clauses once the variable has this value, or undefined if they then fail. */
export function assume(given: Clause[], variable: Variable, value: string): Clause[] | undefined {
  const clause = given.find(([other]) => other === variable);
  return !clause ? given : allows(clause, value) ? given.filter((other) => other !== clause) : undefined;
}

/**
 * Whether `condition` holds wherever `given` does. It splits into cases one variable at a time, as a SAT solver
 * would, and gives undefined if that takes more cases than the budget allows.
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
    // A value that fails every term is the worst case, so no other needs trying.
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
