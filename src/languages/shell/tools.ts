import { basename, dirname } from '../../util/paths';
import { splitAtSpaces } from '../../util/words';
import { evaluateNumber } from '../c/guards';
import { UNKNOWN } from '../script/markers';
import type { Outcome, Shell } from './interpreter';

// Stand-ins for the text tools that scripts use, such as sed and grep. Each returns undefined for a use that it does
// not support.

type Tool = (args: string[], input: string, shell: Shell) => Outcome | undefined;

const COMPARISONS = new Map<string, (a: string, b: string) => boolean>(
  Object.entries({
    '=': (a, b) => a === b,
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
    '-eq': (a, b) => Number(a) === Number(b),
    '-ne': (a, b) => Number(a) !== Number(b),
    '-lt': (a, b) => Number(a) < Number(b),
    '-le': (a, b) => Number(a) <= Number(b),
    '-gt': (a, b) => Number(a) > Number(b),
    '-ge': (a, b) => Number(a) >= Number(b),
  } satisfies Record<string, (a: string, b: string) => boolean>),
);

/** Evaluates the arguments of `test` or `[`. */
function runTest(args: string[], shell: Shell): boolean {
  const [first = '', second = '', third = ''] = args;
  if (args.length === 3 && COMPARISONS.has(second)) return COMPARISONS.get(second)!(first, third);
  if (args.length > 100) return false;
  const at = ['-o', '-a'].map((word) => args.indexOf(word, 1)).find((index) => index > 0);
  if (at) {
    const [left, right] = [runTest(args.slice(0, at), shell), runTest(args.slice(at + 1), shell)];
    return args[at] === '-o' ? left || right : left && right;
  }
  if (args.length < 2) return first !== '';
  if (first === '!') return !runTest(args.slice(1), shell);
  if (first === '-n' || first === '-z') return (first === '-n') === (second !== '');
  const path = shell.resolve(second);
  const isFolder = (): boolean => path === '.' || shell.context.files.matching(`${path}/*`).length > 0;
  if (first === '-d') return isFolder();
  if (first === '-s') return Boolean(shell.read(second));
  return /^-[efrx]$/.test(first) && (shell.read(second) !== undefined || (first === '-e' && isFolder()));
}

const operandsOf = (args: string[]): string[] => args.filter((word) => !/^-./.test(word));
const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));
const joinLines = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
const unescaped = (text: string): string =>
  text.replace(/\\([nt\\])/g, (_, letter: string) => ({ n: '\n', t: '\t' })[letter] ?? letter);

function contents(names: string[], input: string, shell: Shell): string {
  return names.length === 0 ? input : names.map((name) => (name === '-' ? input : shell.read(name))).join('');
}

function printf([format = '', ...values]: string[]): string {
  const once = (): string =>
    unescaped(format).replace(/%%|%([-0]?)(\d{0,3})[\d.]*[a-z]/g, (all, flag: string, width: string) => {
      if (all === '%%') return '%';
      const value = values.shift() ?? '';
      return flag === '-' ? value.padEnd(Number(width)) : value.padStart(Number(width), flag || ' ');
    });
  let [text, left] = ['', Infinity];
  while (values.length < left && left > 0) {
    left = values.length;
    text += once();
    if (values.length === 0) break;
  }
  return text;
}

/**
 * Converts a POSIX basic regular expression. One with many repeats is refused, because matching it could take very
 * long.
 */
