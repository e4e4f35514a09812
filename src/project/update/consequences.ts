import { groupBy, reachable, unique } from '../../design/collections';
import { readCode } from '../../design/code/read-code';
import { isProgram } from '../../design/kinds';
import { sourceLanguage } from '../../design/languages';
import { codeNodes } from '../../design/linking';
import { ancestors, basename } from '../../design/paths';
import { parseCMake, valuesOf } from '../../design/cmake/parse';
import { mentionedIn } from '../cmake/build-facts';
import { asText } from '../cmake/read-build';
import { NESTED_TARGET, targetPlaces } from '../cmake/rename';
import { isCMake } from '../repo-files';
import { compare, readingOf } from '../status/compare';
import type { Reading } from '../status/drift';
import { describeFinding } from '../status/finding';
import { viewOf, type FolderView } from '../status/folder-view';
import { includeFindings } from '../status/includes';
import { isHidden, listTree } from '../tree-listing';
import { shortList } from './notes';
import { globOwnerFinder } from './orphaned-sources';
import type { Draft } from './plan-update';

const MAX_FINDINGS = 20;

/** The folder as the update will leave it. */
function viewAfter({ root, state: { pending, deleted } }: Draft): FolderView {
  const now = viewOf(root);
  const arriving = new Set(pending.destinations().flatMap((path) => [path, ...ancestors(path)]));
  return {
    deleted,
    twinOf: now.twinOf,
    read: (path) => pending.result(path),
    has: async (path) => arriving.has(path) || (!pending.vacates(path) && (await now.has(path))),
  };
}

/** Names each use of a target that the update renames or deletes, and that it could not follow. */
async function* leftoverUses(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): AsyncIterable<string> {
  const namesIn = ({ targets, aliases }: Reading): string[] => [...targets.keys(), ...aliases.keys()];
  const kept = new Set(namesIn(after));
  const gone = new Set(namesIn(before).filter((name) => !kept.has(name)));
  if (gone.size === 0 || after.build.errors.size > 0) return;
  for (const from of (await listTree(draft.root)).keys()) {
    const path = draft.inventory.newPath(from);
    const [content, generated] = [
      isCMake(path) && !isHidden(path) && (await view.read(path)),
      draft.desired.files.get(path),
    ];
    // A deleted node's own script has left the build, and another note says so.
    const hasLeft = before.build.scripts.has(from) && !after.build.scripts.has(path);
    if (!content || hasLeft || (generated?.role === 'build' && content === generated.content)) continue;
    const ours = new Set(
      generated?.role === 'build'
        ? parseCMake(asText(generated.content)).commands.map((each) => valuesOf(each).join())
        : [],
    );
    for (const command of parseCMake(asText(content)).commands) {
      const values = valuesOf(command);
      if (ours.has(values.join()) || /^(message|project|add_subdirectory|include|option)$/.test(command.name))
        continue;
      const isTarget = targetPlaces(command.name, values);
      const isKnown = /^(target_|add_|set_\w*propert|install$)/.test(command.name);
      const used = values.flatMap((value, index) => [
        ...(isTarget[index] || !isKnown ? [value] : []),
        ...(value.match(NESTED_TARGET) ?? []),
      ]);
      for (const name of unique(used).filter((each) => gone.has(each)))
        yield `${path}:${command.line}: It names ${name}, which is no longer a target. Change that line before you build.`;
    }
  }
}

/** For each target, the files that it lists and the targets that it links. */
function contentsOf({ usages }: Reading): (target: string) => Set<string> {
  const byTarget = groupBy(usages, ({ target }) => target);
  const values = (target: string, kind: string): string[] =>
    (byTarget.get(target) ?? []).filter((usage) => usage.kind === kind).map(({ value }) => value);
  return (target) =>
    new Set(
      [...reachable([target], (each) => values(each, 'link'))].flatMap((each) => values(each, 'source')),
    );
}

