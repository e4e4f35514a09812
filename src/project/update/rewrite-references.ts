import type { Graph } from '../../design/graph';
import { EXTRA_TARGETS } from '../../design/names';
import { basename, dirname, joinPath, relativePath } from '../../design/paths';
import { isCMake, renameIn } from './cmake-tokens';
import type { Inventory } from './folder-inventory';

/** Rewrites the text of the build file that will be at `path` for the update's renames and moves. */
export type Rewriter = (path: string, text: string) => string;

function renamedTargets({ previous, matches }: Inventory, graph: Graph): Map<string, string> {
  const pairs = [...matches].flatMap(([old, now]): [string, string][] => {
    if (old.kind === 'package') return [];
    const extras = now.kind === 'executable' ? [EXTRA_TARGETS.run, EXTRA_TARGETS.pgo] : [];
    return [
      [old.name, now.name],
      [`${previous.graph.project.name}::${old.name}`, `${graph.project.name}::${now.name}`],
      ...extras.map((extra): [string, string] => [extra(old.name), extra(now.name)]),
    ];
  });
  return new Map(pairs.filter(([old, now]) => old !== now));
}

export function referenceRewriter(inventory: Inventory, graph: Graph): Rewriter {
  const targets = renamedTargets(inventory, graph);
  const moves = new Map(
    [...inventory.present.values()].flatMap(({ from, path }) => (from === path ? [] : [[from, path]])),
  );
  return (path, text) => {
    if (!isCMake(path) || targets.size + moves.size === 0) return text;
    const [oldDir, newDir] = [dirname(inventory.present.get(path)?.from ?? path), dirname(path)];
    const movedPath = (typed: string): string | undefined => {
      // A word with no extension is probably not a file, and paths in a .cmake module are not relative to it.
      const to =
        /\.\w+$/.test(typed) && basename(path) === 'CMakeLists.txt' && moves.get(joinPath(oldDir, typed));
      return to && relativePath(newDir, to) !== joinPath(typed) ? relativePath(newDir, to) : undefined;
    };
    return renameIn(text, { targets, movedPath });
  };
}
