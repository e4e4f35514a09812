import { whyReserved } from '../../check/path-conflicts';
import { whyUnusable } from '../../check/paths';
import type { Graph } from '../../design/graph';
import type { Definition } from '../../languages/c/facts';
import { ALL_PLATFORMS } from '../../languages/c/guards';
import { findMain } from '../../languages/c/main-function';
import { groupBy, reachable } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import { isTestCaseMacro, isInTestDataFolder, stemOf } from '../common/conventions';
import type { Findings } from '../common/report';
import { isMissing } from './external-includes';
import { addForcedNeeds } from './forced-links';
import { possibleOn, usedFiles, withIncluders, type SourceFile } from './source-files';
import { Symbols, definitionsOf } from './symbols';

/** The sources to build, by their role. */
export interface Selection {
  /** The sources with a `main`. */
  programs: SourceFile[];
  /** The sources with test cases, whose framework brings `main`. */
  testCases: SourceFile[];
  /** The other sources to compile. */
  librarySources: SourceFile[];
  symbols: Symbols;
}

export interface SelectionInput {
  files: SourceFile[];
  /** Every path in the tree. */
  paths: Iterable<string>;
  build: OwnBuild;
  /** The project's graph with no nodes. It tells which paths the generated build reserves. */
  empty: Graph;
  undecided: Findings;
  leaveOut: (file: SourceFile, reason: string) => void;
}

const FUZZER = 'LLVMFuzzerTestOneInput';
const EXPECTED_OUTPUT = /\.(expect(ed)?|exp|out(put)?|ok|ref|reference|golden|stdout|result)$/;

export function mainOf(file: SourceFile): { name: string; line: number } | undefined {
  // A file that implements a header may have a self-test under `#ifdef`. Its `main` counts only if it is sure to be
  // compiled.
  const mustBeSure = (): boolean => file.facts.definitions.length > 0 && includesOwnHeader(file);
  return findMain(file.facts, (guard) => file.activity(guard)[mustBeSure() ? 'sure' : 'may'] !== 0);
}

function includesOwnHeader(file: SourceFile): boolean {
  return file.included.some(({ path, isSource }) => !isSource && stemOf(path) === stemOf(file.path));
}

function includedSources(file: SourceFile): SourceFile[] {
  return file.includes.flatMap(({ resolved, form, possible }) =>
    resolved?.isSource && possible && form !== 'module' ? resolved : [],
  );
}

/** Whether the file only includes sources that also compile alone, as Lua's onelua.c does. */
function isAmalgamation(file: SourceFile): boolean {
  const parts = includedSources(file);
  const compilesAlone = ({ includes, facts }: SourceFile): boolean =>
    includes.some(({ resolved }) => resolved && !resolved.isSource) &&
    facts.definitions.length + facts.mains.length > 0;
  return (
    parts.length > 1 &&
    file.facts.definitions.length + file.facts.mains.length === 0 &&
    2 * parts.filter(compilesAlone).length > parts.length
  );
}

/** Whether the source is compiled only as part of a file that includes it. */
function isFragment(file: SourceFile, amalgamations: Set<SourceFile>): boolean {
  const includers = file.includedBy.filter(({ from, form }) => !amalgamations.has(from) && form !== 'module');
  if (includers.length === 0) return false;
  // The project's own build may compile the source alone as well, or may compile the whole program as one file.
  const isUnityBuild = (from: SourceFile): boolean =>
    from.isInDefaultBuild &&
    from.area === file.area &&
    Boolean(mainOf(from)) &&
    includedSources(from).length > 1;
  if (file.isInDefaultBuild && file.facts.definitions.length > 0) return false;
  if (file.area === 'main' && includers.some(({ from, active }) => active.sure && isUnityBuild(from)))
    return true;
  // An include does not always make a fragment. A test may include a source to reach its static functions, and a source
  // may include another with its definitions switched off.
  const isTest = (from: SourceFile): boolean => from.area !== file.area || from.nameArea !== 'main';
  const compilesAllOf = (from: SourceFile): boolean =>
    !isTest(from) && !mainOf(from) && definitionsOf(from).includes(file.facts.definitions.at(-1)!);
  if (includesOwnHeader(file) || mainOf(file)) return includers.some(({ from }) => compilesAllOf(from));
  return !(
    includers.every(({ from }) => isTest(from)) &&
    file.facts.definitions.length > 0 &&
    file.included.length > 0
  );
}

/**
 * Keeps one of several sources in a folder that define the same functions, such as poll.c and select.c, because a
 * program can link only one. Each platform may keep a different one.
 */
