// The values of arguments and variables. A value is a CMake list, and each item knows where it was written.
import { unique } from '../../util/collections';
import type { Statement } from './blocks';

/** A branch of an if(), or a loop whose items are unknown. An `else()` finds its `if()` in `head.branches`. */
export interface Condition {
  /** The script that holds it. */
  path: string;
  head: Statement;
}

/** The argument in which an item of a list was written. */
export interface Origin {
  path: string;
  /** The line on which the command starts, and the argument's position in that command. */
  line: number;
  argument: number;
  /** The conditions around that command, and around each command that has put the item into a variable since. */
  conditions: Condition[];
}

export interface Value {
  text: string;
  /** One for each item, up to `MOST_ORIGINS`. An item that CMake sets by itself, such as ARGC, has undefined. */
  origins: (Origin | undefined)[];
}

/** The items of a list past this many have no origin, since each set() can double a list. */
const MOST_ORIGINS = 20_000;

/** A semicolon that is not escaped. */
export const LIST_SEPARATOR = /(?<!\\);/;

/** Splits a list at every separator, and leaves out the empty items. */
export function itemTexts(list: string): string[] {
  return list.split(LIST_SEPARATOR).filter(Boolean);
}

/** Like `itemTexts`, but it does not split inside brackets or generator expressions, and it unescapes `\;`. */
export function splitList(text: string | undefined): string[] {
  if (!text) return [];
  const items: string[] = [];
  let [brackets, expressions, start] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(/\\;|\$<|[>[\];]/g)) {
    if (mark === '[') brackets++;
    else if (mark === ']') brackets = Math.max(brackets - 1, 0);
    else if (mark === '$<') expressions++;
    else if (mark === '>') expressions = Math.max(expressions - 1, 0);
    else if (mark === ';' && brackets + expressions === 0) {
      items.push(text.slice(start, index));
      start = index + 1;
    }
  }
  items.push(text.slice(start));
  return items.filter(Boolean).map((item) => (item.includes('$<') ? item : item.replaceAll('\\;', ';')));
}

/** A value whose items were all written in one argument, or are set by CMake itself. */
export function valueAt(text: string, origin?: Origin): Value {
  return { text, origins: itemTexts(text).map(() => origin) };
}

export function itemsOf({ text, origins }: Value): Value[] {
  return itemTexts(text).map((item, index) => ({ text: item, origins: [origins[index]] }));
}

export function joinValues(values: Value[]): Value {
  if (values.length === 1) return values[0]!;
  // The first value is often a long list that grows, and concat copies it fastest.
  const origins = values[0]?.origins.concat(values.slice(1).flatMap((value) => value.origins)) ?? [];
  origins.length = Math.min(origins.length, MOST_ORIGINS);
  return { text: values.map(({ text }) => text).join(';'), origins };
}

/** Adds conditions to the items of a value, from the item at `start` on. */
export function underConditions(value: Value, conditions: Condition[], start: number): Value {
  const innermost = conditions.at(-1);
  if (!innermost) return value;
  // An origin that has the innermost condition has the outer ones too.
  const changed = value.origins
    .slice(start)
    .map((origin) =>
      !origin || origin.conditions.includes(innermost)
        ? origin
        : { ...origin, conditions: unique([...origin.conditions, ...conditions]) },
    );
  return { text: value.text, origins: value.origins.slice(0, start).concat(changed) };
}
