import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The files and links below a folder, sorted. */
export function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true }) as string[];
  return paths.filter((path) => !lstatSync(join(folder, path)).isDirectory()).sort();
}