function withoutAlternatives(
  librarySources: SourceFile[],
  { build, undecided, leaveOut }: SelectionInput,
): SourceFile[] {
  const keyOf = ({ qualifier, name, signature }: Definition, file: SourceFile): string =>
    `${file.dir}\n${qualifier ?? ''}\n${name}${file.path.endsWith('.c') ? '' : signature}`;
  const rank = ({ path, platforms, processor }: SourceFile): number =>
    16 * Number(!processor) +
    8 * Number(platforms !== ALL_PLATFORMS) +
    4 * Number(build.compileOf(path)?.isDefault === true) +
    2 * Number(build.isNamed(path)) +
    Number(/generic|portable|default/.test(path));
  const taken = new Map<string, SourceFile[]>();
  const dropped = new Set<SourceFile>();
  for (const file of librarySources.toSorted((a, b) => rank(b) - rank(a))) {
    const sure = file.facts.definitions.filter(
      ({ name, guard }) =>
        file.activity(guard).sure === ALL_PLATFORMS && !file.facts.weakNames.includes(name),
    );
    const keys = [...new Set(sure.map((definition) => keyOf(definition, file)))];
    const isDeclaredInHeader = (): boolean => {
      const declared = new Set(file.included.flatMap(({ facts }) => facts.declarations));
      return sure.some(({ name, qualifier }) => declared.has(qualifier ?? name));
    };
    for (const [rival, shared] of groupBy(
      keys.flatMap((key) => taken.get(key) ?? []),
      (other) => other,
    )) {
      if (2 * shared.length < keys.length || !(rival.platforms & file.platforms) || !isDeclaredInHeader())
        continue;
      if (build.linksOf(file.path).some((each) => build.linksOf(rival.path).includes(each))) continue;
      if (rival.processor && file.processor && rival.processor !== file.processor) continue;
      file.platforms &= ~rival.platforms;
      file.platformReason = `${rival.path} takes its place elsewhere`;
      if (file.platforms !== 0) continue;
      undecided.add(
        'These define the same functions, and the first was taken',
        `${rival.path} or ${file.path}`,
      );
      leaveOut(file, 'Another source defines the same functions');
      dropped.add(file);
    }
    if (!dropped.has(file))
      for (const key of keys) taken.set(key, [...(taken.get(key) ?? []).slice(-3), file]);
  }
  return librarySources.filter((file) => !dropped.has(file));
}

