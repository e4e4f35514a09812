import type { Graph } from '../../design/graph';
import { renameIn, type Renaming } from '../../languages/cmake/rename';
import { ancestors, basename, dirname, joinPath, leavesRoot, relativePath } from '../../util/paths';
import { isCMake } from '../folder/repo-files';
import type { Inventory } from '../inventory/take-inventory';
import { renamesBetween } from '../user-code/cmake-lines';

/** Rewrites the text of the script that will be at `path` for the update's renames and moves. */
export type Rewriter = (path: string, text: string) => string;

/** The new paths of the files that move, and of each folder whose files all move along with it. */
function movedPaths({ newPath }: Inventory, paths: string[]): Map<string, string> {
  const files = new Map(paths.flatMap((from) => (newPath(from) === from ? [] : [[from, newPath(from)]])));
  const staying = new Set(paths.filter((path) => !files.has(path)).flatMap(ancestors));
  const folders = new Map<string, string>();
  for (const [from, to] of files) {
    const destinations = ancestors(to);
    for (const [level, folder] of ancestors(from).entries()) {
      if (staying.has(folder)) break;
      folders.set(folder, destinations[level] ?? '.');
      if (basename(folder) !== basename(destinations[level] ?? '.')) break;
    }
  }
  return new Map([...folders, ...files]);
}

/**
 * Returns a rewriter, or undefined if nothing is renamed or moved. `paths` lists every file in the folder, and
 * the generated files that the user has deleted.
 */
export function referenceRewriter(inventory: Inventory, graph: Graph, paths: string[]): Rewriter | undefined {
  const { targets, tests } = renamesBetween(inventory.previous.graph, graph, inventory.matches);
  const moves = movedPaths(inventory, paths);
  if (targets.size + moves.size === 0) return undefined;
  const existing = new Set([...paths, ...paths.flatMap(ancestors), '.']);
  return (path, text) => {
    if (!isCMake(path)) return text;
    const [oldDir, newDir] = [dirname(inventory.present.get(path)?.from ?? path), dirname(path)];
    const movedPath: Renaming['movedPath'] = (typed, start) => {
      // A path in a .cmake module is relative to whichever folder includes it.
      if (/^\/|\$/.test(typed) || (start !== 'root' && basename(path) !== 'CMakeLists.txt')) return undefined;
      const [from, to] = start === 'root' ? ['.', '.'] : [oldDir, newDir];
      const old = joinPath(from, typed);
      if (leavesRoot(old) || !existing.has(old) || old === from) return undefined;
      const now = relativePath(to, moves.get(old) ?? old);
      return now === joinPath(typed) ? undefined : now + (typed.endsWith('/') ? '/' : '');
    };
    return renameIn(text, { targets, tests, movedPath });
  };
}
