import { expect, test } from 'vitest';
import { writableFolder } from './writable-folder';

test('a name that the browser refuses is reported with the way round it', async () => {
  const root = { getFileHandle: () => Promise.reject(new TypeError('Name is not allowed.')) };
  const folder = writableFolder(root as unknown as FileSystemDirectoryHandle);
  await expect(folder.read('zlib.dll')).rejects.toThrow(/write zlib\.dll\. Choose a zip/);
});
