import type { Platform } from '../../languages/c/guards';
import { basename, relativePath } from '../../util/paths';
import { PKG_CONFIG } from '../common/known-packages';
import type { OmissionKind } from './omissions';
import { UNKNOWN, fullPath, pathIn, type BuildFiles } from './plan';

// Reads shell commands as text. Nothing here runs one.

export interface Place {
  files: BuildFiles;
  dir: string;
  platform: Platform;
  /** The build file that is being read. */
  origin: string;
}

/** Records that the file at hand says something which the design will lack. */
export function omit({ files, origin }: Place, kind: OmissionKind, text: string): void {
  files.omissions.add(kind, origin, text);
}

const SYSTEM_NAMES = { linux: 'Linux', macos: 'Darwin', windows: 'MINGW64_NT-10.0' };

function unquoted(word: string): string {
  return word.replace(
    /\\([^])|'([^']*)'|"((?:\\[^]|[^"\\])*)"/g,
    (_, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double!.replace(/\\(["\\$`])/g, '$1'),
  );
}

/** The simple commands of a line, each as its words with the quoting undone. */
export function shellCommands(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of line.matchAll(
    /[;&|()\n]+|[<>]+&?|(?:\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|[^\s;&|()<>'"\\])+/g,
  ))
    if (/^[;&|()\n]/.test(token)) commands.push([]);
    else commands.at(-1)!.push(unquoted(token));
  return commands.filter((words) => words.length > 0);
}

/** The files that a word names, which may be a pattern, written as the word writes them. */
export function filesNamed({ files, dir }: Place, word: string): string[] {
  const pattern = pathIn(dir, word);
  const start = word.startsWith('./') ? './' : '';
  return (pattern === undefined ? [] : pattern === '.' ? ['.'] : files.matching(pattern)).map((path) =>
    word.startsWith('/') ? fullPath(path) : start + relativePath(dir, path),
  );
}

function found(place: Place, args: string[]): string {
  const firstTest = args.findIndex((word) => /^[-!(]/.test(word));
  const tests = args.slice(firstTest).join(' ');
  const depth = Number(/-maxdepth (\d+)/.exec(tests)?.[1] ?? Infinity);
  const names = tests.replace(/(-type f|-maxdepth \d+|-print) ?/g, '');
  if (firstTest < 0 || !/^(-i?name \*\.\w+( -or?)? ?)+$/.test(names)) return UNKNOWN;
  const endings = names.match(/\.\w+/g)!;
  return args
    .slice(0, firstTest)
    .flatMap((word) => {
      const start = pathIn(place.dir, word);
      return (start === undefined ? [] : place.files.below(start))
        .map((path) => relativePath(start!, path))
        .filter((path) => endings.some((ending) => path.endsWith(ending)) && path.split('/').length <= depth)
        .map((path) => `${word.replace(/\/$/, '')}/${path}`);
    })
    .join(' ');
}

/** What a command would print, for the few whose output the tree and the platform settle. */
export function outputOf(place: Place, line: string): string {
  const commands = shellCommands(line.replace(/\d?> ?(\/dev\/null|&\d)/g, ''));
  const [[program = '', ...args] = [], second] = commands;
  const name = basename(program);
  const operands = args.filter((word) => !word.startsWith('-'));
  if (/^(sh|bash)$/.test(name) && args[0] === '-c') return outputOf(place, args[1] ?? '');
  if (name === 'uname' && /^(-s)?$/.test(args.join()) && !second) return SYSTEM_NAMES[place.platform];
  if (name === 'uname' && /^-[mp]$/.test(args.join()) && !second) return 'x86_64';
  if (name === 'uname') return UNKNOWN;
  if (/^pkg-?conf(ig)?$/.test(name) && args.some((word) => /^--(libs|cflags)/.test(word)))
    return args.join().includes('--libs') ? operands.map((module) => PKG_CONFIG + module).join(' ') : '';
  if (name.endsWith('-config')) {
    omit(place, 'command', line);
    return '';
  }
  if (second || args.some((word) => /^[<>]/.test(word))) return UNKNOWN;
  if (name === 'echo') return operands.join(' ');
  if (name === 'pwd') return fullPath(place.dir);
  if (name === 'ls') return operands.flatMap((word) => filesNamed(place, word)).join(' ');
  if (name === 'find') return found(place, args);
  const text = name === 'cat' ? place.files.textOf(pathIn(place.dir, args[0] ?? '') ?? '') : undefined;
  return text?.trim().replace(/\s+/g, ' ') ?? UNKNOWN;
}
