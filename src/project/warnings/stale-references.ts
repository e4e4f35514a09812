import { asText } from '../../util/content';
import { parseCMake, valuesOf } from '../../languages/cmake/parse';
import type { Graph } from '../../design/graph';
import { extraTargets } from '../../design/targets/node-targets';
import { linkNames } from '../../generate/lists/target-names';
import { isHelperModule } from '../../generate/lists/helper-modules';
import { pathOf, type Call } from '../../languages/cmake/read-build';
import { NESTED_TARGET, namePlaces } from '../../languages/cmake/rename';
import { isCMake } from '../folder/repo-files';
import type { Reading } from '../compare/drift';
import type { FolderView } from '../folder/folder-view';
import { isHidden, listTree } from '../folder/tree-listing';
import { usesOfNarrowed } from './narrowed-targets';
import type { Draft } from '../draft/draft-update';

type Line = Pick<Call, 'name' | 'values' | 'path' | 'line'>;

/** The names that a build has, each after its kind, as in `target core`. */
function namesIn(graph: Graph, { targets, aliases, build }: Reading): string[] {
  const tests = build.calls.filter(({ name }) => name === 'add_test');
  // A system library is there whether or not the design has it.
  const packages = graph.nodes.filter((node) => node.kind === 'package' && node.source !== 'system');
  const imported = packages.flatMap((node) => linkNames(graph, node));
  // Our helper functions make these, and they are not read.
  const byHelpers = graph.nodes.flatMap(({ kind, name }) => (kind === 'resources' ? name : []));
  byHelpers.push(...extraTargets(graph).keys());
  return [
    ...[...targets.keys(), ...aliases.keys(), ...imported, ...byHelpers].map((name) => `target ${name}`),
    ...tests.map(({ values }) => `test ${values[values[0] === 'NAME' ? 1 : 0]}`),
    ...[...build.functions].map((name) => `function ${name}`),
  ];
}

function isKnown({ name }: Pick<Line, 'name'>): boolean {
  return /^(target_|add_|set_\w*propert|install$)/.test(name);
}

/** The names that a command may use. Where we do not know the command, that is any of its words. */
function namesUsedBy({ name, values }: Line): string[] {
  if (/^(message|project|add_subdirectory|include|option)$/.test(name)) return [];
  const places = namePlaces(name, values);
  return values.flatMap((value, index) => [
    ...(places[index] || !isKnown({ name })
      ? value.split(';').map((word) => `${places[index] ?? 'target'} ${word}`)
      : []),
    ...(value.match(NESTED_TARGET) ?? []).map((word) => `target ${word}`),
  ]);
}

function linesOf(path: string, text: string): Line[] {
  return parseCMake(text).commands.map((each) => ({
    name: each.name,
    values: valuesOf(each),
    path,
    line: each.line,
  }));
}

/** The commands as they are written in every script of the tree, whether or not the build reads it. */
async function writtenLines(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): Promise<Line[]> {
  const lines: Line[][] = [];
  for (const from of (await listTree(draft.root)).keys()) {
    const path = draft.inventory.newPath(from);
    const content = isCMake(path) && !isHidden(path) && (await view.read(path));
    const generated = draft.desired.files.get(path);
    const ours = generated?.role === 'build' ? asText(generated.content) : '';
    // A deleted node's own script has left the build, and another note says so.
    const hasLeft = before.build.scripts.has(from) && !after.build.scripts.has(path);
    if (!content || hasLeft || content === ours) continue;
    const known = new Set(linesOf(path, ours).map(({ values }) => values.join()));
    lines.push(linesOf(path, asText(content)).filter(({ values }) => !known.has(values.join())));
  }
  return lines.flat();
}

function advise({ path, line }: Line, name: string, fate: string): string {
  return `${path}:${line}: It names ${name}, which ${fate}. Change that line before you build.`;
}

/** The variables that options, checks and searches for packages set. */
function variablesIn(graph: Graph, { build }: Reading): string[] {
  return [
    ...build.calls.flatMap(({ name, values: [first = ''] }) =>
      name === 'option' ? first : /^(find_package|pkg_check_modules)$/.test(name) ? `${first}_FOUND` : [],
    ),
    ...graph.nodes.flatMap((node) => (node.kind === 'config' ? node.checks.map(({ define }) => define) : [])),
  ];
}

/** CMake takes a variable that is gone for false or empty, and says nothing. */
function* usesOfUnset({ graph, inventory }: Draft, before: Reading, after: Reading): Iterable<string> {
  const unset = new Set(variablesIn(inventory.previous.graph, before));
  for (const name of variablesIn(graph, after)) unset.delete(name);
  for (const { name, values } of after.build.calls) if (name === 'set') unset.delete(values[0]!);
  if (unset.size === 0) return;
  for (const [path, text] of after.build.scripts)
    for (const line of isHelperModule(path) ? [] : linesOf(path, text)) {
      const read = line.values.join(' ').match(/(?<=\$\{)[\w.+-]+(?=\})/g) ?? [];
      for (const name of [...read, ...(/^(if|elseif|while)$/.test(line.name) ? line.values : [])])
        if (unset.has(name)) yield advise(line, name, 'is no longer set');
    }
}

/** The commands that name a file which the update moves or removes. A missing source is a finding already. */
function* usesOfMoved({ state }: Draft, { build }: Reading): Iterable<string> {
  for (const call of build.calls.filter(
    ({ name }) => !/^(set|list|target_sources|add_(library|executable))$/.test(name),
  ))
    for (const path of call.values.flatMap((value) => pathOf(value, call.dir) ?? []))
      if (state.pending.vacates(path)) yield advise(call, path, 'is no longer there');
}

/** Names each use in CMake of something that the update renames, moves or deletes, and that it could not follow. */
export async function leftoverUses(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): Promise<string[]> {
  if (after.build.errors.size > 0) return [];
  const notes = [
    ...[...usesOfNarrowed(draft, after.build.calls.filter(isKnown))].map(([call, name]) =>
      advise(call, name, 'is now built only under a condition'),
    ),
    ...usesOfUnset(draft, before, after),
    ...usesOfMoved(draft, after),
  ];
  const kept = new Set(namesIn(draft.graph, after));
  const found = after.build.calls.flatMap(({ name, values }) =>
    name === 'find_package' ? `target ${values[0]}::` : [],
  );
  const gone = new Set(
    namesIn(draft.inventory.previous.graph, before).filter(
      (name) => !kept.has(name) && !found.some((prefix) => name.startsWith(prefix)),
    ),
  );
  if (gone.size === 0) return notes;
  // A name may also be put together from variables, which only the commands as the build meets them show.
  for (const line of [
    ...(await writtenLines(draft, before, after, view)),
    ...after.build.calls.filter(isKnown),
  ])
    for (const used of [`function ${line.name}`, ...namesUsedBy(line)].filter((each) => gone.has(each))) {
      const [kind, ...name] = used.split(' ');
      notes.push(advise(line, name.join(' '), `is no longer a ${kind}`));
    }
  return notes;
}
