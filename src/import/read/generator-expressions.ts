import { isOff } from '../../languages/cmake/if-test';
import { splitList } from '../../languages/cmake/values';
import { ALL_SITUATIONS, SITUATIONS, addItem, type Items, type Situation } from './condition-masks';

/** What generator expressions can ask about. */
export interface ExpressionContext {
  /** The target that holds the expression. */
  target: string;
  /** `C` or `CXX`. */
  language: string;
  /** Whether `$<LINK_ONLY:…>` yields its content. */
  linking: boolean;
  exists(target: string): boolean;
  property(target: string, name: string): string | undefined;
  compilerVersion(language: string): string;
}

type Part = string | Expression;
interface Expression {
  name: Part[];
  args: Part[][];
}

class UnknownExpression extends Error {}

const IDS: Partial<Record<string, string[]>> = {
  linux: ['Linux'],
  windows: ['Windows'],
  macos: ['Darwin'],
  gcc: ['GNU'],
  clang: ['Clang', 'AppleClang'],
  msvc: ['MSVC'],
};
/** These expressions name built files. They are left unexpanded, for the caller to handle. */
const LEFT_AS_TEXT = /^TARGET_(OBJECTS|FILE|LINKER_FILE)$/;
const MAX_DEPTH = 50;

function parse(text: string): Part[] {
  const tokens = text.split(/(\$<|[>:,])/).filter(Boolean);
  let next = 0;
  function partsUntil(stops: string[]): Part[] {
    const parts: Part[] = [];
    while (next < tokens.length && !stops.includes(tokens[next]!)) {
      const token = tokens[next++]!;
      parts.push(token === '$<' ? expression() : token);
    }
    return parts;
  }
  function expression(): Expression {
    const name = partsUntil([':', '>']);
    const args: Part[][] = [];
    while (tokens[next++] !== '>') {
      if (next > tokens.length) throw new UnknownExpression();
      args.push(partsUntil([',', '>']));
    }
    return { name, args };
  }
  return partsUntil([]);
}

