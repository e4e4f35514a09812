import { COMPILERS, CONFIGS, PLATFORMS, type Scope, type When } from '../../design/schema';
import { groupBy } from '../../util/collections';

const CHOICES = { platform: PLATFORMS, compiler: COMPILERS, config: CONFIGS } as const;
type ConditionKey = keyof typeof CHOICES;
export type Situation = Record<ConditionKey, string>;

export const SITUATIONS: Situation[] = PLATFORMS.flatMap((platform) =>
  COMPILERS.flatMap((compiler) => CONFIGS.map((config) => ({ platform, compiler, config }))),
);

/** A set of situations (a platform, compiler and configuration), with one bit for each of SITUATIONS. */
export type Mask = bigint;
export const ALL_SITUATIONS: Mask = (1n << BigInt(SITUATIONS.length)) - 1n;

/** The situations that have these values. */
export function maskOf(values: Partial<Situation>): Mask {
  const matches = (situation: Situation): boolean =>
    Object.entries(values).every(([key, value]) => situation[key as ConditionKey] === value);
  return SITUATIONS.reduce(
    (mask, situation, index) => (matches(situation) ? mask | (1n << BigInt(index)) : mask),
    0n,
  );
}

/** The items of a CMake list in order, each with the situations in which it is present. */
export type Items = Map<string, Mask>;

export function addItem(items: Items, value: string, mask: Mask): void {
  if (mask !== 0n) items.set(value, (items.get(value) ?? 0n) | mask);
}

/** Replaces each item by any number of others. */
export function mapItems(items: Items, change: (value: string) => string[] | string | undefined): Items {
  const changed: Items = new Map();
  for (const [value, mask] of items)
    for (const next of [change(value) ?? []].flat()) addItem(changed, next, mask);
  return changed;
}

export function joinItems(...lists: Items[]): Items {
  const joined: Items = new Map();
  for (const list of lists) for (const [value, mask] of list) addItem(joined, value, mask);
  return joined;
}

function conditionsCovering(situations: Situation[], [key, ...rest]: ConditionKey[]): When[] {
  if (!key) return [{}];
  const parts = [...groupBy(situations, (situation) => situation[key])].map(([value, members]) => ({
    value,
    whens: conditionsCovering(members, rest),
  }));
  return [...groupBy(parts, ({ whens }) => JSON.stringify(whens)).values()].flatMap((alike) => {
    const clause = alike.length === CHOICES[key].length ? {} : { [key]: alike.map(({ value }) => value) };
    return alike[0]!.whens.map((when) => ({ ...clause, ...when }));
  });
}

/** Converts a mask to mutually exclusive conditions that together cover exactly its situations. */
export function whensOf(mask: Mask): (When | undefined)[] {
  if (mask === ALL_SITUATIONS) return [undefined];
  if (mask === 0n) return [];
  const situations = SITUATIONS.filter((_, index) => (mask >> BigInt(index)) & 1n);
  return conditionsCovering(situations, ['platform', 'compiler', 'config']);
}

export interface Scoped {
  value: string;
  scope: Scope;
  when?: When;
}

/** Gives each item a scope, from a property and its INTERFACE_ counterpart. An item in both is public. */
export function withScopes(own: Items, passed: Items): Scoped[] {
  return [...new Set([...own.keys(), ...passed.keys()])].flatMap((value) => {
    const [mine, theirs] = [own.get(value) ?? 0n, passed.get(value) ?? 0n];
    const masks = [
      ['public', mine & theirs],
      ['private', mine & ~theirs],
      ['interface', theirs & ~mine],
    ] as const;
    return masks.flatMap(([scope, mask]) => whensOf(mask).map((when) => ({ value, scope, when })));
  });
}
