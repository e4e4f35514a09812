import type { CodeFacts } from './facts';
import { evaluateIfDirective, numberIn, type Guard } from './guards';
import { Outline, type OutlineState } from './outline';

/** An `#if` whose `#endif` has not been reached yet. */
interface Conditional {
  outer?: Guard;
  wasSkipping: boolean;
  /** The tests of the earlier branches. A later branch is taken only if all of them are false. */
  earlierTests: string[];
  /** Whether an earlier branch is always taken, as after `#if 1`, so that the later ones are skipped. */
  hasTakenBranch: boolean;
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

const MAX_PATHS = 200;
/** A longer directive is cut off here, because a regular expression would run out of stack on it. */
const LONGEST_DIRECTIVE = 1_000_000;
const MAX_BRANCHES = 50;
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
  /** The macro of an `#ifndef` that directly precedes this line. It is used to recognise include guards. */
  private ifndefMacro?: string;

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
        this.ifndefMacro = undefined;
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

  /** Skips a comment or a line continuation. Returns false if there is none at this position. */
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

  /**
   * Skips a string or character literal and returns it. An unclosed one, as in prose under `#if 0`, ends with its
   * line.
   */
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
      facts.paths.length < MAX_PATHS &&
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
    const { line, ifndefMacro } = this;
    this.at++;
    const [, keyword = '', rest = ''] = /^(\w*)\s*(.*)/s.exec(this.restOfLine())!;
    this.ifndefMacro = undefined;
    if (/^(el)?if(n?def)?$|^else$/.test(keyword)) this.branch(keyword, rest);
    else if (keyword === 'endif') {
      const closed = this.conditionals.pop();
      this.guard = closed?.outer;
      this.isSkipping = closed?.wasSkipping ?? false;
    } else if (this.isSkipping) return;
    else if (keyword === 'include' || keyword === 'import') this.include(rest, line);
    else if (keyword === 'error') this.facts.errors.push({ line, guard: this.guard });
    else if (keyword === 'pragma') this.outline.linkage.readPragma(rest);
    else if (keyword === 'define') this.define(rest, line, ifndefMacro);
  }

  private include(operand: string, line: number): void {
    const [, quoted, angled] = HEADER_NAME.exec(operand) ?? [];
    const name = quoted ?? angled;
    if (name) this.facts.includes.push({ name, form: quoted ? 'quoted' : 'angled', line, guard: this.guard });
    else this.facts.hasComputedInclude = true;
  }

  private define(rest: string, line: number, ifndefMacro: string | undefined): void {
    const [, name = '', body = ''] = /^(\w*)\s*(.*)/s.exec(rest)!;
    // `#ifndef X` and then `#define X` is an include guard or a default value. Its lines count as unconditional.
    if (name === ifndefMacro) this.guard = this.conditionals.at(-1)?.outer;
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
        earlierTests: [],
        hasTakenBranch: false,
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
    const holds = evaluateIfDirective(test, () => undefined);
    this.isSkipping = open.wasSkipping || open.hasTakenBranch || holds === false;
    if (this.isSkipping) return;
    if (open.earlierTests.length > 0) outline.restore(open.start);
    if (keyword.startsWith('if')) this.ifndefMacro = /^!\s*defined[\s(]*(\w+)[\s)]*$/.exec(test)?.[1];
    const tests = [...open.earlierTests.map((each) => `!(${each})`), ...(holds ? [] : [test])];
    const joined = tests.length > 1 ? tests.map((each) => `(${each})`).join(' && ') : tests[0];
    const isTracked = joined !== undefined && conditionals.length <= DEEPEST_GUARD;
    this.guard = isTracked ? { test: joined, outer: open.outer } : open.outer;
    open.hasTakenBranch = holds === true;
    if (open.earlierTests.length < MAX_BRANCHES) open.earlierTests.push(test);
    for (const name of test.match(/[A-Za-z_]\w*/g) ?? []) this.use(name);
  }
}

export function readCode(text: string): CodeFacts {
  return new Reader(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).read();
}
