import { isHeader, sourceLanguage } from '../../languages/file-types';
import type { OpenedProject } from '../../project/reopen/read-project';
import {
  droppedHandle,
  droppedTree,
  handleOf,
  pickFile,
  pickFolder,
  type Source,
} from '../browser/file-system';
import { setProgress, showDialog, showFailure, toast } from '../state/overlays';
import { runJob } from '../state/run-job';
import { dropFilesOverLimit } from '../util/file-limit';
import { addDesign, rememberVersion } from './designs';
import { keepProjectFolder } from './project-folders';

// Opens files, zips, folders and links. Each becomes a new design beside the saved ones.

const NOTHING_CHANGED = 'Your own designs are as they were.';

async function open(
  name: string,
  handle: FileSystemDirectoryHandle | undefined,
  read: () => Promise<OpenedProject | undefined>,
): Promise<void> {
  try {
    const opened = await read();
    // A project may be found further down, and an update must then not go into the folder around it.
    const isRoot = await handle?.getFileHandle('targetry.json').catch(() => false);
    if (!opened || !(await addDesign(opened.design, 'file', { source: name, leftOut: opened.leftOut })))
      return;
    if (opened.leftOut) rememberVersion(opened.design, 'folder');
    if (isRoot) keepProjectFolder(handle);
    const { notes, added, findings = [] } = opened;
    if (notes.length + added.length + findings.length > 0)
      showDialog({ kind: 'opened', name, notes, added, findings });
    else if (opened.findings) toast(`Opened ${name}. The design, the CMake and the code agree.`);
  } catch (error) {
    showFailure(`${name} cannot be opened`, error, NOTHING_CHANGED);
  }
}

async function openSource(source: Source | undefined): Promise<void> {
  if (source)
    await open(source.name, handleOf(source), async () => {
      const opened = await runJob('open', `Opening ${source.name}…`, (worker) => worker.run('read', source));
      if (opened !== 'sources') return opened;
      await (await import('./scan-code')).scanCode(source);
      return undefined;
    });
}

/** Reads on the main thread, because a dropped folder cannot be sent to a worker. */
function openFolder(entry: FileSystemEntry, handle: FileSystemDirectoryHandle | undefined): Promise<void> {
  const tree = droppedTree(entry);
  return open(tree.name, handle, async () => {
    setProgress('open', { label: `Opening ${tree.name}…` });
    try {
      const { openProject } = await import('../../project/open-project');
      const { holdsProject } = await import('../../scan/holds-project');
      if (await holdsProject(tree)) return dropFilesOverLimit(await openProject(tree));
    } finally {
      setProgress('open', undefined);
    }
    await (await import('./scan-code')).scanDropped(entry, handle);
    return undefined;
  });
}

export async function openLink(link: string): Promise<boolean> {
  try {
    return await (await import('./open-link')).openSharedLink(link);
  } catch (error) {
    showFailure('This link cannot be opened', error, NOTHING_CHANGED);
    return false;
  }
}

export function chooseFile(): Promise<void> {
  return pickFile('.json,.zip,.dot,.gv').then(openSource);
}

export function chooseFolder(): Promise<void> {
  return pickFolder('read').then(openSource, (error: unknown) =>
    showFailure('The folder cannot be opened', error),
  );
}

/** The dropped files, if none is a folder and some are code. Those become a node, and open no design. */
export function looseCodeIn({ items, files }: DataTransfer): File[] | undefined {
  const hasFolder = [...items].some((item) => item.webkitGetAsEntry()?.isDirectory);
  const hasCode = [...files].some(({ name }) => sourceLanguage(name) || isHeader(name));
  return hasCode && !hasFolder ? [...files] : undefined;
}

/** What opens the one dropped file or folder. Call this during the drop: afterwards the browser empties `items`. */
export function openerOf({ items }: DataTransfer): (() => void) | undefined {
  const [item, ...others] = [...items].filter(({ kind }) => kind === 'file');
  const [entry, file] = [item?.webkitGetAsEntry(), item?.getAsFile()];
  if (others.length > 0 || !item || !file) return undefined;
  if (!entry?.isDirectory) return () => void openSource({ name: file.name, file });
  const asked = droppedHandle(item);
  return () => void asked.then((handle) => openFolder(entry, handle));
}

export function openDropped(transfer: DataTransfer): void {
  if (looseCodeIn(transfer)) return;
  const openIt = openerOf(transfer);
  if (openIt) openIt();
  else
    toast(
      'Drop files on a node to attach them, or one design file, zip or project folder anywhere else to open it.',
    );
}
