import { unique } from '../../util/collections';
import { basename, extension } from '../../util/paths';
import { UNKNOWN, fullPath, pathIn, wordsIn } from './plan';
import { System } from './probes';
import { Shell } from './script';
import { filesNamed, omit, outputOf, type Place } from './shell';

const DEEPEST_EXPANSION = 60;

/** The part of the word that the pattern's `%` matches. */
export function stemIn(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : undefined;
  const [start, end] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= start.length + end.length && word.startsWith(start) && word.endsWith(end);
  return fits ? word.slice(start.length, word.length - end.length) : undefined;
}

/** The first place of one of these characters that lies outside all brackets, or -1. */
export function outsideBrackets(text: string, characters: string, from = 0): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    const character = text[at]!;
    if (depth === 0 && characters.includes(character)) return at;
    if (character === '(' || character === '{') depth++;
    else if ((character === ')' || character === '}') && depth > 0) depth--;
  }
  return -1;
}

function argumentsIn(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let comma; (comma = outsideBrackets(text, ',', start)) >= 0; start = comma + 1)
    parts.push(text.slice(start, comma));
  return [...parts, text.slice(start)];
}

/** A probe that cannot be run counts as one that printed nothing. */
export function settled(text: string): string {
  return text.replaceAll(UNKNOWN, '').trim();
}

/** What a `$(shell …)` gives, on a system with no optional package. */
function printedBy(place: Place, line: string): string {
  const plain = outputOf(place, line);
  if (plain !== UNKNOWN) return plain;
  const system = new System(place.platform, () => false);
  const shell = new Shell(place, (...command) => system.answer(...command));
  // A Makefile often says what to take when git or another program is not there.
  const [, fallback] = /\|\|\s*(echo [^|]*)$/.exec(line) ?? [];
  const printed = shell.outputOf(line);
  const text =
    printed.includes(UNKNOWN) && fallback && !line.includes('&&') ? shell.outputOf(fallback) : printed;
  system.omitAbsent(place);
  return text.includes(UNKNOWN) || text === '' ? UNKNOWN : text.replaceAll('\n', ' ');
}

