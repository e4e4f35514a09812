import { LimitExceeded } from '../script/context';

// Parses meson.build. A token that cannot be parsed is treated as an undefined variable.

export interface Arguments {
  plain: Expression[];
  kwargs: [key: Expression, value: Expression][];
}

export type Expression =
  | { kind: 'literal'; value: string | number | boolean; isFormat?: boolean }
  | { kind: 'name'; name: string }
  | ({ kind: 'list' | 'dictionary' } & Arguments)
  | ({ kind: 'call'; name: string; on?: Expression } & Arguments)
  | { kind: 'operation'; operator: string; operands: Expression[] };

export type MesonStatement =
  | Expression
  | { kind: 'assignment'; name: string; value: Expression }
  | { kind: 'if'; head: string; test: Expression; body: MesonStatement[]; otherwise: MesonStatement[] }
  | { kind: 'foreach'; names: string[]; items: Expression; body: MesonStatement[] };

const TOKEN = /#.*|f?'''[^]*?'''|f?'(?:\\.|[^'\\\n])*'|\w+|[=!<>+]=|\\\n|\S|\n/g;
const PRECEDENCE = [/^or$/, /^and$/, /^([=!]=|[<>]=?|in|not)$/, /^[-+]$/, /^[*/%]$/];
const MAX_DEPTH = 100;

const operation = (operator: string, ...operands: Expression[]): Expression => ({
  kind: 'operation',
  operator,
  operands,
});

class Parser {
  private readonly tokens: string[] = [];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    let brackets = 0;
    for (const [token] of text.matchAll(TOKEN)) {
      brackets += Number('([{'.includes(token)) - Number(')]}'.includes(token));
      if (!/^[#\\]/.test(token) && (token !== '\n' || brackets <= 0)) this.tokens.push(token);
    }
  }

  private take(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private next(): string {
    return this.tokens[this.at++] ?? '';
  }

  private nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_DEPTH) throw new LimitExceeded();
    const result = parse();
    this.depth--;
    return result;
  }

  block(): MesonStatement[] {
    const statements: MesonStatement[] = [];
    while (this.at < this.tokens.length && !/^(elif|else|endif|endforeach)$/.test(this.tokens[this.at]!))
      if (!this.take('\n')) statements.push(this.nested(() => this.statement()));
    return statements;
  }

  private statement(): MesonStatement {
    if (this.take('if') || this.take('elif')) {
      const [start, test] = [this.at - 1, this.expression()];
      const head = this.tokens
        .slice(start, this.at)
        .join(' ')
        .replace(/ ?([.(]) ?| (?=[),])/g, '$1');
      const body = this.block();
      if (this.tokens[this.at] === 'elif')
        return { kind: 'if', head, test, body, otherwise: [this.nested(() => this.statement())] };
      const otherwise = this.take('else') ? this.block() : [];
      this.take('endif');
      return { kind: 'if', head, test, body, otherwise };
    }
    if (this.take('foreach')) {
      const names = [this.next(), ...(this.take(',') ? [this.next()] : [])];
      this.take(':');
      const [items, body] = [this.expression(), this.block()];
      this.take('endforeach');
      return { kind: 'foreach', names, items, body };
    }
    if (!/^\+?=$/.test(this.tokens[this.at + 1] ?? '')) return this.expression();
    const [name, operator, value] = [this.next(), this.next(), this.expression()];
    return {
      kind: 'assignment',
      name,
      value: operator === '=' ? value : operation('+', { kind: 'name', name }, value),
    };
  }

  private expression(): Expression {
    return this.nested(() => {
      const test = this.binary(0);
      if (!this.take('?')) return test;
      const ifTrue = this.expression();
      this.take(':');
      return operation('?', test, ifTrue, this.expression());
    });
  }

  private binary(level: number): Expression {
    const operators = PRECEDENCE[level];
    if (!operators) return this.unary();
    let left = this.binary(level + 1);
    while (operators.test(this.tokens[this.at] ?? '')) {
      const isNegated = this.take('not');
      left = operation(this.next(), left, this.binary(level + 1));
      if (isNegated) left = operation('not', left);
    }
    return left;
  }

  private unary(): Expression {
    if (this.take('not'))
      return operation(
        'not',
        this.nested(() => this.unary()),
      );
    if (this.take('-'))
      return operation(
        '-',
        { kind: 'literal', value: 0 },
        this.nested(() => this.unary()),
      );
    for (let on = this.primary(); ;)
      if (this.take('[')) on = operation('[', on, ...this.argumentsUpTo(']').plain);
      else if (this.take('.'))
        on = { kind: 'call', on, name: this.next(), ...(this.next(), this.argumentsUpTo(')')) };
      else return on;
  }

  private primary(): Expression {
    const token = this.next();
    if (token === '[') return { kind: 'list', ...this.argumentsUpTo(']') };
    if (token === '{') return { kind: 'dictionary', ...this.argumentsUpTo('}') };
    if (token === '(') return this.argumentsUpTo(')').plain[0] ?? { kind: 'name', name: '' };
    if (token === 'true' || token === 'false') return { kind: 'literal', value: token === 'true' };
    if (/^\d/.test(token)) return { kind: 'literal', value: Number(token) };
    const [, format, raw, quoted] = /^(f?)(?:'''([^]*)'''|'(.*)')$/.exec(token) ?? [];
    const value =
      raw ?? quoted?.replace(/\\([\\'n])/g, (_, letter: string) => (letter === 'n' ? '\n' : letter));
    if (value !== undefined) return { kind: 'literal', value, isFormat: format === 'f' };
    return this.take('(')
      ? { kind: 'call', name: token, ...this.argumentsUpTo(')') }
      : { kind: 'name', name: token };
  }

  private argumentsUpTo(closer: string): Arguments {
    const all: Arguments = { plain: [], kwargs: [] };
    for (; this.at < this.tokens.length && !this.take(closer); this.take(',')) {
      const first = this.expression();
      if (this.take(':')) all.kwargs.push([first, this.expression()]);
      else all.plain.push(first);
    }
    return all;
  }
}

export function parseMeson(text: string): MesonStatement[] {
  return new Parser(text).block();
}
