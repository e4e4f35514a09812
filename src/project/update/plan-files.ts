import { contentBytes, sameContent } from '../../design/content';
import type { Content } from '../../design/schema';
import { includeName } from '../../design/sources';
import type { ProjectFile } from '../../generate/project-file';
import { isExecutable } from '../../formats/file-mode';
import { textFingerprint } from '../fingerprint';
import { DESIGN_FILE } from '../find-files';
import type { ProjectRecord } from '../record';
import type { Finder } from '../../formats/file-tree';
import type { PendingChanges } from './pending-changes';
import type { Rewriter } from './rewrite-references';
import { isForwarder } from './forwarding-headers';
import { sameText, withEndingsOf } from './lines';
import { mergeFile } from './merge-file';
import { shortList } from './notes';
import type { Chooser, Conflict } from './plan';
import { includedBy } from './user-code';
import type { DesiredFiles } from './desired-files';

/** The state of an update while it is being planned. */
export interface PlanState {
  find: Finder;
  pending: PendingChanges;
  conflicts: Conflict[];
  obstacles: string[];
  notes: string[];
}

export function planCreate(pending: PendingChanges, file: ProjectFile): void {
  const executable = isExecutable(file, contentBytes(file.content)) || undefined;
  pending.write(file.path, { kind: 'create', content: file.content, executable });
}

async function keepCopy({ pending, notes }: PlanState, path: string, content: Content): Promise<void> {
  let copy = `${path}.mine`;
  for (let number = 2; await pending.file(copy); number++) copy = `${path}.mine${number}`;
  pending.write(copy, { kind: 'create', content });
  notes.push(`Your version of ${path} is kept as ${copy}.`);
}

export async function planBuildFiles(
  state: PlanState,
  desired: DesiredFiles,
  record: ProjectRecord,
  rewrite: Rewriter,
  choose: Chooser,
): Promise<void> {
  for (const file of desired.files.values()) {
    const { path, role, content: design } = file;
    if (role !== 'build' || typeof design !== 'string') continue;
    const mine = await state.pending.read(path);
    if (mine === undefined) {
      planCreate(state.pending, file);
      continue;
    }
    const choice = choose(path);
    const { content, edited, conflicts, note } = mergeFile({
      path,
      base: record.build.get(path),
      mine,
      design,
      rewrite: (text) => rewrite(path, text),
      choice,
    });
    if (conflicts.length > 0 && !choice) {
      state.conflicts.push({ path, parts: conflicts });
      continue;
    }
    if (note) state.notes.push(note);
    if (conflicts.length > 0 && choice === 'design') await keepCopy(state, path, mine);
    if (conflicts.length > 0 && choice === 'markers')
      state.notes.push(`Settle the parts between <<<<<<< and >>>>>>> in ${path}.`);
    if (!sameContent(content, mine))
      state.pending.write(path, { kind: edited ? 'merge' : 'update', before: mine, content });
  }
}

/** Removes build files that are no longer generated. An edited one stays, and so does its merge base. */
export async function planUnusedFiles(
  { pending, notes }: PlanState,
  desired: DesiredFiles,
  record: ProjectRecord,
  next: ProjectRecord,
): Promise<Set<string>> {
  const removed = new Set<string>();
  const isNewDesign = record.build.get(DESIGN_FILE) !== next.build.get(DESIGN_FILE);
  for (const [path, base] of record.build) {
    const mine = desired.files.get(path)?.role === 'build' ? undefined : await pending.read(path);
    if (mine === undefined || desired.files.has(path)) continue;
    if (sameText(mine, base)) {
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

/** Whether the path holds an unedited forwarding header, which a real header may replace. */
async function isOldForwarder(
  pending: PendingChanges,
  record: ProjectRecord,
  path: string,
): Promise<boolean> {
  const base = record.build.get(path);
  return base !== undefined && isForwarder(base) && sameText((await pending.read(path)) ?? '', base);
}

export async function planSourceFiles(
  { find, pending, notes }: PlanState,
  desired: DesiredFiles,
  record: ProjectRecord,
  next: ProjectRecord,
): Promise<void> {
  for (const [path, known] of record.starters)
    if (!desired.adopted.has(path) && !desired.arriving.has(path) && (await pending.file(path)))
      next.starters.set(path, known);

  for (const file of desired.files.values()) {
    const { path, role, content } = file;
    const isThere = (await pending.file(path)) !== undefined;
    if (role === 'build') continue;
    const replaces =
      role === 'starter' ? desired.stale.has(path) : desired.arriving.has(path) && record.starters.has(path);
    if (isThere && !replaces && !(await isOldForwarder(pending, record, path))) continue;
    // A file behind a symbolic link is the user's, so it is never overwritten.
    if ((await find(path))?.entry.kind === 'obstacle') continue;
    if (role === 'starter') next.starters.set(path, textFingerprint(content));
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
  const unused = [...desired.stale].filter(
    (path) => !desired.files.has(path) && !desired.outdated.has(path) && !isIncluded(includeName(path)),
  );
  for (const path of [...unused, ...desired.abandoned]) {
    pending.remove(path, (await pending.read(path))!);
    next.starters.delete(path);
  }
  if (desired.differing.length > 0) {
    notes.push(
      `The design has other versions of these files, and yours are kept: ${shortList(desired.differing)}. Delete a file to get the design's.`,
    );
  }
}
