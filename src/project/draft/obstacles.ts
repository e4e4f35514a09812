import type { Finder } from '../../formats/file-tree';
import { sameBytes, toContent } from '../../util/content';
import type { Inventory } from '../inventory/take-inventory';
import { textFingerprint } from '../record/fingerprint';
import type { ProjectRecord } from '../record/record';

/** The reason why no file can be written at the path, or undefined if one can. */
export async function obstacleAt(find: Finder, path: string): Promise<string | undefined> {
  const found = await find(path);
  if (!found) return undefined;
  const { entry } = found;
  if (entry.kind === 'obstacle') return `${found.path} cannot be written: ${entry.reason}.`;
  const needed = found.path === path ? 'file' : 'folder';
  return entry.kind === needed
    ? undefined
    : `${found.path} is a ${entry.kind}, and the project needs a ${needed} there.`;
}

/** A moving file may replace only a copy of itself, or a generated file that nobody has edited. */
export async function moveObstacles(
  { present, displaced, unmovable }: Inventory,
  record: ProjectRecord,
): Promise<string[]> {
  const obstacles = unmovable.map(
    ({ path, reason }) => `${path} cannot be moved: ${reason}. Move the node's folder yourself, then update.`,
  );
  for (const { path, from, file } of displaced) {
    const [mover, bytes] = [present.get(path)!, await file.read()];
    const base = record.build.get(from);
    const written = base === undefined ? record.starters.get(from) : textFingerprint(base);
    if (written === textFingerprint(toContent(bytes)) || sameBytes(bytes, await mover.file.read())) continue;
    const rival = from === path ? 'another file is there' : `so would ${from}`;
    obstacles.push(`${mover.from} would move to ${path}, and ${rival}. Rename or delete one of the two.`);
  }
  return obstacles;
}
