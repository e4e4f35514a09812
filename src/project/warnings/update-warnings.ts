import { unique } from '../../util/collections';
import { ancestors } from '../../util/paths';
import { compare } from '../compare/compare';
import { describeFinding, type Finding } from '../compare/finding';
import { includeFindings } from '../compare/includes';
import type { Draft } from '../draft/draft-update';
import { viewOf, type FolderView } from '../folder/folder-view';
import { shortList } from '../folder/short-list';
import { lostCode } from './lost-code';
import { lostMacros } from './lost-macros';
import { staleReferences } from './stale-references';

const MAX_FINDINGS = 20;

/** The folder as the update will leave it. */
function viewAfter({ root, state: { pending, deleted } }: Draft): FolderView {
  const now = viewOf(root);
  const arriving = new Set(pending.destinations().flatMap((path) => [path, ...ancestors(path)]));
  return {
    deleted,
    lookalikeOf: now.lookalikeOf,
    read: (path) => pending.result(path),
    has: async (path) => arriving.has(path) || (!pending.vacates(path) && (await now.has(path))),
  };
}

/** Warns of anything that would stop the updated project from building as designed. */
export async function updateWarnings(draft: Draft): Promise<string[]> {
  const view = viewAfter(draft);
  const { actual, wanted, faults, driftFrom } = await compare(draft.graph, draft.desired, view);
  const { findings, additions } = driftFrom(wanted);
  const notes: string[] = [];
  if (draft.state.pending.changes().length > 0) {
    const before = await draft.readBefore();
    notes.push(...(await lostCode(draft, before, actual, view)));
    notes.push(...(await lostMacros(draft, view)));
    notes.push(...(await staleReferences(draft, before, actual, view)));
  }
  // A file whose includes already have a note gets no second one. A hand-written target is no reason to warn,
  // so only the status reports it.
  const isNamed = (path: string): boolean =>
    [...draft.state.notes, ...notes].some((note) => note.startsWith(`${path} includes`));
  const drift = [
    ...includeFindings(draft.desired).filter(({ path }) => !isNamed(path)),
    ...findings.filter(({ code }) => code !== 'added-target'),
  ];
  const isRepeated = ({ code, path, line }: Finding): boolean =>
    code === 'unknown-target' && notes.some((note) => note.startsWith(`${path}:${line}:`));
  notes.push(
    ...[...faults.filter((fault) => !isRepeated(fault)), ...drift.slice(0, MAX_FINDINGS)].map(
      describeFinding,
    ),
  );
  if (drift.length > MAX_FINDINGS)
    notes.push(`For ${drift.length - MAX_FINDINGS} more differences, run targetry status.`);
  // The note does not say who added them: after a merge in git, Targetry may have written one that the record lacks.
  const edited = unique(additions.map(({ call }) => call.path));
  if (edited.length > 0)
    notes.push(`Settings that the design does not have are kept in ${shortList(edited)}.`);
  return notes;
}
