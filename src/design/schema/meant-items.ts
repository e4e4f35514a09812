import { quotedWords } from '../../util/words';
import type { Holds } from './field-types';
import { splitOptions } from './split-options';

// People bring lists from a command line, a Makefile, a CMakeLists.txt or `ls`. These functions read them.

/** Splits at spaces, except within quotes. */
export function splitWords(line: string): string[] {
  return quotedWords(line, { hasEscapes: false }).map(unquoted);
}

function unquoted(word: string): string {
  return word.replace(/^(["'])(.*)\1$/, '$2');
}

/** The line as several items if each looks like one, or else whole. */
function splitIf(line: string, words: string[], item: RegExp): string[] {
  return words.every((word) => item.test(word)) ? words : [unquoted(line)];
}

function definesIn(line: string): string[] {
  const [, name, value] = /^#\s*define\s+(\S+)\s*(.*)/.exec(line) ?? /^(\w+)\s+=\s*(.*)/.exec(line) ?? [];
  if (name) return [value ? `${name}=${value}` : name];
  const words = splitWords(line.replace(/(^|\s)([-/]D)\s+/g, '$1$2'));
  const isFlags = words.every((word) => /^[-/]D/.test(word));
  const defines = words.map((word) => word.replace(/^[-/]D/, ''));
  return isFlags ? defines : splitIf(line, defines, /^[A-Z_][A-Z\d_]*(=.+)?$/);
}

function foldersIn(line: string): string[] {
  const words = splitWords(line.replace(/(^|\s)-I\s+/g, '$1-I'));
  const isFlags = words.every((word) => word.startsWith('-I'));
  return isFlags ? words.map((word) => unquoted(word.slice(2))) : [unquoted(line)];
}

function filesIn(line: string): string[] {
  const list = line.replace(/\s*[,;]\s*$|\s+\\$/, '');
  return splitIf(list, splitWords(list.replace(/[,;]/g, ' ')), /\.[\w+]+$/);
}

const READERS: Partial<Record<Holds, (line: string) => string[]>> = {
  file: filesIn,
  path: filesIn,
  folder: foldersIn,
  define: definesIn,
  option: (line) => splitOptions(line).map(unquoted),
};

/** The items that some text stands for, in a list that holds this kind of thing. Each line is at least one. */
export function meantItems(text: string, holds: Holds): string[] {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim().replace(/\s+\\$/, ''));
  return lines.filter(Boolean).flatMap((line) => READERS[holds]?.(line) ?? [line]);
}

/**
 * The items that one row of a list stands for, if the row is surely in the syntax of a command line, and otherwise
 * the row. It is stricter than a paste: `TYPE=LONG INT` stays one define.
 */
export function itemsInRow(text: string, holds: Holds): string[] {
  const isOneDefine = holds === 'define' && /^\w+=/.test(text) && !/^\S+\s+([-/]D|\w+=)/.test(text);
  const isCommandLine =
    holds === 'folder' ? text.startsWith('-I') : holds !== 'path' && !isOneDefine && /\S\s+\S/.test(text);
  return isCommandLine ? meantItems(text, holds) : [text];
}
