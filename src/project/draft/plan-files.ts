// Decides for each file whether an update creates, merges, removes or keeps it.
import type { Content } from '../../design/schema';
import { includeName } from '../../design/targets/sources';
import { aliasOf } from '../../generate/lists/target-names';
import { projectPathOf } from '../../languages/cmake/read-build';
import { asText, sameContent } from '../../util/content';
import { dirname, isInside } from '../../util/paths';
import { restoreHint } from '../compare/file-faults';
import { DESIGN_FILE } from '../folder/find-files';
import { isCMake, isRepoFile } from '../folder/repo-files';
import { shortList } from '../folder/short-list';
import { caseFolded, lookalikeFinder } from '../folder/tree-listing';
import { lineTexts, sameText, withEndingsOf } from '../merge/lines';
import { plainValue, sameScript } from '../merge/merge-cmake';
import { changeText, mergeFile } from '../merge/merge-file';
import { textFingerprint } from '../record/fingerprint';
import { includedBy } from '../user-code/code';
import type { Draft } from './draft-update';
import { planCreate, type PlanState } from './plan-state';
import { isReplaceableScript } from './replaceable-scripts';
import type { Rewriter } from './rewrite-references';

const README = 'README.md';

function isRestored({ options }: Draft, path: string): boolean {
  return options.restore?.some((wanted) => isInside(path, wanted)) ?? false;
}

async function keepCopy({ pending, notes }: PlanState, path: string, content: Content): Promise<void> {
  let copy = `${path}.mine`;
  for (let number = 2; await pending.file(copy); number++) copy = `${path}.mine${number}`;
  pending.write(copy, { kind: 'create', content });
  notes.push(`Your version of ${path} is kept as ${copy}.`);
}

/** Whether less than half of the generated lines are left. Rewrapping a paragraph does not count as a change. */
function isRewritten(base: string, mine: Content): boolean {
  const squeezed = (text: string): string => text.replace(/\W+/g, '');
  const [lines, own] = [
    lineTexts(base).map(squeezed).filter(Boolean),
    new Set(lineTexts(asText(mine)).map(squeezed)),
  ];
  const missing = lines.filter((line) => !own.has(line));
  const whole = missing.length * 2 > lines.length ? squeezed(asText(mine)) : undefined;
  return whole !== undefined && missing.filter((line) => !whole.includes(line)).length * 2 > lines.length;
}

/** The folders that the earlier design lacks, and that some add_subdirectory() of the user's already adds. */
async function foldersAddedByHand({ graph, inventory, readBefore }: Draft): Promise<Set<string | undefined>> {
  const known = new Set(inventory.previous.graph.nodes.map(({ dir }) => dir));
  if (graph.nodes.every(({ dir }) => known.has(dir))) return new Set();
  const calls = (await readBefore()).build.calls.filter(({ name }) => name === 'add_subdirectory');
  return new Set(
    calls.map(({ values, dir }) => projectPathOf(values[0] ?? '', dir)).filter((dir) => !known.has(dir!)),
  );
}

export async function planBuildFiles(draft: Draft, rewrite: Rewriter | undefined): Promise<void> {
  const { graph, earlier, inventory, desired, record, next, expected, state, options } = draft;
  const aliases = new Map(graph.nodes.map((node) => [aliasOf(graph, node), node.name]));
  const canonical = (value: string): string => aliases.get(value) ?? plainValue(value);
  const added = await foldersAddedByHand(draft);
  const leaveToUser = (path: string): void => {
    next.build.delete(path);
    next.own.add(path);
  };
  for (const file of desired.files.values()) {
    const { path, role, content: design } = file;
    if (role !== 'build' || typeof design !== 'string') continue;
    const mine = await state.pending.read(path);
    // A later version of Targetry may generate a repository file that the user has written already.
    const isUnknown = expected.has(path) && !record.build.has(path) && mine !== undefined;
    const isOwn = isRepoFile(path) && (record.own.has(path) || isUnknown);
    if (mine === undefined) {
      const isDeleted = isOwn || (expected.has(path) && record.build.has(path) && path !== DESIGN_FILE);
      const staysDeleted = isDeleted && !isRestored(draft, path) && !(await state.find(path));
      if (staysDeleted) state.deleted.push(path);
      else planCreate(state.pending, file);
      if (staysDeleted && isOwn) leaveToUser(path);
      continue;
    }
    if (options.restore?.includes(path) && !sameText(mine, design))
      state.notes.push(
        `${path} is there, and is not replaced. Delete it first, and then ${restoreHint(path)}.`,
      );
    // After a merge in git the record may be out of date. A file that matches the earlier design's output is
    // still unedited.
    const generated = earlier.output.get(inventory.present.get(path)?.from ?? path)?.content;
    const isGenerated = typeof generated === 'string' && path !== DESIGN_FILE && sameText(mine, generated);
    const base = isGenerated ? generated : record.build.get(path);
    if (isOwn && !isGenerated) {
      leaveToUser(path);
      continue;
    }
    const isReplaceable =
      base === undefined && added.has(dirname(path)) && (await isReplaceableScript(draft, path));
    const choice = options.choose?.(path) ?? (isReplaceable ? 'design' : undefined);
    const { content, edited, conflicts, note } = mergeFile({
      path,
      base,
      mine,
      design,
      rewrite: (text) => rewrite?.(path, text) ?? text,
      choice,
      isMerged: options.isMerged,
      canonical,
      isAdded: (folder) => added.has(projectPathOf(folder, dirname(path))),
    });
    const hasConflicts = conflicts.length > 0;
    const isTakenOver = hasConflicts && choice === 'mine';
    if (
      path === README &&
      edited &&
      (isTakenOver || (choice !== 'design' && isRewritten(base ?? design, mine)))
    ) {
      leaveToUser(path);
      state.notes.push(`${path} is your own from now on, and updates leave it alone.`);
      continue;
    }
    if (hasConflicts && !choice) {
      state.conflicts.push({ path, parts: conflicts });
      continue;
    }
    if (note) state.notes.push(note);
    if (hasConflicts && choice === 'design') await keepCopy(state, path, mine);
    if (!sameContent(content, mine))
      state.pending.write(path, { kind: edited ? 'merge' : 'update', before: mine, content });
  }
}

