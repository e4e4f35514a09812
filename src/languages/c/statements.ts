// Finds the names that a statement outside any function declares. Macros are not expanded, so this is a guess from
// the pattern of the tokens.

export interface Declarator {
  name: string;
  qualifier?: string;
  /** The index of the name among the statement's tokens. */
  at: number;
  /** A function's parameters. A variable has none. */
  parameters?: string[];
  /** The index of the token after a function's `)`, or after a variable's name. */
  end: number;
}

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

const NOT_A_NAME =
  wordSet(`__attribute__ __attribute __declspec __asm__ __asm asm alignas _Alignas decltype typeof
  __typeof__ noexcept throw requires sizeof static_assert _Static_assert _Pragma __pragma void int char long short
  unsigned signed float double bool const volatile auto struct class union enum final`);
const TYPE_KEYWORDS = wordSet('struct class union enum');

export function isName(token: string | undefined): token is string {
  return token !== undefined && /^[A-Za-z_$]/.test(token) && !NOT_A_NAME.has(token);
}

export function isMacroName(name: string): boolean {
  return !/[a-z]/.test(name);
}

/** The index of the bracket that closes the one at `open`. */
export function closingBracket(tokens: string[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    if (tokens[at] === '(' || tokens[at] === '[') depth++;
    else if ((tokens[at] === ')' || tokens[at] === ']') && --depth === 0) return at;
  }
  return tokens.length;
}

/** The index of the bracket that matches the `<` or `>` at `from`, looking in the direction `step`. */
function matchingAngle(tokens: string[], from: number, step: 1 | -1): number {
  let at = from;
  for (let depth = 0; tokens[at] !== undefined; at += step) {
    depth += Number(tokens[at] === '<') - Number(tokens[at] === '>');
    if (depth === 0) return at;
  }
  return from;
}

function declarator(tokens: string[], at: number, end: number, parameters?: string[]): Declarator {
  let before = at - (tokens[at - 1] === '~' ? 2 : 1);
  const isQualified = tokens[before--] === '::';
  if (isQualified && tokens[before] === '>') before = matchingAngle(tokens, before, -1) - 1;
  const qualifier = isQualified && isName(tokens[before]) ? tokens[before] : undefined;
  return { name: tokens[at]!, qualifier, at, end, parameters };
}

/** The function that the statement declares, or else its variables: `int a, b = 1` gives `a` and `b`. */
export function declaratorsOf(tokens: string[]): Declarator[] {
  const variables: Declarator[] = [];
  let found: Declarator | undefined;
  let isInitializer = false;
  for (let at = 0; at <= tokens.length; at++) {
    const token = tokens[at];
    if (token === 'operator') {
      const open = tokens.indexOf('(', at + 2);
      const end = closingBracket(tokens, open);
      return open < 0 ? [] : [declarator(tokens, at, end + 1, tokens.slice(at + 1, end))];
    }
    if (found && (token === ':' || token === '->' || token === 'requires')) break;
    const endsName = token === undefined || token === ',' || token === '=' || token === '[' || token === '{}';
    if (endsName && !isInitializer && at > 1 && isName(tokens[at - 1]) && !TYPE_KEYWORDS.has(tokens[at - 2]!))
      variables.push(declarator(tokens, at - 1, at));
    if (token === '=' || token === ',') isInitializer = token === '=';
    if (token === '<' && !isInitializer) at = matchingAngle(tokens, at, 1);
    if (token !== '(' && token !== '[') continue;
    const [open, close] = [at, (at = closingBracket(tokens, at))];
    if (token === '[' || isInitializer) continue;
    const next = tokens[close + 1];
    if (tokens[open + 1] === '*' && (next === '(' || next === '[')) {
      // This is a pointer to a function or an array, or a function that returns one.
      const name = tokens.findIndex((each, index) => index > open && isName(each));
      if (name > 0 && name < close)
        return [declarator(tokens, name, close, tokens[name + 1] === '(' ? [] : undefined)];
    }
    // The name is not directly before the parameters in `int (area)(void)` and in `int area OF((void))`.
    const isWrapped = close === open + 2 && next === '(';
    const isOldStyle = tokens[open + 1] === '(' && isName(tokens[open - 1]) && isName(tokens[open - 2]);
    const name = isWrapped ? open + 1 : isOldStyle && isMacroName(tokens[open - 1]!) ? open - 2 : open - 1;
    if (!isName(tokens[name])) continue;
    // In `API(int) area(void) __nonnull(1)`, a name in capitals or with a leading __ is a macro, and not the
    // function.
    const isAnnotation = isMacroName(tokens[name]) || tokens[name].startsWith('__');
    if (!found || !isAnnotation || (isMacroName(found.name) && name > found.end))
      found = declarator(tokens, name, close + 1, tokens.slice(open + 1, close));
  }
  const followsMacro = found && isMacroName(found.name) && variables.some(({ at }) => at >= found.end);
  return found && !followsMacro ? [found] : variables;
}

/** Returns the name of the class, union or enum that a `{` after these tokens opens. It is empty for an unnamed one. */
export function typeOpenedBy(tokens: string[]): string | undefined {
  let name: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token === '<') at = matchingAngle(tokens, at, 1);
    else if (TYPE_KEYWORDS.has(token)) name = '';
    else if (name !== undefined && token === ':') break;
    else if (token === '=' || token === '{}' || token === 'operator') return undefined;
    else if (token === '(' || token === '[') {
      const isFunction = token === '(' && (name ? !isMacroName(name) && tokens[at - 1] === name : false);
      at = closingBracket(tokens, at);
      if (isFunction || (at === tokens.length - 1 && name)) name = undefined;
    } else if (name !== undefined && isName(token)) name = token;
  }
  return name;
}
