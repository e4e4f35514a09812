import type { Side } from '../../design/changes';
import type { TreeFolder } from '../../formats/file-tree';
import { updateFromCopy, type Copy, type CopyConflict, type CopyUpdate } from '../../project/copies';
import { findProject } from '../../project/folder/find-files';
import { adoptableRoot, applyUpdate, diffLines, zipUpdate } from '../../project/update';
import type { Change, Choice, UpdatePlan } from '../../project/update';
import type { Source } from '../browser/file-system';
import { writableFolder } from '../browser/writable-folder';
import { treeOfSource } from './read-source';

// This runs in the update dialog's worker. It keeps the plan, so that what is applied is exactly what was shown.

export interface UpdateRequest {
  copy: Copy;
  source: Source;
  /** For the conflicts in build files, by path. */
  choices: Map<string, Choice>;
  /** For the conflicts between the canvas and the folder, by key. */
  sides: Map<string, Side>;
  restore: string[];
}

export interface ShownChange extends Pick<Change, 'kind' | 'path' | 'from'> {
  diff: string[];
}

export interface ShownPlan
  extends Omit<UpdatePlan, 'changes' | 'steps'>, Omit<CopyUpdate, 'plan' | 'conflicts'> {
  changes: ShownChange[];
  upToDate: boolean;
  copyConflicts: CopyConflict[];
}

const MAX_DIFF_LINES = 2000;
let planned: { plan: UpdatePlan; root: TreeFolder } | undefined;

function toShownChange(change: Change): ShownChange {
  const lines = diffLines(change);
  const diff =
    lines.length > MAX_DIFF_LINES
      ? [...lines.slice(0, MAX_DIFF_LINES), `@@ and ${lines.length - MAX_DIFF_LINES} more lines @@`]
      : lines;
  return { kind: change.kind, path: change.path, from: change.from, diff };
}

export async function plan({ copy, source, choices, sides, restore }: UpdateRequest): Promise<ShownPlan> {
  const tree = await treeOfSource(source);
  // A writable folder may hold no project yet, so it is used as the root without a search.
  const root =
    'handle' in source ? tree : ((await adoptableRoot(copy.design, tree)) ?? (await findProject(tree)).root);
  const { plan, conflicts, ...outcome } = await updateFromCopy(copy, root, {
    choose: (path) => choices.get(path),
    chooseSide: (key) => sides.get(key),
    restore,
  });
  planned = { root, plan };
  const { changes, steps, ...rest } = plan;
  return {
    ...rest,
    ...outcome,
    changes: changes.map(toShownChange),
    copyConflicts: conflicts,
    upToDate: steps.length === 0 && !rest.resumes,
  };
}

export function apply(
  handle: FileSystemDirectoryHandle,
  onProgress: (fraction: number) => void,
): Promise<void> {
  return applyUpdate(planned!.plan, writableFolder(handle), onProgress);
}

export async function zip(): Promise<Blob> {
  return new Blob([(await zipUpdate(planned!.plan, planned!.root)) as BlobPart], { type: 'application/zip' });
}
