import type { CodeFacts } from './facts';
import { evaluate, numberIn, type Guard } from './guards';
import { Outline, type OutlineState } from './outline';

/** An open `#if`. */
interface Conditional {
  outer?: Guard;
  wasSkipping: boolean;
  /** The tests of the branches so far, which all failed if a later branch is taken. */
  earlier: string[];
  isSettled: boolean;
  start: OutlineState;
}

const [
  NEWLINE,
  SPACE,
  QUOTE,
  HASH,
  APOSTROPHE,
  STAR,
  MINUS,
  DOT,
  SLASH,
  COLON,
  GREATER,
  BACKSLASH,
  OPEN,
  CLOSE,
] = [...'\n "#\'*-./:>\\{}'].map((character) => character.charCodeAt(0)) as [number, number, ...number[]];

const MOST_PATHS = 200;
/** The rest of a longer directive is passed over, as a regular expression would run out of stack on it. */
const LONGEST_DIRECTIVE = 1_000_000;
const MOST_BRANCHES = 50;
const DEEPEST_GUARD = 64;
const HEADER_NAME = /^(?:"([^"]+)"|<([^>]+)>)/;
const HEADER_UNIT = /import[ \t]*("[^"\n]{1,500}"|<[^<>\n]{1,500}>)[ \t]*;/y;
const PLAIN_INLINE = /[;})]\s{0,99}inline\s(?!static)[^;{}]{1,300}\{/;
const RAW_STRING = /"([^\s()\\]{0,16})\(/y;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isWordPart(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code) || code === 36
  );
}

/** One pass over a file. It follows the preprocessor's rules for comments, strings and lines, and expands nothing. */
class Reader {
  readonly facts: CodeFacts = {
    includes: [],
    hasComputedInclude: false,
    definitions: [],
    declarations: [],
    inlines: [],
    mains: [],
    macros: [],
    errors: [],
    uses: new Map(),
    macroCalls: [],
    startupCode: [],
    weakNames: [],
    paths: [],
    hasExternC: false,
    hasUsageText: false,
  };
  private readonly outline = new Outline(this.facts);
  private readonly conditionals: Conditional[] = [];
  private readonly text: string;
  private at = 0;
  private line = 1;
  private guard?: Guard;
  private isSkipping = false;
  /** The macro that the last line tested with `#ifndef`. */
  private justTested?: string;

  constructor(text: string) {
    this.text = text;
  }

