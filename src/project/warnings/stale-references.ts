import type { Graph } from '../../design/graph';
import { extraTargets } from '../../design/targets/node-targets';
import { isHelperModule } from '../../generate/lists/helper-modules';
import { linkNames } from '../../generate/lists/target-names';
import { parseCMake, valuesOf } from '../../languages/cmake/parse';
import { projectPathOf, type Call } from '../../languages/cmake/read-build';
import { NESTED_TARGET, namePlaces } from '../../languages/cmake/rename';
import { asText } from '../../util/content';
import type { CMakeModel } from '../compare/drift';
import type { Draft } from '../draft/draft-update';
import type { FolderView } from '../folder/folder-view';
import { isCMake } from '../folder/repo-files';
import { isHidden, listTree } from '../folder/tree-listing';
import { usesOfNarrowed } from './narrowed-targets';

type CommandAt = Pick<Call, 'name' | 'values' | 'path' | 'line'>;

/** The targets, tests and functions of a build, each prefixed with its kind, as in `target core`. */
function namesIn(graph: Graph, { targets, aliases, build }: CMakeModel): string[] {
  const tests = build.calls.filter(({ name }) => name === 'add_test');
  // A system library can still be linked after its node is deleted.
  const packages = graph.nodes.filter((node) => node.kind === 'package' && node.source !== 'system');
  const imported = packages.flatMap((node) => linkNames(graph, node));
  // Helper modules create these targets, and the reader skips those modules.
  const byHelpers = graph.nodes.flatMap(({ kind, name }) => (kind === 'resources' ? name : []));
  byHelpers.push(...extraTargets(graph).keys());
  return [
    ...[...targets.keys(), ...aliases.keys(), ...imported, ...byHelpers].map((name) => `target ${name}`),
    ...tests.map(({ values }) => `test ${values[values[0] === 'NAME' ? 1 : 0]}`),
    ...[...build.functions].map((name) => `function ${name}`),
  ];
}

function isKnownCommand({ name }: Pick<CommandAt, 'name'>): boolean {
  return /^(target_|add_|set_\w*propert|install$)/.test(name);
}

/** The names that a command may refer to. In an unknown command, any argument may be a target. */
function namesUsedBy({ name, values }: CommandAt): string[] {
  if (/^(message|project|add_subdirectory|include|option)$/.test(name)) return [];
  const places = namePlaces(name, values);
  return values.flatMap((value, index) => [
    ...(places[index] || !isKnownCommand({ name })
      ? value.split(';').map((word) => `${places[index] ?? 'target'} ${word}`)
      : []),
    ...(value.match(NESTED_TARGET) ?? []).map((word) => `target ${word}`),
  ]);
}

function commandsOf(path: string, text: string): CommandAt[] {
  return parseCMake(text).commands.map((each) => ({
    name: each.name,
    values: valuesOf(each),
    path,
    line: each.line,
  }));
}

/** The hand-written commands, unexpanded, of every script in the tree, even one that the build does not read. */
async function handWrittenCommands(
  draft: Draft,
  before: CMakeModel,
  after: CMakeModel,
  view: FolderView,
): Promise<CommandAt[]> {
  const lines: CommandAt[][] = [];
  for (const from of (await listTree(draft.root)).keys()) {
    const path = draft.inventory.newPath(from);
    const content = isCMake(path) && !isHidden(path) && (await view.read(path));
    const generated = draft.desired.files.get(path);
    const ours = generated?.role === 'build' ? asText(generated.content) : '';
    // A deleted node's own script has left the build, and another note says so.
    const hasLeft = before.build.scripts.has(from) && !after.build.scripts.has(path);
    if (!content || hasLeft || content === ours) continue;
    const known = new Set(commandsOf(path, ours).map(({ values }) => values.join()));
    lines.push(commandsOf(path, asText(content)).filter(({ values }) => !known.has(values.join())));
  }
  return lines.flat();
}

function advise({ path, line }: CommandAt, name: string, fate: string): string {
  return `${path}:${line}: It names ${name}, which ${fate}. Change that line before you build.`;
}

/** The variables that options, checks and searches for packages set. */
function variablesIn(graph: Graph, { build }: CMakeModel): string[] {
  return [
    ...build.calls.flatMap(({ name, values: [first = ''] }) =>
      name === 'option' ? first : /^(find_package|pkg_check_modules)$/.test(name) ? `${first}_FOUND` : [],
    ),
    ...graph.nodes.flatMap((node) => (node.kind === 'config' ? node.checks.map(({ define }) => define) : [])),
  ];
}

/** Warns about uses of variables that are no longer set. CMake would silently treat them as false or empty. */
function* usesOfUnset({ graph, inventory }: Draft, before: CMakeModel, after: CMakeModel): Iterable<string> {
  const unset = new Set(variablesIn(inventory.previous.graph, before));
  for (const name of variablesIn(graph, after)) unset.delete(name);
  for (const { name, values } of after.build.calls) if (name === 'set') unset.delete(values[0]!);
  if (unset.size === 0) return;
  for (const [path, text] of after.build.scripts)
    for (const line of isHelperModule(path) ? [] : commandsOf(path, text)) {
      const read = line.values.join(' ').match(/(?<=\$\{)[\w.+-]+(?=\})/g) ?? [];
      for (const name of [...read, ...(/^(if|elseif|while)$/.test(line.name) ? line.values : [])])
        if (unset.has(name)) yield advise(line, name, 'is no longer set');
    }
}

/** Warns about commands that name a moved or removed file. Missing sources are reported as findings. */
function* usesOfMoved({ state }: Draft, { build }: CMakeModel): Iterable<string> {
  for (const call of build.calls.filter(
    ({ name }) => !/^(set|list|target_sources|add_(library|executable))$/.test(name),
  ))
    for (const path of call.values.flatMap((value) => projectPathOf(value, call.dir) ?? []))
      if (state.pending.vacates(path)) yield advise(call, path, 'is no longer there');
}

/** Warns about CMake that still refers to something that the update renames, moves or deletes. */
export async function staleReferences(
  draft: Draft,
  before: CMakeModel,
  after: CMakeModel,
  view: FolderView,
): Promise<string[]> {
  if (after.build.errors.size > 0) return [];
  const notes = [
    ...[...usesOfNarrowed(draft, after.build.calls.filter(isKnownCommand))].map(([call, name]) =>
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
  // The evaluated calls are searched too, since a name may be built from variables, as in `${prefix}_core`.
  for (const line of [
    ...(await handWrittenCommands(draft, before, after, view)),
    ...after.build.calls.filter(isKnownCommand),
  ])
    for (const used of [`function ${line.name}`, ...namesUsedBy(line)].filter((each) => gone.has(each))) {
      const [kind, ...name] = used.split(' ');
      notes.push(advise(line, name.join(' '), `is no longer a ${kind}`));
    }
  return notes;
}
