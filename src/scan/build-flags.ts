import { groupBy, unique } from '../design/collections';
import { pathOf } from '../design/list-files';
import { basename, joinPath, relativePath } from '../design/paths';
import type { Project } from '../design/schema';
import { entry, whenWithin, type CodeDraft } from './draft';
import { filesOf } from './group-files';
import { platformsOfDefine } from './macros';
import type { MakefileHints } from './makefile-hints';
import type { NodeNames } from './node-names';
import { withIncluders, type SourceFile } from './source-files';

const CXX20_HEADERS =
  /^(span|concepts|ranges|bit|compare|coroutine|format|numbers|source_location|barrier|latch|semaphore|stop_token)$/;
const CXX20_WORDS = /^(co_await|co_return|co_yield|consteval|constinit|jthread)$/;

/** C++17 builds most code that needs nothing newer, and C++20 took some of that away. */
export function cxxStandardOf(files: SourceFile[], hints: MakefileHints): Project['cxxStandard'] {
  const needs = (pattern: RegExp): boolean =>
    files.some(({ includes }) =>
      includes.some(({ name, target, active }) => !target && active.sure && pattern.test(name)),
    );
  const isNew = ({ facts, path }: SourceFile): boolean =>
    facts.module !== undefined ||
    (!path.endsWith('.c') &&
      (facts.uses.some((name) => CXX20_WORDS.test(name)) ||
        (facts.uses.includes('concept') && facts.uses.includes('requires'))));
  // The test frameworks need C++14 or newer.
  if (hints.cxxStandard && !(hints.cxxStandard < 17 && needs(/^(gtest|catch2)\//)))
    return hints.cxxStandard as Project['cxxStandard'];
  return needs(/^(expected|print|generator)$/) ? 23 : needs(CXX20_HEADERS) || files.some(isNew) ? 20 : 17;
}

/** Gives each of the Makefile's defines to the targets whose code mentions it. One for the C library goes to all. */
export function applyDefines(
  drafts: CodeDraft[],
  files: SourceFile[],
  { path, defines }: MakefileHints,
): void {
  for (const define of defines) {
    const name = define.split('=')[0]!;
    const users = withIncluders(files.filter(({ facts }) => facts.uses.includes(name)));
    const platforms = platformsOfDefine(define);
    for (const { group, fields, reasons, platforms: within } of drafts) {
      if (
        group.sources.length === 0 ||
        !(platforms & within) ||
        !(name.startsWith('_') || filesOf(group).some((file) => users.has(file)))
      )
        continue;
      fields.defines = [...(fields.defines ?? []), entry(define, whenWithin(platforms, within))];
      reasons.push(`It defines ${define}, as ${path} does.`);
    }
  }
}

/** The programs that the Makefile builds from the sources of another, with other defines. */
export function variantDrafts(
  drafts: CodeDraft[],
  { recipes }: MakefileHints,
  names: NodeNames,
): CodeDraft[] {
  const owners = new Map(
    drafts.flatMap((draft) => draft.group.sources.map((file) => [file.path, draft] as const)),
  );
  const programOf = ({ sources }: (typeof recipes)[number]): CodeDraft | undefined =>
    sources
      .map((source) => owners.get(source))
      .find((draft) => draft?.group.main && sources.includes(draft.group.main.path));
  const variants: CodeDraft[] = [];
  for (const [program, own] of groupBy(
    recipes.filter(({ defines }) => defines.length > 0),
    programOf,
  )) {
    if (!program) continue;
    const { fields } = program;
    for (const { makefile, output, sources, defines } of own) {
      // The libraries' sources that the rule names are compiled again, because the defines may change them.
      const borrowed = sources.filter((source) => owners.get(source)?.kind === 'library');
      const libraries = unique(borrowed.map((source) => owners.get(source)!));
      const dirs = libraries.flatMap(({ dir, fields }) =>
        (fields.includeDirs ?? []).map((each) => joinPath(dir, pathOf(each))),
      );
      const isItself = basename(output) === program.name;
      const variant = isItself
        ? program
        : { ...program, name: names.take(basename(output)), reasons: [], files: [] };
      variant.links = new Map([
        ...libraries.flatMap(({ links }) =>
          [...links].map(([to, link]) => [to, { ...link, isPublic: false }] as const),
        ),
        ...program.links,
      ]);
      variant.fields = {
        ...fields,
        sources: [...fields.sources!, ...borrowed.map((source) => relativePath(program.dir, source))],
        includeDirs: unique([...fields.includeDirs!, ...dirs.map((dir) => relativePath(program.dir, dir))]),
        defines: unique([...(fields.defines ?? []), ...defines]),
        runs: fields.runs?.map((run) => ({ ...run, name: variant.name })),
      };
      variant.reasons.push(
        `${makefile} builds ${output} from ${sources.join(', ')} with ${defines.join(', ')} defined.`,
      );
      if (!isItself) variants.push(variant);
    }
  }
  return variants;
}
