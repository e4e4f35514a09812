// What is defined twice, or not at all. A merge in git can bring these about with no change for the update to see.
import type { CodeFacts } from '../../design/code/facts';
import { findMain } from '../../design/code/main-function';
import { readCode } from '../../design/code/read-code';
import { groupBy } from '../../design/collections';
import type { Graph } from '../../design/graph';
import { isProgram } from '../../design/kinds';
import { isHeader, sourceLanguage } from '../../design/languages';
import { codeNodes } from '../../design/linking';
import type { Usage } from '../cmake/build-facts';
import type { Reading } from '../status/drift';
import { lostName } from './lost-code';
import { shortList } from './notes';
import { supplyFrom } from './target-supply';
import type { UserCode } from './user-code';

type Source = CodeFacts & { path: string };

/** What a source declares for itself and uses, where only code that its program does not link defines it. */
function* unlinkedUses(graph: Graph, sources: Source[], after: Reading): Iterable<string> {
  const definers = groupBy(
    sources.flatMap(({ path, definitions }) => definitions.map(({ name }) => ({ name, path }))),
    ({ name }) => name,
  );
  const needs = sources.flatMap(({ path, declarations, uses }) =>
    declarations.filter((name) => uses.has(name) && definers.has(name)).map((name) => ({ name, path })),
  );
  // The CMake does not tell which sources a glob builds.
  if (needs.length === 0 || codeNodes(graph).some(({ glob }) => glob)) return;
  const supply = supplyFrom(after.usages);
  for (const program of codeNodes(graph).filter(isProgram)) {
    const linked = supply(program.name).files;
    for (const { name, path } of needs.filter((need) => linked.has(need.path))) {
      const places = definers.get(name)!.map((definer) => definer.path);
      if (!places.some((place) => linked.has(place)))
        yield lostName(path, name, places[0]!, `${program.name} no longer gets`);
    }
  }
}

function* secondMains(sources: Source[], usages: Usage[]): Iterable<string> {
  const hasMain = (source: Source): boolean => findMain(source, (guard) => !guard)?.name === 'main';
  const withMain = new Set(sources.filter(hasMain).map(({ path }) => path));
  const listed = usages.filter(
    ({ kind, value, condition }) => kind === 'source' && !condition && withMain.has(value),
  );
  for (const [target, all] of groupBy(listed, ({ target }) => target)) {
    const paths = [...new Set(all.map(({ value }) => value))];
    if (paths.length > 1)
      yield `${target} gets a main from each of ${shortList(paths)}. Keep one before you build.`;
  }
}

/** A function that a source defines, though a header of its node that it includes has it inline. */
function* redefinitions(code: UserCode[], sources: Source[], { usages }: Reading): Iterable<string> {
  const squeezed = (text: string): string => text.replace(/\s+/g, '');
  const built = new Set(usages.map(({ value }) => value));
  const factsOf = new Map(sources.map((source) => [source.path, source]));
  for (const files of groupBy(code, ({ owner }) => owner?.id).values()) {
    const inline = files
      .filter(({ path }) => isHeader(path))
      .flatMap(({ path, text }) =>
        [...text.matchAll(/\binline\b[^;(){}]*?((\w+)\s*\([^(){};]*\)\s*\{)/g)].map(([, head, name]) => ({
          path,
          head,
          name,
        })),
      );
    const byName = groupBy(inline, ({ name }) => name);
    for (const { path, text, includes } of files.filter((file) => built.has(file.path)))
      for (const { name, qualifier, guard } of factsOf.get(path)?.definitions ?? []) {
        const header = (qualifier || guard ? [] : (byName.get(name) ?? [])).find(
          (each) =>
            includes.some((included) => each.path.endsWith(`/${included}`)) &&
            squeezed(text).includes(squeezed(each.head!)),
        );
        if (header) yield `${path} defines ${name}, and so does ${header.path}. Keep one before you build.`;
      }
  }
}

export function linkErrors(graph: Graph, code: UserCode[], after: Reading): string[] {
  const sources = code
    .filter(({ path, owner }) => owner && sourceLanguage(path))
    .map(({ path, text }) => ({ path, ...readCode(text) }));
  const programs = new Set(
    codeNodes(graph)
      .filter(isProgram)
      .map(({ name }) => name),
  );
  const usages = after.usages.filter(({ target }) => programs.has(target));
  return [
    ...unlinkedUses(graph, sources, after),
    ...secondMains(sources, usages),
    ...redefinitions(code, sources, after),
  ];
}
