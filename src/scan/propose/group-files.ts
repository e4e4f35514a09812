import { groupBy, reachable, unique } from '../../util/collections';
import { ancestors, basename, dirname } from '../../util/paths';
import { stronglyConnected } from '../../util/strongly-connected';
import { isInIncludeFolder, componentOf, type Area } from '../common/conventions';
import { mainOf, type Selection } from '../sources/select-sources';
import { includedFiles, usedFiles, type SourceFile } from '../sources/source-files';

/** The files that will become one target. */
export interface Group {
  kind: 'library' | 'executable' | 'test';
  area: Area;
  /** Its folder, without `src` and `include`. */
  component: string;
  main?: SourceFile;
  sources: SourceFile[];
  /** The files that are included and not compiled. */
  headers: SourceFile[];
  reasons: string[];
}

export function filesOf(group: Pick<Group, 'sources' | 'headers'>): SourceFile[] {
  return [...group.sources, ...group.headers];
}

function shownFolder(component: string): string {
  return component === '.' ? 'the top folder' : `${component}/`;
}

function effectiveArea(file: SourceFile): Area {
  return file.area === 'main' ? file.nameArea : file.area;
}

/** A group for each `main`. Test cases join a test's `main` in or above their folder, or else get their own group. */
function programGroups({ programs, testCases }: Selection): Group[] {
  const groups = programs.map((main): Group => {
    const area = effectiveArea(main);
    const { name, line } = mainOf(main)!;
    // A program that needs arguments is not made a test: CTest would pass none, and it would only print its usage.
    const needsArguments =
      area === 'test' &&
      [main, ...main.needs.map(({ definer }) => definer)].some(
        (file) => effectiveArea(file) === 'test' && file.facts.hasUsageText,
      );
    const isTest = area === 'test' && !needsArguments;
    const reasons = [`${main.path}:${line} has ${name}.`];
    if (isTest) reasons.push('Its path says that it is a test.');
    if (needsArguments) reasons.push('It prints a usage line, so it is not run as a test.');
    return {
      kind: isTest ? 'test' : 'executable',
      area,
      component: componentOf(main.dir),
      main,
      sources: [main],
      headers: [],
      reasons,
    };
  });
  const runners = groupBy(
    groups.filter(({ area }) => area === 'test'),
    ({ main }) => main!.dir,
  );
  for (const [dir, files] of groupBy(testCases, (file) => file.dir)) {
    const near = [dir, ...ancestors(dir)].flatMap((each) => runners.get(each) ?? []);
    const runner =
      near.find(
        ({ main }) => !main!.facts.macroCalls.some((name) => name.includes('TEST') && !name.endsWith('MAIN')),
      ) ?? (near.length === 1 ? near[0] : undefined);
    const group: Group = runner ?? {
      kind: 'test',
      area: 'test',
      component: componentOf(dir),
      sources: [],
      headers: [],
      reasons: [],
    };
    group.sources.push(...files);
    group.reasons.push(
      `${files[0]!.path}${files.length > 1 ? ` and ${files.length - 1} more have` : ' has'} test cases and no main.`,
    );
    if (!runner) groups.push(group);
  }
  return groups;
}

