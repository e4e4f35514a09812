import { entriesOf, fileOf } from '../browser/file-system';

/** Neither git nor a design can hold an empty folder, so one is kept by this empty file. */
const KEEP_FILE = '.gitkeep';

export type Incoming = [path: string, file: Blob];

export const isGitData = (path: string): boolean => path.split('/').includes('.git');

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
