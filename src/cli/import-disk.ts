import { existsSync, readFileSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import type { Disk } from '../import/read/disk';
import { withSlashes } from '../util/paths';

const LARGEST_READ = 4 * 2 ** 20;
const SKIPPED = /^(\..*|CMakeFiles|_deps|node_modules)$/;

/** A path that is missing or unreadable is an ordinary answer here, and not a fault. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** `inCopy` gives the place where CMake saw a path, and `asOriginal` undoes that in a text. `added` are the paths that only the copy was given. */
export function configuredDisk(
  inCopy: (path: string) => string,
  asOriginal: (text: string) => string,
  added: ReadonlySet<string>,
): Disk {
  // Only the project and its neighbours are in the copy. CMake's modules and the packages are not.
  const placeOf = (path: string): string => (existsSync(inCopy(path)) ? inCopy(path) : path);
  const filesBelow = (folder: string): string[] =>
    (attempt(() => readdirSync(inCopy(folder), { withFileTypes: true })) ?? []).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (!entry.isDirectory()) return path;
      return SKIPPED.test(entry.name) ? [] : filesBelow(path);
    });
  return {
    read: (path) =>
      attempt(() => {
        const place = placeOf(path);
        const stats = statSync(place);
        const bytes = stats.isFile() && stats.size <= LARGEST_READ ? readFileSync(place) : undefined;
        return bytes && asOriginal(bytes.toString());
      }),
    exists: (path) => existsSync(inCopy(path)),
    isOriginal: (path) => added.has(path) || existsSync(path),
    filesBelow: (folder) => filesBelow(folder).sort(),
    linkTarget: (path) => attempt(() => asOriginal(withSlashes(readlinkSync(inCopy(path))))),
  };
}