function compareVersions(a = '', b = ''): number {
  const [left, right] = [a.split('.'), b.split('.')];
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const difference = (parseInt(left[i] ?? '') || 0) - (parseInt(right[i] ?? '') || 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

const PURE: Partial<Record<string, (args: string[]) => string | boolean>> = {
  BOOL: ([value]) => !isOff(value),
  NOT: ([value]) => value === '0',
  STREQUAL: ([a, b]) => a === b,
  EQUAL: ([a, b]) => Number(a) === Number(b),
  IN_LIST: ([item = '', list]) => splitList(list).includes(item),
  VERSION_LESS: ([a, b]) => compareVersions(a, b) < 0,
  VERSION_GREATER: ([a, b]) => compareVersions(a, b) > 0,
  VERSION_EQUAL: ([a, b]) => compareVersions(a, b) === 0,
  VERSION_LESS_EQUAL: ([a, b]) => compareVersions(a, b) <= 0,
  VERSION_GREATER_EQUAL: ([a, b]) => compareVersions(a, b) >= 0,
  LOWER_CASE: (args) => args.join(',').toLowerCase(),
  UPPER_CASE: (args) => args.join(',').toUpperCase(),
  JOIN: ([list, ...glue]) => splitList(list).join(glue.join(',')),
  REMOVE_DUPLICATES: ([list]) => [...new Set(splitList(list))].join(';'),
  'ANGLE-R': () => '>',
  COMMA: () => ',',
  SEMICOLON: () => ';',
  QUOTE: () => '"',
  BUILD_INTERFACE: (args) => args.join(','),
  BUILD_LOCAL_INTERFACE: (args) => args.join(','),
  COMPILE_ONLY: (args) => args.join(','),
  HOST_LINK: (args) => args.join(','),
  TARGET_NAME: (args) => args.join(','),
  LINK_LIBRARY: (args) => args.slice(1).join(';'),
  LINK_GROUP: (args) => args.slice(1).join(';'),
};

class Evaluation {
  /** Whether the result may differ in another situation. */
  varies = false;
  private depth = 0;
  private readonly context: ExpressionContext;
  private readonly situation: Situation;

  constructor(context: ExpressionContext, situation: Situation) {
    this.context = context;
    this.situation = situation;
  }

  text(parts: Part[] = []): string {
    let text = '';
    for (const part of parts) {
      const value = typeof part === 'string' ? part : this.apply(this.text(part.name), part.args);
      text += typeof value === 'string' ? value : String(Number(value));
    }
    return text;
  }

  /** Evaluates one expression. Conditionals come first, because an argument that they skip may be invalid. */
  private apply(name: string, args: Part[][]): string | boolean {
    if (name === '0' || name === 'INSTALL_INTERFACE' || name === 'DEVICE_LINK') return '';
    if (name === 'LINK_ONLY' && !this.context.linking) return '';
    if (name === 'IF') return this.text(args[this.text(args[0]) === '1' ? 1 : 2]);
    if (name === 'AND') return args.every((argument) => this.text(argument) === '1');
    if (name === 'OR') return args.some((argument) => this.text(argument) === '1');
    const values = args.map((argument) => this.text(argument));
    return (Object.hasOwn(PURE, name) ? PURE[name]?.(values) : undefined) ?? this.inContext(name, values);
  }

  private inContext(name: string, args: string[]): string | boolean {
    const { context } = this;
    const [first = '', second] = args;
    if (name === '1' || name === 'LINK_ONLY') return args.join(',');
    if (LEFT_AS_TEXT.test(name)) return `$<${name}:${first}>`;
    if (name === 'CONFIG' || name === 'CONFIGURATION') return this.testSituation('config', args);
    if (name === 'PLATFORM_ID') return this.testSituation('platform', args);
    if (/^(C|CXX)_COMPILER_ID$/.test(name)) return this.testSituation('compiler', args);
    if (/^(C|CXX)_COMPILER_VERSION$/.test(name)) {
      const version = context.compilerVersion(name.split('_')[0]!);
      return args.length > 0 ? compareVersions(version, first) === 0 : version;
    }
    if (/^(COMPILE|LINK)_LANGUAGE$/.test(name))
      return args.length > 0 ? args.includes(context.language) : context.language;
    if (/^(COMPILE|LINK)_LANG_AND_ID$/.test(name))
      return first === context.language && this.testSituation('compiler', args.slice(1));
    if (name === 'TARGET_EXISTS') return context.exists(first);
    if (name === 'TARGET_NAME_IF_EXISTS') return context.exists(first) ? first : '';
    if (name === 'GENEX_EVAL') return this.evaluateNested(args.join(','));
    if (name === 'TARGET_GENEX_EVAL') return this.evaluateNested(args.slice(1).join(','));
    if (name !== 'TARGET_PROPERTY') throw new UnknownExpression();
    return this.evaluateNested(
      second ? context.property(first, second) : context.property(context.target, first),
    );
  }

  private evaluateNested(text: string | undefined): string {
    if (text === undefined || ++this.depth > MAX_DEPTH) throw new UnknownExpression();
    const result = this.text(parse(text));
    this.depth--;
    return result;
  }

  private testSituation(key: keyof Situation, wanted: string[]): string | boolean {
    this.varies = true;
    const names = IDS[this.situation[key]] ?? [this.situation[key]];
    if (wanted.length === 0) return names[0]!;
    return names.some((name) => wanted.some((other) => other.toLowerCase() === name.toLowerCase()));
  }
}

/** Expands one item of a property in every situation. Returns undefined if it has an unsupported expression. */
export function expandExpressions(text: string, context: ExpressionContext): Items | undefined {
  const items: Items = new Map();
  if (!text.includes('$<')) return items.set(text, ALL_SITUATIONS);
  try {
    const parts = parse(text);
    for (const [index, situation] of SITUATIONS.entries()) {
      const evaluation = new Evaluation(context, situation);
      const values = splitList(evaluation.text(parts));
      for (const value of values)
        addItem(items, value, evaluation.varies ? 1n << BigInt(index) : ALL_SITUATIONS);
      if (!evaluation.varies) break;
    }
    return items;
  } catch (error) {
    if (error instanceof UnknownExpression) return undefined;
    throw error;
  }
}
