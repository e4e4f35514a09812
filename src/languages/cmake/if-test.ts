// The user's own if() test is free to be true or false. Only its AND and NOT are read, so that the checks
// know that `A AND B` implies `A`, and that `NOT A` excludes it.
import { parseCMake, printCommand } from './parse';

/** The words of the test outside all parentheses, or undefined if CMake could not read it as one test. */
function topLevelWords(test: string): { word: string; at: number }[] | undefined {
  const whole = `if(${test})`;
  const [command] = parseCMake(whole).commands;
  if (!command || printCommand(command) !== whole || command.closing.includes('#')) return undefined;
  const words = [];
  let [at, depth] = [0, 0];
  for (const { before, text: word, after } of command.args) {
    // The test is joined to others and wrapped, which a comment or a bracket argument would not survive.
    if ((before + after).includes('#') || /^\[=*\[/.test(word)) return undefined;
    if (depth === 0) words.push({ word, at: at + before.length });
    depth += word === '(' ? 1 : word === ')' ? -1 : 0;
    at += before.length + word.length;
  }
  return words;
}

export function isWellFormedTest(test: string): boolean {
  const words = topLevelWords(test)?.map(({ word }) => word);
  return !!words?.length && !/^(AND|OR)$/.test(words[0]!) && !/^(AND|OR|NOT)$/.test(words.at(-1)!);
}

export function hasTopLevelOr(test: string): boolean {
  return topLevelWords(test)?.some(({ word }) => word === 'OR') ?? false;
}

/** Splits a test into parts that must each be true, or each be false. */
export function conjuncts(test: string): [part: string, mustHold: boolean][] {
  const words = topLevelWords(test) ?? [];
  if (!isWellFormedTest(test) || hasTopLevelOr(test)) return [[test.trim(), true]];
  const cuts = words.filter(({ word }) => word === 'AND').map(({ at }) => at);
  return [-'AND'.length, ...cuts].map((cut, index) => {
    const part = test.slice(cut + 'AND'.length, cuts[index]).trim();
    const positive = part.replace(/^NOT(?=[\s(])\s*(?!\s*NOT[\s(])/, '');
    const isGroup = topLevelWords(positive)?.length === 1 && positive.startsWith('(');
    return [isGroup ? positive.slice(1, -1).trim() : positive, positive === part];
  });
}

/** One part as it must stand between other tests. */
export function printConjunct(part: string, mustHold: boolean): string {
  const isCompound = topLevelWords(part)?.some(({ word }) => /^(AND|OR|NOT)$/.test(word));
  return `${mustHold ? '' : 'NOT '}${isCompound ? `(${part})` : part}`;
}
