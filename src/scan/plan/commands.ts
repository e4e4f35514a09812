import { sourceLanguage } from '../../design/languages';
import { basename } from '../../design/paths';
import { ROOT, UNKNOWN, pathIn, type Compile, type Flags, type Plan } from './plan';
import { PKG_CONFIG, filesNamed, type Place } from './shell';

const COMPILER = /(^|-)(g?cc|[cg]\+\+|clang(\+\+)?|c[89]9|ld|libtool)(-[\d.]+)?$/;
const FOR_DEVICES = /android|-eabi|-elf-|^avr-/;
const TAKES_VALUE = /^-(o|I|D|U|L|l|x|M[FTQ]|include|isystem|iquote|framework|arch|rpath)$/;

export function isCode(path: string): boolean {
  return ['c', 'c++'].includes(sourceLanguage(path) ?? '');
}

/** A compiler that a script chooses is known by what it is told. */
export function isCompiler(program: string, args: string[]): boolean {
  return COMPILER.test(basename(program)) || (program === UNKNOWN && args.includes('-o'));
}

/** The source that is compiled for a listed file, which may be a grammar. */
export function compiledFrom(path: string): string {
  return path.replace(/\.[yl]$/, '.c').replace(/\.(yy|ll)$/, '.cc');
}

/** Joins each flag to its value, so that `-I inc` reads like `-Iinc`. */
function joined(words: string[]): string[] {
  const all: string[] = [];
  for (let at = 0; at < words.length; at++)
    all.push(TAKES_VALUE.test(words[at]!) ? words[at]! + (words[++at] ?? '') : words[at]!);
  return all;
}

function valuesOf(words: string[], flag: RegExp): string[] {
  return words.filter((word) => flag.test(word)).map((word) => word.replace(flag, ''));
}

export function flagsIn(dir: string, args: string[]): Flags {
  const words = joined(args).map((word) => word.replace(/^--std=/, '-std='));
  const undone = new Set([...valuesOf(words, /^-U/), 'DEBUG', 'NDEBUG', '_DEBUG', '_FORTIFY_SOURCE']);
  // Code cannot do without a string such as a commit's name, and any text will do for it.
  const filled = (define: string): string =>
    /^\w+=".*"$/.test(define) ? define.replaceAll(UNKNOWN, 'unknown').replace(/\\[nt]/g, ' ') : define;
  return {
    defines: valuesOf(words, /^-D/)
      .map(filled)
      .filter((define) => /^[A-Za-z_]\w*(=[^;[\]\\$\uE000]*)?$/.test(define))
      .filter((define) => !undone.has(define.split('=')[0]!)),
    includeDirs: valuesOf(words, /^-(I|isystem|iquote)/).flatMap((word) => pathIn(dir, word) ?? []),
    options: words.flatMap((word) => {
      if (!word.startsWith('-include')) return /^-(std=|[fm]|ansi$)[\w=.+-]*$/.test(word) ? word : [];
      const path = pathIn(dir, word.slice('-include'.length));
      return path === undefined ? [] : `-include${ROOT}/${path}`;
    }),
  };
}

/** The header, from the root, that an option of `flagsIn` puts before the source. */
export function forcedBy(option: string): string | undefined {
  return option.startsWith('-include') ? option.slice(`-include${ROOT}/`.length) : undefined;
}

export function librariesIn(args: string[]): string[] {
  const words = joined(args);
  return [...valuesOf(words, /^-l/), ...words.filter((word) => word.startsWith(PKG_CONFIG))].filter((name) =>
    /^\w[\w.+:-]*$/.test(name),
  );
}

/** Follows the commands of compilers and archivers, and writes down what they would compile and link. */
export class Toolchain {
  private readonly plan: Plan;
  /** What each object file and archive holds. */
  private readonly contents = new Map<string, Compile[]>();

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Returns false if the command is no compiler's or archiver's. */
  take(
    place: Place,
    [program = '', ...args]: string[],
    from: Pick<Compile, 'origin' | 'isDefault'>,
  ): boolean {
    const isArchiver = /(^|-)ar$/.test(basename(program));
    const isCompiling = isCompiler(program, args);
    if (!isArchiver && !isCompiling) return false;
    const name = basename(program);
    if (FOR_DEVICES.test(name) || (place.platform === 'linux' && /mingw|darwin/.test(name))) return true;
    const words = joined(args);
    if (words.some((word) => /^-(E|S|MM?|fsyntax-only|-analyze)$/.test(word))) return true;
    const operands = words
      .filter((word) => !word.startsWith('-'))
      .flatMap((word) => (/[*?]/.test(word) ? filesNamed(place, word) : word))
      .flatMap((word) => pathIn(place.dir, word) ?? []);
    // What a script prints for a link may be sources, unless the script is a package's own, such as sdl-config.
    if (
      from.isDefault &&
      !words.includes('-c') &&
      words.some((word) => word.includes(UNKNOWN) && !word.startsWith('-'))
    )
      this.plan.hasGaps = true;
    const flags = flagsIn(place.dir, args);
    const compiles = isArchiver
      ? []
      : operands.filter(isCode).map((source) => ({ source, ...flags, ...from }));
    const named = valuesOf(words, /^-o/)[0];
    const output = isArchiver
      ? operands.find((path) => path.endsWith('.a'))
      : pathIn(place.dir, named ?? 'a.out');
    for (const compile of compiles) this.plan.compiles.push(compile);
    if (isCompiling && words.includes('-c')) {
      for (const compile of compiles) {
        const object = named ? output : pathIn(place.dir, basename(compile.source).replace(/[^.]+$/, 'o'));
        this.contents.set(object ?? '', [compile]);
      }
      return true;
    }
    const all = [...compiles, ...operands.flatMap((path) => this.contents.get(path) ?? [])];
    place.files.spend(all.length);
    if (output === undefined || all.length === 0) return true;
    this.contents.set(output, [...new Set(all)]);
    const isProgram = !isArchiver && !words.some((word) => /^-(shared|dynamiclib|bundle|r)$/.test(word));
    this.plan.links.push({
      output,
      isProgram,
      compiles: [...new Set(all)],
      libraries: librariesIn(args),
      ...from,
    });
    return true;
  }
}
