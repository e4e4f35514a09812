import { quotedWords, unquote } from '../../util/words';

/** Splits a CMake list, leaving out empty items. Brackets and generator expressions keep their semicolons. */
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

/** Whether CMake's `if()` treats the value as a false constant. */
export function isOff(value: string | undefined): boolean {
  return !value || /^(0|off|no|false|n|ignore|notfound)$/i.test(value) || value.endsWith('-NOTFOUND');
}

/** A command's arguments, grouped by keyword. Those before the first keyword are under `''`. */
export class KeywordArgs {
  readonly sections: [keyword: string, values: string[]][];

  constructor(args: readonly string[], keywords: string) {
    const known = new Set(keywords.split(/\s+/));
    let values: string[] = [];
    this.sections = [['', values]];
    for (const argument of args) {
      if (known.has(argument)) this.sections.push([argument, (values = [])]);
      else values.push(argument);
    }
  }

  each(keyword: string): string[][] {
    return this.sections.filter(([found]) => found === keyword).map(([, values]) => values);
  }

  all(...keywords: string[]): string[] {
    return keywords.flatMap((keyword) => this.each(keyword).flat());
  }

  one(keyword: string): string | undefined {
    return this.all(keyword)[0];
  }

  has(keyword: string): boolean {
    return this.each(keyword).length > 0;
  }
}

/** Splits a string of flags as a shell would. */
export function splitFlags(text: string | undefined): string[] {
  return quotedWords(text ?? '').map((word) => unquote(word, 'flags'));
}
