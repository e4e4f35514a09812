import { TooInvolved, patternFor } from './build-files';
import { UNKNOWN, pathIn, type Probe } from './plan';
import { parseScript, type Redirect, type Statement } from './script-syntax';
import { runTool } from './script-tools';
import { expandQuoted, fieldsOf, textOfWord, type Scope } from './script-words';
import { filesNamed, omit, outputOf, type Place } from './shell';

/** A text is what a command prints as it succeeds. A boolean tells whether one that prints nothing succeeds. */
export type Outcome = string | boolean;
/** Gives the outcome of a command that only the shell's owner knows, or else undefined. */
export type Commands = (shell: Shell, words: string[], input: string) => Outcome | undefined;

type Sink = (text: string) => void;

const DEEPEST = 400;
const MOST_TURNS = 200;
const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=([^]*)/;

/** The first command of a test, as it is written. */
function headOf(test: Statement | undefined): string {
  if (test?.kind === 'command') return test.words.join(' ');
  if (test?.kind === 'not') return `! ${headOf(test.body)}`;
  return test?.kind === 'group'
    ? headOf(test.body[0])
    : test && 'left' in test
      ? `${headOf(test.left)} …`
      : '…';
}

/**
 * Works out what a script would do, from its text. It starts no program, and what the script writes stays in memory.
 * A command that it does not know fails, and prints `UNKNOWN`.
 */
export class Shell implements Scope {
  place: Place;
  args: string[] = [];
  variables = new Map<string, string>();
  /** The files that the script has written, by their paths from the root. One that it removed is undefined. */
  readonly written = new Map<string, string | undefined>();
  /** The probe that the test at hand has made, or whose result it has read. */
  cause?: Probe;
  /** The probe whose success has led to the branch at hand. */
  under?: Probe;
  /** Sees all that is printed. */
  onPrint?: Sink;
  /** Matches the commands and tests that stand for something else, and so are not for the report. */
  unreported?: RegExp;
  private readonly commands: Commands;
  private readonly exported = new Set<string>();
  private readonly causes = new Map<string, Probe | undefined>();
  private readonly functions = new Map<string, Statement>();
  private sinks = new Map<string, Sink | undefined>();
  private input = '';
  private succeeded = true;
  /** The cause before the test at hand began, which goes with `$?`. */
  private lastCause?: Probe;
  private leaving?: string;
  private depth = 0;

  constructor(place: Place, commands: Commands) {
    this.place = place;
    this.commands = commands;
  }

  spend(steps: number): void {
    this.place.files.spend(steps);
  }

  get(name: string): string | undefined {
    if (name === '?') this.cause = this.lastCause;
    if (name === '?') return this.succeeded ? '0' : '1';
    if (name === '#') return String(this.args.length);
    if (name === '@' || name === '*') return this.args.join(' ');
    if (/^[1-9]$/.test(name)) return this.args[Number(name) - 1];
    this.cause = this.causes.get(name) ?? this.cause;
    return this.variables.get(name);
  }

  set(name: string, value: string): void {
    this.variables.set(name, value);
    this.causes.set(name, /^(yes|no|true|[01])$/.test(value) ? (this.cause ?? this.under) : undefined);
  }

  /** A file outside the tree, such as a temporary one, goes by the word that names it. */
  pathOf(word: string): string {
    return pathIn(this.place.dir, word) ?? word;
  }

  read(word: string): string | undefined {
    const path = this.pathOf(word);
    if (this.written.has(path)) return this.written.get(path);
    return this.place.files.textOf(path) ?? (this.place.files.has(path) ? UNKNOWN : undefined);
  }

  environment(): Record<string, string> {
    return Object.fromEntries([...this.variables].filter(([name]) => this.exported.has(name)));
  }

  /** Runs the script that the shell's place names. */
  runFile(): void {
    const { files, origin } = this.place;
    files.omissions.markRead(origin);
    this.run(parseScript(files.textOf(origin) ?? 'exit 1'));
  }

  private meetBranch(head: string, isTaken: boolean): void {
    const { files, origin } = this.place;
    if (!this.unreported?.test(head)) files.omissions.meet('branch', origin, head, isTaken);
  }

