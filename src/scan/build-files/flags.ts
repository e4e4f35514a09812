import { omit, type ScriptContext } from '../../languages/script/context';
import { PKG_CONFIG, ROOT, UNKNOWN, pathIn } from '../../languages/script/markers';
import { isAbsolute, joinPath } from '../../util/paths';
import type { Flags, PlannedLink } from './plan';

const TAKES_VALUE = /^-(o|I|D|U|L|l|x|M[FTQ]|include|isystem|iquote|framework|arch|rpath)$/;
/** Flags such as `-c`, `-o` and `-MMD`, which CMake adds by itself. */
const STEP_FLAG = /^-(c$|o|M(M?D|P|[FTQ].*)$)/;
/** CMake's build type decides these. */
const BUILD_TYPE_MACRO = /^(NDEBUG|_DEBUG|_FORTIFY_SOURCE)\b/;
const DEFINE = /^[A-Za-z_]\w*(=[^;[\]\\$\uE000]*)?$/;

/** Joins each flag to its value, so that `-I inc` reads like `-Iinc`. */
export function joinFlagValues(words: string[]): string[] {
  const all: string[] = [];
  for (let at = 0; at < words.length; at++)
    all.push(TAKES_VALUE.test(words[at]!) ? words[at]! + (words[++at] ?? '') : words[at]!);
  return all;
}

/** The full path of a folder that a word names, which may lie outside the tree. */
export function folderIn(dir: string, word: string): string | undefined {
  if (word === '' || /[;$\\[\]{}\uE000]/.test(word)) return undefined;
  return isAbsolute(word) ? word : `${ROOT}/${joinPath(dir, word)}`;
}

function libraryOf(word: string): string | undefined {
  const name = word.startsWith(PKG_CONFIG)
    ? word
    : /^-l(.*)/.exec(
        word.replace(/^-pthread$/, '-lpthread').replace(/^-framework(.+)/, '-l$1.framework'),
      )?.[1];
  return name && /^\w[\w.+:-]*$/.test(name) ? name : undefined;
}

export function librariesIn(args: string[]): string[] {
  return joinFlagValues(args).flatMap((word) => libraryOf(word) ?? []);
}

/** Sorts compiler flags into defines, folders, libraries and options. Any other flag is recorded as an omission. */
export function flagsIn(
  context: ScriptContext,
  args: string[],
): Flags & Pick<PlannedLink, 'libraries' | 'libraryDirs'> {
  const { dir } = context;
  const found = { includeDirs: [], options: [], libraries: [], libraryDirs: [] } as Record<
    'includeDirs' | 'options' | 'libraries' | 'libraryDirs',
    string[]
  >;
  /** The last `-D` or `-U` of a name wins. After `-U`, the name maps to undefined. */
  const macros = new Map<string, string | undefined>();
  function take(word: string): unknown {
    const [, flag, value = ''] = /^-(isystem|iquote|include|[DUIL])([^]*)/.exec(word) ?? [];
    if (flag === 'U') return /^\w+$/.test(value) && macros.set(value, undefined);
    if (flag === 'D') {
      // Code needs a string define such as a commit hash in order to compile, but any value will do.
      const define = /^\w+=".*"$/.test(value)
        ? value.replaceAll(UNKNOWN, 'unknown').replace(/\\[nt]/g, ' ')
        : value;
      if (!BUILD_TYPE_MACRO.test(define))
        return DEFINE.test(define) && macros.set(define.split('=')[0]!, define);
      macros.delete(define.split('=')[0]!);
      return false;
    }
    const [path, folder, library] = [pathIn(dir, value), folderIn(dir, value), libraryOf(word)];
    if (flag === 'L') return folder && found.libraryDirs.push(folder);
    if (flag === 'include') return path && found.options.push(`-include${ROOT}/${path}`);
    if (flag && path) return found.includeDirs.push(path);
    if (flag) return folder && found.options.push(`-${flag}${folder}`);
    if (library) return found.libraries.push(library);
    return /^-(std=|[fm]|ansi$)[\w=.+-]*$/.test(word) ? found.options.push(word) : STEP_FLAG.test(word);
  }
  for (const word of joinFlagValues(args))
    if (!take(word.replace(/^--std=/, '-std='))) omit(context, 'flag', word);
  const undefines = [...macros].flatMap(([name, define]) => (define ? [] : `-U${name}`));
  return {
    ...found,
    defines: [...macros.values()].flatMap((define) => define ?? []),
    options: [...found.options, ...undefines],
  };
}

/** The header that an `-include` option from `flagsIn` names, relative to the root. */
export function forcedBy(option: string): string | undefined {
  return option.startsWith('-include') ? option.slice(`-include${ROOT}/`.length) : undefined;
}
