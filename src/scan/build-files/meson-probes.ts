import { texts, type Kwargs } from '../../languages/meson/values';
import type { Probe } from '../../languages/script/context';

/**
 * The probe for a method of Meson's compiler object, such as `has_header`. Returns undefined if CMake has no such
 * check.
 */
export function probeOf(
  name: string,
  [first = '', second = '']: string[],
  kwargs: Kwargs,
): Probe | undefined {
  const head = (): string => texts(kwargs.get('prefix')).join('\n');
  const using = (text: string, start = head()): Probe => ({
    code: `${start}\nint main(void) {\n${text}\nreturn 0;\n}\n`,
  });
  const mention = (symbol: string): string => `#ifndef ${symbol}\n(void)sizeof(${symbol});\n#endif`;
  if (name === 'has_header' || name === 'check_header') return { header: first };
  if (name === 'has_function')
    return head() || first.startsWith('__builtin') ? using(`(void)${first};`) : { symbol: first };
  if (name === 'has_header_symbol') return using(mention(second), `${head()}\n#include <${first}>`);
  if (name === 'has_type') return using(`(void)sizeof(${first});`);
  if (name === 'has_member') return using(`(void)sizeof(((${first} *)0)->${second});`);
  if (name === 'compiles' || name === 'links')
    return /\bmain\b/.test(first) ? { code: first } : using('', first);
  return undefined;
}
