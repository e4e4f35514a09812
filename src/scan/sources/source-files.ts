import { isStandardHeader } from '../../check/reserved-names';
import type { Include, MacroDefinition } from '../../languages/c/facts';
import {
  EVERYWHERE,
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
import { reachable, unique } from '../../util/collections';
import { sourceLanguage } from '../../languages/file-types';
import { dirname, joinPath, withSlashes } from '../../util/paths';
import {
  areaOfFolder,
  areaOfName,
  isCaseMacro,
  isInIncludeFolder,
  platformNameOf,
  stemOf,
  type Area,
} from '../common/conventions';
import type { Maker } from './generated-files';
import type { OwnBuild } from '../build-files';
import { commandLineMacros, withDefinitions, type ActivityOf } from './macros';
import type { Compile } from '../build-files/plan';
import type { FileFacts, SourceTree } from './read-tree';
import type { Findings } from '../common/report';

export interface ResolvedInclude extends Include {
  from: SourceFile;
  target?: SourceFile;
  /** The folder that must be searched to find it. One that lies beside its includer needs none. */
  dir?: string;
  /** Whether the project's own build also searches a folder that has another file of this name. */
  hasRival?: boolean;
  /** Where it is compiled under some choice of macros. */
  possible: Platforms;
  /** Where it is compiled with the macros that the project defines. */
  active: Activity;
}

type Match = HeaderMatch & Pick<ResolvedInclude, 'hasRival'>;

/** A symbol that a file needs, and the source that defines it. */
export interface Need {
  name: string;
  definer: SourceFile;
  /** Why a program needs the source though no name leads the linker to it. */
  whyForced?: string;
}

export interface SourceFile {
  path: string;
  dir: string;
  area: Area;
  /** What its own name says that it is for, unless the project's own build knows better. */
  nameArea: Area;
  facts: FileFacts;
  /** Whether it has the name of a file to compile. Every other file here is only included. */
  isSource: boolean;
  includes: ResolvedInclude[];
  /** The files that it may include, each once. */
  included: SourceFile[];
  includedBy: ResolvedInclude[];
  macros: Macros;
  activity: ActivityOf;
  platforms: Platforms;
  /** Why it is not for every platform. */
  platformReason?: string;
  /** The processors that it is for, as a pattern for CMAKE_SYSTEM_PROCESSOR. */
  processor?: string;
  needs: Need[];
  /** The programs that it is for, if it acts by being linked and others must not get it. */
  onlyFor?: string[];
  /** What writes it, if it is not in the tree. */
  maker?: Maker;
  /** Whether the project's own build is known, and does not compile it. */
  isUnlisted: boolean;
  /** Whether that build is known, and a plain `make` compiles it. */
  isPlain: boolean;
}

export const possibleOn = activityWith(predefined);

/** How many folders, from the root, the two have in common. */
function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let at = 0; at <= a.length; at++) {
    const character = a[at] ?? '/';
    if (character !== (b[at] ?? '/') || at > b.length) break;
    if (character === '/') depth++;
  }
  return depth;
}

/** The code of the product never depends on its tests or examples, if anything else will do. */
export function closeness(from: SourceFile, to: SourceFile): number {
  const isApart = to.area !== from.area && (to.area === 'test' || to.area === 'extra');
  return (
    4 * sharedDepth(from.dir, to.dir) +
    2 * Number(from.dir === to.dir) +
    Number(isInIncludeFolder(to.path)) -
    1000 * Number(isApart)
  );
}

/** A port's folder often has stand-ins for the headers that other systems bring or generate. */
function isForAnotherPlatform(from: SourceFile, path: string): boolean {
  const port = platformNameOf(path)?.platforms ?? EVERYWHERE;
  return !(port & LINUX) && port !== platformNameOf(from.path)?.platforms;
}

const STAND_IN_FOLDER = /compat|missing|shim|stub|mock|fake|libc|sysroot|port(s|able)?(\/|$)/i;

export function includedFiles(file: SourceFile): SourceFile[] {
  return file.included;
}

export function usedFiles(file: SourceFile): SourceFile[] {
  // A generated header is in no library, so what it includes counts for its includer.
  const through = file.included.flatMap(({ maker, included }) => (maker ? included : []));
  return file.included.concat(
    through,
    file.needs.map(({ definer }) => definer),
  );
}

/** These files, and all that include one of them at any depth. */
export function withIncluders(files: Iterable<SourceFile>): Set<SourceFile> {
  return reachable(files, (file) => file.includedBy.map(({ from }) => from));
}

export function placeOf({ from, line }: ResolvedInclude): string {
  return `${from.path}:${line}`;
}

/** What the project's own build says about the tree. */
export interface BuildFacts {
  build: OwnBuild;
  makers: Map<string, Maker>;
  /** The defines that count when an `#if` is worked out. */
  defines: Map<string, Platforms>;
}

