import { QUOTED_PART, unquote } from '../../util/words';
import { LimitExceeded } from '../script/context';

// Parses a shell script. Words keep their quotes, and text that cannot be parsed is skipped.

export interface Redirect {
  /** Such as `>`, `2>&` or `<<-`. */
  operator: string;
  target: string;
  /** The lines of a here-document. */
  body?: string;
}

export type ShellStatement = { redirects?: Redirect[] } & (
  | { kind: 'command'; words: string[] }
  | { kind: 'group'; body: ShellStatement[]; isSubshell?: boolean }
  | { kind: '&&' | '||' | '|'; left: ShellStatement; right: ShellStatement }
  | { kind: 'not'; body: ShellStatement }
  | { kind: 'if'; test: ShellStatement; body: ShellStatement; otherwise?: ShellStatement }
  | { kind: 'while' | 'until'; test: ShellStatement; body: ShellStatement }
  | { kind: 'for'; name: string; words: string[]; body: ShellStatement }
  | { kind: 'case'; word: string; branches: { patterns: string[]; body: ShellStatement }[] }
  | { kind: 'function'; name: string; body: ShellStatement }
);

const MAX_DEPTH = 200;
const CLOSERS = new Map(Object.entries({ '"': '"', '`': '`', '(': ')', '{': '}' }));
const OPERATOR = /\d?(?:<<-?|>[>|]|[<>]&?)|&&|\|\||;;|[;&|()\n]/y;
const FLAT_TOKEN = new RegExp(String.raw`[;&|()\n]+|[<>]+&?|(?:${QUOTED_PART}|[^\s;&|()<>'"\\])+`, 'g');
const ENDS_LIST = /^(then|elif|else|fi|do|done|esac|\}|\)|;;)$/;

