import { unique } from '../../util/collections';
import { basename, extension } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import { matchingFiles, omit, type ScriptContext } from '../script/context';
import { UNKNOWN, fullPath, pathIn } from '../script/markers';

/** Returns the output of the command in `$(shell …)` or after `!=`. */
export type RunShell = (context: ScriptContext, line: string) => string;

const MAX_DEPTH = 60;

/** The part of the word that the pattern's `%` matches. */
export function matchStem(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : undefined;
  const [start, end] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= start.length + end.length && word.startsWith(start) && word.endsWith(end);
  return fits ? word.slice(start.length, word.length - end.length) : undefined;
}

/** The index of the first of `characters` that is outside all brackets, or -1. */
export function indexOutsideBrackets(text: string, characters: string, from = 0): number {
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
  for (let comma; (comma = indexOutsideBrackets(text, ',', start)) >= 0; start = comma + 1)
    parts.push(text.slice(start, comma));
  return [...parts, text.slice(start)];
}

/** In a condition, a command that could not be run counts as having printed nothing. */
export function withoutUnknown(text: string): string {
  return text.replaceAll(UNKNOWN, '').trim();
}

const mapWords = (text: string, change: (word: string) => string | string[]): string =>
  splitAtSpaces(text).flatMap(change).join(' ');

function patsubst(from: string, to: string, text: string): string {
  return mapWords(text, (word) => {
    const stem = matchStem(from.trim(), word);
    return stem === undefined ? word : to.trim().replace('%', () => stem);
  });
}

function filter(patterns: string, text: string, keeps: boolean): string {
  const wanted = splitAtSpaces(patterns);
  return mapWords(text, (word) =>
    wanted.some((one) => matchStem(one, word) !== undefined) === keeps ? word : [],
  );
}

function abspath({ dir }: ScriptContext, text: string): string {
  return mapWords(text, (word) => {
    const path = pathIn(dir, word);
    return path === undefined ? word : fullPath(path);
  });
}

/** Make's functions whose arguments are all expanded first. */
const FUNCTIONS = new Map<string, (context: ScriptContext, a: string, b: string, c: string) => string>(
  Object.entries({
    subst: (_, from, to, text) => (from ? text.split(from).join(to) : text),
    patsubst: (_, from, to, text) => patsubst(from, to, text),
    strip: (_, text) => splitAtSpaces(text).join(' '),
    findstring: (_, part, text) => (text.includes(part) ? part : ''),
    filter: (_, patterns, text) => filter(patterns, text, true),
    'filter-out': (_, patterns, text) => filter(patterns, text, false),
    sort: (_, text) => unique(splitAtSpaces(text)).sort().join(' '),
    word: (_, number, text) => splitAtSpaces(text)[Number(number) - 1] ?? '',
    wordlist: (_, from, to, text) =>
      splitAtSpaces(text)
        .slice(Number(from) - 1, Number(to))
        .join(' '),
    words: (_, text) => String(splitAtSpaces(text).length),
    firstword: (_, text) => splitAtSpaces(text)[0] ?? '',
    lastword: (_, text) => splitAtSpaces(text).at(-1) ?? '',
    dir: (_, text) => mapWords(text, (word) => word.slice(0, word.lastIndexOf('/') + 1) || './'),
    notdir: (_, text) => mapWords(text, basename),
    suffix: (_, text) => mapWords(text, (word) => (extension(word) ? `.${extension(word)}` : [])),
    basename: (_, text) => mapWords(text, (word) => word.replace(/\.[^./]*$/, '')),
    addprefix: (_, start, text) => mapWords(text, (word) => start.trim() + word),
    addsuffix: (_, end, text) => mapWords(text, (word) => word + end.trim()),
    join: (_, left, right) => {
      const [starts, ends] = [splitAtSpaces(left), splitAtSpaces(right)];
      return [...starts.map((word, at) => word + (ends[at] ?? '')), ...ends.slice(starts.length)].join(' ');
    },
    wildcard: (context, text) =>
      mapWords(text, (word) => (word.includes(UNKNOWN) ? word : matchingFiles(context, word))),
    abspath,
    realpath: abspath,
    info: () => '',
    warning: () => '',
    error: (context, text) => {
      omit(context, 'unknown', `$(error ${text})`);
      return '';
    },
  } satisfies Record<string, (context: ScriptContext, a: string, b: string, c: string) => string>),
);