function makeFiles({ code }: SourceTree, { build, makers, defines }: BuildFacts): SourceFile[] {
  const isSource = (path: string): boolean => ['c', 'c++'].includes(sourceLanguage(path) ?? '');
  const areas = new Map<string, Area>();
  const areaOf = (dir: string): Area => areas.get(dir) ?? areas.set(dir, areaOfFolder(dir)).get(dir)!;
  // The product's headers are taken to be seen everywhere, and a source's own macros only in that source.
  const shared = [...code].filter(([path]) => !isSource(path) && /main|vendor/.test(areaOf(dirname(path))));
  const common = withDefinitions(
    commandLineMacros(defines),
    shared.flatMap(([, facts]) => facts.macros),
  );
  const commonActivity = activityWith(common);
  /** The defines that the plain build gives this source alone. One may switch on a `main` if its program has no other. */
  function givenTo(path: string, { mains }: FileFacts): MacroDefinition[] {
    const [compile, [link]] = [build.compileOf(path), build.linksOf(path)];
    const hasMain = ({ source }: Compile): boolean =>
      source !== path && Boolean(code.get(source)?.mains.length);
    const isProgram = (): boolean =>
      build.linksOf(path).every((each) => each.isProgram && !each.compiles.some(hasMain));
    if (!compile?.isDefault || !link || (mains.length > 0 && !isProgram())) return [];
    return compile.defines
      .filter((define) => !defines.has(define))
      .map((define) => ({ name: define.split('=')[0]!, value: numberIn(define.split('=')[1] ?? '1') }));
  }
  /** A library's linear_regression.c is no test. A `main` or a test case is still judged by its name. */
  function nameAreaOf(path: string, { mains, macroCalls }: FileFacts): Area {
    const named = areaOfName(stemOf(path));
    const isPlain = mains.length === 0 && !macroCalls.some(isCaseMacro);
    return named !== 'main' && isPlain && build.isInProduct(path) ? 'main' : named;
  }
  return [...code].map(([path, facts]) => {
    const own = [...givenTo(path, facts), ...facts.macros];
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
      platforms: EVERYWHERE,
      needs: [],
      maker: makers.get(path),
      isPlain: build.isKnown && build.isPlain(path),
      isUnlisted: build.isKnown && isSource(path) && !build.isNamed(path),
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
      // A port may bring a header of another system, in a folder that its build searches.
      const port = index.anywhere(name).find(({ dir }) => (given.get(dir) ?? 0) & LINUX);
      if (port) return port;
    }
    // The project may use the name of a system's folder too, as in <net/socket.h>. A stand-in for a header that
    // some systems lack, such as compat/sys/tree.h, is told by its folder.
    if (isSystem && form === 'angled' && !isKnownSystemHeader(name))
      return index
        .anywhere(name)
        .find(
          ({ dir, path }) =>
            !isForAnotherPlatform(from, path) &&
            (given.has(dir) || (byPath.get(path)!.area === 'main' && !STAND_IN_FOLDER.test(dir))),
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
    return best && { ...best.match, hasRival: second !== undefined && given.has(second.match.dir) };
  }

  /** A name that starts with `..` is found from one of the folders that the project's own build searches. */
  function upward(from: SourceFile, { name }: Include): HeaderMatch | undefined {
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
    if (!searched.has(key)) searched.set(key, search(from, include) ?? upward(from, include));
    return searched.get(key);
  }

  for (const from of files)
    for (const include of from.facts.includes) {
      const { path, dir, hasRival } = find(from, include) ?? {};
      const target = path === undefined || path === from.path ? undefined : byPath.get(path);
      const resolved = {
        name: include.name,
        form: include.form,
        line: include.line,
        guard: include.guard,
        from,
        target,
        // A generated file lies in the build tree, so nothing is found beside it.
        dir: target && (dir ?? (from.maker && !target.maker ? from.dir : undefined)),
        hasRival,
        possible: possibleOn(include.guard).may,
        active: from.activity(include.guard),
      };
      from.includes.push(resolved);
      if (resolved.possible) target?.includedBy.push(resolved);
      const { name } = include;
      if (name.includes('\\'))
        findings.add(
          'These includes have backslashes, which work only on Windows',
          `${placeOf(resolved)}: ${name}`,
        );
      if (
        target &&
        include.form !== 'module' &&
        !target.path.endsWith(name) &&
        joinPath(dir ?? from.dir, withSlashes(name)) !== path
      )
        findings.add(
          'These includes are in the wrong letter case, which fails on Linux',
          `${placeOf(resolved)}: ${name} is ${path}`,
        );
    }
  for (const file of files)
    file.included = unique(
      file.includes.filter(({ target, possible }) => target && possible).map(({ target }) => target!),
    );
  return files;
}
