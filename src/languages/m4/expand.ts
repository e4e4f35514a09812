import { evaluateNumber } from '../c/guards';
import { LimitExceeded } from '../script/context';
import { UNKNOWN } from '../script/markers';

/** Returns the text that replaces a call. That text is then scanned for macros again. */
export type Macro = (args: string[], m4: M4) => string;

const MAX_DEPTH = 100;
/** Autoconf's escapes for characters that m4 would interpret. */
const QUADRIGRAPHS = new Map(
  Object.entries({ '@<:@': '[', '@:>@': ']', '@S|@': '$', '@%:@': '#', '@{:@': '(', '@:}@': ')' }),
);
/** The prefixes of macros from Autoconf and related tools. A call of an unknown one is skipped and recorded. */
const TOOL_PREFIX = /^_?(A[CHMSUX]|LT|PKG|m4|gl|gt)_/;

const quote = (text = ''): string => `[${text}]`;
const words = (text = ''): string[] => text.split(/[\s\\]+/).filter(Boolean);

function define([name = '', body = '']: string[], m4: M4): string {
  m4.bodies.set(name, body);
  return '';
}

function choose(args: string[]): string {
  for (let at = 0; at + 2 < args.length; at += 3) if (args[at] === args[at + 1]) return args[at + 2]!;
  return args.length % 3 === 1 && args.length > 1 ? args.at(-1)! : '';
}

function forEach(name = '', items: string[], body = ''): string {
  return items.map((item) => `m4_define([${name}], [${item}])${body}[]`).join('');
}

/** The built-in macros of m4. Each also exists with the prefix `m4_`. */
const BUILT_IN: Record<string, Macro> = {
  define,
  pushdef: define,
  popdef: () => '',
  ifelse: choose,
  ifdef: ([name = '', ifTrue = '', ifFalse = ''], m4) => (m4.isDefined(name) ? ifTrue : ifFalse),
  changequote: (args, m4) => {
    m4.isQuoting = args.length < 2 || args[0] === '[';
    return '';
  },
  esyscmd: () => UNKNOWN,
  translit: ([text = '', from = '', to = '']) =>
    /a-z/.test(from) && /A-Z/.test(to) ? text.toUpperCase().replace(/\W/g, '_') : text,
};

/** The macros of Autoconf's M4sugar library, which exist only with the prefix `m4_`. */
const M4SUGAR: Record<string, Macro> = {
  if: choose,
  define_default: (args, m4) => (m4.isDefined(args[0] ?? '') ? '' : define(args, m4)),
  defn: ([name = ''], m4) => quote(m4.bodies.get(name)),
  ifndef: ([name = '', ifFalse = '', ifTrue = ''], m4) => (m4.isDefined(name) ? ifTrue : ifFalse),
  ifval: ([text, ifTrue = '', ifFalse = '']) => (text ? ifTrue : ifFalse),
  ifvaln: ([text, ifTrue = '', ifFalse = '']) => `${text ? ifTrue : ifFalse}\n`,
  ifblank: ([text = '', ifTrue = '', ifFalse = '']) => (text.trim() ? ifFalse : ifTrue),
  ifnblank: ([text = '', ifTrue = '', ifFalse = '']) => (text.trim() ? ifTrue : ifFalse),
  default: ([text, fallback = '']) => text || fallback,
  version_prereq: ([, ifTrue = '']) => ifTrue,
  esyscmd_s: () => UNKNOWN,
  normalize: ([text]) => quote(words(text).join(' ')),
  toupper: ([text = '']) => text.toUpperCase(),
  tolower: ([text = '']) => text.toLowerCase(),
  join: ([mark, ...parts]) => quote(parts.filter(Boolean).join(mark)),
  shift: (args) => args.slice(1).map(quote).join(),
  eval: ([text = '']) => String(evaluateNumber(text, () => undefined) ?? UNKNOWN),
  foreach: ([name, list = '', body]) =>
    forEach(
      name,
      list.split(',').map((item) => item.trim()),
      body,
    ),
  foreach_w: ([name, list, body]) => forEach(name, words(list), body),
  include: ([path = ''], m4) => m4.textOf(path) ?? '',
};