/** Make's variables and their expansion. A target, `$(call)` and `$(foreach)` each get an inner scope. */
export class MakeVariables {
  readonly context: ScriptContext;
  /** Receives the text of each `$(eval)`. */
  onEval?: (text: string) => void;
  /** The variables that have been read, in any scope. */
  readonly used: Set<string>;
  private readonly values = new Map<string, { text: string; isExpanded: boolean }>();
  private readonly runShell: RunShell;
  private readonly outer?: MakeVariables;
  private depth: number;

  constructor(context: ScriptContext, runShell: RunShell, outer?: MakeVariables) {
    this.runShell = runShell;
    this.context = context;
    this.outer = outer;
    this.onEval = outer?.onEval;
    this.used = outer?.used ?? new Set();
    this.depth = outer?.depth ?? 0;
  }

  inner(values: Record<string, string> = {}): MakeVariables {
    const scope = new MakeVariables(this.context, this.runShell, this);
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
    if (operator === '!=') this.set(name, this.runShell(this.context, this.expand(text)));
    else if (operator.startsWith(':')) this.set(name, this.expand(text));
    else if (operator === '+=' && before) {
      const joined = `${before.text} ${before.isExpanded ? this.expand(text) : text}`;
      this.values.set(name, { ...before, text: joined });
    } else if (operator !== '?=' || !before) this.values.set(name, { text, isExpanded: false });
  }

  unexpanded(name: string): string {
    this.used.add(name);
    return this.find(name)?.text ?? '';
  }

  get(name: string): string {
    const text = this.unexpanded(name);
    return this.find(name)?.isExpanded === false ? this.expand(text) : text;
  }

  expand(text: string): string {
    if (this.depth > MAX_DEPTH) return UNKNOWN;
    this.depth++;
    let [result, from] = ['', 0];
    for (let at; (at = text.indexOf('$', from)) >= 0;) {
      const next = text[at + 1] ?? '';
      const isLong = next === '(' || next === '{';
      const end = isLong ? indexOutsideBrackets(text, ')}', at + 2) : at + 1;
      if (end < 0) break;
      const value =
        next === '$' ? '$' : this.reference(text.slice(at + (isLong ? 2 : 1), end + Number(!isLong)));
      this.context.files.countSteps(10 + value.length / 4);
      result += text.slice(from, at) + value;
      from = end + 1;
    }
    this.depth--;
    this.context.files.countSteps(text.length / 4);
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
    if (name === 'shell') return this.runShell(this.context, this.expand(text));
    if (name === 'eval') {
      this.onEval?.(this.expand(text));
      return '';
    }
    const args = argumentsIn(text);
    const value = (index: number): string => this.expand(args[index] ?? '');
    const values = (): string[] => args.map((_, index) => value(index).trim());
    if (name === 'if') {
      const taken = withoutUnknown(value(0)) ? 1 : 2;
      const { files, origin } = this.context;
      for (const arm of [1, 2].filter((index) => args[index]?.trim()))
        files.omissions.track('branch', origin, `${args[arm]} in $(if ${args[0]},…)`, arm === taken);
      return value(taken);
    }
    if (name === 'or') return values().find(withoutUnknown) ?? '';
    if (name === 'and') return values().reduce((all, next) => all && withoutUnknown(next));
    if (name === 'origin') return this.has(value(0).trim()) ? 'file' : 'undefined';
    if (name === 'call') return this.inner(Object.fromEntries(values().entries())).get(value(0).trim());
    if (name === 'foreach')
      return mapWords(value(1), (word) =>
        this.inner({ [value(0).trim()]: word }).expand(args.slice(2).join()),
      );
    const [a, b, c] = [value(0), value(1), value(2)];
    this.context.files.countSteps((a.length * (b.length + c.length)) / 100);
    if (!FUNCTIONS.has(name)) omit(this.context, 'unknown', `$(${name} ${text})`);
    return FUNCTIONS.get(name)?.(this.context, a, b, c) ?? UNKNOWN;
  }
}
