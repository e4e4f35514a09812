import { shellPatternToRegExp } from '../../util/glob';
import { LimitExceeded, matchingFiles, omit, type Probe, type ScriptContext } from '../script/context';
import { UNKNOWN, fullPath, pathIn } from '../script/markers';
import { expandFields, expandHereDocument, expandWord, type ExpansionScope } from './expand';
import { parseScript, type Redirect, type ShellStatement } from './parse';
import { queryOutput } from './queries';
import { runTool } from './tools';

/** A string is the output of a command that succeeded. A boolean is the success of a command that printed nothing. */
export type Outcome = string | boolean;
/** Lets the caller handle a command, such as the compiler. Returns undefined to leave the command to the shell. */
export type CommandHandler = (shell: Shell, words: string[], input: string) => Outcome | undefined;

type Sink = (text: string) => void;

const MAX_DEPTH = 400;
const MAX_ITERATIONS = 200;
const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=([^]*)/;

const subshell = (body: ShellStatement): ShellStatement => ({
  kind: 'group',
  body: [body],
  isSubshell: true,
});

/** The first command of a condition as it is written, which names the branch in the report. */
function headOf(test: ShellStatement | undefined): string {
  if (test?.kind === 'command') return test.words.join(' ');
  if (test?.kind === 'not') return `! ${headOf(test.body)}`;
  return test?.kind === 'group'
    ? headOf(test.body[0])
    : test && 'left' in test
      ? `${headOf(test.left)} …`
      : '…';
}

/**
 * Interprets a shell script without starting any program. The files that the script writes stay in memory. An unknown
 * command fails and prints `UNKNOWN`.
 */
export class Shell implements ExpansionScope {
  context: ScriptContext;
  args: string[] = [];
  variables = new Map<string, string>();
  /** The files that the script has written, by their paths from the root. A removed file maps to undefined. */
  readonly written = new Map<string, string | undefined>();
  /** The probe that the current condition has run, or whose result it has read from a variable or from `$?`. */
  lastProbe?: Probe;
  /** The probe whose success led into the current branch, as in `if cc test.c; then …`. */
  guardingProbe?: Probe;
  /** Is called with the output of every command, wherever that is redirected. */
  onPrint?: Sink;
  /** Matches the commands and conditions to keep out of the report, such as those that a macro generated. */
  unreported?: RegExp;
  private readonly handler: CommandHandler;
  private readonly exported = new Set<string>();
  /** The probe whose result a variable holds, as after `cc test.c && have_x=yes`. */
  private readonly probeByVariable = new Map<string, Probe | undefined>();
  private readonly functions = new Map<string, ShellStatement>();
  private sinks = new Map<string, Sink | undefined>();
  private input = '';
  private succeeded = true;
  /** The probe behind the previous command's exit status. Reading `$?` makes it `lastProbe` again. */
  private statusProbe?: Probe;
  /** Set by `exit`, `return`, `break` and `continue`, until the statement that they leave has ended. */
  private pendingJump?: string;
  /** The number in `break 2` or `return 3`. Any other command resets it to 1. */
  private jumpOperand = 1;
  /** The outer values of the variables that the current function has made local. */
  private shadowed = new Map<string, string | undefined>();
  private depth = 0;

  constructor(context: ScriptContext, handler: CommandHandler) {
    this.context = context;
    this.handler = handler;
  }

  countSteps(steps: number): void {
    this.context.files.countSteps(steps);
  }

  get(name: string): string | undefined {
    if (name === '?') this.lastProbe = this.statusProbe;
    if (name === '?') return this.succeeded ? '0' : String(this.jumpOperand);
    if (name === 'PWD') return fullPath(this.context.dir);
    if (name === '#') return String(this.args.length);
    if (name === '@' || name === '*') return this.args.join(' ');
    if (/^[1-9]$/.test(name)) return this.args[Number(name) - 1];
    this.lastProbe = this.probeByVariable.get(name) ?? this.lastProbe;
    return this.variables.get(name);
  }

  set(name: string, value: string): void {
    this.variables.set(name, value);
    this.probeByVariable.set(
      name,
      /^(yes|no|true|[01])$/.test(value) ? (this.lastProbe ?? this.guardingProbe) : undefined,
    );
  }

  /** The path from the root. A file outside the tree, such as a temporary one, keeps the name that the script uses. */
  resolve(word: string): string {
    return pathIn(this.context.dir, word) ?? word;
  }

  read(word: string): string | undefined {
    const path = this.resolve(word);
    if (this.written.has(path)) return this.written.get(path);
    return this.context.files.textOf(path) ?? (this.context.files.has(path) ? UNKNOWN : undefined);
  }

  environment(): Record<string, string> {
    return Object.fromEntries([...this.variables].filter(([name]) => this.exported.has(name)));
  }

  /** Runs the script at `context.origin`. */
  runFile(): void {
    const { files, origin } = this.context;
    files.omissions.markRead(origin);
    this.run(parseScript(files.textOf(origin) ?? 'exit 1'));
  }