  read(): CodeFacts {
    const { text, outline } = this;
    let startsLine = true;
    let isMember = false;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) {
        this.line++;
        startsLine = true;
      }
      if (code <= SPACE || code > 126) this.at++;
      else if ((code === SLASH || code === BACKSLASH) && this.skipBlank()) continue;
      else if (code === HASH && startsLine) this.directive();
      else {
        startsLine = false;
        this.justTested = undefined;
        if (isWordPart(code)) this.word(isMember);
        else if (code === QUOTE || code === APOSTROPHE) this.literal();
        else {
          const next = text.charCodeAt(this.at + 1);
          const isArrow = code === MINUS && next === GREATER;
          const start = this.at;
          this.at += isArrow || (code === COLON && next === COLON) ? 2 : 1;
          if (outline.state.depth === 0 || code === OPEN || code === CLOSE)
            this.emit(text.slice(start, this.at));
          isMember = isArrow || code === DOT;
          continue;
        }
        isMember = false;
      }
    }
    outline.finish();
    outline.linkage.finish();
    for (const name of outline.defined) this.facts.uses.delete(name);
    return this.facts;
  }

  private emit(token: string): void {
    if (!this.isSkipping) this.outline.add(token, this.line, this.guard);
  }

  private advanceTo(end: number): void {
    for (; this.at < end; this.at++) if (this.text.charCodeAt(this.at) === NEWLINE) this.line++;
  }

  private skipPast(ending: string, from: number): void {
    const end = this.text.indexOf(ending, from);
    this.advanceTo(end < 0 ? this.text.length : end + ending.length);
  }

  /** Skips a comment or a backslash that joins two lines, if one stands here. */
  private skipBlank(): boolean {
    const { text, at } = this;
    const next = text.charCodeAt(at + 1);
    if (text.charCodeAt(at) === BACKSLASH) {
      if (next === NEWLINE) this.advanceTo(at + 2);
    } else if (next === STAR) this.skipPast('*/', at + 2);
    else if (next === SLASH) {
      let end = text.indexOf('\n', at);
      for (; end > 0 && text.charCodeAt(end - 1) === BACKSLASH; this.line++)
        end = text.indexOf('\n', end + 1);
      this.at = end < 0 ? text.length : end;
    }
    return this.at > at;
  }

  private word(isMember: boolean): void {
    const { text, at: start } = this;
    const isNumber = isDigit(text.charCodeAt(start));
    let end = start + 1;
    // An apostrophe inside a number separates its digits.
    while (
      isWordPart(text.charCodeAt(end)) ||
      (isNumber && text[end] === "'" && isWordPart(text.charCodeAt(end + 1)))
    )
      end++;
    this.at = end;
    if (isNumber) return this.outline.state.depth === 0 ? this.emit('0') : undefined;
    const word = text.slice(start, end);
    if (text.charCodeAt(end) === QUOTE && /^(u8|[uUL])?R$/.test(word)) {
      RAW_STRING.lastIndex = end;
      const delimiter = RAW_STRING.exec(text)?.[1];
      if (delimiter !== undefined) return this.skipPast(`)${delimiter}"`, end);
    }
    if (this.isSkipping) return;
    if (!isMember) this.use(word);
    if (this.outline.state.depth > 0) return;
    HEADER_UNIT.lastIndex = start;
    const header = word === 'import' && HEADER_UNIT.exec(text)?.[1];
    if (header) {
      this.include(header, this.line);
      this.at = HEADER_UNIT.lastIndex - 1;
    } else this.emit(word);
  }

  private use(name: string, line = this.line): void {
    if (!this.facts.uses.has(name)) this.facts.uses.set(name, line);
  }

  /** A literal with no end, such as an apostrophe in prose under `#if 0`, stops at the end of its line. */
  private skipLiteral(): string {
    const { text, at: start } = this;
    const quote = text.charCodeAt(start);
    let end = start + 1;
    for (let code; end < text.length && (code = text.charCodeAt(end)) !== quote && code !== NEWLINE; end++)
      if (code === BACKSLASH && text.charCodeAt(++end) === NEWLINE) this.line++;
    this.at = text.charCodeAt(end) === quote ? end + 1 : end;
    return text.slice(start, this.at);
  }

  private literal(): void {
    const literal = this.skipLiteral();
    if (this.isSkipping) return;
    this.noteString(literal);
    if (literal === '"C"' && this.outline.state.tokens.at(-1) === 'extern') this.facts.hasExternC = true;
    this.emit('"');
  }

  private noteString(literal: string): void {
    const { facts } = this;
    if (/(^"|\\n)\s*usage\b/i.test(literal)) facts.hasUsageText = true;
    if (
      facts.paths.length < MOST_PATHS &&
      literal.length < 200 &&
      /^"[\w./%-]{3,}"$/.test(literal) &&
      /[./]/.test(literal)
    )
      facts.paths.push(literal.slice(1, -1));
  }

  /** The rest of a directive, on one line and without comments. */
  private restOfLine(): string {
    const { text } = this;
    let rest = '';
    let start = this.at;
    for (let code; this.at < text.length && (code = text.charCodeAt(this.at)) !== NEWLINE;) {
      const end = this.at;
      if (code === QUOTE || code === APOSTROPHE) this.skipLiteral();
      else if ((code === SLASH || code === BACKSLASH) && this.skipBlank()) {
        rest += text.slice(start, end) + (code === SLASH ? ' ' : '');
        start = this.at;
      } else this.at++;
    }
    return (rest + text.slice(start, this.at)).slice(0, LONGEST_DIRECTIVE).trim();
  }

  private directive(): void {
    const { line, justTested } = this;
    this.at++;
    const [, keyword = '', rest = ''] = /^(\w*)\s*(.*)/s.exec(this.restOfLine())!;
    this.justTested = undefined;
    if (/^(el)?if(n?def)?$|^else$/.test(keyword)) this.branch(keyword, rest);
    else if (keyword === 'endif') {
      const closed = this.conditionals.pop();
      this.guard = closed?.outer;
      this.isSkipping = closed?.wasSkipping ?? false;
    } else if (this.isSkipping) return;
    else if (keyword === 'include' || keyword === 'import') this.include(rest, line);
    else if (keyword === 'error') this.facts.errors.push({ line, guard: this.guard });
    else if (keyword === 'pragma') this.outline.linkage.readPragma(rest);
    else if (keyword === 'define') this.define(rest, line, justTested);
  }

  private include(operand: string, line: number): void {
    const [, quoted, angled] = HEADER_NAME.exec(operand) ?? [];
    const name = quoted ?? angled;
    if (name) this.facts.includes.push({ name, form: quoted ? 'quoted' : 'angled', line, guard: this.guard });
    else this.facts.hasComputedInclude = true;
  }

  private define(rest: string, line: number, justTested: string | undefined): void {
    const [, name = '', body = ''] = /^(\w*)\s*(.*)/s.exec(rest)!;
    // An include guard, or a default value, holds the first time that the file is read.
    if (name === justTested) this.guard = this.conditionals.at(-1)?.outer;
    this.facts.macros.push({ name, value: numberIn(body), guard: this.guard });
    this.outline.linkage.readMacro(name, body);
    if (PLAIN_INLINE.test(body)) this.facts.inlines.push(name);
    if (/extern\s*"C"/.test(body)) this.facts.hasExternC = true;
    for (const token of body.match(/"(?:[^"\\]|\\.)*"?|\w+/g) ?? []) {
      if (token.startsWith('"')) this.noteString(token);
      else if (!isDigit(token.charCodeAt(0))) this.use(token, line);
    }
  }

  private branch(keyword: string, rest: string): void {
    const { conditionals, outline } = this;
    if (keyword.startsWith('if'))
      conditionals.push({
        outer: this.guard,
        wasSkipping: this.isSkipping,
        earlier: [],
        isSettled: false,
        start: outline.save(),
      });
    const open = conditionals.at(-1);
    if (!open) return;
    const macro = /\w*/.exec(rest)![0];
    const test =
      keyword === 'else'
        ? '1'
        : keyword.endsWith('def')
          ? `${keyword.endsWith('ndef') ? '!' : ''}defined(${macro})`
          : rest;
    const holds = evaluate(test, () => undefined);
    this.isSkipping = open.wasSkipping || open.isSettled || holds === false;
    if (this.isSkipping) return;
    if (open.earlier.length > 0) outline.restore(open.start);
    if (keyword.startsWith('if')) this.justTested = /^!\s*defined[\s(]*(\w+)[\s)]*$/.exec(test)?.[1];
    const tests = [...open.earlier.map((each) => `!(${each})`), ...(holds ? [] : [test])];
    const joined = tests.length > 1 ? tests.map((each) => `(${each})`).join(' && ') : tests[0];
    const isTracked = joined !== undefined && conditionals.length <= DEEPEST_GUARD;
    this.guard = isTracked ? { test: joined, outer: open.outer } : open.outer;
    open.isSettled = holds === true;
    if (open.earlier.length < MOST_BRANCHES) open.earlier.push(test);
    for (const name of test.match(/[A-Za-z_]\w*/g) ?? []) this.use(name);
  }
}

export function readCode(text: string): CodeFacts {
  return new Reader(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).read();
}