  outputOf(script: string): string {
    return this.captured({ kind: 'group', body: [parseScript(script)], isSubshell: true }).replace(
      /\n+$/,
      '',
    );
  }

  private captured(statement: Statement): string {
    const { sinks } = this;
    let text = '';
    this.sinks = new Map(sinks).set('1', (more) => (text += more));
    this.run(statement);
    this.sinks = sinks;
    return text;
  }

  /** Returns whether the statement succeeds. */
  run(statement: Statement): boolean {
    if (this.leaving) return this.succeeded;
    if (++this.depth > DEEPEST) throw new TooInvolved();
    this.spend(20);
    const { sinks, input } = this;
    if (statement.redirects) this.sinks = new Map(sinks);
    for (const redirect of statement.redirects ?? []) this.redirect(redirect);
    const succeeded = this.step(statement);
    if (statement.redirects && !(statement.kind === 'command' && statement.words.join() === 'exec'))
      Object.assign(this, { sinks, input });
    this.depth--;
    return (this.succeeded = succeeded);
  }

  private redirect({ operator, target, body = '' }: Redirect): void {
    const word = textOfWord(this, target);
    const stream = /^\d/.exec(operator)?.[0] ?? '1';
    if (operator.includes('<<')) this.input = /["'\\]/.test(target) ? body : expandQuoted(this, body);
    else if (operator.includes('<')) this.input = this.read(word) ?? '';
    else if (operator.endsWith('&')) this.sinks.set(stream, this.sinks.get(word));
    else if (word === '/dev/null') this.sinks.delete(stream);
    else {
      const path = this.pathOf(word);
      this.written.set(path, operator.endsWith('>>') ? (this.read(word) ?? '') : '');
      this.sinks.set(stream, (text) => this.written.set(path, (this.written.get(path) ?? '') + text));
    }
  }

  /** Runs the branch that a test picks, and notes the probe that it depends on. */
  private branch(pick: () => Statement | undefined): boolean {
    const { under } = this;
    this.lastCause = this.cause;
    this.cause = undefined;
    const taken = pick();
    if (!taken) return this.succeeded;
    this.under = this.cause ?? under;
    this.cause = undefined;
    const succeeded = this.run(taken);
    this.cause ??= this.under === under ? undefined : this.under;
    this.under = under;
    return succeeded;
  }

  private loop(body: Statement, goesOn: (turn: number) => boolean): boolean {
    for (let turn = 0; turn < MOST_TURNS && !this.leaving && goesOn(turn); turn++) {
      this.run(body);
      const stops = this.leaving === 'break';
      if (stops || this.leaving === 'continue') this.leaving = undefined;
      if (stops) break;
    }
    return true;
  }

  private step(statement: Statement): boolean {
    switch (statement.kind) {
      case 'command':
        return this.simple(statement.words);
      case 'group': {
        const { place, variables } = this;
        if (statement.isSubshell) {
          this.spend(variables.size);
          this.variables = new Map(variables);
        }
        const succeeded = statement.body.reduce((_, each) => this.run(each), true);
        if (statement.isSubshell) Object.assign(this, { place, variables, leaving: undefined });
        return succeeded;
      }
      case '&&':
      case '||':
        return this.branch(() => {
          const holds = this.run(statement.left);
          if (statement.kind === '&&') this.meetBranch(`${headOf(statement.left)} &&`, holds);
          return holds === (statement.kind === '&&') ? statement.right : undefined;
        });
      case '|': {
        const { input } = this;
        this.input = this.captured(statement.left);
        const succeeded = this.run(statement.right);
        this.input = input;
        return succeeded;
      }
      case 'not':
        return !this.run(statement.body);
      case 'if':
        return this.branch(() => {
          const [holds, head] = [this.run(statement.test), `if ${headOf(statement.test)}`];
          this.meetBranch(head, holds);
          if (statement.otherwise) this.meetBranch(`else of ${head}`, !holds);
          return holds ? statement.body : statement.otherwise;
        });
      case 'case':
        return this.branch(() => {
          const word = textOfWord(this, statement.word);
          const fits = (pattern: string): boolean => patternFor(textOfWord(this, pattern)).test(word);
          const taken = statement.branches.find(({ patterns }) => patterns.some(fits));
          for (const each of statement.branches)
            this.meetBranch(`case ${statement.word} in ${each.patterns.join('|')})`, each === taken);
          return taken?.body;
        });
      case 'while':
      case 'until':
        return this.loop(statement.body, () => this.run(statement.test) === (statement.kind === 'while'));
      case 'for': {
        const items = this.fields(statement.words);
        return this.loop(statement.body, (turn) => {
          if (turn < items.length) this.set(statement.name, items[turn]!);
          return turn < items.length;
        });
      }
      case 'function':
        this.functions.set(statement.name, statement.body);
        return true;
    }
  }

  private fields(words: string[]): string[] {
    return words.flatMap((word) =>
      fieldsOf(this, word).flatMap((field) => {
        const matches = field.includes('*') && !/["'\\]/.test(word) ? filesNamed(this.place, field) : [];
        return matches.length > 0 ? matches : field;
      }),
    );
  }

  private simple(written: string[]): boolean {
    const words = /^(export|local|readonly)$/.test(written[0] ?? '') ? written.slice(1) : written;
    const start = words.findIndex((word) => !ASSIGNMENT.test(word));
    if (start >= 0 && words === written) return this.call(this.fields(words.slice(start)));
    if (written[0] === 'export') for (const word of words) this.exported.add(word.split('=')[0]!);
    for (const word of words) {
      const [, name, adds, value] = ASSIGNMENT.exec(word) ?? [];
      this.cause = undefined;
      if (name) this.set(name, (adds ? (this.get(name) ?? '') : '') + textOfWord(this, value!));
    }
    return this.succeeded || !words.some((word) => /`|\$\(/.test(word));
  }

  call(words: string[]): boolean {
    if (words.length === 0) return true;
    const [program = '', ...args] = words;
    const outcome =
      this.commands(this, words, this.input) ??
      this.builtIn(program, args) ??
      runTool(program, args, this.input, this) ??
      this.printedBy(words);
    if (typeof outcome === 'boolean') return outcome;
    if (outcome === UNKNOWN && !this.unreported?.test(program)) omit(this.place, 'command', words.join(' '));
    this.spend(outcome.length / 4);
    this.onPrint?.(outcome);
    this.sinks.get('1')?.(outcome);
    return outcome !== UNKNOWN;
  }

  private printedBy(words: string[]): string {
    const text = outputOf(this.place, words.map((word) => `'${word}'`).join(' '));
    return text === UNKNOWN ? text : `${text.replaceAll(' ', '\n')}\n`;
  }

  private builtIn(program: string, args: string[]): boolean | undefined {
    const body = this.functions.get(program);
    if (body) {
      const outer = this.args;
      this.args = args;
      const succeeded = this.run(body);
      this.args = outer;
      if (this.leaving === 'return') this.leaving = undefined;
      return succeeded;
    }
    if (/^(exit|return|break|continue)$/.test(program)) {
      this.leaving = program;
      return args[0] === undefined ? this.succeeded : args[0] === '0';
    }
    if (program === 'eval') return this.run(parseScript(args.join(' ')));
    if (program === '.' || program === 'source') {
      const text = this.read(args[0] ?? '') ?? UNKNOWN;
      this.place.files.omissions.markRead(this.pathOf(args[0] ?? ''));
      if (text === UNKNOWN) omit(this.place, 'unknown', `${program} ${args[0]}`);
      return text === UNKNOWN || this.run(parseScript(text));
    }
    if (program === 'cd')
      this.place = { ...this.place, dir: pathIn(this.place.dir, args[0] ?? '') ?? UNKNOWN };
    else if (program === 'shift') this.args = this.args.slice(Number(args[0] ?? 1));
    else if (program === 'unset') for (const name of args) this.variables.delete(name);
    else if (program !== 'set') return undefined;
    else if (!/^[-+]\w/.test(args[0] ?? '-e')) this.args = args.slice(Number(args[0] === '--'));
    return true;
  }
}
