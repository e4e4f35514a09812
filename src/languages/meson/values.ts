import type { Probe } from '../script/context';
import { UNKNOWN } from '../script/markers';

/** A target, a dependency or a program, with its usage requirements. */
export interface MesonObject {
  kind: 'usage';
  name: string;
  isFound: boolean;
  /** Compiler and linker flags, with full paths. */
  args: string[];
  sources: string[];
}

/** The guessed result of a compiler probe, such as `cc.has_header()`. */
export interface ProbeResult {
  kind: 'answer';
  holds: boolean;
  probe: Probe;
}

/** Dictionaries and configuration data are both maps. An unknown value is undefined. */
export type Value =
  string | number | boolean | Value[] | Map<string, Value> | MesonObject | ProbeResult | undefined;

export const isMesonObject = (value: Value): value is MesonObject =>
  (value as MesonObject | undefined)?.kind === 'usage';
export const isProbeResult = (value: Value): value is ProbeResult =>
  (value as ProbeResult | undefined)?.kind === 'answer';
export const isTrue = (value: Value): boolean => value === true || (isProbeResult(value) && value.holds);

export function mesonObject(name: string, more: Partial<MesonObject> = {}): MesonObject {
  return { kind: 'usage', name, isFound: true, args: [], sources: [], ...more };
}

export function flat(value: Value): Value[] {
  return Array.isArray(value) ? value.flatMap(flat) : [value];
}

export function textOf(value: Value): string {
  if (Array.isArray(value) && value.length === 1) return textOf(value[0]);
  if (isMesonObject(value)) return value.sources[0] ?? value.name;
  return value === undefined || typeof value === 'object' ? UNKNOWN : String(value);
}

export const texts = (value: Value): string[] => flat(value ?? []).map(textOf);

/** The keyword arguments of a call. It tracks which were read, so that the others can be reported. */
export class Kwargs {
  private readonly values: Map<string, Value>;
  private readonly unread: Set<string>;

  constructor(values: Map<string, Value>) {
    this.values = values;
    this.unread = new Set(values.keys());
  }

  get(key: string): Value {
    this.unread.delete(key);
    return this.values.get(key);
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  /** Marks all arguments as read, for a call that is reported as a whole. */
  dropRest(): void {
    this.unread.clear();
  }

  /** Each argument that nothing has read, as `key: value`. */
  rest(): string[] {
    return [...this.unread].map((key) => `${key}: ${texts(this.values.get(key)).join(' ')}`);
  }
}

export function joinPaths(parts: string[]): string {
  return parts.reduce((path, part) => (part.startsWith('/') || !path ? part : `${path}/${part}`), '');
}

function equals(a: Value, b: Value): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, at) => equals(item, b[at]));
}

/** Whether a version meets a condition such as `>=1.2`. An unknown version is assumed to be new enough. */
function meetsVersion(version: string, condition: string): boolean {
  const [, operator = '=', wanted = ''] = /^([<>!=]=?)?\s*(.*)/.exec(condition)!;
  const order = /^\d/.test(version) ? version.localeCompare(wanted, 'en', { numeric: true }) : 1;
  return operator === '!=' ? order !== 0 : operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
}

function has(all: Value, item: Value): boolean {
  if (all instanceof Map) return all.has(textOf(item));
  return Array.isArray(all) ? all.includes(item) : textOf(all).includes(textOf(item));
}

export function applyOperator(operator: string, a: Value, b: Value): Value {
  if (operator === '==' || operator === '!=') return equals(a, b) === (operator === '==');
  if (operator === 'in') return has(b, a);
  if (operator === '[')
    return a instanceof Map ? a.get(textOf(b)) : Array.isArray(a) ? a.at(Number(b)) : undefined;
  if (Array.isArray(a)) return [...a, ...(Array.isArray(b) ? b : [b])];
  if (a instanceof Map) return new Map([...a, ...(b instanceof Map ? b : [])]);
  if (typeof a === 'number' && typeof b === 'number') {
    const results = { '+': a + b, '-': a - b, '*': a * b, '/': Math.floor(a / b), '%': a % b };
    return new Map(Object.entries({ ...results, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b })).get(
      operator,
    );
  }
  if (typeof a !== 'string') return undefined;
  return operator === '/' ? joinPaths([a, textOf(b)]) : operator === '+' ? a + textOf(b) : undefined;
}

/** The methods of strings and of feature options, which are stored as strings. */
function textMethod(text: string, name: string, args: Value[]): Value {
  const [first = '', second = ''] = args.map(textOf);
  const methods: Record<string, () => Value> = {
    format: () => text.replace(/@(\d+)@/g, (_, at: string) => textOf(args[Number(at)])),
    split: () => text.split(first || /\s+/),
    join: () => flat(args).map(textOf).join(text),
    strip: () => text.trim(),
    replace: () => text.split(first).join(second),
    substring: () => text.slice(Number(first), second ? Number(second) : undefined),
    to_upper: () => text.toUpperCase(),
    to_lower: () => text.toLowerCase(),
    to_int: () => (/^\d+$/.test(text) ? Number(text) : undefined),
    underscorify: () => text.replace(/\W/g, '_'),
    startswith: () => text.startsWith(first),
    endswith: () => text.endsWith(first),
    version_compare: () => meetsVersion(text, first),
    enabled: () => text === 'enabled',
    disabled: () => text === 'disabled',
    auto: () => text === 'auto',
    allowed: () => text !== 'disabled',
    require: () => (isTrue(args[0]) ? text : 'disabled'),
    disable_auto_if: () => (isTrue(args[0]) && text === 'auto' ? 'disabled' : text),
  };
  return Object.hasOwn(methods, name) ? methods[name]!() : undefined;
}

/** Calls a method that has no side effects. Returns undefined for any other. */
export function callValueMethod(on: Value, name: string, args: Value[]): Value {
  const [first, second] = args;
  if (name === 'contains' || name === 'has_key' || name === 'has') return has(on, first);
  if (name === 'get') return applyOperator('[', on, first) ?? second;
  if (name === 'found') return isMesonObject(on) && on.isFound;
  if (typeof on === 'string') return textMethod(on, name, args);
  if (Array.isArray(on)) return name === 'length' ? on.length : undefined;
  if (on instanceof Map) return name === 'keys' ? [...on.keys()] : undefined;
  if (isMesonObject(on))
    return /^(name|(full_)?path)$/.test(name)
      ? textOf(on)
      : /^(extract|get_s|partial|as_)/.test(name)
        ? on
        : undefined;
  if (typeof on === 'number' || on === undefined) return name === 'to_string' ? textOf(on) : undefined;
  if (name === 'to_int') return Number(isTrue(on));
  return isTrue(on) ? (first ?? 'true') : (second ?? 'false');
}
