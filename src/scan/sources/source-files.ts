import { isStandardHeader } from '../../check/reserved-names';
import { includeText, type Include, type MacroDefinition } from '../../languages/c/facts';
import {
  ALL_PLATFORMS,
  LINUX,
  activityWith,
  numberIn,
  predefined,
  type Activity,
  type Macros,
  type Platforms,
} from '../../languages/c/guards';
import { HeaderIndex, type HeaderMatch } from '../../languages/c/header-index';
import { packageWithHeader } from '../../languages/c/package-headers';
import { isKnownSystemHeader, systemPlatforms } from '../../languages/c/system-headers';
import { sourceLanguage } from '../../languages/file-types';
import { reachable, unique } from '../../util/collections';
import { dirname, joinPath, withSlashes } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import type { Compile } from '../build-files/plan';
import {
  areaOfFolder,
  areaOfName,
  isTestCaseMacro,
  isInIncludeFolder,
  platformNameOf,
  stemOf,
  type Area,
} from '../common/conventions';
import type { Findings } from '../common/report';
import type { Producer } from './generated-files';
import { commandLineMacros, macroName, withDefinitions, type ActivityOf } from './macros';
import type { FileFacts, SourceTree } from './read-tree';

export interface ResolvedInclude extends Include {
  from: SourceFile;
  /** The included file, if the tree has it. */
  resolved?: SourceFile;
  /**
   * The include directory in which the file was found. It is undefined if the file is found relative to its
   * includer.
   */
  dir?: string;
  /** Whether another include directory of the project's own build has a file of this name too. */
  isAmbiguous?: boolean;
  /** The platforms on which some choice of macros would compile this line. */
  possible: Platforms;
  /** The platforms on which this line is compiled, given the macros that the project defines. */
  active: Activity;
}

type Match = HeaderMatch & Pick<ResolvedInclude, 'isAmbiguous'>;

/** A symbol that a file needs, and the source that defines it. */
export interface Need {
  name: string;
  definer: SourceFile;
  /** Why the source must be linked although no code refers to it. See forced-links.ts. */
  whyForced?: string;
}

/** A source or header, with all that the scan has worked out about it. */
export interface SourceFile {
  path: string;
  dir: string;
  /** The area of its folder. */
  area: Area;
  /** The area that its name suggests, as `test` for io_test.c, unless the project's own build shows otherwise. */
  nameArea: Area;
  facts: FileFacts;
  /** Whether its extension is that of a C or C++ source. Every other file is only included. */
  isSource: boolean;
  includes: ResolvedInclude[];
  /** The files that it may include, each once. */
  included: SourceFile[];
  includedBy: ResolvedInclude[];
  /** The macros that hold in it. */
  macros: Macros;
  activity: ActivityOf;
  platforms: Platforms;
  /** Why it is not for every platform. */
  platformReason?: string;
  /** The processors that it is for, as a pattern for CMAKE_SYSTEM_PROCESSOR. */
  processor?: string;
  needs: Need[];
  /**
   * The paths of the only programs that may link it. It is set if linking it would change another program's
   * behaviour.
   */
  onlyFor?: string[];
  /** What generates it. It is undefined for a file that is in the tree. */
  producer?: Producer;
  /** Whether the project's own build is known, and does not compile it. */
  isOutsideBuild: boolean;
  /** Whether the project's own build is known, and compiles it by default, as with `make` and no arguments. */
  isInDefaultBuild: boolean;
}

/** Evaluates an `#if` guard with only the compilers' predefined macros known. */
export const possibleOn = activityWith(predefined);

/** The number of leading folders that the two paths have in common. */
function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let at = 0; at <= a.length; at++) {
    const character = a[at] ?? '/';
    if (character !== (b[at] ?? '/') || at > b.length) break;
    if (character === '/') depth++;
  }
  return depth;
}

/**
 * Ranks `to` as a file that `from` may mean: the nearer in the tree, the higher. A test or an example in another
 * area than `from` ranks below zero, because the product seldom depends on those.
 */
export function closeness(from: SourceFile, to: SourceFile): number {
  const isTestOrExample = to.area !== from.area && (to.area === 'test' || to.area === 'extra');
  return (
    4 * sharedDepth(from.dir, to.dir) +
    2 * Number(from.dir === to.dir) +
    Number(isInIncludeFolder(to.path)) -
    1000 * Number(isTestOrExample)
  );
}

/**
 * Whether the path is in a port that `from` is not part of. For example, win32/unistd.h replaces a system header
 * on Windows only.
 */
function isForAnotherPlatform(from: SourceFile, path: string): boolean {
  const port = platformNameOf(path)?.platforms ?? ALL_PLATFORMS;
  return !(port & LINUX) && port !== platformNameOf(from.path)?.platforms;
}

