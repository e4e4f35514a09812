import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from '../design/schema/limits';
import { describePlace } from './decode-text';
import { ReadError, count, quote, type ValueError, type ValuePath } from './read-error';

const OPTIONS = { allowTrailingComma: true };

// On an object with this prototype, `__proto__` and `constructor` are keys like any other. Objects with no prototype at all are much larger.
const NO_KEYS: object = Object.create(null);

const SYNTAX_FAULTS: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol:
    'JSON does not allow this. Write a number, true or false, or put it in straight double quotes (")',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a key in double quotes should be here',
  ValueExpected: 'a value should be here',
  ColonExpected: 'a colon is missing before this',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'the design has ended, but more text follows',
  InvalidCommentToken: 'this comment is not well formed',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text has no closing quote on its line. Write a line break as \\n',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'a backslash starts an escape in JSON. In a path, write / or \\\\',
  InvalidEscapeCharacter: 'a backslash starts an escape in JSON. In a path, write / or \\\\',
  InvalidCharacter: 'this text holds a tab or another control character. Write a tab as \\t',
  '<unknown ParseErrorCode>': 'this is not JSON',
};

export function checkListLength(list: string, length: number): void {
  if ((list === 'nodes' || list === 'edges') && length > LIMITS[list])
    throw new ReadError(`The design has more than ${count(LIMITS[list])} ${list}, which is the limit.`);
}

/** JSON with comments and trailing commas. Stops at the first fault, and as soon as a limit is passed. */
export function parseJson(text: string): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = '';
  let topKey = '';
  let values = 0;

  const fail = (offset: number, cause: string): never => {
    throw new ReadError(`${describePlace(text, offset)}: ${cause}.`);
  };
  const add = (value: unknown): void => {
    if (++values > LIMITS.values)
      throw new ReadError(`The design has more than ${count(LIMITS.values)} values, which is the limit.`);
    const parent = open.at(-1)!;
    if (!Array.isArray(parent)) parent[key] = value;
    else if (parent.push(value) && open.length === 3) checkListLength(topKey, parent.length);
  };
  const begin = (container: unknown[] | Record<string, unknown>, offset: number): void => {
    if (open.length > LIMITS.depth)
      fail(offset, `this is nested more than ${LIMITS.depth} deep, which is the limit`);
    add(container);
    open.push(container);
  };

  visit(
    text,
    {
      onObjectBegin: (offset) => begin(Object.create(NO_KEYS), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty: (name, offset) => {
        if (name in open.at(-1)!)
          fail(offset, `the key ${quote(name)} is given twice. Remove one of the two`);
        key = name;
        if (open.length === 2) topKey = name;
      },
      onError: (code, offset, length) => {
        if (offset >= text.length)
          fail(
            offset,
            open.length > 1 ? 'the file ends in the middle of the design' : 'the file holds no design',
          );
        const found = text.slice(offset, offset + length);
        if (/^(<{7}|={7}|>{7})/.test(found))
          fail(offset, 'this is a merge conflict marker. Resolve the conflict');
        const space = /^[^\S\t\n\r ]|^\p{Cf}/u.exec(found)?.[0];
        if (space) fail(offset, `JSON does not allow the invisible character ${codePoint(space)}. Remove it`);
        fail(offset, SYNTAX_FAULTS[printParseErrorCode(code)]);
      },
    },
    OPTIONS,
  );
  return root[0];
}

function codePoint(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Finds where a fault is in the text. Parsing again on failure means that a good file needs no syntax tree. */
export function offsetOf(text: string, { path, inKey }: ValueError): number {
  let found = 0;
  const mark = (offset: number, here: ValuePath, isKey: boolean): void => {
    if (isKey === inKey && here.length === path.length && here.every((step, depth) => step === path[depth]))
      found = offset;
  };
  visit(
    text,
    {
      onObjectBegin: (offset, _length, _line, _column, here) => mark(offset, here(), false),
      onArrayBegin: (offset, _length, _line, _column, here) => mark(offset, here(), false),
      onLiteralValue: (_value, offset, _length, _line, _column, here) => mark(offset, here(), false),
      onObjectProperty: (name, offset, _length, _line, _column, here) =>
        mark(offset, [...here(), name], true),
    },
    OPTIONS,
  );
  return found;
}
