import { readFileSync, readdirSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { TreeEntry, TreeFolder } from '../formats/file-tree';
import { describeError, errorCode } from './errors';

export function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

// For thousands of small files, the synchronous calls take a fraction of the time of the others.
async function entryAt(root: string, path: string, name: string, isLink: boolean): Promise<TreeEntry> {
  const obstacle = (reason: string): TreeEntry => ({ kind: 'obstacle', name, reason });
  try {
    const stats = statSync(path);
    // A symbolic link must not bring a file from elsewhere on the disk into a zip or a share link.
    if (isLink && !(stats.isFile() && isWithin(root, await realpath(path))))
      return obstacle('it is a symbolic link to a folder or to outside the project');
    if (stats.isDirectory()) return folderAt(root, path, name);
    if (!stats.isFile()) return obstacle('it is not a regular file');
    return { kind: 'file', name, size: stats.size, read: async () => readFileSync(path) };
  } catch (error) {
    if (isLink && errorCode(error) === 'ENOENT') return obstacle('it is a symbolic link to nothing');
    return obstacle(describeError(error).replace(/\.$/, ''));
  }
}

function folderAt(root: string, path: string, name: string): TreeFolder {
  const list = async (): Promise<TreeEntry[]> => {
    const entries = readdirSync(path, { withFileTypes: true });
    return Promise.all(
      entries.map((entry) => entryAt(root, join(path, entry.name), entry.name, entry.isSymbolicLink())),
    );
  };
  return { kind: 'folder', name, list };
}

export async function diskTree(path: string): Promise<TreeFolder> {
  const root = await realpath(path);
  return folderAt(root, root, '.');
}
