import { COMPILERS, CONFIGS, PLATFORMS } from '../schema/choices';
import { conjuncts, printConjunct } from '../../languages/cmake/if-test';
import type { When } from '../schema';

/** The keys of a condition that list values, of which one must match. */
export const WHEN_KEYS = ['platform', 'compiler', 'config', 'flavor'] as const;
export type WhenKey = (typeof WHEN_KEYS)[number];

/** Something that is on or off: a project option, whether a package is found, or a part of the user's own test. */
export type Switch = `${'option' | 'found' | 'cmake'}:${string}`;

export type Variable = WhenKey | Switch;

/** A variable, with the values that a condition allows it. A switch is `on` or `off`. */
export type Clause = [variable: Variable, values: readonly string[]];

/** One way to build the project. A variable that is left out may have any value. */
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
    // A variable has one clause, so a test that repeats a part stays whole.
    ...switches('cmake', repeats ? [[when.cmake!, true]] : parts),
  ];
}

/** Clauses are remembered for each object, so sharing this one saves work. */
export const NO_CONDITION: When = {};

const knownClauses = new WeakMap<When, Clause[]>();

/** What a condition restricts, in a fixed order. An empty list restricts nothing. */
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

/** Leaves out the keys that restrict nothing. With none left, there is no condition. */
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

/** Gives the condition under which both hold, or undefined if they never hold together. */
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

/** Keeps what CMake can decide while it configures. A multi-config generator picks the configuration later. */
export function withoutConfig(when: When | undefined): When {
  return withoutClauses(when, (variable) => variable === 'config');
}
