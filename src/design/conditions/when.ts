// Operations on one condition, a `When`. It is a conjunction: `{ platform: ['linux', 'macos'], config: ['Debug'] }`
// means (Linux or macOS) and Debug.
import { conjuncts, printConjunct } from '../../languages/cmake/if-test';
import type { When } from '../schema';
import { COMPILERS, CONFIGS, PLATFORMS } from '../schema/choices';

/** The keys of a condition that list values, of which one must match. */
export const WHEN_KEYS = ['platform', 'compiler', 'config', 'flavor'] as const;
export type WhenKey = (typeof WHEN_KEYS)[number];

/**
 * A variable that is on or off: a project option, whether a package was found, or one operand of the ANDs in the
 * user's own `if()` test. An example is `option:DEMO_WITH_GUI`.
 */
export type Switch = `${'option' | 'found' | 'cmake'}:${string}`;

export type Variable = WhenKey | Switch;

/**
 * One part of a condition: a variable and its allowed values, as in `['platform', ['linux']]`. A switch is `on` or
 * `off`.
 */
export type Clause = [variable: Variable, values: readonly string[]];

/** The values of the variables in one build, such as Linux with GCC. A variable that is left out may have any value. */
export type Situation = Partial<Record<Variable, string>>;

export function whenValues(flavors: readonly string[]): Record<WhenKey, readonly string[]> {
  return { platform: PLATFORMS, compiler: COMPILERS, config: CONFIGS, flavor: flavors };
}

export function isSwitch(variable: Variable): variable is Switch {
  return variable.includes(':');
}

export function splitSwitch(variable: Switch): [key: 'option' | 'found' | 'cmake', name: string] {
  const colon = variable.indexOf(':');
  return [variable.slice(0, colon) as 'option', variable.slice(colon + 1)];
}

function readClauses(when: When): Clause[] {
  const switches = (key: string, states: [string, boolean][]): Clause[] =>
    states.map(([name, on]) => [`${key}:${name}` as Switch, [on ? 'on' : 'off']]);
  const parts = when.cmake?.trim() ? conjuncts(when.cmake) : [];
  const repeats = new Map(parts).size < parts.length;
  return [
    ...WHEN_KEYS.flatMap((key): Clause[] => (when[key]?.length ? [[key, when[key]]] : [])),
    ...switches('option', Object.entries(when.option ?? {})),
    ...switches('found', Object.entries(when.found ?? {})),
    // Each variable may have only one clause, so a test such as `A AND NOT A` is not split.
    ...switches('cmake', repeats ? [[when.cmake!, true]] : parts),
  ];
}

/** `clauses` caches its result for each object, so sharing this one saves work. */
export const NO_CONDITION: When = {};

const knownClauses = new WeakMap<When, Clause[]>();

/** The clauses of a condition, in a fixed order. A key with an empty list gives no clause. */
export function clauses(when: When | undefined): Clause[] {
  if (!when || when === NO_CONDITION) return [];
  let found = knownClauses.get(when);
  if (!found) knownClauses.set(when, (found = readClauses(when)));
  return found;
}

export function fromClauses(given: Iterable<Clause>): When {
  const when: When = {};
  for (const [variable, values] of given) {
    if (!isSwitch(variable)) {
      Object.assign(when, { [variable]: values });
      continue;
    }
    const [key, name] = splitSwitch(variable);
    const on = values[0] === 'on';
    if (key !== 'cmake') when[key] = { ...when[key], [name]: on };
    else when.cmake = [when.cmake, printConjunct(name, on)].filter(Boolean).join(' AND ');
  }
  return when;
}

/** Removes the keys that restrict nothing. Returns undefined if no key is left. */
export function normalizeWhen(when: When | undefined): When | undefined {
  const given = clauses(when);
  if (given.length === 0) return undefined;
  const normal = fromClauses(given);
  return normal.cmake ? { ...normal, cmake: when?.cmake } : normal;
}

export function allows([variable, values]: Clause, value: string): boolean {
  return (
    values.includes(value) || (variable === 'platform' && value !== 'windows' && values.includes('unix'))
  );
}

/** Whether the condition can hold in the situation. */
export function holds(when: When | undefined, situation: Situation): boolean {
  return clauses(when).every(
    (clause) => situation[clause[0]] === undefined || allows(clause, situation[clause[0]]!),
  );
}

function describeClause([variable, values]: Clause): string {
  if (!isSwitch(variable)) return values.join(' or ');
  const [key, name] = splitSwitch(variable);
  const on = values[0] === 'on';
  if (key === 'cmake') return printConjunct(name, on);
  return key === 'found' ? `${name} ${on ? 'found' : 'not found'}` : `${on ? '' : 'not '}${name}`;
}

/** Describes a condition as `linux or macos, Release`. Without a condition, the text is empty. */
export function describeWhen(when: When | undefined): string {
  return clauses(when).map(describeClause).join(', ');
}

/** Returns `a` AND `b`, or undefined if they contradict each other. */
export function both(a: When = NO_CONDITION, b: When = NO_CONDITION): When | undefined {
  if (clauses(b).length === 0) return a;
  if (clauses(a).length === 0) return b;
  const merged = new Map(clauses(a));
  for (const clause of clauses(b)) {
    const [variable, values] = clause;
    const known = merged.get(variable);
    const isCommon = (value: string): boolean => allows(clause, value) && allows([variable, known!], value);
    const common = known ? [...new Set([...known, ...values])].filter(isCommon) : values;
    if (common.length === 0) return undefined;
    merged.set(variable, common);
  }
  return fromClauses(merged);
}

/** Whether `wide` is true in every build in which `narrow` is. */
export function implies(narrow: When | undefined, wide: When | undefined): boolean {
  const given = clauses(narrow);
  return clauses(wide).every((clause) =>
    given.find(([variable]) => variable === clause[0])?.[1].every((value) => allows(clause, value)),
  );
}

export function withoutClauses(when: When | undefined, isDropped: (variable: Variable) => boolean): When {
  const kept = clauses(when).filter(([variable]) => !isDropped(variable));
  return kept.length === clauses(when).length ? (when ?? NO_CONDITION) : fromClauses(kept);
}

/** Drops the build type. A multi-config generator chooses it at build time, so an `if()` cannot test it. */
export function withoutConfig(when: When | undefined): When {
  return withoutClauses(when, (variable) => variable === 'config');
}