function mostCommon<Item>(items: Item[]): Item | undefined {
  return [...groupBy(items, (item) => item)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

/** A library for each folder. A header goes with the sources that define what it declares, or else with its folder. */
function libraryGroups(files: SourceFile[], selection: Selection): Group[] {
  const { programs, testCases, librarySources, symbols } = selection;
  const groups = new Map<string, Group>();
  const groupAt = (component: string, area: Area, key = component): Group => {
    if (!groups.has(key))
      groups.set(key, { kind: 'library', area, component, sources: [], headers: [], reasons: [] });
    return groups.get(key)!;
  };
  const isTestCode = (file: SourceFile): boolean => effectiveArea(file) === 'test';
  const product = reachable(
    [...programs, ...librarySources].filter((file) => !isTestCode(file)),
    usedFiles,
  );
  const owners = new Map<SourceFile, Group>();
  for (const file of librarySources) {
    const component = componentOf(file.dir);
    const group =
      file.area === 'main' && !product.has(file)
        ? groupAt(component, 'test', `${component}\ntest`)
        : groupAt(component, file.area, [component, ...(file.onlyFor ?? [])].join('\n'));
    group.sources.push(file);
    owners.set(file, group);
  }
  for (const { sources, reasons } of groups.values())
    reasons.push(
      sources[0]!.onlyFor
        ? `It has the sources in ${shownFolder(sources[0]!.dir)} that are only for ${sources[0]!.onlyFor.join(', ')}.`
        : `It has the sources in ${shownFolder(sources[0]!.dir)} that have no main.`,
    );

  const compiled = new Set([...programs, ...testCases, ...librarySources]);
  const included = reachable(compiled, includedFiles);
  const libraryKeys = new Set(groups.keys());
  const componentOfHeader = (header: SourceFile): string => {
    const component = componentOf(header.dir);
    const [, above = '', below = ''] = /^(.*?)\b(?:inc|includes?)\/(.*)$/i.exec(header.path) ?? [];
    if (!isInIncludeFolder(header.path)) return component;
    // include/demo/net/ goes with src/demo/net/ or src/net/.
    const inner = dirname(below).split('/');
    const choices = [inner, inner.slice(1)].map(
      (names) => componentOf(above + names.join('/')).replace(/\/\.?$/, '') || '.',
    );
    return choices.find((choice) => libraryKeys.has(choice)) ?? componentOf(above.slice(0, -1));
  };
  const withUsedHeaders = new Set(
    files.filter((file) => included.has(file) && isInIncludeFolder(file.path)).map(componentOfHeader),
  );
  const hasProduct = [...compiled].some((file) => effectiveArea(file) === 'main');
  const componentsInUse = new Set([...compiled].map(({ dir }) => componentOf(dir)));
  const unassigned: SourceFile[] = [];
  const sharedFolders = new Set<string>();
  const folderOwners = new Map<string, Group>();
  for (const header of files) {
    if (compiled.has(header) || header.producer) continue;
    const component = componentOfHeader(header);
    // A header that nothing includes is kept if its folder's library is in use, or if the project has only headers.
    const belongs = isInIncludeFolder(header.path)
      ? withUsedHeaders.has(component)
      : componentsInUse.has(component) && libraryKeys.has(component);
    if (!included.has(header) && (header.isSource || !(belongs || (!hasProduct && header.area === 'main'))))
      continue;
    const implementers = symbols
      .implementersOf(header)
      .filter(
        (file) =>
          owners.has(file) &&
          (file.area === header.area || (header.area === 'main' && file.area === 'vendor')),
      );
    const implementer = mostCommon(implementers.map((file) => owners.get(file)!));
    if (!implementer) {
      unassigned.push(header);
      continue;
    }
    implementer.headers.push(header);
    if ((folderOwners.get(header.dir) ?? implementer) !== implementer) sharedFolders.add(header.dir);
    if (isInIncludeFolder(header.path)) folderOwners.set(header.dir, implementer);
    if (implementer.component !== component)
      implementer.reasons.push(`It has ${header.path}, because it defines what that declares.`);
  }
  for (const header of unassigned) {
    const component = componentOfHeader(header);
    // If one library implements all the implemented headers of an include folder, it gets the folder's other headers
    // too.
    const folderOwner = folderOwners.get(header.dir);
    const ownsWholeFolder = folderOwner && !libraryKeys.has(component) && !sharedFolders.has(header.dir);
    (ownsWholeFolder ? folderOwner : groupAt(component, header.area)).headers.push(header);
  }
  for (const { sources, headers, reasons } of groups.values())
    if (sources.length === 0)
      reasons.push(`It has the headers in ${shownFolder(headers[0]!.dir)}, which need no source.`);
  return [...groups.values()];
}

export function ownersOf(groups: Group[]): Map<SourceFile, Group> {
  return new Map(groups.flatMap((group) => filesOf(group).map((file) => [file, group] as const)));
}

function dependencies(groups: Group[]): Map<Group, Group[]> {
  const owners = ownersOf(groups);
  const usedBy = (group: Group): Group[] =>
    unique(
      filesOf(group)
        .flatMap(usedFiles)
        .flatMap((file) => owners.get(file) ?? []),
    );
  return new Map(
    groups.map((group) => [
      group,
      usedBy(group).filter((other) => other !== group && other.kind === 'library'),
    ]),
  );
}

function absorb(into: Group, other: Group): void {
  into.sources = [...into.sources, ...other.sources];
  into.headers = [...into.headers, ...other.headers];
}

/** Merges the libraries that depend on each other, directly or through others, since they cannot be built apart. */
function mergeCycles(groups: Group[]): Group[] {
  const needs = dependencies(groups);
  const depth = ({ component, sources }: Group): number =>
    (sources.length === 0 ? 1000 : 0) + (component === '.' ? 0 : component.split('/').length);
  return stronglyConnected(groups, (group) => needs.get(group)!).map((members) => {
    const [first, ...others] = members.toSorted(
      (a, b) => depth(a) - depth(b) || b.sources.length - a.sources.length,
    ) as [Group, ...Group[]];
    for (const other of others) absorb(first, other);
    if (others.length > 0) {
      const names =
        others
          .slice(0, 8)
          .map(({ component }) => shownFolder(component))
          .join(', ') + (others.length > 8 ? ', …' : '');
      first.reasons.push(`It also has ${names}, because these folders need each other.`);
    }
    return first;
  });
}

/** Merges a library into a program if it lies beside that program and nothing else uses it. */
function absorbIntoPrograms(groups: Group[]): Group[] {
  const users = groupBy(
    [...dependencies(groups)].flatMap(([from, used]) => used.map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  return groups.filter((library) => {
    const [use, another] = users.get(library) ?? [];
    const program = use?.from;
    if (!program || another || program.kind === 'library' || program.area !== library.area) return true;
    const isBeside =
      program.component === library.component ||
      (library.area !== 'main' &&
        basename(program.component) !== '.' &&
        library.component.startsWith(`${program.component}/`));
    if (
      !isBeside ||
      library.headers.some(({ path }) => isInIncludeFolder(path) && library.sources.length > 0)
    )
      return true;
    absorb(program, library);
    if (library.sources.length > 0)
      program.reasons.push(
        `It has the other sources in ${shownFolder(library.sources[0]!.dir)}, which nothing else uses.`,
        ...library.reasons.slice(1),
      );
    return false;
  });
}

export function groupFiles(files: SourceFile[], selection: Selection): Group[] {
  return absorbIntoPrograms(mergeCycles([...libraryGroups(files, selection), ...programGroups(selection)]));
}