/** Fills in each `command` and $(command) of a line for the shell. */
export function withOutputs(place: Place, line: string): string {
  return line.replace(/`([^`]*)`|\$\(([^()]*)\)/g, (_, old?: string, recent?: string) =>
    printedBy(place, old ?? recent!),
  );
}

const each = (text: string, change: (word: string) => string | string[]): string =>
  wordsIn(text).flatMap(change).join(' ');

function patsubst(from: string, to: string, text: string): string {
  return each(text, (word) => {
    const stem = stemIn(from.trim(), word);
    return stem === undefined ? word : to.trim().replace('%', () => stem);
  });
}

function filter(patterns: string, text: string, keeps: boolean): string {
  const wanted = wordsIn(patterns);
  return each(text, (word) => (wanted.some((one) => stemIn(one, word) !== undefined) === keeps ? word : []));
}

function abspath({ dir }: Place, text: string): string {
  return each(text, (word) => {
    const path = pathIn(dir, word);
    return path === undefined ? word : fullPath(path);
  });
}

/** Make's functions whose arguments are all expanded first. */
const FUNCTIONS = new Map<string, (place: Place, a: string, b: string, c: string) => string>(
  Object.entries({
    subst: (_, from, to, text) => (from ? text.split(from).join(to) : text),
    patsubst: (_, from, to, text) => patsubst(from, to, text),
    strip: (_, text) => wordsIn(text).join(' '),
    findstring: (_, part, text) => (text.includes(part) ? part : ''),
    filter: (_, patterns, text) => filter(patterns, text, true),
    'filter-out': (_, patterns, text) => filter(patterns, text, false),
    sort: (_, text) => unique(wordsIn(text)).sort().join(' '),
    word: (_, number, text) => wordsIn(text)[Number(number) - 1] ?? '',
    words: (_, text) => String(wordsIn(text).length),
    firstword: (_, text) => wordsIn(text)[0] ?? '',
    lastword: (_, text) => wordsIn(text).at(-1) ?? '',
    dir: (_, text) => each(text, (word) => word.slice(0, word.lastIndexOf('/') + 1) || './'),
    notdir: (_, text) => each(text, basename),
    suffix: (_, text) => each(text, (word) => (extension(word) ? `.${extension(word)}` : [])),
    basename: (_, text) => each(text, (word) => word.replace(/\.[^./]*$/, '')),
    addprefix: (_, start, text) => each(text, (word) => start.trim() + word),
    addsuffix: (_, end, text) => each(text, (word) => word + end.trim()),
    wildcard: (place, text) =>
      each(text, (word) => (word.includes(UNKNOWN) ? word : filesNamed(place, word))),
    abspath,
    realpath: abspath,
    info: () => '',
    warning: () => '',
    error: (place, text) => {
      omit(place, 'unknown', `$(error ${text})`);
      return '';
    },
  } satisfies Record<string, (place: Place, a: string, b: string, c: string) => string>),
);

/** A Makefile's variables. Those of a target or a loop lie in a scope of their own, inside the Makefile's. */
export class MakeVariables {
  readonly place: Place;
  /** Takes the text of an `$(eval)`. */
  onEval?: (text: string) => void;
  /** The names that something has read, in this scope or an inner one. */
  readonly used: Set<string>;
  private readonly values = new Map<string, { text: string; isExpanded: boolean }>();
  private readonly outer?: MakeVariables;
  private depth: number;

  constructor(place: Place, outer?: MakeVariables) {
    this.place = place;
    this.outer = outer;
    this.onEval = outer?.onEval;
    this.used = outer?.used ?? new Set();
    this.depth = outer?.depth ?? 0;
  }

  inner(values: Record<string, string> = {}): MakeVariables {
    const scope = new MakeVariables(this.place, this);
    for (const [name, text] of Object.entries(values)) scope.set(name, text);
    return scope;
  }

  private find(name: string): { text: string; isExpanded: boolean } | undefined {
    return this.values.get(name) ?? this.outer?.find(name);
  }

  names(): string[] {
    return [...this.values.keys()];
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  set(name: string, text: string): void {
    this.values.set(name, { text, isExpanded: true });
  }

  assign(name: string, operator: string, text: string): void {
    const before = this.find(name);
    if (operator === '!=') this.set(name, printedBy(this.place, this.expand(text)));
    else if (operator.startsWith(':')) this.set(name, this.expand(text));
    else if (operator === '+=' && before) {
      const joined = `${before.text} ${before.isExpanded ? this.expand(text) : text}`;
      this.values.set(name, { ...before, text: joined });
    } else if (operator !== '?=' || !before) this.values.set(name, { text, isExpanded: false });
  }

  get(name: string): string {
    this.used.add(name);
    const { text = '', isExpanded = true } = this.find(name) ?? {};
    return isExpanded ? text : this.expand(text);
  }

  expand(text: string): string {
    if (this.depth > DEEPEST_EXPANSION) return UNKNOWN;
    this.depth++;
    let [result, from] = ['', 0];
    for (let at; (at = text.indexOf('$', from)) >= 0;) {
      const next = text[at + 1] ?? '';
      const isLong = next === '(' || next === '{';
      const end = isLong ? outsideBrackets(text, ')}', at + 2) : at + 1;
      if (end < 0) break;
      const value =
        next === '$' ? '$' : this.reference(text.slice(at + (isLong ? 2 : 1), end + Number(!isLong)));
      this.place.files.spend(10 + value.length / 4);
      result += text.slice(from, at) + value;
      from = end + 1;
    }
    this.depth--;
    this.place.files.spend(text.length / 4);
    return result + text.slice(from);
  }

  private reference(inside: string): string {
    const [, name, rest = ''] = /^([a-z-]+)\s+([^]*)/.exec(inside) ?? [];
    if (name) return this.call(name, rest);
    const expanded = this.expand(inside);
    const [, variable, from = '', to = ''] = /^([^:]+):([^=]*)=([^]*)/.exec(expanded) ?? [];
    if (!variable) return this.get(expanded);
    const start = from.includes('%') ? '' : '%';
    return patsubst(start + from, start + to, this.get(variable));
  }

  private call(name: string, text: string): string {
    if (name === 'shell') return printedBy(this.place, this.expand(text));
    if (name === 'eval') {
      this.onEval?.(this.expand(text));
      return '';
    }
    const args = argumentsIn(text);
    const value = (index: number): string => this.expand(args[index] ?? '');
    const values = (): string[] => args.map((_, index) => value(index).trim());
    if (name === 'if') {
      const taken = settled(value(0)) ? 1 : 2;
      const { files, origin } = this.place;
      for (const arm of [1, 2].filter((index) => args[index]?.trim()))
        files.omissions.meet('branch', origin, `${args[arm]} in $(if ${args[0]},…)`, arm === taken);
      return value(taken);
    }
    if (name === 'or') return values().find(settled) ?? '';
    if (name === 'and') return values().reduce((all, next) => all && settled(next));
    if (name === 'origin') return this.has(value(0).trim()) ? 'file' : 'undefined';
    if (name === 'call') return this.inner(Object.fromEntries(values().entries())).get(value(0).trim());
    if (name === 'foreach')
      return each(value(1), (word) => this.inner({ [value(0).trim()]: word }).expand(args.slice(2).join()));
    const [a, b, c] = [value(0), value(1), value(2)];
    this.place.files.spend((a.length * (b.length + c.length)) / 100);
    if (!FUNCTIONS.has(name)) omit(this.place, 'unknown', `$(${name} ${text})`);
    return FUNCTIONS.get(name)?.(this.place, a, b, c) ?? UNKNOWN;
  }
}
