import { contentBytes } from '../../util/content';
import { isBlocked, isRemoval, type Step, type UpdatePlan } from '../draft/plan';
import { fingerprint } from '../record/fingerprint';
import { JOURNAL_FILE, writeJournal } from './journal';

/** A folder on disk or in the browser. Paths are from its root, with forward slashes. */
export interface WritableFolder {
  /** Returns undefined when there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** Writes atomically and creates parent folders. The file takes the permissions of the file `from`. */
  write(path: string, bytes: Uint8Array, mode?: Pick<Step, 'from' | 'executable'>): Promise<void>;
  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): Promise<void>;
}

async function checkUnchanged(folder: WritableFolder, { path, expect }: Step): Promise<void> {
  const bytes = await folder.read(path);
  if ((bytes && fingerprint(bytes)) !== expect)
    throw new Error(
      `${path} has changed since the update was worked out, and was left alone. Run the update again.`,
    );
}

async function perform(folder: WritableFolder, step: Step): Promise<void> {
  if (isRemoval(step)) return folder.remove(step.path);
  await checkUnchanged(folder, step);
  const bytes = step.content === undefined ? await folder.read(step.from!) : contentBytes(step.content);
  if (!bytes) throw new Error(`${step.from} is gone since the update was worked out. Run the update again.`);
  return folder.write(step.path, bytes, step);
}

export async function applyUpdate(
  plan: UpdatePlan,
  folder: WritableFolder,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  const { steps, resumes } = plan;
  if (isBlocked(plan)) throw new Error('An update with conflicts or obstacles cannot be applied.');
  if (steps.length === 0 && !resumes) return;
  const removed = new Set(steps.filter(isRemoval).map(({ path }) => path.toLowerCase()));
  for (const step of steps)
    if (isRemoval(step) || !removed.has(step.path.toLowerCase())) await checkUnchanged(folder, step);
  await folder.write(JOURNAL_FILE, writeJournal(steps));
  for (const [index, step] of steps.entries()) {
    await perform(folder, step);
    onProgress?.((index + 1) / steps.length);
  }
  await folder.remove(JOURNAL_FILE);
}
