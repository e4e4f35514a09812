import { contentBytes, sameContent } from '../../design/content';
import type { Content } from '../../design/schema';
import { includeName } from '../../design/sources';
import type { ProjectFile } from '../../generate/project-file';
import { isExecutable } from '../../formats/file-mode';
import { textFingerprint } from '../fingerprint';
import { DESIGN_FILE } from '../find-files';
import type { ProjectRecord } from '../record';
import type { Finder } from '../../formats/file-tree';
import type { Draft } from './pending-changes';
import type { Follower } from './rewrite-references';
import { isForwarder } from './forwarding-headers';
import { isSame, savedLike } from './lines';
import { mergeFile } from './merge-file';
import { someOf } from './notes';
import type { Chooser, Conflict } from './plan';
import { includedBy } from './user-code';
import type { Wanted } from './desired-files';

/** An update as it is being worked out. */
export interface Work {
  find: Finder;
  draft: Draft;
  conflicts: Conflict[];
  obstacles: string[];
  notes: string[];
}

export function create(draft: Draft, file: ProjectFile): void {
  const executable = isExecutable(file, contentBytes(file.content)) || undefined;
  draft.write(file.path, { kind: 'create', content: file.content, executable });
}

async function keepCopy({ draft, notes }: Work, path: string, content: Content): Promise<void> {
  let copy = `${path}.mine`;
  for (let number = 2; await draft.file(copy); number++) copy = `${path}.mine${number}`;
  draft.write(copy, { kind: 'create', content });
  notes.push(`Your version of ${path} is kept as ${copy}.`);
}

export async function planBuildFiles(
  work: Work,
  wanted: Wanted,
  record: ProjectRecord,
  follow: Follower,
  choose: Chooser,
): Promise<void> {
  for (const file of wanted.files.values()) {
    const { path, role, content: design } = file;
    if (role !== 'build' || typeof design !== 'string') continue;
    const mine = await work.draft.read(path);
    if (mine === undefined) {
      create(work.draft, file);
      continue;
    }
    const choice = choose(path);
    const { content, edited, conflicts, note } = mergeFile({
      path,
      base: record.build.get(path),
      mine,
      design,
      follow: (text) => follow(path, text),
      choice,
    });
    if (conflicts.length > 0 && !choice) {
      work.conflicts.push({ path, parts: conflicts });
      continue;
    }
    if (note) work.notes.push(note);
    if (conflicts.length > 0 && choice === 'design') await keepCopy(work, path, mine);
    if (conflicts.length > 0 && choice === 'markers')
      work.notes.push(`Settle the parts between <<<<<<< and >>>>>>> in ${path}.`);
    if (!sameContent(content, mine))
      work.draft.write(path, { kind: edited ? 'merge' : 'update', before: mine, content });
  }
}

/** Removes the build files that the design no longer makes. One that was edited stays, and keeps its base. */
export async function planUnusedFiles(
  { draft, notes }: Work,
  wanted: Wanted,
  record: ProjectRecord,
  next: ProjectRecord,
): Promise<Set<string>> {
  const removed = new Set<string>();
  const isNewDesign = record.build.get(DESIGN_FILE) !== next.build.get(DESIGN_FILE);
  for (const [path, base] of record.build) {
    const mine = wanted.files.get(path)?.role === 'build' ? undefined : await draft.read(path);
    if (mine === undefined || wanted.files.has(path)) continue;
    if (isSame(mine, base)) {
      draft.remove(path, mine);
      removed.add(path);
    } else {
      next.build.set(path, base);
      if (isNewDesign)
        notes.push(`${path} is no longer part of the build. It has your edits, so it is left in place.`);
    }
  }
  return removed;
}

/** An unedited forwarding header, at a path that the design now needs for a real one. */
async function isSpentForwarder(draft: Draft, record: ProjectRecord, path: string): Promise<boolean> {
  const base = record.build.get(path);
  return base !== undefined && isForwarder(base) && isSame((await draft.read(path)) ?? '', base);
}

export async function planOwnFiles(
  { find, draft, notes }: Work,
  wanted: Wanted,
  record: ProjectRecord,
  next: ProjectRecord,
): Promise<void> {
  for (const [path, known] of record.starters)
    if (!wanted.adopted.has(path) && !wanted.arriving.has(path) && (await draft.file(path)))
      next.starters.set(path, known);

  for (const file of wanted.files.values()) {
    const { path, role, content } = file;
    const isThere = (await draft.file(path)) !== undefined;
    if (role === 'build') continue;
    const replaces =
      role === 'starter' ? wanted.stale.has(path) : wanted.arriving.has(path) && record.starters.has(path);
    if (isThere && !replaces && !(await isSpentForwarder(draft, record, path))) continue;
    // What lies behind a link is the user's, like any source that exists.
    if ((await find(path))?.entry.kind === 'obstacle') continue;
    if (role === 'starter') next.starters.set(path, textFingerprint(content));
    const before = isThere ? await draft.read(path) : undefined;
    if (before === undefined) create(draft, file);
    else if (!isSame(before, content)) {
      const keepsEndings = role === 'starter' && typeof before === 'string' && typeof content === 'string';
      draft.write(path, {
        kind: 'update',
        before,
        content: keepsEndings ? savedLike(before, content) : content,
      });
    }
  }

  const isIncluded = includedBy(wanted.code);
  const unused = [...wanted.stale].filter(
    (path) => !wanted.files.has(path) && !wanted.outdated.has(path) && !isIncluded(includeName(path)),
  );
  for (const path of [...unused, ...wanted.abandoned]) {
    draft.remove(path, (await draft.read(path))!);
    next.starters.delete(path);
  }
  if (wanted.differing.length > 0) {
    notes.push(
      `The design has other versions of these files, and yours are kept: ${someOf(wanted.differing)}. Delete a file to get the design's.`,
    );
  }
}
