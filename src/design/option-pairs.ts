import type { Item } from './graph';

/** Flags that take their value as the next argument. CMake would drop the second `-include` as a repeat. */
const TAKES_A_VALUE =
  /^(-(include|imacros|isystem|iquote|idirafter|isysroot|framework|weak_framework|arch|target|mllvm|X\w+|[DUILluzTx])|--param)$/;

function shellQuote(argument: string): string {
  return /^[\w.+\-/=,:@{}]+$/.test(argument) ? argument : `"${argument.replace(/["\\]/g, '\\$&')}"`;
}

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
