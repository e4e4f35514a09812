import type { WritableFolder } from '../../project/update';
import { ancestors, basename, dirname } from '../../util/paths';
import { bytesOf } from './file-system';

function isMissing(error: unknown): boolean {
  return error instanceof DOMException && ['NotFoundError', 'TypeMismatchError'].includes(error.name);
}

export function writableFolder(root: FileSystemDirectoryHandle): WritableFolder {
  async function parentOf(path: string, create = false): Promise<FileSystemDirectoryHandle> {
    let folder = root;
    for (const name of dirname(path).split('/'))
      if (name !== '.') folder = await folder.getDirectoryHandle(name, { create });
    return folder;
  }

  async function find(path: string): Promise<FileSystemFileHandle | undefined> {
    try {
      return await (await parentOf(path)).getFileHandle(basename(path));
    } catch (error) {
      if (isMissing(error)) return undefined;
      // Chrome refuses some names, such as .dll and .cfg on Windows. An update reads each file before it writes any.
      if (error instanceof TypeError)
        throw new Error(
          `This browser does not let a page write ${path}. Choose a zip of the project instead, or use the command line.`,
          { cause: error },
        );
      throw error;
    }
  }

  async function removeEntry(path: string): Promise<void> {
    await (await parentOf(path)).removeEntry(basename(path));
  }

  return {
    async read(path) {
      const handle = await find(path);
      return handle && bytesOf(await handle.getFile());
    },

    // The write is atomic: the browser fills a temporary file, and swaps it in on `close`.
    async write(path, bytes) {
      const existing = await find(path);
      const handle =
        existing ?? (await (await parentOf(path, true)).getFileHandle(basename(path), { create: true }));
      try {
        const stream = await handle.createWritable();
        await stream.write(bytes as BufferSource);
        await stream.close();
      } catch (error) {
        // If it stayed, the empty new file would be mistaken for one of the user's.
        if (!existing) await removeEntry(path);
        throw error;
      }
    },

    async remove(path) {
      await removeEntry(path);
      try {
        for (const folder of ancestors(path)) await removeEntry(folder);
      } catch {
        // Removing parent folders stops at the first one that is not empty.
      }
    },
  };
}
