import { isExecutable } from '../../formats/file-mode';
import { finderIn, type Finder, type TreeFolder } from '../../formats/file-tree';
import type { ProjectFile } from '../../generate/project/file';
import { unique } from '../../util/collections';
import { contentBytes } from '../../util/content';
import { isInside } from '../../util/paths';
import { howLookalikesDiffer, listTree, lookalikeFinder } from '../folder/tree-listing';
import { changesInRepositories } from '../inventory/repositories';
import type { FolderFile } from '../inventory/take-inventory';
import { sameText } from '../merge/lines';
import { RECORD_ATTRIBUTES, RECORD_FILE, writeRecord, type ProjectRecord } from '../record/record';
import { obstacleAt } from './obstacles';
import { PendingChanges } from './pending-changes';
import type { Conflict, UpdatePlan } from './plan';

/** The state of an update while it is being planned. */
export interface PlanState {
  root: TreeFolder;
  find: Finder;
  pending: PendingChanges;
  conflicts: Conflict[];
  obstacles: string[];
  notes: string[];
  /** The generated files that stay deleted. */
  deleted: string[];
}

export function newPlanState(root: TreeFolder, files: FolderFile[] = []): PlanState {
  const find = finderIn(root);
  return {
    root,
    find,
    pending: new PendingChanges(find, files),
    conflicts: [],
    obstacles: [],
    notes: [],
    deleted: [],
  };
}

export function planCreate(pending: PendingChanges, file: ProjectFile): void {
  const executable = isExecutable(file, contentBytes(file.content)) || undefined;
  pending.write(file.path, { kind: 'create', content: file.content, executable });
}

export async function planRecord({ pending }: PlanState, record: ProjectRecord): Promise<void> {
  const [before, content] = [await pending.read(RECORD_FILE), writeRecord(record)];
  if (before !== undefined && sameText(before, content)) return;
  pending.write(RECORD_FILE, { kind: 'update', content });
  // .gitattributes is written only with the first record in this format, so it does not return once the user
  // deletes it.
  const isFirst = typeof before !== 'string' || !before.includes('"entries"');
  if (isFirst && !(await pending.file(RECORD_ATTRIBUTES.path))) planCreate(pending, RECORD_ATTRIBUTES);
}

/** Refuses a name that differs from an existing one only in case or Unicode form, as macOS cannot hold both. */
async function lookalikeObstacles({ root, pending }: PlanState): Promise<string[]> {
  const lookalikeOf = lookalikeFinder(root);
  const lookalikes = new Map<string, string>();
  for (const path of pending.destinations()) {
    const lookalike = await lookalikeOf(path);
    if (lookalike && !lookalikes.has(lookalike)) lookalikes.set(lookalike, path);
  }
  const paths = lookalikes.size > 0 ? [...(await listTree(root)).keys()] : [];
  const isVacated = (lookalike: string): boolean => {
    const inside = paths.filter((path) => isInside(path, lookalike));
    return inside.length > 0 && inside.every((path) => pending.vacates(path));
  };
  return [...lookalikes]
    .filter(([lookalike]) => !isVacated(lookalike))
    .map(
      ([lookalike, path]) =>
        `${path} cannot be written beside ${lookalike}, which differs only in ${howLookalikesDiffer(path, lookalike)}. Rename one of the two.`,
    );
}

export async function toPlan(state: PlanState): Promise<UpdatePlan> {
  const { find, pending, conflicts, obstacles, notes } = state;
  for (const path of pending.destinations()) obstacles.push((await obstacleAt(find, path)) ?? '');
  const steps = await pending.steps();
  const elsewhere = await changesInRepositories(state.root, steps);
  // A repository that cannot move is named once, and not again for each file in it.
  if (!obstacles.some(Boolean)) obstacles.push(...elsewhere.obstacles);
  notes.push(...elsewhere.notes);
  const isRecord = ({ path }: { path: string }): boolean => path === RECORD_FILE;
  return {
    changes: pending
      .changes()
      .filter((change) => !isRecord(change) && change.path !== RECORD_ATTRIBUTES.path),
    conflicts,
    obstacles: unique([...obstacles, ...(await lookalikeObstacles(state))]).filter(Boolean),
    notes: unique(notes),
    restorable: state.deleted,
    resumes: false,
    steps: [...steps.filter((step) => !isRecord(step)), ...steps.filter(isRecord)],
  };
}