function basicToRegExp(basic: string, flags: string, text: string, shell: Shell): RegExp | undefined {
  const repeats = basic.match(/\*|\\[+{]/g)?.length ?? 0;
  const choices = basic.match(/\\[?|]/g)?.length ?? 0;
  if (repeats > 3 || /\\\)(\*|\\[+{])|\[:/.test(basic)) return undefined;
  for (const { length } of linesOf(text))
    shell.countSteps((2 ** choices * length ** Math.max(1, repeats)) / 50);
  const swapped = basic.replace(/\\?[(){}+?|]|\\./g, (part) =>
    part.length === 1 ? `\\${part}` : /[(){}+?|]/.test(part) ? part[1]! : part,
  );
  try {
    return new RegExp(swapped, flags);
  } catch {
    return undefined;
  }
}

/** Supports only `s` commands, as in `sed -e s/a/b/ -e s/c/d/g`. */
function sed(args: string[], input: string, shell: Shell): Outcome | undefined {
  if (args.some((word) => /^-(?![en]$)/.test(word))) return undefined;
  const isScript = (at: number): boolean =>
    args.includes('-e') ? args[at - 1] === '-e' : at === Number(args[0] === '-n');
  let script = args.filter((_, at) => isScript(at)).join(';');
  const text = contents(operandsOf(args.filter((_, at) => !isScript(at))), input, shell);
  let lines = linesOf(text);
  const printed: string[] = [];
  while (script !== '') {
    const [whole, , from, to, flags] =
      /^\s*s([^\\])((?:\\.|(?!\1)[^\\])*)\1((?:\\.|(?!\1)[^\\])*)\1([gp]*)[\s;]*/.exec(script) ?? [];
    const pattern = whole && basicToRegExp(from!, flags!.includes('g') ? 'g' : '', joinLines(lines), shell);
    if (!pattern) return undefined;
    script = script.slice(whole.length);
    const replacement = to!.replace(/\\(\d)|\\(.)|[&$]/g, (part, group?: string, plain?: string) =>
      group ? `$${group}` : (plain ?? `$${part}`),
    );
    lines = lines.map((line) => {
      const changed = line.replace(pattern, replacement);
      if (flags!.includes('p') && line.search(pattern) >= 0) printed.push(changed);
      return changed;
    });
  }
  return joinLines(args.includes('-n') ? printed : lines);
}

function grep(args: string[], input: string, shell: Shell): Outcome | undefined {
  const [basic = '', ...names] = operandsOf(args);
  const text = contents(names, input, shell);
  const has = (letter: string): boolean => args.some((word) => word.startsWith('-') && word.includes(letter));
  const pattern = basicToRegExp(basic, has('i') ? 'i' : '', text, shell);
  if (!pattern || text.includes(UNKNOWN)) return undefined;
  const lines = linesOf(text).filter((line) => pattern.test(line) !== has('v'));
  return lines.length > 0 && (has('q') || joinLines(lines));
}

/** The ASCII characters of a range such as `a-f`. */
function charactersIn(range: string): string {
  return String.fromCharCode(...Array(128).keys()).slice(range.charCodeAt(0), range.charCodeAt(2) + 1);
}

function tr(args: string[], input: string): string {
  const [from = '', to = ''] = operandsOf(args).map((set) =>
    unescaped(set)
      .replace(/\[:lower:\]/g, 'a-z')
      .replace(/\[:upper:\]/g, 'A-Z')
      .replace(/\w-\w/g, charactersIn),
  );
  return input.replace(/[^]/g, (each) =>
    from.includes(each) ? (to[from.indexOf(each)] ?? to.slice(-1)) : each,
  );
}

function cut(args: string[], input: string): string | undefined {
  const [, mark, field] = /^-d ?(.) -f ?(\d+)$/.exec(args.join(' ')) ?? [];
  return mark && joinLines(linesOf(input).map((line) => line.split(mark)[Number(field) - 1] ?? ''));
}

function copy(args: string[], _: string, shell: Shell): boolean {
  const [from = '', to = ''] = operandsOf(args);
  shell.written.set(shell.resolve(to), shell.read(from));
  return true;
}

function xargs(args: string[], input: string, shell: Shell): boolean {
  const items = splitAtSpaces(input);
  if (args[0] !== '-I') return shell.call([...args, ...items]);
  return items.every((item) => shell.call(args.slice(2).map((word) => word.split(args[1]!).join(item))));
}

const TOOLS = new Map<string, Tool>(
  Object.entries({
    ...Object.fromEntries(
      splitAtSpaces(': true exec trap umask mkdir rmdir chmod touch ln sleep').map((name) => [
        name,
        () => true,
      ]),
    ),
    false: () => false,
    test: (args, _, shell) => runTest(args, shell),
    '[': (args, _, shell) => runTest(args.slice(0, -1), shell),
    '[[': (args, _, shell) => runTest(args.slice(0, -1), shell),
    echo: (args) => (args[0] === '-n' ? args.slice(1).join(' ') : `${args.join(' ')}\n`),
    printf,
    cat: (args, input, shell) => contents(operandsOf(args), input, shell),
    sed,
    grep,
    tr,
    cut,
    xargs,
    cp: copy,
    mv: copy,
    rm: (args, _, shell) =>
      operandsOf(args).every((name) => shell.written.set(shell.resolve(name), undefined)),
    head: (args, input, shell) => {
      const [, count = 10, names = ''] = /^(?:-(?:n ?)?(\d+))?(.*)/.exec(args.join(' '))!;
      return joinLines(linesOf(contents(splitAtSpaces(names), input, shell)).slice(0, Number(count)));
    },
    sort: (_, input) => joinLines(linesOf(input).sort()),
    uniq: (_, input) => joinLines(linesOf(input).filter((line, at, all) => line !== all[at - 1])),
    expr: (args) => evaluateNumber(args.join(' '), () => undefined)?.toString(),
    basename: ([path = '', ending = '']) =>
      basename(ending && path.endsWith(ending) ? path.slice(0, -ending.length) : path),
    dirname: ([path = '']) => dirname(path),
    mktemp: (_, __, shell) => `/temporary/${shell.written.size}`,
  } satisfies Record<string, Tool>),
);

/** The supported options of these tools. Any other option makes the result unknown, which is better than a wrong one. */
const KNOWN_OPTIONS = new Map(
  Object.entries({ grep: /^-[iqsv]+$/, head: /^-n?\d*$/, cat: /^-$/, tr: /^-$/, sort: /^-$/, uniq: /^-$/ }),
);

/** Returns undefined if the program, or this use of it, is not supported. */
export function runTool(program: string, args: string[], input: string, shell: Shell): Outcome | undefined {
  const known = KNOWN_OPTIONS.get(basename(program));
  if (known && args.some((word) => /^-[-\w]/.test(word) && !known.test(word))) return undefined;
  return TOOLS.get(basename(program))?.(args, input, shell);
}
