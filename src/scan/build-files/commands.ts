import { isHeader, sourceLanguage } from '../../languages/file-types';
import { basename } from '../../util/paths';
import { PKG_CONFIG } from '../common/known-packages';
import { flagsIn, joined } from './flags';
import { UNKNOWN, pathIn, type Compile, type Plan } from './plan';
import { filesNamed, omit, type Place } from './shell';

const COMPILER = /(^|-)(g?cc|[cg]\+\+|clang(\+\+)?|c[89]9|ld|libtool)(-[\d.]+)?$/;
const FOR_DEVICES = /android|-eabi|-elf-|^avr-/;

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

/** Follows the commands of compilers and archivers, and writes down what they would compile and link. */
export class Toolchain {
  private readonly plan: Plan;
  /** What each object file and archive holds. */
  private readonly contents = new Map<string, Compile[]>();

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Returns false if the command is no compiler's or archiver's. */
  take(place: Place, [program = '', ...args]: string[], isDefault: boolean): boolean {
    const isArchiver = /(^|-)ar$/.test(basename(program));
    const isCompiling = isCompiler(program, args);
    if (!isArchiver && !isCompiling) return false;
    const name = basename(program);
    const redirect = args.findIndex(
      (word, at) => /^[<>]/.test(word) || (word === '2' && args[at + 1]?.startsWith('>')),
    );
    const words = joined(redirect < 0 ? args : args.slice(0, redirect));
    if (words.some((word) => /^-MM?$/.test(word))) return true;
    const isForeign = FOR_DEVICES.test(name) || (place.platform === 'linux' && /mingw|darwin/.test(name));
    if (isForeign || words.some((word) => /^-(E|S|fsyntax-only|-analyze)$/.test(word))) {
      omit(place, 'command', [program, ...args].join(' '));
      return true;
    }
    const from = { origin: place.origin, isDefault };
    const isFlag = (word: string): boolean => word.startsWith('-') || word.startsWith(PKG_CONFIG);
    const inputs = words
      .filter((word) => !isFlag(word))
      .flatMap((word) => (/[*?]/.test(word) ? filesNamed(place, word) : word));
    const operands = inputs.flatMap((word) => pathIn(place.dir, word) ?? []);
    // What a script prints for a link may be sources, unless the script is a package's own, such as sdl-config.
    if (
      isDefault &&
      !words.includes('-c') &&
      words.some((word) => word.includes(UNKNOWN) && !word.startsWith('-'))
    )
      this.plan.hasGaps = true;
    const { libraries, libraryDirs, ...flags } = flagsIn(place, isArchiver ? [] : words.filter(isFlag));
    const compiles = isArchiver
      ? []
      : operands.filter(isCode).map((source) => ({ source, ...flags, ...from }));
    if (isCompiling && !/^(g?cc|[cg]\+\+|\uE000)$/.test(name)) omit(place, 'setting', `the compiler ${name}`);
    // A C++ compiler reads a .c file as C++, and CMake does not.
    if (name.includes('++') && compiles.some(({ source }) => source.endsWith('.c')))
      omit(place, 'flag', `(${name} for C sources)`);
    const named = words.find((word) => word.startsWith('-o'))?.slice(2);
    const output = isArchiver
      ? operands.find((path) => path.endsWith('.a'))
      : pathIn(place.dir, named ?? 'a.out');
    // An archiver's operands before the archive are its own letters, such as `rcs`.
    for (const word of inputs.slice(isArchiver ? inputs.findIndex((each) => each.endsWith('.a')) + 1 : 0)) {
      const path = pathIn(place.dir, word) ?? '';
      if (!isCode(path) && !isHeader(path) && !this.contents.has(path)) omit(place, 'flag', word);
    }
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
    const archives = words.some((word) => /whole-archive|(force|all)_load/.test(word))
      ? []
      : operands.filter((path) => path.endsWith('.a'));
    this.plan.links.push({
      output,
      isProgram,
      compiles: [...new Set(all)],
      archived: new Set(archives.flatMap((path) => this.contents.get(path) ?? [])),
      libraries,
      libraryDirs,
      options: flags.options,
      ...from,
    });
    return true;
  }
}