const SUBSTITUTE_FOLDER = /compat|missing|shim|stub|mock|fake|libc|sysroot|port(s|able)?(\/|$)/i;

export function includedFiles(file: SourceFile): SourceFile[] {
  return file.included;
}

/** The files that this one includes, and the sources that define the symbols it needs. */
export function usedFiles(file: SourceFile): SourceFile[] {
  // A generated header belongs to no library, so its includes count as those of the file that includes it.
  const through = file.included.flatMap(({ producer, included }) => (producer ? included : []));
  return file.included.concat(
    through,
    file.needs.map(({ definer }) => definer),
  );
}

/** These files, and all that include one of them at any depth. */
export function withIncluders(files: Iterable<SourceFile>): Set<SourceFile> {
  return reachable(files, (file) => file.includedBy.map(({ from }) => from));
}

function locationOf({ from, line }: ResolvedInclude): string {
  return `${from.path}:${line}`;
}

export function describeInclude(include: ResolvedInclude): string {
  return `${locationOf(include)} has ${includeText(include)}`;
}

/** What the project's own build says about the tree. */
export interface BuildFacts {
  build: OwnBuild;
  producers: Map<string, Producer>;
  /** The defines that hold when an `#if` is evaluated. */
  defines: Map<string, Platforms>;
}

function makeFiles({ code }: SourceTree, { build, producers, defines }: BuildFacts): SourceFile[] {
  const isSource = (path: string): boolean => ['c', 'c++'].includes(sourceLanguage(path) ?? '');
  const areas = new Map<string, Area>();
  const areaOf = (dir: string): Area => areas.get(dir) ?? areas.set(dir, areaOfFolder(dir)).get(dir)!;
  // Macros from the headers of the product and of vendored code are assumed to hold in every file. Any other file's
  // macros hold only in that file.
  const shared = [...code].filter(([path]) => !isSource(path) && /main|vendor/.test(areaOf(dirname(path))));
  const common = withDefinitions(
    commandLineMacros(defines),
    shared.flatMap(([, facts]) => facts.macros),
  );
  const commonActivity = activityWith(common);
  /**
   * The defines that the default build gives this source and not most others. A source with a `main` gets them
   * only if it is linked into nothing but programs that have no other `main`, because they may enable that `main`.
   */
  function ownDefinesOf(path: string, { mains }: FileFacts): MacroDefinition[] {
    const [compile, [link]] = [build.compileOf(path), build.linksOf(path)];
    const hasMain = ({ source }: Compile): boolean =>
      source !== path && Boolean(code.get(source)?.mains.length);
    const isProgram = (): boolean =>
      build.linksOf(path).every((each) => each.isProgram && !each.compiles.some(hasMain));
    if (!compile?.isDefault || !link || (mains.length > 0 && !isProgram())) return [];
    return compile.defines
      .filter((define) => !defines.has(define))
      .map((define) => ({ name: macroName(define), value: numberIn(define.split('=')[1] ?? '1') }));
  }
  /**
   * A name can mislead: linear_regression.c is no test if the build puts it in the product. A file with a `main`
   * or with test cases is always judged by its name.
   */
  function nameAreaOf(path: string, { mains, macroCalls }: FileFacts): Area {
    const named = areaOfName(stemOf(path));
    const isLibraryCode = mains.length === 0 && !macroCalls.some(isTestCaseMacro);
    return named !== 'main' && isLibraryCode && build.isInProduct(path) ? 'main' : named;
  }
  return [...code].map(([path, facts]) => {
    const own = [...ownDefinesOf(path, facts), ...facts.macros];
    const hasOwn = own.length > 0 && (isSource(path) || !/main|vendor/.test(areaOf(dirname(path))));
    const macros = hasOwn ? withDefinitions(common, own) : common;
    const dir = dirname(path);
    const activity = hasOwn ? activityWith(macros) : commonActivity;
    return {
      path,
      dir,
      area: areaOf(dir),
      nameArea: nameAreaOf(path, facts),
      facts,
      isSource: isSource(path),
      includes: [],
      included: [],
      includedBy: [],
      macros,
      activity,
      platforms: ALL_PLATFORMS,
      needs: [],
      producer: producers.get(path),
      isInDefaultBuild: build.isKnown && build.isPlain(path),
      isOutsideBuild: build.isKnown && isSource(path) && !build.isNamed(path),
    };
  });
}

