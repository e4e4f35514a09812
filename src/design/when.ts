import { COMPILERS, CONFIGS, PLATFORMS } from './choices';
import { WHEN_FIELDS } from './fields';
import type { When } from './schema';

export type WhenKey = keyof When;
export const WHEN_KEYS = Object.keys(WHEN_FIELDS) as WhenKey[];

/** One way to build the project: a value for each key of a condition. */
export type Situation = Record<WhenKey, string>;

export function whenValues(flavors: readonly string[]): Record<WhenKey, readonly string[]> {
  return { platform: PLATFORMS, compiler: COMPILERS, config: CONFIGS, flavor: flavors };
}

/** The keys that restrict something, in a fixed order. An empty list restricts nothing. */
export function clauses(when: When | undefined): [WhenKey, string[]][] {
  if (!when) return [];
  return WHEN_KEYS.flatMap((key): [WhenKey, string[]][] => (when[key]?.length ? [[key, when[key]]] : []));
}

export function normalizeWhen(when: When | undefined): When | undefined {
  const given = clauses(when);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

export function holds(when: When | undefined, situation: Situation): boolean {
  return clauses(when).every(([key, values]) => values.includes(situation[key]));
}

/** Describes a condition as `linux or macos, Release`. Without a condition, the text is empty. */
export function describeWhen(when: When | undefined): string {
  return clauses(when)
    .map(([, values]) => values.join(' or '))
    .join(', ');
}

/** Holds when any one member does: `[]` is never, and `[{}]` is always. */
export type AnyOf = When[];

export const ALWAYS: AnyOf = [{}];

export function isAlways(condition: AnyOf): boolean {
  return condition.some((when) => clauses(when).length === 0);
}

/** Gives the condition under which both hold, or undefined if they never hold together. */
export function both(a: When = {}, b: When = {}): When | undefined {
  const merged = new Map(clauses(a));
  for (const [key, values] of clauses(b)) {
    const common = merged.get(key)?.filter((value) => values.includes(value)) ?? values;
    if (common.length === 0) return undefined;
    merged.set(key, common);
  }
  return Object.fromEntries(merged);
}

function implies(narrow: When, wide: When): boolean {
  const given = new Map(clauses(narrow));
  return clauses(wide).every(([key, values]) => given.get(key)?.every((value) => values.includes(value)));
}

/** Gives `condition` or `when`. The same array comes back if `when` adds nothing to it. */
export function widen(condition: AnyOf, when: When = {}): AnyOf {
  if (condition.some((known) => implies(when, known))) return condition;
  return [...condition.filter((known) => !implies(known, when)), when];
}

/** Keeps what CMake can decide while it configures. A multi-config generator picks the configuration later. */
export function withoutConfig(when: When | undefined): When {
  return Object.fromEntries(clauses(when).filter(([key]) => key !== 'config'));
}

/** One situation for each way that these conditions can come out. */
export function situations(whens: readonly (When | undefined)[], flavors: readonly string[]): Situation[] {
  const values = whenValues(flavors.length > 0 ? flavors : ['']);
  const given = whens.filter((when) => when !== undefined);
  let found = [{} as Situation];
  for (const key of WHEN_KEYS) {
    const lists: string[][] = given.flatMap((when) => (when[key] ? [when[key]] : []));
    const distinct = new Map<string, string>();
    for (const value of values[key]) {
      const outcome = lists.map((list) => Number(list.includes(value))).join('');
      if (!distinct.has(outcome)) distinct.set(outcome, value);
    }
    found = found.flatMap((situation) =>
      [...distinct.values()].map((value) => ({ ...situation, [key]: value })),
    );
  }
  return found;
}

/** Everything that the starts lead to, each with the condition under which they do. */
export function reachableWhen<Item>(
  starts: Iterable<{ to: Item; when?: When }>,
  next: (item: Item) => Iterable<{ to: Item; when?: When }>,
): Map<Item, AnyOf> {
  const found = new Map<Item, AnyOf>();
  const queue = [...starts];
  for (const { to, when } of queue) {
    const known = found.get(to) ?? [];
    const wider = widen(known, when);
    if (wider === known) continue;
    found.set(to, wider);
    for (const step of next(to)) {
      const combined = both(when, step.when);
      if (combined) queue.push({ to: step.to, when: combined });
    }
  }
  return found;
}
