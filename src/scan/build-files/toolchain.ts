import { isHeader, sourceLanguage } from '../../languages/file-types';
import { matchingFiles, omit, type ScriptContext } from '../../languages/script/context';
import { PKG_CONFIG, UNKNOWN, pathIn } from '../../languages/script/markers';
import { basename } from '../../util/paths';
import { flagsIn, joinFlagValues } from './flags';
import type { Compile, Plan } from './plan';

const COMPILER = /(^|-)(g?cc|[cg]\+\+|clang(\+\+)?|c[89]9|ld|libtool)(-[\d.]+)?$/;
const CROSS_COMPILER = /android|-eabi|-elf-|^avr-/;

export function isCOrCxx(path: string): boolean {
  return ['c', 'c++'].includes(sourceLanguage(path) ?? '');
}

/** A program with an unknown name, as from `$(shell ./find-cc)`, counts as a compiler if it gets `-o`. */
export function isCompiler(program: string, args: string[]): boolean {
  return COMPILER.test(basename(program)) || (program === UNKNOWN && args.includes('-o'));
}

/** The source that is compiled for a listed file: `parse.y` gives `parse.c`, and `main.c` gives itself. */
export function compiledFrom(path: string): string {
  return path.replace(/\.[yl]$/, '.c').replace(/\.(yy|ll)$/, '.cc');
}

/** Reads compiler and archiver commands, and adds what they compile and link to the plan. */
export class Toolchain {
  private readonly plan: Plan;
  /** What each object file and archive holds. */
  private readonly contents = new Map<string, Compile[]>();

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Returns false if the command runs neither a compiler nor an archiver. */
  take(context: ScriptContext, [program = '', ...args]: string[], isDefault: boolean): boolean {
    const isArchiver = /(^|-)ar$/.test(basename(program));
    const isCompiling = isCompiler(program, args);
    if (!isArchiver && !isCompiling) return false;
    const name = basename(program);
    const redirect = args.findIndex(
      (word, at) => /^[<>]/.test(word) || (word === '2' && args[at + 1]?.startsWith('>')),
    );
    const words = joinFlagValues(redirect < 0 ? args : args.slice(0, redirect));
    if (words.some((word) => /^-MM?$/.test(word))) return true;
    const isCrossCompiler =
      CROSS_COMPILER.test(name) || (context.platform === 'linux' && /mingw|darwin/.test(name));
    if (isCrossCompiler || words.some((word) => /^-(E|S|fsyntax-only|-analyze)$/.test(word))) {
      omit(context, 'command', [program, ...args].join(' '));
      return true;
    }
    const from = { origin: context.origin, isDefault };
    const isFlag = (word: string): boolean => word.startsWith('-') || word.startsWith(PKG_CONFIG);
    const inputs = words
      .filter((word) => !isFlag(word))
      .flatMap((word) => (/[*?]/.test(word) ? matchingFiles(context, word) : word));
    const operands = inputs.flatMap((word) => pathIn(context.dir, word) ?? []);
    // An unknown operand of a link command may be a list of sources.
    if (
      isDefault &&
      !words.includes('-c') &&
      words.some((word) => word.includes(UNKNOWN) && !word.startsWith('-'))
    )
      this.plan.hasUnknownSources = true;
    const { libraries, libraryDirs, ...flags } = flagsIn(context, isArchiver ? [] : words.filter(isFlag));
    const compiles = isArchiver
      ? []
      : operands.filter(isCOrCxx).map((source) => ({ source, ...flags, ...from }));
    if (isCompiling && !/^(g?cc|[cg]\+\+|\uE000)$/.test(name))
      omit(context, 'setting', `the compiler ${name}`);
    // A C++ compiler reads a .c file as C++, and CMake does not.
    if (name.includes('++') && compiles.some(({ source }) => source.endsWith('.c')))
      omit(context, 'flag', `(${name} for C sources)`);
    const named = words.find((word) => word.startsWith('-o'))?.slice(2);
    const output = isArchiver
      ? operands.find((path) => path.endsWith('.a'))
      : pathIn(context.dir, named ?? 'a.out');
    // In `ar rcs libx.a a.o`, the inputs start after the archive.
    for (const word of inputs.slice(isArchiver ? inputs.findIndex((each) => each.endsWith('.a')) + 1 : 0)) {
      const path = pathIn(context.dir, word) ?? '';
      if (!isCOrCxx(path) && !isHeader(path) && !this.contents.has(path)) omit(context, 'flag', word);
    }
    for (const compile of compiles) this.plan.compiles.push(compile);
    if (isCompiling && words.includes('-c')) {
      for (const compile of compiles) {
        const object = named ? output : pathIn(context.dir, basename(compile.source).replace(/[^.]+$/, 'o'));
        this.contents.set(object ?? '', [compile]);
      }
      return true;
    }
    const all = [...compiles, ...operands.flatMap((path) => this.contents.get(path) ?? [])];
    context.files.countSteps(all.length);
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
