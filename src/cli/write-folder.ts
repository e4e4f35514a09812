import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { WritableFolder } from '../project/update';
import { ancestors } from '../util/paths';
import { isWithin } from './disk-tree';
import { errorCode } from './errors';

const PARTIAL = /^\.targetry-\d+\.tmp$/;

interface WriteOptions {
  /** The file's permissions. The umask applies to them unless `exact` is set. */
  mode?: number;
  exact?: boolean;
  /** The folder for the temporary file. */
  tempDir?: string;
}

/** On Windows, Node 24's `rmSync` does nothing in a path that is not ASCII. */
function removeFile(path: string): void {
  if (fs.lstatSync(path, { throwIfNoEntry: false })) fs.unlinkSync(path);
}

/** An interrupted run leaves the old file or the new one, never a part. */
export function writeAtomically(path: string, bytes: Uint8Array, options: WriteOptions = {}): void {
  const { mode = 0o666, exact = false, tempDir = dirname(path) } = options;
  for (const dir of [dirname(path), tempDir]) fs.mkdirSync(dir, { recursive: true });
  const partial = join(tempDir, `.targetry-${process.pid}.tmp`);
  try {
    removeFile(partial);
    fs.writeFileSync(partial, bytes, { mode, flag: 'wx' });
    if (exact) fs.chmodSync(partial, mode);
    fs.renameSync(partial, path);
  } catch (error) {
    // A file cannot be renamed from one file system into another.
    if (errorCode(error) !== 'EXDEV') throw error;
    writeAtomically(path, bytes, { mode, exact });
  } finally {
    removeFile(partial);
  }
}

/** Resolves symbolic links in the path, and throws if they lead outside the root. */
function resolveInside(root: string, path: string): string {
  const there = [path, ...ancestors(path), '.'].find((each) =>
    fs.lstatSync(join(root, each), { throwIfNoEntry: false }),
  )!;
  const real = fs.existsSync(join(root, there)) ? fs.realpathSync(join(root, there)) : undefined;
  if (!real || !isWithin(root, real))
    throw new Error(`${there} is a symbolic link that leads out of the folder.`);
  return there === path ? real : join(root, path);
}

export function diskFolder(dir: string): WritableFolder {
  fs.mkdirSync(dir, { recursive: true });
  const root = fs.realpathSync(dir);
  const modeOf = (path?: string): number | undefined =>
    path === undefined ? undefined : fs.statSync(resolveInside(root, path), { throwIfNoEntry: false })?.mode;
  // Temporary files go here, because a half-written one in a resource folder could be shipped.
  const tempDir = resolveInside(root, '.targetry');
  for (const name of fs.existsSync(tempDir) ? fs.readdirSync(tempDir) : [])
    if (PARTIAL.test(name)) removeFile(join(tempDir, name));

  return {
    async read(path) {
      const place = resolveInside(root, path);
      return fs.existsSync(place) ? fs.readFileSync(place) : undefined;
    },
    async write(path, bytes, { from, executable } = {}) {
      const mode = modeOf(from) ?? modeOf(path);
      const options = mode === undefined ? { mode: executable ? 0o777 : 0o666 } : { mode, exact: true };
      writeAtomically(resolveInside(root, path), bytes, { ...options, tempDir });
    },
    async remove(path) {
      resolveInside(root, dirname(path));
      removeFile(join(root, path));
      try {
        for (const above of ancestors(path)) fs.rmdirSync(join(root, above));
      } catch {
        // The first folder that is not empty stays, with all above it.
      }
    },
  };
}
