import type { Design } from '../../design/schema';
import { saveToDisk } from '../browser/file-dialogs';
import { currentDesign } from '../state/document';
import { closeDialog, showDialog, showFailure, toast } from '../state/overlays';
import { acceptReviewItems, useSave } from '../storage/autosave';
import { rememberVersion } from '../storage/designs';
import { projectFolder } from '../storage/project-folders';
import { runJob } from '../state/run-job';

/**
 * Calls `proceed` if the design has no errors and the user has accepted any code that came from elsewhere.
 * It checks the very design that it passes on, because the problems on screen may be out of date.
 */
async function afterChecksAndReview(
  verb: string,
  proceed: (design: Design) => unknown,
  despiteCode = false,
): Promise<void> {
  const design = currentDesign();
  const { slot } = useSave.getState();
  const withReview = slot?.origin !== 'here';
  const found = await runJob('download', 'Checking the design…', (worker) =>
    worker.run('inspect', { design, withReview, isUpdate: verb === 'update' }),
  );
  if (!found) return;
  const { errors, codeErrors, items } = found;
  if (errors.length > 0) return showDialog({ kind: 'blocked', verb, errors });
  if (codeErrors.length > 0 && !despiteCode) {
    const goOn = (): void => void afterChecksAndReview(verb, proceed, true);
    return showDialog({ kind: 'blocked', verb, errors: codeErrors, goOn });
  }
  const accepted = new Set(slot?.accepted);
  // Data runs nothing by itself, so it does not reopen a review of code that was accepted.
  if (items.every(({ kind, key }) => kind === 'data' || accepted.has(key)))
    return void (await proceed(design));
  const accept = (): void => {
    closeDialog();
    if (design === currentDesign()) acceptReviewItems(items.map(({ key }) => key));
    void proceed(design);
  };
  showDialog({ kind: 'review', verb, items, accept });
}

function zipFailed(error: unknown): void {
  showFailure('The zip was not made', error);
}

function saveZip(design: Design): Promise<void> {
  rememberVersion(design, 'download');
  return runJob('download', 'Making the zip…', async (worker, report) => {
    const { name, blob } = await worker.run('zip', design, report);
    saveToDisk(name, blob);
    toast(`Downloaded ${name}. Its README has the commands to build and run it.`);
  }).catch(zipFailed);
}

export async function downloadZip(): Promise<void> {
  const download = (): Promise<void> => afterChecksAndReview('download', saveZip).catch(zipFailed);
  const { leftOut = [] } = useSave.getState().slot ?? {};
  return leftOut.length > 0 ? showDialog({ kind: 'leftOut', leftOut, download }) : download();
}

export function startUpdate(): Promise<void> {
  const folder = projectFolder();
  return afterChecksAndReview('update', (design) => showDialog({ kind: 'update', design, folder })).catch(
    (error: unknown) => showFailure('The design could not be checked', error),
  );
}