function whyNeverBuilt(
  file: SourceFile,
  amalgamations: Set<SourceFile>,
  { empty, build }: SelectionInput,
): string | undefined {
  const fault = whyUnusable(file.path, true) ?? whyReserved(empty, { path: file.path, as: 'plain' });
  if (fault) return `The build cannot use the path: ${fault}`;
  if (amalgamations.has(file)) return 'It only includes other sources, which are compiled one by one';
  if (isFragment(file, amalgamations)) return 'Another file includes it, so it is compiled there';
  if (file.isOutsideBuild && build.configuration?.replaced.includes(stemOf(file.path)))
    return 'It stands in for a function that nothing uses';
  if (!mainOf(file) && file.facts.errors.some(({ guard }) => !guard)) return 'It stops with #error';
  if (file.platforms === 0) return 'It is for a system other than Linux, Windows and macOS';
  if (file.area === 'vendor' && (mainOf(file) || /(^|\/)(tests?|examples?)\//.test(file.path)))
    return 'It is a program or a test of a vendored library';
  if (
    mainOf(file)
      ? file.facts.uses.includes(FUZZER)
      : file.facts.definitions.some(({ name }) => name === FUZZER)
  )
    return 'It needs a fuzzer to run it';
  return undefined;
}

/**
 * Finds the files with a `main` that are test data, such as the inputs of a compiler's tests. They use nothing of
 * the product.
 */
function testInputs(programs: SourceFile[], files: SourceFile[], paths: Iterable<string>): Set<SourceFile> {
  const expected = new Set(
    [...paths]
      .filter((path) => EXPECTED_OUTPUT.test(path))
      .map((path) => path.replace(/(\.c\w*)?\.\w+$/, '')),
  );
  const users = groupBy(
    files.flatMap((from) => usedFiles(from).map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  const product = files.filter(({ area }) => area === 'main');
  const usesProduct = reachable(product, (file) => (users.get(file) ?? []).map(({ from }) => from));
  const isInput = (file: SourceFile): boolean => {
    const isMarked = isInTestDataFolder(file.path) || expected.has(file.path.replace(/\.\w+$/, ''));
    if (file.area === 'main')
      return isMarked && file.included.length + file.needs.length === 0 && programs.length > 1;
    if (usesProduct.has(file)) return false;
    return (
      isMarked || (file.area === 'test' && product.length > 0 && !/test|^(main|run)/i.test(stemOf(file.path)))
    );
  };
  return new Set(programs.filter(isInput));
}

/**
 * Makes each program need the test sources that the project's own build links into it. Symbols alone would miss
 * those whose names a macro pastes together.
 */
function addLinkedHelpers(mains: SourceFile[], librarySources: SourceFile[], build: OwnBuild): void {
  const helpers = new Map(
    librarySources.filter(({ area }) => area === 'test').map((file) => [file.path, file]),
  );
  for (const { path, needs } of helpers.size > 0 ? mains : [])
    for (const { source } of build.linksOf(path)[0]?.compiles ?? []) {
      const definer = helpers.get(source);
      const name = definer?.facts.definitions[0]?.name;
      if (definer && name) needs.push({ name, definer });
    }
}

/** Decides which sources are built and in what role, and resolves the symbols that each needs. */
export function selectSources(input: SelectionInput): Selection {
  const { files, undecided, leaveOut } = input;
  const keep = (among: SourceFile[], why: (file: SourceFile) => string | false | undefined): SourceFile[] =>
    among.filter((file) => {
      const reason = why(file);
      if (reason) leaveOut(file, reason);
      return !reason;
    });
  const sources = files.filter(
    ({ isSource, producer, facts }) => isSource && (!producer || facts.definitions.length > 0),
  );
  const amalgamations = new Set(sources.filter(isAmalgamation));
  const built = keep(sources, (file) => whyNeverBuilt(file, amalgamations, input));
  const roles = groupBy(built, (file) =>
    mainOf(file)
      ? 'program'
      : file.facts.macroCalls.some(isTestCaseMacro) && (file.area === 'test' || file.nameArea === 'test')
        ? 'cases'
        : 'unit',
  );
  const [mains, testCases] = [roles.get('program') ?? [], roles.get('cases') ?? []];
  const candidates = withoutAlternatives(roles.get('unit') ?? [], input);
  for (const { path, facts } of candidates)
    for (const { line, guard } of facts.mains)
      if (guard && possibleOn(guard).may)
        undecided.add(
          'These have a main that a macro switches on, and got no program',
          `${path}:${line}: #if ${guard.test}`,
        );

  const symbols = new Symbols(
    files.filter(({ isSource, facts }) => !isSource || facts.module),
    candidates,
    [...mains, ...testCases],
  );
  // A Makefile that compiles half of the sources or fewer is taken as incomplete, unless the project has a configure
  // step. Then the code alone decides what a program needs.
  const own = [...candidates, ...mains].filter(({ area }) => area === 'main');
  const followsBuild =
    input.build.configuration !== undefined ||
    2 * own.filter(({ isOutsideBuild }) => isOutsideBuild).length < own.length;
  for (const file of files) symbols.resolve(file, followsBuild);
  addLinkedHelpers(mains, candidates, input.build);
  const inputs = testInputs(mains, files, input.paths);
  const programs = keep(
    mains,
    (file) => inputs.has(file) && 'It has a main, but looks like the input of a test',
  );

  addForcedNeeds([...programs, ...testCases], candidates, input);

  const isProduct = (file: SourceFile): boolean => file.area === 'main' && file.nameArea !== 'test';
  const needed = reachable([...programs, ...testCases], usedFiles);
  const lacksHeader = ({ includes }: SourceFile): boolean =>
    includes.some((include) => isMissing(include) && include.active.sure === ALL_PLATFORMS);
  const withMissingHeader = withIncluders(files.filter(lacksHeader));
  // A source that includes nothing of the project, and whose functions no header declares, is taken as a sample to copy
  // from.
  const isSnippet = (file: SourceFile): boolean =>
    file.included.length === 0 &&
    !file.isInDefaultBuild &&
    !file.facts.registers &&
    !symbols.isDeclared(file);
  const isWorthBuilding = (file: SourceFile): boolean =>
    needed.has(file) || !(lacksHeader(file) || isSnippet(file)) || programs.length === 0;
  const wanted = reachable(
    [
      ...programs,
      ...testCases,
      ...candidates.filter((file) => isProduct(file) && isWorthBuilding(file) && !file.isOutsideBuild),
    ],
    usedFiles,
  );
  // A macro may hide a use. So a source is also kept if its header is wanted. Vendored and self-registering sources are
  // kept if another source in their folder is wanted.
  const wantedDirs = new Set([...wanted].filter(({ isSource }) => isSource).map(({ dir }) => dir));
  const mayBeUsed = (file: SourceFile): boolean =>
    !withMissingHeader.has(file) &&
    !(file.isOutsideBuild && file.area === 'main') &&
    (((file.area === 'vendor' || file.facts.registers) && wantedDirs.has(file.dir)) ||
      file.included.some(
        (header) =>
          wanted.has(header) && header.area === file.area && stemOf(header.path) === stemOf(file.path),
      ));
  const isVendoredByDefault = (file: SourceFile): boolean =>
    !withMissingHeader.has(file) &&
    file.nameArea !== 'test' &&
    file.area === 'vendor' &&
    input.build.compileOf(file.path)?.isDefault === true;
  const kept = reachable(
    [...wanted, ...candidates.filter((file) => mayBeUsed(file) || isVendoredByDefault(file))],
    usedFiles,
  );
  const librarySources = keep(
    candidates,
    (file) =>
      !kept.has(file) &&
      (file.isOutsideBuild
        ? 'The project’s own build does not compile it, and no program needs it'
        : isProduct(file) && lacksHeader(file)
          ? 'It includes a header that is not here, and no program needs it'
          : 'No program needs it'),
  );
  return { programs, testCases, librarySources, symbols };
}