/** The tree's files, with each include resolved to the file that it most likely means. */
export function sourceFiles(tree: SourceTree, own: BuildFacts, findings: Findings): SourceFile[] {
  const files = makeFiles(tree, own);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const modules = new Map(files.map((file) => [file.facts.module, file]));
  const index = new HeaderIndex(byPath.keys());
  const searched = new Map<string, Match | undefined>();

  const searchedBy = ({ path }: SourceFile): Map<string, Platforms> => own.build.flagsOf('includeDirs', path);

  function search(from: SourceFile, { name, form, line }: Include): Match | undefined {
    // A file with a system header's name, such as a compiler's own stddef.h, must not take its place.
    const isSystem = systemPlatforms(name) !== 0;
    const given = searchedBy(from);
    if (isSystem && !(systemPlatforms(name) & LINUX)) {
      // The project may have its own copy of another system's header, in an include directory of its Linux build.
      const port = index.anywhere(name).find(({ dir }) => (given.get(dir) ?? 0) & LINUX);
      if (port) return port;
    }
    // <net/socket.h> looks like a system header, but may be the project's own. A substitute for a header that some
    // systems lack, such as compat/sys/tree.h, is recognised by its folder, and is used only if the build searches
    // there.
    if (isSystem && form === 'angled' && !isKnownSystemHeader(name))
      return index
        .anywhere(name)
        .find(
          ({ dir, path }) =>
            !isForAnotherPlatform(from, path) &&
            (given.has(dir) || (byPath.get(path)!.area === 'main' && !SUBSTITUTE_FOLDER.test(dir))),
        );
    if (isSystem && (form === 'angled' || (from.area !== 'main' && isStandardHeader(name)))) return undefined;
    const ranked = index
      .anywhere(name)
      .filter(({ path }) => !(isSystem || name === 'config.h') || !isForAnotherPlatform(from, path))
      .map((match) => ({
        match,
        rank:
          closeness(from, byPath.get(match.path)!) +
          (given.has(match.dir) ? 900 - 40 * Math.min([...given.keys()].indexOf(match.dir), 10) : 0),
      }))
      .filter(({ rank }) => rank >= 0 || !(isSystem || form === 'angled' || packageWithHeader(name)))
      .sort((a, b) => b.rank - a.rank);
    const [best, second] = ranked;
    if (best && second?.rank === best.rank)
      findings.add(
        'These includes could mean several files, and the first was taken',
        `${from.path}:${line}: ${best.match.path} or ${second.match.path}`,
      );
    return best && { ...best.match, isAmbiguous: second !== undefined && given.has(second.match.dir) };
  }

  /** Looks for a name such as "../config.h" relative to each include directory of the project's own build. */
  function searchUpward(from: SourceFile, { name }: Include): HeaderMatch | undefined {
    const dirs = name.startsWith('../') ? [...searchedBy(from).keys()] : [];
    const dir = dirs.find((each) => index.in(each, name));
    return dir === undefined ? undefined : { dir, path: index.in(dir, name)! };
  }

  function find(from: SourceFile, include: Include): Partial<Match> | undefined {
    const { name, form } = include;
    if (form === 'module') return { path: modules.get(name)?.path };
    const beside = form === 'quoted' && index.beside(from.path, name);
    if (beside && beside !== from.path) return { path: beside };
    const key = `${from.dir}\n${form}\n${name}`;
    if (!searched.has(key)) searched.set(key, search(from, include) ?? searchUpward(from, include));
    return searched.get(key);
  }

  for (const from of files)
    for (const include of from.facts.includes) {
      const { path, dir, isAmbiguous } = find(from, include) ?? {};
      const resolved = path === undefined || path === from.path ? undefined : byPath.get(path);
      const added = {
        name: include.name,
        form: include.form,
        line: include.line,
        guard: include.guard,
        from,
        resolved,
        // A generated file lies in the build tree, so it needs an include directory to find its neighbours in the
        // source tree.
        dir: resolved && (dir ?? (from.producer && !resolved.producer ? from.dir : undefined)),
        isAmbiguous,
        possible: possibleOn(include.guard).may,
        active: from.activity(include.guard),
      };
      from.includes.push(added);
      if (added.possible) resolved?.includedBy.push(added);
      const { name } = include;
      if (name.includes('\\'))
        findings.add(
          'These includes have backslashes, which work only on Windows',
          `${locationOf(added)}: ${name}`,
        );
      if (
        resolved &&
        include.form !== 'module' &&
        !resolved.path.endsWith(name) &&
        joinPath(dir ?? from.dir, withSlashes(name)) !== path
      )
        findings.add(
          'These includes are in the wrong letter case, which fails on Linux',
          `${locationOf(added)}: ${name} is ${path}`,
        );
    }
  for (const file of files)
    file.included = unique(
      file.includes.filter(({ resolved, possible }) => resolved && possible).map(({ resolved }) => resolved!),
    );
  return files;
}