/** The index after the character, quotation or substitution that starts at `start`. */
export function endOfPart(text: string, start: number, isQuoted = false, depth = 0): number {
  if (depth > MAX_DEPTH) throw new LimitExceeded();
  const first = text[start]!;
  if (first === '\\') return start + 2;
  if (first === "'" && !isQuoted) return text.indexOf("'", start + 1) + 1 || start + 1;
  const open = first === '$' && /[({]/.test(text[start + 1] ?? '') ? start + 1 : start;
  const closer = open > start || /["`]/.test(first) ? CLOSERS.get(text[open]!) : undefined;
  if (!closer) return start + 1;
  for (let at = open + 1, brackets = 0; at < text.length;) {
    if (text[at] === closer && brackets-- === 0) return at + 1;
    if (closer === ')' && text[at] === '(') brackets++;
    if (closer === '`') at += text[at] === '\\' ? 2 : 1;
    else at = endOfPart(text, at, closer === '"' || (isQuoted && closer === '}'), depth + 1);
  }
  return text.length;
}

function tokenize(text: string): (string | Redirect)[] {
  const tokens: (string | Redirect)[] = [];
  let pendingHereDocuments: Redirect[] = [];
  let at = 0;
  function skip(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }
  function word(): string {
    const start = at;
    while (at < text.length && !/[ \t;&|()<>\n]/.test(text[at]!)) at = endOfPart(text, at);
    return text.slice(start, at);
  }
  while ((skip(/(?:[ \t]|\\\n)*(?:#.*)?/y), at < text.length)) {
    const operator = skip(OPERATOR);
    if (operator && /[<>]/.test(operator)) {
      skip(/[ \t]*/y);
      const redirect = { operator, target: word() };
      tokens.push(redirect);
      if (operator.includes('<<')) pendingHereDocuments.push(redirect);
    } else tokens.push(operator ?? word());
    if (operator !== '\n') continue;
    for (const redirect of pendingHereDocuments) {
      const ending = redirect.target.replace(/["'\\]/g, '');
      redirect.body = '';
      while (at < text.length) {
        const line = skip(/[^\n]*\n?/y)!;
        if (line.trim() === ending) break;
        redirect.body += redirect.operator.endsWith('-') ? line.replace(/^\t+/, '') : line;
      }
    }
    pendingHereDocuments = [];
  }
  return tokens;
}

class Parser {
  private readonly tokens: (string | Redirect)[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
  }

  script(): ShellStatement {
    const body: ShellStatement[] = [];
    for (; this.at < this.tokens.length; this.at++) body.push(this.list());
    return { kind: 'group', body };
  }

  private take(pattern: RegExp): string | undefined {
    const token = this.tokens[this.at];
    if (typeof token !== 'string' || !pattern.test(token)) return undefined;
    this.at++;
    return token;
  }

  private word(): string | undefined {
    return this.take(/^[^;&|()\n]/);
  }

  private skipEndings(): void {
    while (this.take(/^[;&\n]$/));
  }

  private list(closer?: RegExp): ShellStatement & { kind: 'group' } {
    const body: ShellStatement[] = [];
    for (this.skipEndings(); this.at < this.tokens.length; this.skipEndings()) {
      const token = this.tokens[this.at];
      if (typeof token === 'string' && ENDS_LIST.test(token)) break;
      body.push(this.joined(/^(&&|\|\|)$/, () => this.pipeline()));
    }
    if (closer) this.take(closer);
    return { kind: 'group', body };
  }

  private joined(operators: RegExp, part: () => ShellStatement): ShellStatement {
    let left = part();
    for (let kind; (kind = this.take(operators) as '&&' | '||' | '|' | undefined);) {
      while (this.take(/^\n$/));
      left = { kind, left, right: part() };
    }
    return left;
  }

  private pipeline(): ShellStatement {
    const isNegated = this.take(/^!$/);
    const body = this.joined(/^\|$/, () => this.statement());
    return isNegated ? { kind: 'not', body } : body;
  }

  private statement(): ShellStatement {
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    const statement = this.compound() ?? { kind: 'command', words: [] };
    for (let token; ;) {
      if (typeof (token = this.tokens[this.at]) === 'object') {
        (statement.redirects ??= []).push(token);
        this.at++;
      } else if (statement.kind === 'command' && (token = this.word())) statement.words.push(token);
      else break;
    }
    this.depth--;
    return statement;
  }

  private ifStatement(): ShellStatement {
    const [test, body] = [this.list(/^then$/), this.list()];
    if (this.tokens[this.at] === 'elif') return { kind: 'if', test, body, otherwise: this.statement() };
    this.take(/^else$/);
    return { kind: 'if', test, body, otherwise: this.list(/^fi$/) };
  }

  private caseStatement(): ShellStatement {
    const word = this.word() ?? '';
    const branches: { patterns: string[]; body: ShellStatement }[] = [];
    this.skipEndings();
    this.take(/^in$/);
    for (this.skipEndings(); !this.take(/^esac$/); this.skipEndings()) {
      const patterns: string[] = [];
      for (let pattern; this.take(/^[(|]$/), (pattern = this.word());) patterns.push(pattern);
      if (!this.take(/^\)$/)) break;
      branches.push({ patterns, body: this.list(/^;;$/) });
    }
    return { kind: 'case', word, branches };
  }

  private compound(): ShellStatement | undefined {
    const keyword = this.take(/^(if|elif|while|until|for|case|function|\{|\()$/);
    if (keyword === 'if' || keyword === 'elif') return this.ifStatement();
    if (keyword === 'case') return this.caseStatement();
    if (keyword === '{') return this.list(/^\}$/);
    if (keyword === '(') return { ...this.list(/^\)$/), isSubshell: true };
    if (keyword === 'while' || keyword === 'until')
      return { kind: keyword, test: this.list(/^do$/), body: this.list(/^done$/) };
    if (keyword === 'for') {
      const name = this.word() ?? '';
      const words = this.take(/^in$/) ? [] : ['"$@"'];
      for (let word; this.tokens[this.at] !== 'do' && (word = this.word());) words.push(word);
      this.list(/^do$/);
      return { kind: 'for', name, words, body: this.list(/^done$/) };
    }
    const hasBrackets = this.tokens[this.at + 1] === '(' && this.tokens[this.at + 2] === ')';
    const name = (keyword ?? hasBrackets) ? this.word() : undefined;
    if (!name) return undefined;
    if (hasBrackets) this.at += 2;
    this.skipEndings();
    return { kind: 'function', name, body: this.statement() };
  }
}

export function parseScript(text: string): ShellStatement {
  return new Parser(text).script();
}

/**
 * Splits a line into commands and unquoted words: `cd a && cc "b c.c"` gives `[['cd', 'a'], ['cc', 'b c.c']]`.
 * It is for recipes and flags whose substitutions are done, and in which every command counts, whichever branch would
 * run. So unlike `parseScript`, it knows no keywords, substitutions or comments.
 */
export function shellCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of line.matchAll(FLAT_TOKEN))
    if (/^[;&|()\n]/.test(token)) commands.push([]);
    else commands.at(-1)!.push(unquote(token));
  return commands.filter((words) => words.length > 0);
}
