import type { TreeEntry, TreeFile, TreeFolder } from '../../formats/file-tree';
import { pickFiles } from './file-dialogs';

declare global {
  interface Window {
    showDirectoryPicker?: (options: {
      id: string;
      mode: 'read' | 'readwrite';
    }) => Promise<FileSystemDirectoryHandle>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
  interface FileSystemHandle {
    requestPermission?: (options: { mode: 'readwrite' }) => Promise<PermissionState>;
  }
}

/** The file or folder that the user picked, in a form that can be sent to a worker. Paths start inside the folder. */
export type Source = { name: string } & (
  { file: File } | { handle: FileSystemDirectoryHandle } | { files: [path: string, file: File][] }
);

export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

export function treeFile(file: File): TreeFile {
  return { kind: 'file', name: file.name, size: file.size, read: () => bytesOf(file) };
}

export async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // `readEntries` returns the listing in batches, and an empty batch marks the end.
  for (;;) {
    const part = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (part.length === 0) return entries;
    entries.push(...part);
  }
}

export function fileOf(entry: FileSystemEntry): Promise<File> {
  return new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
}

function fileOrObstacle(name: string, file: Promise<File>): Promise<TreeEntry> {
  return file.then(treeFile, () => ({ kind: 'obstacle', name, reason: 'the browser may not open it' }));
}

export function droppedTree(folder: FileSystemEntry): TreeFolder {
  const list = async (): Promise<TreeEntry[]> => {
    const entries = await entriesOf(folder as FileSystemDirectoryEntry);
    return Promise.all(
      entries.map(async (entry) =>
        entry.isFile ? fileOrObstacle(entry.name, fileOf(entry)) : droppedTree(entry),
      ),
    );
  };
  return { kind: 'folder', name: folder.name, list };
}

export function handleTree(folder: FileSystemDirectoryHandle): TreeFolder {
  const list = async (): Promise<TreeEntry[]> => {
    const entries: TreeEntry[] = [];
    for await (const handle of folder.values())
      entries.push(
        handle.kind === 'file' ? await fileOrObstacle(handle.name, handle.getFile()) : handleTree(handle),
      );
    return entries;
  };
  return { kind: 'folder', name: folder.name, list };
}

/** Must be called while the drop event is being handled. Only some browsers give a handle, and only to a secure page. */
export async function droppedHandle(item: DataTransferItem): Promise<FileSystemDirectoryHandle | undefined> {
  const handle = isSecureContext && (await item.getAsFileSystemHandle?.().catch(() => undefined));
  return handle && handle.kind === 'directory' ? (handle as FileSystemDirectoryHandle) : undefined;
}

export function handleOf(source: Source | undefined): FileSystemDirectoryHandle | undefined {
  return source && 'handle' in source ? source.handle : undefined;
}

/** Must be called on a click or a key press, because the browser may put the question to the user. */
export async function mayWrite(folder: FileSystemDirectoryHandle): Promise<boolean> {
  const answer = await folder.requestPermission?.({ mode: 'readwrite' }).catch(() => 'denied');
  return answer === undefined || answer === 'granted';
}

/** Returns undefined if the user cancels. */
export async function pickFile(accept: string): Promise<Source | undefined> {
  const [file] = await pickFiles({ accept });
  return file && { name: file.name, file };
}

/** Returns undefined if the user cancels. Without the File System Access API, the folder is read-only. */
export async function pickFolder(mode: 'read' | 'readwrite'): Promise<Source | undefined> {
  // On Windows, Chrome leaves files such as .dll and .cfg out of a folder's handle, but not out of an upload.
  const prefersUpload = mode === 'read' && navigator.userAgent.includes('Windows');
  try {
    const handle = prefersUpload ? undefined : await window.showDirectoryPicker?.({ id: 'project', mode });
    if (handle) return { name: handle.name, handle };
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return undefined;
    throw error;
  }
  const files = await pickFiles({ webkitdirectory: true });
  const [name] = files[0]?.webkitRelativePath.split('/') ?? [];
  if (name === undefined) return undefined;
  return { name, files: files.map((file) => [file.webkitRelativePath.slice(name.length + 1), file]) };
}
