import { CONDITION_BUDGET, assume, distinctValues } from '../design/conditions/any-of';
import { clauses, type Clause, type Variable } from '../design/conditions/when';
import type { When } from '../design/schema';

/** An arc, with the clauses of its condition that the case at hand has not decided yet. */
type Undecided<Arc> = [arc: Arc, left: Clause[]];

export interface CycleCase<Arc> {
  arcs: Arc[];
  /** The budget ran out, so these arcs may not all hold together. */
  cautious: boolean;
}

/**
 * Finds the strongly connected sets of arcs whose conditions can all hold at once. It decides one variable at a
 * time and drops the arcs that are then on no cycle, so that it never lists the combinations of options.
 */
export function cycleCases<Arc extends { when: When }>(
  component: Arc[],
  cyclicComponents: (arcs: Arc[]) => Arc[][],
  flavors: readonly string[],
): CycleCase<Arc>[] {
  const numbers = new Map(component.map((arc, index) => [arc, index]));
  const seen = new Set<string>();
  const cases: CycleCase<Arc>[] = [];
  const queue = [component.map((arc): Undecided<Arc> => [arc, clauses(arc.when)])];

  /** Gives a variable and the values to try, preferring one with a value that lets every arc hold. */
  function nextSplit(items: Undecided<Arc>[]): [Variable, string[]] | undefined {
    const tests = items.flatMap(([, left]) => left);
    const splits = [...new Set(tests.map(([variable]) => variable))].map((variable): [Variable, string[]] => {
      const own = tests.filter(([other]) => other === variable);
      const values = distinctValues(variable, own, flavors);
      const best = values.find((value) => own.every((clause) => assume([clause], variable, value)));
      return [variable, best === undefined ? values : [best]];
    });
    return splits.find(([, values]) => values.length === 1) ?? splits[splits.length >> 1];
  }

  // A large component costs more for each case, so it gets fewer.
  let work = CONDITION_BUDGET.cases * 100;
  for (const items of queue) {
    const split = nextSplit(items);
    if (!split || (work -= Math.max(100, items.length)) < 0) {
      cases.push({ arcs: items.map(([arc]) => arc), cautious: split !== undefined });
      continue;
    }
    const [variable, values] = split;
    for (const value of values) {
      const left = new Map(items.map(([arc, given]) => [arc, assume(given, variable, value)]));
      const holding = [...left.keys()].filter((arc) => left.get(arc));
      for (const arcs of holding.length === items.length ? [holding] : cyclicComponents(holding)) {
        const next = arcs.map((arc): Undecided<Arc> => [arc, left.get(arc)!]);
        const key = next.map(([arc, given]) => `${numbers.get(arc)} ${given.map(([name]) => name)}`).join();
        if (!seen.has(key)) queue.push(next);
        seen.add(key);
      }
    }
  }
  return cases;
}