function namesDefinedIn(text: string): string[] {
  const { definitions, macros } = readCode(text);
  const inline = text.matchAll(/\binline\b[^;(){}]*?(\w+)\s*\(/g);
  return [...[...definitions, ...macros].map(({ name }) => name), ...[...inline].map((match) => match[1]!)];
}

/** Names the user's sources that leave the build, and the functions that their other code loses. */
async function* lostCode(
  draft: Draft,
  before: Reading,
  after: Reading,
  view: FolderView,
): AsyncIterable<string> {
  const { graph, inventory, desired } = draft;
  const [wasMentioned, isMentioned] = [mentionedIn(before.build), mentionedIn(after.build)];
  const [wasGlobbed, isGlobbed] = [globOwnerFinder(inventory.previous.graph), globOwnerFinder(graph)];
  const orphans = new Set([...inventory.orphans.values()].flat());
  const leaving: string[] = [];
  for (const from of (await listTree(draft.root)).keys()) {
    const path = inventory.newPath(from);
    const leaves =
      sourceLanguage(from) &&
      (wasMentioned(from) || wasGlobbed(from)) &&
      !isMentioned(path) &&
      !isGlobbed(path);
    if (leaves && !orphans.has(from) && !desired.pristine.has(path) && (await view.has(path)))
      leaving.push(path);
  }
  if (leaving.length > 0) yield `Your code leaves the build, and stays where it is: ${shortList(leaving)}.`;

  // Walking the links of every target is slow in a large project, so it is done only above what is taken away.
  const renamed = new Map([...inventory.matches].map(([old, now]) => [old.name, now.name]));
  const now = (name: string): string => renamed.get(name) ?? name;
  const remaining = new Set(after.usages.map(({ target, value }) => `${target} ${value}`));
  const isKept = ({ kind, target, value }: Reading['usages'][number]): boolean =>
    kind === 'setting' ||
    remaining.has(`${now(target)} ${kind === 'link' ? now(value) : inventory.newPath(value)}`);
  const linkers = groupBy(before.usages, ({ kind, value }) => kind === 'link' && value);
  const affected = reachable(
    before.usages.flatMap((usage) => (isKept(usage) ? [] : usage.target)),
    (name) => (linkers.get(name) ?? []).map(({ target }) => target),
  );
  const functionReader = (
    read: FolderView['read'],
  ): ((paths: Iterable<string>) => Promise<Map<string, string>>) => {
    const known = new Map<string, string[]>();
    return async (paths) => {
      const found = new Map<string, string>();
      for (const path of paths) {
        if (!known.has(path)) known.set(path, namesDefinedIn(asText((await read(path)) ?? '')));
        for (const name of known.get(path)!) found.set(name, path);
      }
      return found;
    };
  };
  const [definedBefore, definedAfter] = [functionReader(viewOf(draft.root).read), functionReader(view.read)];
  const [had, has] = [contentsOf(before), contentsOf(after)];
  const codeOf = groupBy(desired.code, ({ owner }) => owner.id);
  const forwarded = desired.forwarders.map(({ content }) => content).join();
  for (const [old, node] of inventory.matches) {
    const code = codeOf.get(node.id) ?? [];
    if (code.length === 0 || !affected.has(old.name)) continue;
    const kept = has(node.name);
    const lost = await definedBefore([...had(old.name)].filter((path) => !kept.has(inventory.newPath(path))));
    if (lost.size === 0) continue;
    const defined = await definedAfter([
      ...kept,
      ...code.map(({ path }) => path).filter((path) => !leaving.includes(path)),
    ]);
    for (const { path, text } of code.filter(({ path }) => !leaving.includes(path))) {
      const called = [...readCode(text).uses.keys()];
      for (const name of called.filter(
        (each) => lost.has(each) && !defined.has(each) && !forwarded.includes(` ${each} `),
      ))
        yield `${path} uses ${name} of ${basename(lost.get(name)!)}, which ${node.name} no longer gets. Change that before you build.`;
    }
  }
}

/**
 * Names what a source declares for itself and uses, where only code that its program does not link defines it.
 * A merge in git can bring that about with no change for the update to see.
 */
function* unlinkedUses({ graph, desired }: Draft, after: Reading): Iterable<string> {
  const sources = desired.code
    .filter(({ path }) => sourceLanguage(path))
    .map(({ path, text }) => ({ path, ...readCode(text) }));
  const definers = groupBy(
    sources.flatMap(({ path, definitions }) => definitions.map(({ name }) => ({ name, path }))),
    ({ name }) => name,
  );
  const needs = sources.flatMap(({ path, declarations, uses }) =>
    declarations.filter((name) => uses.has(name) && definers.has(name)).map((name) => ({ name, path })),
  );
  // The CMake does not tell which sources a glob builds.
  if (needs.length === 0 || codeNodes(graph).some(({ glob }) => glob)) return;
  const contents = contentsOf(after);
  for (const program of codeNodes(graph).filter(isProgram)) {
    const linked = contents(program.name);
    for (const { name, path } of needs.filter((need) => linked.has(need.path))) {
      const places = definers.get(name)!.map((definer) => definer.path);
      if (!places.some((place) => linked.has(place)))
        yield `${path} uses ${name} of ${basename(places[0]!)}, which ${program.name} no longer gets. Change that before you build.`;
    }
  }
}

/** Reads the project as the update will leave it, and names what would keep it from building as designed. */
export async function consequencesOf(draft: Draft): Promise<string[]> {
  const view = viewAfter(draft);
  const { actual, wanted, faults, driftFrom } = await compare(draft.graph, draft.desired, view);
  const { findings, additions } = driftFrom(wanted);
  const notes: string[] = [];
  if (draft.state.pending.changes().length > 0) {
    const before = await readingOf(draft.inventory.previous.graph, viewOf(draft.root).read);
    for (const source of [lostCode, leftoverUses])
      for await (const note of source(draft, before, actual, view)) notes.push(note);
  }
  notes.push(...unlinkedUses(draft, actual));
  // A target that was added by hand builds as it did, so only the status reports it.
  const isNamed = (path: string): boolean =>
    draft.state.notes.some((note) => note.startsWith(`${path} includes`));
  const drift = [
    ...includeFindings(draft.desired).filter(({ path }) => !isNamed(path)),
    ...findings.filter(({ code }) => code !== 'added-target'),
  ];
  notes.push(...[...faults, ...drift.slice(0, MAX_FINDINGS)].map(describeFinding));
  if (drift.length > MAX_FINDINGS)
    notes.push(`For ${drift.length - MAX_FINDINGS} more differences, run targetry status.`);
  // After a merge in git, the record may not know that Targetry wrote one of these.
  const edited = unique(additions.map(({ call }) => call.path));
  if (edited.length > 0)
    notes.push(`Settings that the design does not have are kept in ${shortList(edited)}.`);
  return unique(notes);
}
