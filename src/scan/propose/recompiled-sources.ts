import { entryPath } from '../../design/edits/list-files';
import { isHeader } from '../../languages/file-types';
import { ROOT } from '../../languages/script/markers';
import { groupBy, unique } from '../../util/collections';
import { basename, joinPath, relativePath } from '../../util/paths';
import type { OwnBuild } from '../build-files';
import type { Compile } from '../build-files/plan';
import { stemOf } from '../common/conventions';
import { macroName } from '../sources/macros';
import { ON_X86, X86_OPTION, type UsesMacro } from './build-flags';
import type { NodeNames } from './node-names';
import { edgesForRecompiling, addEdge, entry, type ProposedTarget } from './proposed-node';

/**
 * Handles a program that the Makefile links from sources compiled with other defines than usual, such as
 * `app_debug` beside `app`. The first program of a `main` is changed in place, and each further one becomes a new
 * target.
 */
export function proposeProgramsWithOtherDefines(
  nodes: ProposedTarget[],
  usesMacro: UsesMacro,
  build: OwnBuild,
  names: NodeNames,
): ProposedTarget[] {
  const owners = new Map(
    nodes.flatMap((node) => node.group.sources.map((file) => [file.path, node] as const)),
  );
  const copies: ProposedTarget[] = [];
  for (const program of nodes.filter(({ group }) => group.main)) {
    const { fields, edges } = program;
    const all = build.linksOf(program.group.main!.path).filter(({ isProgram }) => isProgram);
    const seen = new Set<string>();
    for (const planned of all) {
      const { output, origin } = planned;
      const compiles = [...groupBy(planned.compiles, ({ source }) => source).values()]
        .map(([first]) => first!)
        .filter(({ source }) => owners.has(source));
      const isFirst = planned === all[0];
      const definesOf = ({ source, defines }: Compile): string[] =>
        defines.filter(
          (define) =>
            !define.includes(ROOT) &&
            (usesMacro(owners.get(source)!, define) || source === program.group.main!.path),
        );
      const differs = (compile: Compile): boolean =>
        definesOf(compile).sort().join() !== definesOf(build.compileOf(compile.source)!).sort().join();
      const defines = unique(compiles.flatMap(definesOf));
      const needsMore =
        planned.libraries.some((name) => !all[0]!.libraries.includes(name)) ||
        compiles.some(({ source, options }) =>
          options.some(
            (option) => /^-(m|fopenmp)/.test(option) && !build.compileOf(source)!.options.includes(option),
          ),
        );
      if (!compiles.some(differs) || needsMore || seen.has(output) || seen.has(defines.join())) {
        seen.add(output);
        continue;
      }
      seen.add(output).add(defines.join());
      // The libraries' sources are compiled again, because the defines may change them.
      const recompiled = unique(
        compiles
          .filter((each) => differs(each) && owners.get(each.source)!.kind === 'library')
          .map(({ source }) => source),
      );
      if (recompiled.some((source) => owners.get(source)!.group.sources.some(({ producer }) => producer)))
        continue;
      const libraries = unique(recompiled.map((source) => owners.get(source)!));
      const dirs = libraries.flatMap(({ dir, fields }) =>
        (fields.includeDirs ?? []).map((each) => joinPath(dir, entryPath(each))),
      );
      const copy = isFirst
        ? program
        : { ...program, name: names.take(basename(output)), reasons: [], files: [] };
      copy.edges = new Map([...libraries.flatMap(edgesForRecompiling), ...edges]);
      copy.fields = {
        ...fields,
        sources: [
          ...fields.sources!.map((each) =>
            typeof each === 'string' ? each : { ...each, defines: undefined },
          ),
          ...recompiled.map((source) => relativePath(program.dir, source)),
        ],
        includeDirs: unique([...fields.includeDirs!, ...dirs.map((dir) => relativePath(program.dir, dir))]),
        defines: [...groupBy(defines, macroName).values()].map(([first]) => first!),
        runs: fields.runs?.map((run) => ({ ...run, name: copy.name })),
        install: fields.install && (isFirst || planned.isDefault),
      };
      copy.reasons.push(`${origin} builds ${output} with ${defines.join(', ') || 'nothing'} defined.`);
      if (!isFirst) copies.push(copy);
    }
  }
  return copies;
}

/**
 * Proposes an object library for each extra time that a source is compiled into the same target, as with
 * `-DBITS=8` and then `-DBITS=16`.
 */
export function proposeRepeatedCompiles(
  nodes: ProposedTarget[],
  build: OwnBuild,
  names: NodeNames,
): ProposedTarget[] {
  return nodes.flatMap((owner) => {
    const { group, fields, dir } = owner;
    const again = group.sources.flatMap(({ path, producer }) => {
      const [first] = producer || path === group.main?.path ? [] : build.linksOf(path);
      return first?.compiles.filter(({ source }) => source === path).slice(1) ?? [];
    });
    const edges = edgesForRecompiling(owner);
    return [...groupBy(again, ({ defines, options }) => [defines, options].join()).values()].map(
      (compiles) => {
        const { defines, options, origin, source, includeDirs } = compiles[0]!;
        const searched = [...owner.includeDirs.keys(), ...includeDirs].map((each) => relativePath(dir, each));
        const node: ProposedTarget = {
          ...owner,
          kind: 'library',
          name: names.take(`${stemOf(source)}_again`),
          edges: new Map(edges),
          files: [],
          reasons: [`${origin} compiles ${source} once more for ${owner.name}, with other flags.`],
          fields: {
            type: 'object',
            language: fields.language,
            install: fields.install && owner.kind === 'library',
            headers: [],
            sources: [
              ...compiles.map((each) => each.source),
              ...group.headers.map(({ path }) => path).filter(isHeader),
            ].map((path) => relativePath(dir, path)),
            includeDirs: unique(searched),
            defines: defines.filter((define) => !define.includes(ROOT)),
            options: options
              .filter((option) => X86_OPTION.test(option))
              .map((option) => entry(option, ON_X86)),
          },
        };
        addEdge(owner, node, { isPublic: false, platforms: owner.platforms, reason: `${origin} links both` });
        return node;
      },
    );
  });
}
