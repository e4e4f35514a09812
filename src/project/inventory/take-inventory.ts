import { resolve, type Graph, type Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import type { TreeFile, TreeFolder } from '../../formats/file-tree';
import { relativePath } from '../../util/paths';
import { findNodeFiles, type UnreadFile } from '../folder/find-files';
import { matchNodes } from './match-nodes';
import { moveFinder } from './node-moves';
import { helperFolderIn } from './repositories';

/** A file in the project's folder. `path` is where it will be after the update. */
export interface FolderFile {
  path: string;
  /** Where the file is now. */
  from: string;
  file: TreeFile;
  owner: Node;
}

/** The files in the project's folder, with the path and owner that each has under the new design. */
export interface Inventory {
  /** The design that the folder was last written from. */
  previous: { design: Design; graph: Graph };
  /** Maps each node of the earlier design to the same node in the new one. */
  matches: Map<Node, Node>;
  /** The path that a file of the earlier project will have. */
  newPath(path: string): string;
  /** The nodes' files, by the path that each will have. */
  present: Map<string, FolderFile>;
  /** Files that lose their path to another file that moves there. */
  displaced: FolderFile[];
  /** The files of deleted nodes. */
  orphans: Map<Node, string[]>;
  /** Entries that should move with a node but cannot, such as a git repository. */
  unmovable: UnreadFile[];
  /** The folder of the helper modules on disk. */
  helperFolder: string;
  notes: string[];
}

/** Whether the file has the same path within its node's folder after the move. */
function keepsName({ path, from, owner }: FolderFile): boolean {
  return `/${from}`.endsWith(`/${relativePath(owner.dir, path)}`);
}

/** Lists the folders of the nodes, and reads no file. */
export async function takeInventory(root: TreeFolder, graph: Graph, earlier: Design): Promise<Inventory> {
  const design = withoutFiles(earlier);
  const previous = { design, graph: resolve(design) };
  const matches = matchNodes(previous.graph, graph);
  const relocate = moveFinder(previous.graph, graph, matches);
  const [before, after] = [await findNodeFiles(root, previous.graph), await findNodeFiles(root, graph)];
  const present = new Map<string, FolderFile>();
  const displaced: FolderFile[] = [];
  const claimPath = (file: FolderFile): void => {
    if (present.has(file.path)) displaced.push(file);
    else present.set(file.path, file);
  };

  // A CMakeLists.txt moves with its node only if the new folder does not have one already.
  const foldersWithScript = new Set([
    '.',
    ...[...matches].flatMap(([old, now]) => (old.dir === now.dir ? old.dir : [])),
  ]);
  const moveOf = (path: string): ReturnType<typeof relocate> => {
    const move = relocate(path);
    const isFolderScript =
      move && move.to === (move.owner.dir === '.' ? '' : `${move.owner.dir}/`) + 'CMakeLists.txt';
    return isFolderScript && foldersWithScript.has(move.owner.dir) ? undefined : move;
  };

  const movers = before.found.flatMap(({ path, file }): FolderFile[] => {
    const move = moveOf(path);
    return move ? [{ path: move.to, from: path, file, owner: move.owner }] : [];
  });
  const leaving = new Set(movers.map(({ from }) => from));
  // Renamed files claim their paths first, so that a header that gets a former name back replaces the
  // forwarding header of that name, which only includes it.
  for (const file of [...movers.filter((mover) => !keepsName(mover)), ...movers.filter(keepsName)])
    claimPath(file);
  for (const found of after.found) if (!leaving.has(found.path)) claimPath({ ...found, from: found.path });

  const orphans = new Map(
    previous.graph.nodes.filter((node) => !matches.has(node)).map((node) => [node, [] as string[]]),
  );
  for (const { path, owner } of before.found) if (!leaving.has(path)) orphans.get(owner)?.push(path);
  const unmovable = [
    ...before.unread,
    ...before.repositories.map((dir) => ({ path: `${dir}/.git`, reason: 'it belongs to git' })),
  ].filter(({ path }) => moveOf(path));
  const notes = after.unread.map(({ path, reason }) => `${path} was not read: ${reason}.`);
  return {
    previous,
    matches,
    newPath: (path) => moveOf(path)?.to ?? path,
    present,
    displaced,
    orphans,
    unmovable,
    helperFolder: await helperFolderIn(root),
    notes,
  };
}
