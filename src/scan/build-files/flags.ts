import { isAbsolute, joinPath } from '../../util/paths';
import { PKG_CONFIG } from '../common/known-packages';
import { ROOT, UNKNOWN, pathIn, type Flags, type PlannedLink } from './plan';
import { omit, type Place } from './shell';

const TAKES_VALUE = /^-(o|I|D|U|L|l|x|M[FTQ]|include|isystem|iquote|framework|arch|rpath)$/;
/** These choose the step and its output files, which the new build does for itself. */
const STEP_FLAG = /^-(c$|o|M(M?D|P|[FTQ].*)$)/;
/** CMake's build type decides these. */
const BUILD_TYPE_MACRO = /^(NDEBUG|_DEBUG|_FORTIFY_SOURCE)\b/;
const DEFINE = /^[A-Za-z_]\w*(=[^;[\]\\$\uE000]*)?$/;

/** Joins each flag to its value, so that `-I inc` reads like `-Iinc`. */
export function joined(words: string[]): string[] {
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
  return joined(args).flatMap((word) => libraryOf(word) ?? []);
}

/** Sorts a compiler's flags by what they do, and records each one that has no place among the results. */
export function flagsIn(
  place: Place,
  args: string[],
): Flags & Pick<PlannedLink, 'libraries' | 'libraryDirs'> {
  const { dir } = place;
  const found = { includeDirs: [], options: [], libraries: [], libraryDirs: [] } as Record<
    'includeDirs' | 'options' | 'libraries' | 'libraryDirs',
    string[]
  >;
  /** The last `-D` or `-U` of a name counts. A name that is undefined has no value here. */
  const macros = new Map<string, string | undefined>();
  function take(word: string): unknown {
    const [, flag, value = ''] = /^-(isystem|iquote|include|[DUIL])([^]*)/.exec(word) ?? [];
    if (flag === 'U') return /^\w+$/.test(value) && macros.set(value, undefined);
    if (flag === 'D') {
      // Code cannot do without a string such as a commit's name, and any text will do for it.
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
  for (const word of joined(args)) if (!take(word.replace(/^--std=/, '-std='))) omit(place, 'flag', word);
  const undefines = [...macros].flatMap(([name, define]) => (define ? [] : `-U${name}`));
  return {
    ...found,
    defines: [...macros.values()].flatMap((define) => define ?? []),
    options: [...found.options, ...undefines],
  };
}

/** The header, from the root, that an option of `flagsIn` puts before the source. */
export function forcedBy(option: string): string | undefined {
  return option.startsWith('-include') ? option.slice(`-include${ROOT}/`.length) : undefined;
}
