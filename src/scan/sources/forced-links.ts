import { selfRegistration } from '../../languages/c/facts';
import { groupBy, reachable, unique } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { isMissing } from './external-includes';
import { closeness, usedFiles, type SourceFile } from './source-files';

// A linker takes an object from a static library only to resolve an undefined symbol. It therefore drops code that
// registers itself or overrides a weak definition. Such sources must be linked into a program explicitly.

interface Override {
  source: SourceFile;
  name: string;
  /** The files in which the symbol is weak. */
  weak: SourceFile[];
}

export function whyRegisters({ path, facts }: SourceFile): string {
  return `${path}:${selfRegistration(facts, path)!.line} seems to register itself`;
}

function overridesAmong(librarySources: SourceFile[], files: SourceFile[]): Override[] {
  const weakIn = groupBy(
    files.flatMap((file) => file.facts.weakNames.map((name) => ({ name, file }))),
    ({ name }) => name,
  );
  return (weakIn.size > 0 ? librarySources : []).flatMap((source) =>
    source.facts.definitions
      .filter(({ name }) => weakIn.has(name) && !source.facts.weakNames.includes(name))
      .map(({ name }) => ({ source, name, weak: weakIn.get(name)!.map(({ file }) => file) })),
  );
}

/** Adds the self-registering and overriding sources to the needs of each program that they belong to. */
export function addForcedNeeds(
  programs: SourceFile[],
  librarySources: SourceFile[],
  { files, build, undecided }: { files: SourceFile[]; build: OwnBuild; undecided: Findings },
): void {
  const listed = librarySources.filter(({ isOutsideBuild }) => !isOutsideBuild);
  const registering = listed.filter(({ facts }) => facts.registers);
  const overrides = overridesAmong(listed, files);
  if (programs.length === 0 || registering.length + overrides.length === 0) return;
  const programDirs = new Set(programs.map(({ dir }) => dir));
  const products = programs.filter(({ area, nameArea }) => area === 'main' && nameArea === 'main');
  const programsOf = ({ path }: SourceFile) => build.linksOf(path).filter(({ isProgram }) => isProgram);
  const linked = new Set<SourceFile>();
  /** The sources that at least one program must not link. */
  const exclusive = new Set<SourceFile>();

  for (const program of programs) {
    const reached = reachable([program], usedFiles);
    const [own] = programsOf(program);
    /**
     * Whether the project's own build links the source into this program. It is undefined unless that build links
     * both files into programs.
     */
    function isLinkedByBuild(source: SourceFile): boolean | undefined {
      if (!own || programsOf(source).length === 0) return undefined;
      const compile = own.compiles.find((each) => each.source === source.path);
      if (!compile) exclusive.add(source);
      return compile !== undefined && (reached.has(source) || !own.archived?.has(compile));
    }
    const reachedDirs = new Set([...reached].filter(({ isSource }) => isSource).map(({ dir }) => dir));
    /**
     * Whether the source's place and name fit this program. One in another program's folder fits only if this
     * program uses that folder too, and one that is named as a test fits only tests.
     */
    const isNear = (source: SourceFile): boolean =>
      closeness(program, source) >= 0 &&
      (source.nameArea === 'main' || source.nameArea === program.nameArea) &&
      (source.dir === program.dir || !programDirs.has(source.dir) || reachedDirs.has(source.dir));
    function force(definer: SourceFile, name: string, whyForced: string): void {
      program.needs.push({ name, definer, whyForced });
      for (const file of reachable([definer], usedFiles)) reached.add(file);
    }

    for (const source of registering) {
      const { name, cause } = selfRegistration(source.facts, source.path)!;
      // Many sources have a global object. If other code calls the source, the linker keeps it anyway.
      if (cause === 'initializer' && reached.has(source)) continue;
      const belongsToProgram = (): boolean =>
        reached.has(source) ||
        (products.length === 1 && program === products[0] && source.area === 'main') ||
        source.needs.some(({ definer }) => reached.has(definer)) ||
        source.included.some((header) => reached.has(header)) ||
        source.dir === program.dir;
      if (
        isLinkedByBuild(source) ??
        (isNear(source) && belongsToProgram() && !source.includes.some(isMissing))
      )
        force(source, name, whyRegisters(source));
    }
    for (const [name, rivals] of groupBy(overrides, (each) => each.name)) {
      const weak = rivals[0]!.weak.find((file) => reached.has(file));
      if (!weak || program.facts.definitions.some((each) => each.name === name)) continue;
      const [best, second] = rivals
        .map(({ source }) => source)
        .filter((source) => isLinkedByBuild(source) ?? (reached.has(source) || isNear(source)))
        .sort(
          (a, b) =>
            Number(reached.has(b)) - Number(reached.has(a)) || closeness(program, b) - closeness(program, a),
        );
      if (!best) continue;
      for (const { source } of rivals) if (source !== best) exclusive.add(source);
      force(best, name, `${best.path} replaces the weak ${name} of ${weak.path}`);
      if (second && second !== best && closeness(program, second) === closeness(program, best))
        undecided.add(
          'These replace one weak definition, and the first was taken',
          `${best.path} or ${second.path}`,
        );
    }
    for (const file of reached) linked.add(file);
  }
  for (const { path, needs } of programs)
    for (const { definer, whyForced } of needs)
      if (whyForced && exclusive.has(definer)) definer.onlyFor = unique([...(definer.onlyFor ?? []), path]);
  for (const { path } of [...registering, ...overrides.map(({ source }) => source)].filter(
    (file) => !linked.has(file) && programsOf(file).length === 0,
  ))
    undecided.add('These act only by being linked, and no program was found for them. Draw an edge', path);
}
