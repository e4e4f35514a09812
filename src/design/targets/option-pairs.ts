import type { Item } from '../graph';
import { TAKES_A_VALUE } from '../schema/split-options';

function shellQuote(argument: string): string {
  return /^[\w.+\-/=,:@{}]+$/.test(argument) ? argument : `"${argument.replace(/["\\]/g, '\\$&')}"`;
}

/**
 * Turns `-include`, `a.h` into `SHELL:-include a.h`. CMake removes duplicate options, and would drop a second
 * `-include`.
 */
export function withPairsJoined(items: Item[]): Item[] {
  const joined: Item[] = [];
  const setting = ({ scope, when }: Item): string => JSON.stringify([scope, when]);
  for (const item of items) {
    const last = joined.at(-1);
    const [flag = '', rest] = item.value.split(/ +(.+)/s);
    if (last && TAKES_A_VALUE.test(last.value) && setting(last) === setting(item))
      last.value = `SHELL:${last.value} ${shellQuote(item.value)}`;
    else if (rest && TAKES_A_VALUE.test(flag)) joined.push({ ...item, value: `SHELL:${item.value}` });
    else joined.push({ ...item });
  }
  return joined;
}