/** Expands m4 macros as Autoconf sets m4 up, with square brackets for quotes. It runs no command. */
export class M4 {
  readonly bodies = new Map<string, string>();
  /** The calls that were skipped. */
  readonly unknownCalls: [name: string, args: string[]][] = [];
  readonly textOf: (path: string) => string | undefined;
  /** Whether square brackets are quotes. After `changequote` to any other pair, nothing is quoted. */
  isQuoting = true;
  private readonly macros: Map<string, Macro>;
  private readonly countSteps: (steps: number) => void;
  /** The stack of texts that are being read. The latest expansion is last. */
  private inputs: { text: string; at: number }[] = [];
  private depth = 0;

  /** `macros` take precedence over definitions in the text. */
  constructor(macros: Record<string, Macro>, textOf: M4['textOf'], countSteps: (steps: number) => void) {
    const prefixed = Object.entries({ ...BUILT_IN, ...M4SUGAR }).map(
      ([name, macro]) => [`m4_${name}`, macro] as const,
    );
    this.macros = new Map([...Object.entries({ ...BUILT_IN, ...macros }), ...prefixed]);
    this.textOf = textOf;
    this.countSteps = countSteps;
  }

  isDefined(name: string): boolean {
    return this.macros.has(name) || this.bodies.has(name);
  }

  expand(text: string): string {
    const outer = this.inputs;
    this.inputs = [{ text, at: 0 }];
    const [result = ''] = this.read(false);
    this.inputs = outer;
    this.isQuoting = true;
    return result.replace(/@(?:[<%{]:|:[>}]|S\|)@/g, (code) => QUADRIGRAPHS.get(code)!);
  }

  private take(pattern: RegExp): string | undefined {
    while (this.inputs.length > 0 && this.inputs.at(-1)!.at >= this.inputs.at(-1)!.text.length)
      this.inputs.pop();
    const input = this.inputs.at(-1);
    if (!input) return undefined;
    pattern.lastIndex = input.at;
    const found = pattern.exec(input.text)?.[0];
    input.at += found?.length ?? 0;
    return found;
  }

  private quoted(): string {
    let text = '';
    for (let depth = 1, part; (part = this.take(/[[\]]|[^[\]]+/y)); text += part)
      if ((depth += Number(part === '[') - Number(part === ']')) === 0) break;
    return text;
  }

  /** Reads the arguments of a call if `isCall` is set. Otherwise reads all remaining input as one item. */
  private read(isCall: boolean): string[] {
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    const parts: string[] = [];
    let [text, brackets] = ['', 0];
    for (let token; (token = this.take(/\w+|#.*|[[(),]|[^\w#[(),]+/y));) {
      this.countSteps(2);
      if (isCall && brackets === 0 && (token === ',' || token === ')')) {
        if (token === ')') break;
        parts.push(text.trim());
        text = '';
      } else if (token === '[' && this.isQuoting) text += this.quoted();
      else if (token === 'dnl') this.take(/.*\n?/y);
      else if (!this.call(token)) {
        brackets += Number(token === '(') - Number(token === ')');
        text += token;
      }
    }
    this.depth--;
    return [...parts, text.trim()];
  }

  private call(name: string): boolean {
    const [macro, body] = [this.macros.get(name), this.bodies.get(name)];
    if (!macro && body === undefined && !TOOL_PREFIX.test(name)) return false;
    const hasArguments = this.take(/\(/y) !== undefined;
    // A name such as AM_CFLAGS is a variable, and `define` alone is a plain word.
    if (!hasArguments && body === undefined && (!macro || Object.hasOwn(BUILT_IN, name))) return false;
    const args = hasArguments ? this.read(true) : [];
    if ((!macro && body === undefined) || name.includes('esyscmd')) this.unknownCalls.push([name, args]);
    const special = new Map(
      Object.entries({ '#': String(args.length), '@': args.map(quote).join(), '*': args.join() }),
    );
    const text =
      macro?.(args, this) ??
      body?.replace(
        /\$([\d#@*])/g,
        (_, key: string) => special.get(key) ?? [name, ...args][Number(key)] ?? '',
      ) ??
      (name.startsWith('m4_') ? UNKNOWN : ':\n');
    this.countSteps(50 + text.length / 4);
    this.inputs.push({ text, at: 0 });
    return true;
  }
}
