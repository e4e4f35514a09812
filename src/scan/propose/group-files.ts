import { groupBy, reachable, unique } from '../../util/collections';
import { ancestors, basename, dirname } from '../../util/paths';
import { stronglyConnected } from '../../util/strongly-connected';
import { isInIncludeFolder, partOf, type Area } from '../common/conventions';
import { mainOf, type Selection } from '../sources/select-sources';
import { includedFiles, usedFiles, type SourceFile } from '../sources/source-files';

/** The files of one node to be. */
export interface Group {
  kind: 'library' | 'executable' | 'test';
  area: Area;
  /** The folder that it stands for, without `src` and `include`. */
  part: string;
  main?: SourceFile;
  sources: SourceFile[];
  /** The files that are included and not compiled. */
  headers: SourceFile[];
  reasons: string[];
}

export function filesOf(group: Pick<Group, 'sources' | 'headers'>): SourceFile[] {
  return [...group.sources, ...group.headers];
}

function shownFolder(part: string): string {
  return part === '.' ? 'the top folder' : `${part}/`;
}

function areaOf(file: SourceFile): Area {
  return file.area === 'main' ? file.nameArea : file.area;
}

function programGroups({ programs, cases }: Selection): Group[] {
  const groups = programs.map((main): Group => {
    const area = areaOf(main);
    const { name, line } = mainOf(main)!;
    // CTest would run it with no arguments, and it would only print how to call it.
    const needsArguments =
      area === 'test' &&
      [main, ...main.needs.map(({ definer }) => definer)].some(
        (file) => areaOf(file) === 'test' && file.facts.hasUsageText,
      );
    const isTest = area === 'test' && !needsArguments;
    const reasons = [`${main.path}:${line} has ${name}.`];
    if (isTest) reasons.push('Its path says that it is a test.');
    if (needsArguments) reasons.push('It prints a usage line, so it is not run as a test.');
    return {
      kind: isTest ? 'test' : 'executable',
      area,
      part: partOf(main.dir),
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
  for (const [dir, files] of groupBy(cases, (file) => file.dir)) {
    const near = [dir, ...ancestors(dir)].flatMap((each) => runners.get(each) ?? []);
    const runner =
      near.find(
        ({ main }) => !main!.facts.macroCalls.some((name) => name.includes('TEST') && !name.endsWith('MAIN')),
      ) ?? (near.length === 1 ? near[0] : undefined);
    const group: Group = runner ?? {
      kind: 'test',
      area: 'test',
      part: partOf(dir),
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
  const { programs, cases, units, symbols } = selection;
  const groups = new Map<string, Group>();
  const groupAt = (part: string, area: Area, key = part): Group => {
    if (!groups.has(key))
      groups.set(key, { kind: 'library', area, part, sources: [], headers: [], reasons: [] });
    return groups.get(key)!;
  };
  const isHelper = (file: SourceFile): boolean => areaOf(file) === 'test';
  const product = reachable(
    [...programs, ...units].filter((file) => !isHelper(file)),
    usedFiles,
  );
  const owners = new Map<SourceFile, Group>();
  for (const file of units) {
    const part = partOf(file.dir);
    const group =
      file.area === 'main' && !product.has(file)
        ? groupAt(part, 'test', `${part}\ntest`)
        : groupAt(part, file.area, [part, ...(file.onlyFor ?? [])].join('\n'));
    group.sources.push(file);
    owners.set(file, group);
  }
  for (const { sources, reasons } of groups.values())
    reasons.push(
      sources[0]!.onlyFor
        ? `It has the sources in ${shownFolder(sources[0]!.dir)} that are only for ${sources[0]!.onlyFor.join(', ')}.`
        : `It has the sources in ${shownFolder(sources[0]!.dir)} that have no main.`,
    );

  const compiled = new Set([...programs, ...cases, ...units]);
  const included = reachable(compiled, includedFiles);
  const mentioned = new Set(groups.keys());
  const folderOf = (header: SourceFile): string => {
    const part = partOf(header.dir);
    const [, above = '', below = ''] = /^(.*?)\b(?:inc|includes?)\/(.*)$/i.exec(header.path) ?? [];
    if (!isInIncludeFolder(header.path)) return part;
    // include/demo/net/ goes with src/demo/net/ or src/net/.
    const inner = dirname(below).split('/');
    const choices = [inner, inner.slice(1)].map(
      (names) => partOf(above + names.join('/')).replace(/\/\.?$/, '') || '.',
    );
    return choices.find((choice) => mentioned.has(choice)) ?? partOf(above.slice(0, -1));
  };
  const offered = new Set(
    files.filter((file) => included.has(file) && isInIncludeFolder(file.path)).map(folderOf),
  );
  const hasProduct = [...compiled].some((file) => areaOf(file) === 'main');
  const partsInUse = new Set([...compiled].map(({ dir }) => partOf(dir)));
  const homeless: SourceFile[] = [];
  const shared = new Set<string>();
  const homes = new Map<string, Group>();
  for (const header of files) {
    if (compiled.has(header) || header.maker) continue;
    const part = folderOf(header);
    // A header that nothing includes still belongs to its folder's library, and to a project that has only headers.
    const belongs = isInIncludeFolder(header.path)
      ? offered.has(part)
      : partsInUse.has(part) && mentioned.has(part);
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
      homeless.push(header);
      continue;
    }
    implementer.headers.push(header);
    if ((homes.get(header.dir) ?? implementer) !== implementer) shared.add(header.dir);
    if (isInIncludeFolder(header.path)) homes.set(header.dir, implementer);
    if (implementer.part !== part)
      implementer.reasons.push(`It has ${header.path}, because it defines what that declares.`);
  }
  for (const header of homeless) {
    const part = folderOf(header);
    // An include folder that belongs to one library takes its other headers along.
    const home = homes.get(header.dir);
    const isWhole = home && !mentioned.has(part) && !shared.has(header.dir);
    (isWhole ? home : groupAt(part, header.area)).headers.push(header);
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

/** Folders that need each other cannot be built apart. */
function mergeCycles(groups: Group[]): Group[] {
  const needs = dependencies(groups);
  const depth = ({ part, sources }: Group): number =>
    (sources.length === 0 ? 1000 : 0) + (part === '.' ? 0 : part.split('/').length);
  return stronglyConnected(groups, (group) => needs.get(group)!).map((members) => {
    const [first, ...others] = members.toSorted(
      (a, b) => depth(a) - depth(b) || b.sources.length - a.sources.length,
    ) as [Group, ...Group[]];
    for (const other of others) absorb(first, other);
    if (others.length > 0) {
      const names =
        others
          .slice(0, 8)
          .map(({ part }) => shownFolder(part))
          .join(', ') + (others.length > 8 ? ', …' : '');
      first.reasons.push(`It also has ${names}, because these folders need each other.`);
    }
    return first;
  });
}

/** The files beside a program that nothing else uses are that program's own. */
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
      program.part === library.part ||
      (library.area !== 'main' &&
        basename(program.part) !== '.' &&
        library.part.startsWith(`${program.part}/`));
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
