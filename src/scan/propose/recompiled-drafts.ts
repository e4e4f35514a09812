import { groupBy, unique } from '../../util/collections';
import { isHeader } from '../../languages/file-types';
import { pathOf } from '../../design/edits/list-files';
import { basename, joinPath, relativePath } from '../../util/paths';
import { ON_X86, X86_OPTION, nameOf, type mentionsIn } from './build-flags';
import { stemOf } from '../common/conventions';
import { borrowedLinks, link, entry, type CodeDraft } from './draft';
import type { NodeNames } from './node-names';
import type { OwnBuild } from '../build-files';
import { ROOT, type Compile } from '../build-files/plan';

/** The programs that the Makefile builds from the same `main` as another, or from a library's sources, with other defines. */
export function variantDrafts(
  drafts: CodeDraft[],
  mentions: ReturnType<typeof mentionsIn>,
  build: OwnBuild,
  names: NodeNames,
): CodeDraft[] {
  const owners = new Map(
    drafts.flatMap((draft) => draft.group.sources.map((file) => [file.path, draft] as const)),
  );
  const variants: CodeDraft[] = [];
  for (const program of drafts.filter(({ group }) => group.main)) {
    const { fields, links } = program;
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
            (mentions(owners.get(source)!, define) || source === program.group.main!.path),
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
      const borrowed = unique(
        compiles
          .filter((each) => differs(each) && owners.get(each.source)!.kind === 'library')
          .map(({ source }) => source),
      );
      if (borrowed.some((source) => owners.get(source)!.group.sources.some(({ maker }) => maker))) continue;
      const libraries = unique(borrowed.map((source) => owners.get(source)!));
      const dirs = libraries.flatMap(({ dir, fields }) =>
        (fields.includeDirs ?? []).map((each) => joinPath(dir, pathOf(each))),
      );
      const variant = isFirst
        ? program
        : { ...program, name: names.take(basename(output)), reasons: [], files: [] };
      variant.links = new Map([...libraries.flatMap(borrowedLinks), ...links]);
      variant.fields = {
        ...fields,
        sources: [
          ...fields.sources!.map((each) =>
            typeof each === 'string' ? each : { ...each, defines: undefined },
          ),
          ...borrowed.map((source) => relativePath(program.dir, source)),
        ],
        includeDirs: unique([...fields.includeDirs!, ...dirs.map((dir) => relativePath(program.dir, dir))]),
        defines: [...groupBy(defines, nameOf).values()].map(([first]) => first!),
        runs: fields.runs?.map((run) => ({ ...run, name: variant.name })),
        install: fields.install && (isFirst || planned.isDefault),
      };
      variant.reasons.push(`${origin} builds ${output} with ${defines.join(', ') || 'nothing'} defined.`);
      if (!isFirst) variants.push(variant);
    }
  }
  return variants;
}

/** An object library for each further time that one library or program compiles a source, as for another processor. */
export function repeatedDrafts(drafts: CodeDraft[], build: OwnBuild, names: NodeNames): CodeDraft[] {
  return drafts.flatMap((owner) => {
    const { group, fields, dir } = owner;
    const again = group.sources.flatMap(({ path, maker }) => {
      const [first] = maker || path === group.main?.path ? [] : build.linksOf(path);
      return first?.compiles.filter(({ source }) => source === path).slice(1) ?? [];
    });
    const links = borrowedLinks(owner);
    return [...groupBy(again, ({ defines, options }) => [defines, options].join()).values()].map(
      (compiles) => {
        const { defines, options, origin, source, includeDirs } = compiles[0]!;
        const searched = [...owner.includeDirs.keys(), ...includeDirs].map((each) => relativePath(dir, each));
        const draft: CodeDraft = {
          ...owner,
          kind: 'library',
          name: names.take(`${stemOf(source)}_again`),
          links: new Map(links),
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
        link(owner, draft, { isPublic: false, platforms: owner.platforms, reason: `${origin} links both` });
        return draft;
      },
    );
  });
}
