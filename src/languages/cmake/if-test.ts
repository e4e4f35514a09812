// Reads the structure of an if() test: its AND, OR, NOT and parentheses. It does not evaluate the test.
import { isBracketArgument, parseCMake, printCommand } from './parse';

/** The outermost operation of a test. Each operand is a list of words, which can be parsed in turn. */
export type Test =
  | { kind: 'junction'; operators: string[]; operands: string[][] }
  | { kind: 'not' | 'parentheses'; operand: string[] }
  | { kind: 'simple' };

/** The positions of the words outside all parentheses. A pair of parentheses counts as its opening one. */
function outerPositions(words: string[]): number[] {
  let depth = 0;
  return words.flatMap((word, index) => {
    const isOuter = depth === 0;
    depth += word === '(' ? 1 : word === ')' ? -1 : 0;
    return isOuter ? index : [];
  });
}

/** For example, `NOT A AND (B OR C)` is a junction of `NOT A` and `(B OR C)`, and `A STREQUAL B` is simple. */
export function parseTest(words: string[]): Test {
  const cuts = outerPositions(words).filter((index) => words[index] === 'AND' || words[index] === 'OR');
  if (cuts.length > 0) {
    const operands = [-1, ...cuts].map((cut, index) => words.slice(cut + 1, cuts[index]));
    return { kind: 'junction', operators: cuts.map((cut) => words[cut]!), operands };
  }
  if (words[0] === 'NOT') return { kind: 'not', operand: words.slice(1) };
  if (words[0] === '(' && words.at(-1) === ')') return { kind: 'parentheses', operand: words.slice(1, -1) };
  return { kind: 'simple' };
}

/** Whether `if()` takes the value for a false constant. */
export function isOff(value: string | undefined): boolean {
  return !value || /^(0|off|no|false|n|ignore|notfound)$/i.test(value) || value.endsWith('-NOTFOUND');
}

/** The outer words of a test's text, with their offsets. There are none if the text is not a usable test. */
function outerWords(test: string): { word: string; at: number }[] {
  const whole = `if(${test})`;
  const [command] = parseCMake(whole).commands;
  if (!command || printCommand(command) !== whole || command.closing.includes('#')) return [];
  // The test will be joined to others and wrapped over lines, which would break a comment or a bracket argument.
  if (command.args.some((arg) => (arg.before + arg.after).includes('#') || isBracketArgument(arg))) return [];
  let end = 0;
  const offsets = command.args.map(({ before, text }) => (end += before.length + text.length) - text.length);
  const words = command.args.map(({ text }) => text);
  return outerPositions(words).map((index) => ({ word: words[index]!, at: offsets[index]! }));
}

export function isWellFormedTest(test: string): boolean {
  const words = outerWords(test).map(({ word }) => word);
  return words.length > 0 && !/^(AND|OR)$/.test(words[0]!) && !/^(AND|OR|NOT)$/.test(words.at(-1)!);
}

export function hasTopLevelOr(test: string): boolean {
  return outerWords(test).some(({ word }) => word === 'OR');
}

/**
 * Splits a test at its outer ANDs: `A AND NOT (B OR C)` gives `A`, which must be true, and `B OR C`, which must be
 * false. A test with an outer OR stays whole.
 */
export function conjuncts(test: string): [part: string, mustHold: boolean][] {
  if (!isWellFormedTest(test) || hasTopLevelOr(test)) return [[test.trim(), true]];
  const cuts = outerWords(test).flatMap(({ word, at }) => (word === 'AND' ? at : []));
  return [-'AND'.length, ...cuts].map((cut, index) => {
    const part = test.slice(cut + 'AND'.length, cuts[index]).trim();
    const positive = part.replace(/^NOT(?=[\s(])\s*(?!\s*NOT[\s(])/, '');
    const isGroup = outerWords(positive).length === 1 && positive.startsWith('(');
    return [isGroup ? positive.slice(1, -1).trim() : positive, positive === part];
  });
}

/** Prints a result of `conjuncts`, in parentheses if it needs them next to an AND. */
export function printConjunct(part: string, mustHold: boolean): string {
  const isCompound = outerWords(part).some(({ word }) => /^(AND|OR|NOT)$/.test(word));
  return `${mustHold ? '' : 'NOT '}${isCompound ? `(${part})` : part}`;
}
