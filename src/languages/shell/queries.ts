import { basename, relativePath } from '../../util/paths';
import { matchingFiles, omit, type ScriptContext } from '../script/context';
import { PKG_CONFIG, UNKNOWN, fullPath, pathIn } from '../script/markers';
import { shellCommands } from './parse';

const SYSTEM_NAMES = { linux: 'Linux', macos: 'Darwin', windows: 'MINGW64_NT-10.0' };

/** Supports `find DIR… -name '*.c'`, with more names after `-o`, and with `-type f` and `-maxdepth`. */
function runFind(context: ScriptContext, args: string[]): string {
  const firstTest = args.findIndex((word) => /^[-!(]/.test(word));
  const tests = args.slice(firstTest).join(' ');
  const depth = Number(/-maxdepth (\d+)/.exec(tests)?.[1] ?? Infinity);
  const names = tests.replace(/(-type f|-maxdepth \d+|-print) ?/g, '');
  if (firstTest < 0 || !/^(-i?name \*\.\w+( -or?)? ?)+$/.test(names)) return UNKNOWN;
  const endings = names.match(/\.\w+/g)!;
  return args
    .slice(0, firstTest)
    .flatMap((word) => {
      const start = pathIn(context.dir, word);
      return (start === undefined ? [] : context.files.below(start))
        .map((path) => relativePath(start!, path))
        .filter((path) => endings.some((ending) => path.endsWith(ending)) && path.split('/').length <= depth)
        .map((path) => `${word.replace(/\/$/, '')}/${path}`);
    })
    .join(' ');
}

/**
 * The output of a command that only asks about the tree, the platform or a package, such as `uname` or `find`.
 * Returns `UNKNOWN` for any other command. `Shell` calls it last, and Make's `$(shell …)` calls it first.
 */
export function queryOutput(context: ScriptContext, line: string): string {
  const commands = shellCommands(line.replace(/\d?> ?(\/dev\/null|&\d)/g, ''));
  const [[program = '', ...args] = [], second] = commands;
  const name = basename(program);
  const operands = args.filter((word) => !word.startsWith('-'));
  if (/^(sh|bash)$/.test(name) && args[0] === '-c') return queryOutput(context, args[1] ?? '');
  if (name === 'uname' && /^(-s)?$/.test(args.join()) && !second) return SYSTEM_NAMES[context.platform];
  if (name === 'uname' && /^-[mp]$/.test(args.join()) && !second) return 'x86_64';
  if (name === 'uname') return UNKNOWN;
  if (/^pkg-?conf(ig)?$/.test(name) && args.some((word) => /^--(libs|cflags)/.test(word)))
    return args.join().includes('--libs') ? operands.map((module) => PKG_CONFIG + module).join(' ') : '';
  if (name.endsWith('-config')) {
    omit(context, 'command', line);
    return '';
  }
  if (second || args.some((word) => /^[<>]/.test(word))) return UNKNOWN;
  if (name === 'echo') return operands.join(' ');
  if (name === 'pwd') return fullPath(context.dir);
  if (name === 'ls') return operands.flatMap((word) => matchingFiles(context, word)).join(' ');
  if (name === 'find') return runFind(context, args);
  const text = name === 'cat' ? context.files.textOf(pathIn(context.dir, args[0] ?? '') ?? '') : undefined;
  return text?.trim().replace(/\s+/g, ' ') ?? UNKNOWN;
}
