import { toContent } from '../../design/content';

import { applyEdit } from '../../design/edits';
import { LIMITS } from '../../design/limits';
import type { Listing } from '../../design/list-files';
import { joinPath } from '../../design/paths';
import type { Content } from '../../design/schema';
import { setNode } from '../state/commands';
import { currentDesign, useDocument } from '../state/document';
import { byId } from '../util/cache';
import { setProgress, showFailure, toast } from '../state/overlays';
import { select, useView } from '../state/view';
import { count } from '../util/plural';
import { KEEP_FILE, renamed, withFiles, without } from './attached';
import { fitsInFile } from '../util/file-limit';
import { bytesOf, entriesOf, fileOf } from '../browser/file-system';
import { formatSize } from '../util/file-size';

type Incoming = [path: string, file: Blob];

const isGitData = (path: string): boolean => path.split('/').includes('.git');

async function walk(entry: FileSystemEntry, path: string): Promise<Incoming[]> {
  if (isGitData(path)) return [[path, new Blob()]];
  if (entry.isFile) return [[path, await fileOf(entry)]];
  const children = await entriesOf(entry as FileSystemDirectoryEntry);
  if (children.length === 0) return [[`${path}/${KEEP_FILE}`, new Blob()]];
  return (await Promise.all(children.map((child) => walk(child, `${path}/${child.name}`)))).flat();
}

/** Must be called while the drop event is being handled: afterwards the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<Incoming[]> {
  const parts = [...transfer.items].map(async (item): Promise<Incoming[]> => {
    const entry = item.webkitGetAsEntry();
    if (entry) return walk(entry, entry.name);
    const file = item.getAsFile();
    return file ? [[file.name, file]] : [];
  });
  return (await Promise.all(parts)).flat();
}

export function pickedFiles(files: File[]): Incoming[] {
  return files.map((file) => [file.webkitRelativePath || file.name, file]);
}

function tooLarge(bytes: number): Error {
  return new Error(
    `These files take ${formatSize(bytes)}, and a design file can be at most ${formatSize(LIMITS.fileBytes)}, in which binary files grow by a third. Copy large files into the folder after the download instead.`,
  );
}

function describe({ listed, replaced, leftOut }: Listing): string {
  const named = (paths: string[]): string =>
    paths.length > 2 ? count(paths.length, 'file') : paths.join(' and ');
  return [
    listed.length > 0 && ` It now builds with ${named(listed)}.`,
    replaced.length > 0 &&
      ` Removed the unedited ${replaced.length > 1 ? 'starters' : 'starter'} ${named(replaced)}.`,
    leftOut.length > 0 && ` It does not compile ${named(leftOut)}: see Problems.`,
  ]
    .filter(Boolean)
    .join('');
}

export async function attachFiles(id: string, source: Incoming[] | Promise<Incoming[]>): Promise<void> {
  const { opened } = useDocument.getState();
  try {
    const offered = await source;
    if (offered.length === 0) return;
    const incoming = offered.filter(([path]) => !isGitData(path));
    const bytes = incoming.reduce((sum, [, file]) => sum + file.size, 0);
    if (bytes > LIMITS.fileBytes) throw tooLarge(bytes);
    // The module is loaded on first use, to keep the first screen small.
    const { listFiles } = await import('../../design/list-files');
    const added: [string, Content][] = [];
    for (const [path, file] of incoming) {
      if (added.length % 50 === 0)
        setProgress('open', { label: 'Adding files…', fraction: added.length / incoming.length });
      added.push([path, toContent(await bytesOf(file))]);
    }

    const node = byId(currentDesign().nodes).get(id);
    if (!node || opened !== useDocument.getState().opened) throw new Error('Their node is no longer open.');
    const files = withFiles(node.files, added);

    const grown = applyEdit(currentDesign(), { op: 'setNode', id, patch: { files } });
    if (!fitsInFile(grown)) throw tooLarge(bytes);
    const listing = listFiles(
      grown,
      id,
      added.map(([path]) => path),
    );
    if (added.length > 0) setNode(id, { files, ...listing.patch });
    select([id]);
    useView.setState({ inspectorTab: 'settings' });

    const replaced = added.filter(([path]) => Object.hasOwn(node.files ?? {}, path)).length;
    const replacing = replaced > 0 ? `, replacing ${replaced}` : '';
    const skipped = incoming.length < offered.length ? ' The .git folder was left out.' : '';
    toast(`Added ${count(added.length, 'file')} to ${node.name}${replacing}.${describe(listing)}${skipped}`);
  } catch (error) {
    showFailure('The files were not added', error);
  } finally {
    setProgress('open', undefined);
  }
}

/** Renames an attached file or folder, or without `to` removes it. The node's sources and headers follow. */
export async function moveAttached(id: string, from: string, to?: string): Promise<void> {
  const { opened } = useDocument.getState();
  try {
    const { moveFiles } = await import('../../design/list-files');
    const node = byId(currentDesign().nodes).get(id);
    if (!node?.files || opened !== useDocument.getState().opened) return;
    const files = to === undefined ? without(node.files, from) : renamed(node.files, from, to);
    if (typeof files === 'string') throw new Error(files);
    setNode(id, moveFiles(currentDesign(), node, files, from, to && joinPath(to.trim())));
  } catch (error) {
    showFailure(`${from} was not changed`, error);
  }
}
