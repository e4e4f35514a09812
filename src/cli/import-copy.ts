import { execFile } from 'node:child_process';
import { constants } from 'node:fs';
import {
  copyFile,
  mkdir,
  readFile,
  readdir,
  readlink,
  realpath,
  rename,
  rmdir,
  stat,
  symlink,
} from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, parse, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Content } from '../design/schema';
import { LEVELS_ABOVE } from '../import/read/path-mapper';
import { contentBytes } from '../util/content';
import { isWithin } from './disk-tree';
import { errorCode } from './errors';
import { diskFolder } from './write-folder';

/** Larger files are linked and not copied. They are taken to be data that configuring does not rewrite. */
const LARGEST_COPIED = 8 * 2 ** 20;

/** Where `path` is in a copy of the disk that starts at `base`. */
function pathInCopy(base: string, path: string): string {
  return join(base, relative(parse(path).root, path));
}

function link(target: string, path: string, isFolder: boolean): Promise<void> {
  // Windows lets anyone make a junction, but not a symbolic link.
  return symlink(target, path, isFolder ? 'junction' : 'file').catch(async (error: unknown) => {
    if (errorCode(error) !== 'EPERM') throw error;
    await copyFile(isAbsolute(target) ? target : join(dirname(path), target), path);
  });
}

/** A file that this user cannot read is skipped, since CMake could not read it either. */
function ignoreUnreadable(error: unknown): void {
  if (!['EACCES', 'EPERM', 'EBUSY', 'ENOENT'].includes(errorCode(error))) throw error;
}

/** Projects ask git for their version. They get a private clone, so they cannot change the original. */
async function cloneGit(from: string, to: string): Promise<void> {
  const clone = join(to, '.targetry-clone');
  const git = ['clone', '--quiet', '--shared', '--no-checkout', '--template=', from, clone];
  // Without git, or with a repository that it refuses, the project sees what it would see in an archive.
  await promisify(execFile)('git', git).then(
    () => rename(join(clone, '.git'), join(to, '.git')).then(() => rmdir(clone)),
    () => {},
  );
}

async function copyFolder(from: string, source: string, base: string): Promise<void> {
  const to = pathInCopy(base, from);
  const entries = await readdir(from, { withFileTypes: true });
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has('CMakeCache.txt') && !has('CMakeLists.txt')) {
    // The project may need another project's build tree, so that is linked. Its own is skipped.
    const cache = await readFile(join(from, 'CMakeCache.txt'), 'utf8');
    const home = /^CMAKE_HOME_DIRECTORY:INTERNAL=(.*)/m.exec(cache)?.[1];
    const isOfAnother = home && (await realpath(home).catch(() => source)) !== source;
    return isOfAnother ? link(from, to, true) : undefined;
  }
  if (from !== source && basename(from) === 'node_modules') return link(from, to, true);
  await mkdir(to, { recursive: true });
  const copyEntry = async (entry: (typeof entries)[number]): Promise<void> => {
    const [original, copy] = [join(from, entry.name), join(to, entry.name)];
    if (entry.name === '.git') return cloneGit(from, to);
    if (entry.isDirectory())
      return original === dirname(base) ? undefined : copyFolder(original, source, base);
    if (entry.isSymbolicLink()) {
      const target = await readlink(original);
      const full = resolve(from, target);
      const isFolder = (await stat(original).catch(() => undefined))?.isDirectory() ?? false;
      return link(isWithin(source, full) ? pathInCopy(base, full) : full, copy, isFolder);
    }
    if (!entry.isFile()) return;
    if ((await stat(original)).size > LARGEST_COPIED) return link(original, copy, false);
    return copyFile(original, copy, constants.COPYFILE_FICLONE);
  };
  await Promise.all(entries.map((entry) => copyEntry(entry).catch(ignoreUnreadable)));
}

/** Links a folder's siblings into the copy, so that `../common` is still found. */
async function linkNeighbours(folder: string, base: string): Promise<void> {
  const parent = dirname(folder);
  const links = (await readdir(parent, { withFileTypes: true })).map(async (entry) => {
    const path = join(parent, entry.name);
    if (entry.name === '.git') await cloneGit(parent, pathInCopy(base, parent));
    else if (path !== folder && path !== dirname(base))
      await link(path, pathInCopy(base, path), !entry.isFile());
  });
  await Promise.all(links.map((made) => made.catch(ignoreUnreadable)));
}

/**
 * Copies the project for CMake, because some projects write into their own tree as they configure. The copy is
 * at the source's full path under `base`, whose parent is the import's temporary folder. It gets the `replaced` files.
 */
export async function copyProject(
  source: string,
  base: string,
  replaced: ReadonlyMap<string, Content>,
): Promise<string> {
  await copyFolder(source, source, base);
  let folder = source;
  for (let level = 0; level < LEVELS_ABOVE && dirname(folder) !== folder; level++, folder = dirname(folder))
    await linkNeighbours(folder, base).catch(ignoreUnreadable);
  const copy = pathInCopy(base, source);
  // This way of writing follows no link out of the copy, where the originals are.
  for (const [path, content] of replaced) await diskFolder(copy).write(path, contentBytes(content));
  return copy;
}
