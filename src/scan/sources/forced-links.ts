import { selfRegistration } from '../../languages/c/facts';
import { groupBy, reachable, unique } from '../../util/collections';
import type { OwnBuild } from '../build-files';
import type { Findings } from '../common/report';
import { isMissing } from './external-includes';
import { closeness, usedFiles, type SourceFile } from './source-files';

// A linker takes a source from an archive only for a name that is still undefined. That never holds for code which
// registers itself or replaces a weak definition, so a program has to be given such sources outright.

interface Override {
  source: SourceFile;
  name: string;
  /** The files that have the name as weak. */
  weak: SourceFile[];
}

export function whyRegisters({ path, facts }: SourceFile): string {
  return `${path}:${selfRegistration(facts, path)!.line} seems to register itself`;
}

function overridesAmong(units: SourceFile[], files: SourceFile[]): Override[] {
  const weakIn = groupBy(
    files.flatMap((file) => file.facts.weakNames.map((name) => ({ name, file }))),
    ({ name }) => name,
  );
  return (weakIn.size > 0 ? units : []).flatMap((source) =>
    source.facts.definitions
      .filter(({ name }) => weakIn.has(name) && !source.facts.weakNames.includes(name))
      .map(({ name }) => ({ source, name, weak: weakIn.get(name)!.map(({ file }) => file) })),
  );
}

/** Adds to each program's needs the sources that act only by being linked. */
export function addForcedNeeds(
  programs: SourceFile[],
  units: SourceFile[],
  { files, build, undecided }: { files: SourceFile[]; build: OwnBuild; undecided: Findings },
): void {
  const listed = units.filter(({ isUnlisted }) => !isUnlisted);
  const registering = listed.filter(({ facts }) => facts.registers);
  const overrides = overridesAmong(listed, files);
  if (programs.length === 0 || registering.length + overrides.length === 0) return;
  const programDirs = new Set(programs.map(({ dir }) => dir));
  const products = programs.filter(({ area, nameArea }) => area === 'main' && nameArea === 'main');
  const programsOf = ({ path }: SourceFile) => build.linksOf(path).filter(({ isProgram }) => isProgram);
  const linked = new Set<SourceFile>();
  /** The sources that some program must do without. */
  const exclusive = new Set<SourceFile>();

  for (const program of programs) {
    const reached = reachable([program], usedFiles);
    const [own] = programsOf(program);
    /** What the project's own build says, if it knows both files. */
    function isLinkedByBuild(source: SourceFile): boolean | undefined {
      if (!own || programsOf(source).length === 0) return undefined;
      const compile = own.compiles.find((each) => each.source === source.path);
      if (!compile) exclusive.add(source);
      return compile !== undefined && (reached.has(source) || !own.archived?.has(compile));
    }
    const reachedDirs = new Set([...reached].filter(({ isSource }) => isSource).map(({ dir }) => dir));
    /** A source beside another program belongs to that one, and a test's helper to the tests. */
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
      // Many a source has a global object, and an archive keeps the ones that other code calls.
      if (cause === 'initializer' && reached.has(source)) continue;
      const belongs = (): boolean =>
        reached.has(source) ||
        (products.length === 1 && program === products[0] && source.area === 'main') ||
        source.needs.some(({ definer }) => reached.has(definer)) ||
        source.included.some((header) => reached.has(header)) ||
        source.dir === program.dir;
      if (isLinkedByBuild(source) ?? (isNear(source) && belongs() && !source.includes.some(isMissing)))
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
