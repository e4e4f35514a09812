import { constants, copyFileSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { printMessage } from './output';
import { writeAtomically } from './write-folder';

function holds(path: string, bytes: Uint8Array): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !!stats?.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes);
}

/** Copies `design.json` to `design.old.json`, or to the next such name that is free, unless one of them is its copy. */
function keepCopy(path: string): string {
  const [ending, bytes] = [extname(path), readFileSync(path)];
  const stem = path.slice(0, path.length - ending.length);
  for (let count = 1; ; count++) {
    const copy = `${stem}.old${count > 1 ? count : ''}${ending}`;
    const taken = lstatSync(copy, { throwIfNoEntry: false });
    if (!taken) copyFileSync(path, copy, constants.COPYFILE_EXCL);
    if (!taken || (taken.isFile() && holds(copy, bytes))) return copy;
  }
}

/** Writes a file that the user has named. Nothing tells whether they edited the one that is there, so a copy is kept. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && stats.size > 0 && !holds(path, bytes))
    printMessage(`${path} is replaced. It is kept as ${keepCopy(path)}.`);
  writeAtomically(path, bytes);
}
