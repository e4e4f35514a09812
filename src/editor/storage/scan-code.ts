import { SCAN_LIMITS, holdsNoSources } from '../../scan/common/limits';
import { entriesOf, fileOf, handleOf, type Source } from '../browser/file-system';
import { setProgress, showDialog, showFailure } from '../state/overlays';
import { runJob } from '../state/run-job';
import { count } from '../util/plural';
import { addDesign } from './designs';
import { keepProjectFolder } from './project-folders';

function fail(name: string, error: unknown): void {
  showFailure(`${name} cannot be scanned`, error, 'Your own designs are as they were.');
}

/** Opens the design that a scan proposes, beside the saved ones. */
export async function scanCode(source: Source, handle = handleOf(source)): Promise<void> {
  const { name } = source;
  try {
    const design = await runJob('open', `Scanning ${name}…`, (worker, report) =>
      worker.run('scan', source, report),
    );
    if (!design || !(await addDesign(design, 'here'))) return;
    keepProjectFolder(handle);
    showDialog({ kind: 'report' });
  } catch (error) {
    fail(name, error);
  }
}

/** A dropped folder cannot be sent to a worker, but its files can. None is read here. */
export async function scanDropped(
  folder: FileSystemEntry,
  handle: FileSystemDirectoryHandle | undefined,
): Promise<void> {
  const { name } = folder;
  const files: [string, File][] = [];
  let isCancelled = false;
  const cancel = (): void => void (isCancelled = true);
  try {
    const queue = [{ entry: folder, path: '.', depth: 0 }];
    for (const { entry, path, depth } of queue) {
      setProgress('open', { label: `Listing ${name}: ${count(files.length, 'file')}…`, cancel });
      const entries = await entriesOf(entry as FileSystemDirectoryEntry).catch(() => []);
      const opened = await Promise.allSettled(entries.filter(({ isFile }) => isFile).map(fileOf));
      if (isCancelled) return;
      for (const result of opened)
        if (result.status === 'fulfilled') files.push([`${path}/${result.value.name}`, result.value]);
      // The scan itself says what it makes of a tree that is too large or too deep.
      if (files.length > SCAN_LIMITS.entries) break;
      for (const each of entries)
        if (each.isDirectory && !holdsNoSources(each.name) && depth <= SCAN_LIMITS.depth)
          queue.push({ entry: each, path: `${path}/${each.name}`, depth: depth + 1 });
    }
  } catch (error) {
    return fail(name, error);
  } finally {
    setProgress('open', undefined);
  }
  await scanCode({ name, files }, handle);
}
