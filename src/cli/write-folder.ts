import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ancestors } from '../design/paths';
import type { WritableFolder } from '../project/update';
import { isWithin } from './disk-tree';
import { errorCode } from './errors';

const PARTIAL = /^\.targetry-\d+\.tmp$/;

interface WriteOptions {
  /** Before the umask, unless `exact`. */
  mode?: number;
  exact?: boolean;
  /** Where the file is put together. */
  workshop?: string;
}

/** An interrupted run leaves the old file or the new one, never a part. */
export function writeWhole(path: string, bytes: Uint8Array, options: WriteOptions = {}): void {
  const { mode = 0o666, exact = false, workshop = dirname(path) } = options;
  for (const dir of [dirname(path), workshop]) fs.mkdirSync(dir, { recursive: true });
  const partial = join(workshop, `.targetry-${process.pid}.tmp`);
  try {
    fs.rmSync(partial, { force: true });
    fs.writeFileSync(partial, bytes, { mode, flag: 'wx' });
    if (exact) fs.chmodSync(partial, mode);
    fs.renameSync(partial, path);
  } catch (error) {
    // A file cannot be renamed from one file system into another.
    if (errorCode(error) !== 'EXDEV') throw error;
    writeWhole(path, bytes, { mode, exact });
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

/** The place that a path really names, which must be inside the root. */
function realPlace(root: string, path: string): string {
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
    path === undefined ? undefined : fs.statSync(realPlace(root, path), { throwIfNoEntry: false })?.mode;
  // Kept apart from the project's files, where a half-written one could ship as a resource.
  const workshop = realPlace(root, '.targetry');
  for (const name of fs.existsSync(workshop) ? fs.readdirSync(workshop) : [])
    if (PARTIAL.test(name)) fs.rmSync(join(workshop, name));

  return {
    async read(path) {
      const place = realPlace(root, path);
      return fs.existsSync(place) ? fs.readFileSync(place) : undefined;
    },
    async write(path, bytes, { from, executable } = {}) {
      const mode = modeOf(from) ?? modeOf(path);
      const options = mode === undefined ? { mode: executable ? 0o777 : 0o666 } : { mode, exact: true };
      writeWhole(realPlace(root, path), bytes, { ...options, workshop });
    },
    async remove(path) {
      realPlace(root, dirname(path));
      fs.rmSync(join(root, path));
      try {
        for (const above of ancestors(path)) fs.rmdirSync(join(root, above));
      } catch {
        // The first folder that is not empty stays, with all above it.
      }
    },
  };
}
