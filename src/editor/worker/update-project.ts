import type { Design } from '../../design/schema';
import { findProject } from '../../project/find-files';
import type { TreeFolder } from '../../formats/file-tree';
import {
  adoptableRoot,
  applyUpdate,
  diffLines,
  planAdoption,
  planUpdate,
  zipUpdate,
} from '../../project/update';
import type { Change, Choice, UpdatePlan } from '../../project/update';
import type { Source } from '../browser/file-system';
import { treeOfSource } from './read-source';
import { writableFolder } from '../browser/writable-folder';

// This runs in the update dialog's worker. It keeps the plan, so that what is applied is exactly what was shown.

export interface UpdateRequest {
  design: Design;
  source: Source;
  choices: Map<string, Choice>;
  restore: string[];
}

export interface ShownChange extends Pick<Change, 'kind' | 'path' | 'from'> {
  diff: string[];
}

export interface ShownPlan extends Omit<UpdatePlan, 'changes' | 'steps'> {
  changes: ShownChange[];
  upToDate: boolean;
  /** Whether the folder has the sources already, and is no project yet. */
  adopts: boolean;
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

export async function plan({ design, source, choices, restore }: UpdateRequest): Promise<ShownPlan> {
  const tree = await treeOfSource(source);
  const adoptable = await adoptableRoot(design, tree);
  // A writable folder may hold no project yet, so it is used as the root without a search.
  const root = 'handle' in source ? tree : (adoptable ?? (await findProject(tree)).root);
  const adopts = root === adoptable;
  const options = { choose: (path: string) => choices.get(path), restore };
  planned = { root, plan: await (adopts ? planAdoption : planUpdate)(design, root, options) };
  const { changes, steps, ...rest } = planned.plan;
  return {
    ...rest,
    changes: changes.map(toShownChange),
    upToDate: steps.length === 0 && !rest.resumes,
    adopts,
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