/** Updates the names of renamed targets and moved files in the hand-written scripts that the build reads. */
export async function planOwnScripts(
  { inventory, desired, state, readBefore }: Draft,
  rewrite: Rewriter,
): Promise<void> {
  const { build } = await readBefore();
  const followed: string[] = [];
  for (const from of build.scripts.keys()) {
    const path = inventory.newPath(from);
    const before = desired.files.get(path)?.role === 'build' ? undefined : await state.pending.result(path);
    if (before === undefined || !isCMake(path)) continue;
    const content = changeText(before, (text) => rewrite(path, text));
    if (sameContent(content, before)) continue;
    state.pending.write(path, { kind: 'merge', before, content });
    followed.push(path);
  }
  if (followed.length > 0)
    state.notes.push(`Your lines in ${shortList(followed)} now use the new names of targets and files.`);
}

/** Removes build files that are no longer generated. An edited one stays, and so does its merge base. */
export async function planUnusedFiles({
  state: { pending, notes },
  desired,
  record,
  next,
}: Draft): Promise<Set<string>> {
  const removed = new Set<string>();
  const isNewDesign = record.build.get(DESIGN_FILE) !== next.build.get(DESIGN_FILE);
  for (const [path, base] of record.build) {
    const mine = desired.files.has(path) ? undefined : await pending.read(path);
    if (mine === undefined) continue;
    if (sameText(mine, base) || (isCMake(path) && sameScript(asText(mine), base))) {
      pending.remove(path, mine);
      removed.add(path);
    } else {
      next.build.set(path, base);
      if (isNewDesign)
        notes.push(`${path} is no longer part of the build. It has your edits, so it is left in place.`);
    }
  }
  return removed;
}

export async function planSourceFiles(draft: Draft): Promise<void> {
  const { root, desired, record, next, expected } = draft;
  const { find, pending, notes } = draft.state;
  const lookalikeOf = lookalikeFinder(root);
  next.attached = new Map(record.attached);
  for (const [path, known] of record.starters)
    if (!desired.arriving.has(path) && (await pending.file(path))) next.starters.set(path, known);

  for (const file of desired.files.values()) {
    const { path, role, content } = file;
    if (role === 'build') continue;
    const isThere = (await pending.file(path)) !== undefined;
    const replaces =
      role === 'starter'
        ? desired.pristine.has(path)
        : desired.arriving.has(path) && (record.starters.has(path) || draft.inventory.present.has(path));
    if (isThere && !replaces) continue;
    // A file behind a symbolic link is the user's, so it is never overwritten.
    if ((await find(path))?.entry.kind === 'obstacle') continue;
    const version = textFingerprint(content);
    if (!isThere && !isRestored(draft, path)) {
      const wasWritten =
        role === 'starter'
          ? expected.has(path)
          : [record.attached, record.starters].some((known) => known.get(path) === version);
      const lookalike = role === 'starter' ? await lookalikeOf(path) : undefined;
      if (wasWritten && !path.endsWith('/.gitkeep')) draft.state.deleted.push(path);
      // A deleted file stays deleted. No starter is written if the user has the file in another letter case,
      // and a warning says so.
      if (
        wasWritten ||
        (lookalike && caseFolded(lookalike) === caseFolded(path) && !pending.vacates(lookalike))
      )
        continue;
    }
    (role === 'starter' ? next.starters : next.attached).set(path, version);
    const before = isThere ? await pending.read(path) : undefined;
    if (before === undefined) planCreate(pending, file);
    else if (!sameText(before, content)) {
      const keepsEndings = role === 'starter' && typeof before === 'string' && typeof content === 'string';
      pending.write(path, {
        kind: 'update',
        before,
        content: keepsEndings ? withEndingsOf(before, content) : content,
      });
    }
  }

  const isIncluded = includedBy(desired.code);
  const orphans = new Set([...draft.inventory.orphans.values()].flat());
  const unused = [...desired.pristine.keys()].filter(
    (path) =>
      expected.has(path) &&
      !orphans.has(path) &&
      !desired.files.has(path) &&
      !desired.outdated.has(path) &&
      !isIncluded(includeName(path)),
  );
  for (const path of [...unused, ...desired.abandoned]) {
    pending.remove(path, (await pending.read(path))!);
    next.starters.delete(path);
  }
  if (desired.differing.length > 0) {
    notes.push(
      `The design has other versions of these files, and yours are kept: ${shortList(desired.differing)}. To get the design's, delete yours and restore it: with --restore, or in the update dialog.`,
    );
  }
}