  private trackBranch(head: string, isTaken: boolean): void {
    const { files, origin } = this.context;
    if (!this.unreported?.test(head)) files.omissions.track('branch', origin, head, isTaken);
  }

  outputOf(script: string): string {
    return this.capture(subshell(parseScript(script))).replace(/\n+$/, '');
  }

  private capture(statement: ShellStatement): string {
    const { sinks } = this;
    let text = '';
    this.sinks = new Map(sinks).set('1', (more) => (text += more));
    this.run(statement);
    this.sinks = sinks;
    return text;
  }

  /** Returns whether the statement succeeds. */
  run(statement: ShellStatement): boolean {
    if (this.pendingJump) return this.succeeded;
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    this.countSteps(20);
    const { sinks, input } = this;
    if (statement.redirects) this.sinks = new Map(sinks);
    for (const redirect of statement.redirects ?? []) this.redirect(redirect);
    const succeeded = this.execute(statement);
    if (statement.redirects && !(statement.kind === 'command' && statement.words.join() === 'exec'))
      Object.assign(this, { sinks, input });
    this.depth--;
    return (this.succeeded = succeeded);
  }

  private redirect({ operator, target, body = '' }: Redirect): void {
    const word = expandWord(this, target);
    const stream = /^\d/.exec(operator)?.[0] ?? '1';
    if (operator.includes('<<')) this.input = /["'\\]/.test(target) ? body : expandHereDocument(this, body);
    else if (operator.includes('<')) this.input = this.read(word) ?? '';
    else if (operator.endsWith('&')) this.sinks.set(stream, this.sinks.get(word));
    else if (word === '/dev/null') this.sinks.delete(stream);
    else {
      const path = this.resolve(word);
      this.written.set(path, operator.endsWith('>>') ? (this.read(word) ?? '') : '');
      this.sinks.set(stream, (text) => this.written.set(path, (this.written.get(path) ?? '') + text));
    }
  }

  /** Runs the branch that `pick` chooses, and tracks the probe on which the choice depended. */
  private branch(pick: () => ShellStatement | undefined): boolean {
    const { guardingProbe } = this;
    this.statusProbe = this.lastProbe;
    this.lastProbe = undefined;
    const taken = pick();
    if (!taken) return this.succeeded;
    this.guardingProbe = this.lastProbe ?? guardingProbe;
    this.lastProbe = undefined;
    const succeeded = this.run(taken);
    this.lastProbe ??= this.guardingProbe === guardingProbe ? undefined : this.guardingProbe;
    this.guardingProbe = guardingProbe;
    return succeeded;
  }

  private loop(body: ShellStatement, continues: (iteration: number) => boolean): boolean {
    for (
      let iteration = 0;
      iteration < MAX_ITERATIONS && !this.pendingJump && continues(iteration);
      iteration++
    ) {
      this.run(body);
      if (/^(break|continue)$/.test(this.pendingJump ?? '') && this.jumpOperand > 1) {
        this.jumpOperand--;
        break;
      }
      const stops = this.pendingJump === 'break';
      if (stops || this.pendingJump === 'continue') this.pendingJump = undefined;
      if (stops) break;
    }
    return true;
  }

  private execute(statement: ShellStatement): boolean {
    switch (statement.kind) {
      case 'command':
        return this.runSimpleCommand(statement.words);
      case 'group': {
        const { context, variables } = this;
        if (statement.isSubshell) {
          this.countSteps(variables.size);
          this.variables = new Map(variables);
        }
        const succeeded = statement.body.reduce((_, each) => this.run(each), true);
        if (statement.isSubshell) Object.assign(this, { context, variables, pendingJump: undefined });
        return succeeded;
      }
      case '&&':
      case '||':
        return this.branch(() => {
          const holds = this.run(statement.left);
          if (statement.kind === '&&') this.trackBranch(`${headOf(statement.left)} &&`, holds);
          return holds === (statement.kind === '&&') ? statement.right : undefined;
        });
      case '|': {
        const { input } = this;
        this.input = this.capture(subshell(statement.left));
        const succeeded = this.run(subshell(statement.right));
        this.input = input;
        return succeeded;
      }
      case 'not':
        return !this.run(statement.body);
      case 'if':
        return this.branch(() => {
          const [holds, head] = [this.run(statement.test), `if ${headOf(statement.test)}`];
          this.trackBranch(head, holds);
          if (statement.otherwise) this.trackBranch(`else of ${head}`, !holds);
          return holds ? statement.body : statement.otherwise;
        });
      case 'case':
        return this.branch(() => {
          const word = expandWord(this, statement.word);
          const matches = (pattern: string): boolean =>
            shellPatternToRegExp(expandWord(this, pattern)).test(word);
          const taken = statement.branches.find(({ patterns }) => patterns.some(matches));
          for (const each of statement.branches)
            this.trackBranch(`case ${statement.word} in ${each.patterns.join('|')})`, each === taken);
          return taken?.body;
        });
      case 'while':
      case 'until':
        return this.loop(statement.body, () => this.run(statement.test) === (statement.kind === 'while'));
      case 'for': {
        const items = this.fields(statement.words);
        return this.loop(statement.body, (iteration) => {
          if (iteration < items.length) this.set(statement.name, items[iteration]!);
          return iteration < items.length;
        });
      }
      case 'function':
        this.functions.set(statement.name, statement.body);
        return true;
    }
  }

  private fields(words: string[]): string[] {
    return words.flatMap((word) =>
      expandFields(this, word).flatMap((field) => {
        const matches = field.includes('*') && !/["'\\]/.test(word) ? matchingFiles(this.context, field) : [];
        return matches.length > 0 ? matches : field;
      }),
    );
  }

  private runSimpleCommand(written: string[]): boolean {
    const words = /^(export|local|readonly)$/.test(written[0] ?? '') ? written.slice(1) : written;
    const start = words.findIndex((word) => !ASSIGNMENT.test(word));
    if (start >= 0 && words === written)
      return this.callWith(words.slice(0, start), this.fields(words.slice(start)));
    if (written[0] === 'local')
      for (const [name, value] of this.valuesOf(words))
        if (!this.shadowed.has(name)) this.shadowed.set(name, value);
    if (written[0] === 'export') for (const word of words) this.exported.add(word.split('=')[0]!);
    for (const word of words) {
      const [, name, adds, value] = ASSIGNMENT.exec(word) ?? [];
      this.lastProbe = undefined;
      if (name) this.set(name, (adds ? (this.get(name) ?? '') : '') + expandWord(this, value!));
    }
    return this.succeeded || !words.some((word) => /`|\$\(/.test(word));
  }

  /** The present values of the variables in words such as `A=1` and `B`. */
  private valuesOf(words: string[]): Map<string, string | undefined> {
    return new Map(
      words.map((word) => word.split(/\+?=/)[0]!).map((name) => [name, this.variables.get(name)]),
    );
  }

  private restore(values: Map<string, string | undefined>): void {
    for (const [name, value] of values)
      if (value === undefined) this.variables.delete(name);
      else this.variables.set(name, value);
  }

  /** Runs a command such as `A=1 make`, whose assignments are exported to it alone. */
  private callWith(assignments: string[], words: string[]): boolean {
    const outer = this.valuesOf(assignments);
    const added = [...outer.keys()].filter((name) => !this.exported.has(name));
    if (outer.size > 0) this.runSimpleCommand(['export', ...assignments]);
    const succeeded = this.call(words);
    this.restore(outer);
    for (const name of added) this.exported.delete(name);
    return succeeded;
  }

  call(words: string[]): boolean {
    if (words.length === 0) return true;
    this.jumpOperand = 1;
    const [program = '', ...args] = words;
    const outcome =
      this.handler(this, words, this.input) ??
      this.builtIn(program, args) ??
      runTool(program, args, this.input, this) ??
      this.query(words);
    if (typeof outcome === 'boolean') return outcome;
    if (outcome === UNKNOWN && !this.unreported?.test(program))
      omit(this.context, 'command', words.join(' '));
    this.countSteps(outcome.length / 4);
    this.onPrint?.(outcome);
    this.sinks.get('1')?.(outcome);
    return outcome !== UNKNOWN;
  }

  private query(words: string[]): string {
    const text = queryOutput(this.context, words.map((word) => `'${word}'`).join(' '));
    return text === UNKNOWN ? text : `${text.replaceAll(' ', '\n')}\n`;
  }

  private builtIn(program: string, args: string[]): boolean | undefined {
    const body = this.functions.get(program);
    if (body) {
      const outer = { args: this.args, shadowed: this.shadowed };
      this.args = args;
      this.shadowed = new Map();
      const succeeded = this.run(body);
      this.restore(this.shadowed);
      Object.assign(this, outer);
      if (this.pendingJump === 'return') this.pendingJump = undefined;
      return succeeded;
    }
    if (/^(exit|return|break|continue)$/.test(program)) {
      this.pendingJump = program;
      this.jumpOperand = Number(args[0]) || 1;
      return args[0] === undefined ? this.succeeded : args[0] === '0';
    }
    if (program === 'eval') return this.run(parseScript(args.join(' ')));
    if (program === '.' || program === 'source') {
      const text = this.read(args[0] ?? '') ?? UNKNOWN;
      this.context.files.omissions.markRead(this.resolve(args[0] ?? ''));
      if (text === UNKNOWN) omit(this.context, 'unknown', `${program} ${args[0]}`);
      return text === UNKNOWN || this.run(parseScript(text));
    }
    if (program === 'cd')
      this.context = { ...this.context, dir: pathIn(this.context.dir, args[0] ?? '') ?? UNKNOWN };
    else if (program === 'shift') this.args = this.args.slice(Number(args[0] ?? 1));
    else if (program === 'unset') for (const name of args) this.variables.delete(name);
    else if (program !== 'set') return undefined;
    else if (!/^[-+]\w/.test(args[0] ?? '-e')) this.args = args.slice(Number(args[0] === '--'));
    return true;
  }
}
