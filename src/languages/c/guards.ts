// Evaluates the preprocessor's `#if` tests, to tell on which platforms a line is compiled.
import { PLATFORMS } from '../platforms';

/** The `#if` tests around a line, as a linked list that starts with the innermost. */
export interface Guard {
  test: string;
  outer?: Guard;
}

/**
 * A macro's number. It is true if the macro is defined as anything else, false if it is not defined, and undefined if
 * we cannot tell.
 */
export type MacroValue = number | boolean | undefined;
export type Platform = (typeof PLATFORMS)[number];
export type Macros = (name: string, platform: Platform) => MacroValue;

/** A set of platforms, with one bit for each of `PLATFORMS`. */
export type Platforms = number;
export const [LINUX, WINDOWS, MACOS] = [1, 2, 4];
export const UNIX = LINUX | MACOS;
export const ALL_PLATFORMS = UNIX | WINDOWS;

// Each row has a pattern of macro names, the platforms that always define them, and those where only some compilers
// do.
const PREDEFINED: [RegExp, defined: Platforms, unknown: Platforms][] = [
  [/^(_WIN32|WIN32)$/, WINDOWS, 0],
  [/^(_*WIN(32|64|NT|DOWS)_*|_MSC_\w+|_MSVC_LANG|__MINGW\w+|_M_\w+)$/, 0, WINDOWS],
  [/^(__linux(__)?|__gnu_linux__|__unix(__)?)$/, LINUX, 0],
  [/^(__APPLE__|__MACH__)$/, MACOS, 0],
  [/^__GNUC__$/, UNIX, WINDOWS],
  [
    /^_+(CYGWIN|\w+BSD|DragonFly|sun|AIX|hpux|HAIKU|ANDROID|EMSCRIPTEN|wasi|QNX\w*|MVS|OS2|MSDOS|BORLANDC|WATCOMC)_*$/,
    0,
    0,
  ],
];

/** Looks up the macros that compilers predefine, such as `_WIN32`. Any other macro is unknown. */
export const predefined: Macros = (name, platform) => {
  const row = PREDEFINED.find(([pattern]) => pattern.test(name));
  const bit = 1 << PLATFORMS.indexOf(platform);
  return !row || row[2] & bit ? undefined : (row[1] & bit) !== 0;
};

type Value = number | undefined;

const ifBothKnown =
  (apply: (a: number, b: number) => number | boolean) =>
  (a: Value, b: Value): Value =>
    a === undefined || b === undefined ? undefined : Number(apply(a, b));

const OPERATORS = new Map<string, [precedence: number, apply: (a: Value, b: Value) => Value]>([
  ['||', [1, (a, b) => (a || b ? 1 : a === 0 && b === 0 ? 0 : undefined)]],
  ['&&', [2, (a, b) => (a === 0 || b === 0 ? 0 : a && b && 1)]],
  ['|', [3, ifBothKnown((a, b) => a | b)]],
  ['&', [4, ifBothKnown((a, b) => a & b)]],
  ['==', [5, ifBothKnown((a, b) => a === b)]],
  ['!=', [5, ifBothKnown((a, b) => a !== b)]],
  ['<', [6, ifBothKnown((a, b) => a < b)]],
  ['>', [6, ifBothKnown((a, b) => a > b)]],
  ['<=', [6, ifBothKnown((a, b) => a <= b)]],
  ['>=', [6, ifBothKnown((a, b) => a >= b)]],
  ['+', [7, ifBothKnown((a, b) => a + b)]],
  ['-', [7, ifBothKnown((a, b) => a - b)]],
  ['*', [8, ifBothKnown((a, b) => a * b)]],
]);

/** Longer tests count as unknown, which also bounds the depth of the parser's recursion. */
const LONGEST_TEST = 2000;

export function numberIn(text: string): Value {
  const digits = /^\(?(0x[\da-f]+|\d+)[ul]*\)?$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Evaluates an `#if` test in three-valued logic: undefined means that it may go either way. */
export function evaluateIfDirective(test: string, macro: (name: string) => MacroValue): boolean | undefined {
  const value = evaluateNumber(test, macro);
  return value === undefined ? undefined : value !== 0;
}

export function evaluateNumber(test: string, macro: (name: string) => MacroValue): Value {
  if (test.length > LONGEST_TEST) return undefined;
  const tokens = test.match(/\w+|&&|\|\||[<>=!]=|<<|>>|\S/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  function operand(): Value {
    const token = tokens[at++] ?? '';
    if (token === '!' || token === '-') return ifBothKnown((a) => (token === '!' ? !a : -a))(operand(), 0);
    if (token === '(') {
      const value = expression(0);
      return take(')') ? value : undefined;
    }
    if (token === 'defined') {
      const isWrapped = take('(');
      const value = macro(tokens[at++] ?? '');
      if (isWrapped) take(')');
      return value === undefined ? value : Number(value !== false);
    }
    if (token === 'true' || token === 'false') return Number(token === 'true');
    if (!/^[A-Za-z_]/.test(token)) return numberIn(token);
    if (take('(')) {
      for (let depth = 1; depth > 0 && at < tokens.length; at++)
        depth += Number(tokens[at] === '(') - Number(tokens[at] === ')');
      return undefined;
    }
    const value = macro(token);
    // A platform's macro is never zero, so `#if _WIN32` is true. Its exact value is unknown, as in `#if __GNUC__ >
    // 4`.
    if (value === true) return predefined(token, 'linux') === undefined ? undefined : trueUnlessCompared();
    return value === false ? 0 : value;
  }
  const trueUnlessCompared = (): Value => ((OPERATORS.get(tokens[at] ?? '')?.[0] ?? 0) > 2 ? undefined : 1);
  function expression(above: number): Value {
    let value = operand();
    for (let next; (next = OPERATORS.get(tokens[at] ?? '')) && next[0] > above;) {
      at++;
      value = next[1](value, expression(next[0]));
    }
    return value;
  }
  const value = expression(0);
  return at === tokens.length ? value : undefined;
}

/** The platforms on which a line may be compiled, and those on which it surely is. */
export interface Activity {
  may: Platforms;
  sure: Platforms;
}

const ALWAYS_ACTIVE: Activity = { may: ALL_PLATFORMS, sure: ALL_PLATFORMS };

/** Returns a function that gives the platforms on which a guard is true. It caches the result of each test. */
export function activityWith(
  macros: Macros,
  among: readonly Platform[] = PLATFORMS,
): (guard: Guard | undefined) => Activity {
  const results = new Map<string, Activity>();
  function ofTest(test: string): Activity {
    const result = { may: 0, sure: 0 };
    for (const platform of among) {
      const index = PLATFORMS.indexOf(platform);
      const holds = evaluateIfDirective(test, (name) => macros(name, platform));
      if (holds !== false) result.may |= 1 << index;
      if (holds) result.sure |= 1 << index;
    }
    results.set(test, result);
    return result;
  }
  return (guard) => {
    if (!guard) return ALWAYS_ACTIVE;
    let { may, sure } = ALWAYS_ACTIVE;
    for (let each: Guard | undefined = guard; each; each = each.outer) {
      const result = results.get(each.test) ?? ofTest(each.test);
      may &= result.may;
      sure &= result.sure;
    }
    return { may, sure };
  };
}
