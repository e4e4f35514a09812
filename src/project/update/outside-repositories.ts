import { applyEdits, type Edit } from '../../design/edits';
import { changeFolder } from '../../design/edits/change-folder';
import { listsOf } from '../../design/edits/list-files';
import { resolve, type Graph, type Node } from '../../design/graph';
import type { Design } from '../../design/schema';
import { compiles, hasOwnCMakeLists } from '../../design/schema/kinds';
import { globbedExtensions, globExclusions } from '../../design/targets/sources';
import type { TreeFolder } from '../../formats/file-tree';
import { groupBy } from '../../util/collections';
import { extension, isInside, joinPath, relativePath } from '../../util/paths';
import { shortList } from '../folder/short-list';
import { isHidden, listTree } from '../folder/tree-listing';
import { repositoryFinder } from '../inventory/repositories';

/** Replaces a node's glob with the files that it finds, because the node's folder is about to change. */
async function listingGlobbed(graph: Graph, node: Node, root: TreeFolder): Promise<Edit[]> {
  if (!compiles(node) || !node.glob || node.variant === 'interface') return [];
  const skipped = [...node.sources.map(({ value }) => value), ...globExclusions(graph, node)];
  const found = [...(await listTree(root)).keys()]
    .filter((path) => isInside(path, node.dir) && globbedExtensions(graph).includes(extension(path)))
    .map((path) => relativePath(node.dir, path))
    .filter((path) => !isHidden(path) && !skipped.some((each) => isInside(path, each)));
  const sources = [...listsOf(node.written, graph.project).sources, ...found];
  return [{ op: 'setNode', id: node.id, patch: { glob: undefined, sources } }];
}

/**
 * Gives each node whose CMakeLists.txt would lie in a git submodule a folder beside it: `ext/lz-cmake` for `ext/lz`.
 * The sources stay where they are, so a fresh clone builds, and the submodule can be updated.
 */
export async function moveOutOfRepositories(
  design: Design,
  root: TreeFolder,
): Promise<{ design: Design; notes: string[] }> {
  const repositoryOf = await repositoryFinder(root);
  const graph = resolve(design);
  const inside: { node: Node; repository: string }[] = [];
  for (const node of graph.nodes.filter(hasOwnCMakeLists)) {
    const repository = await repositoryOf(node.dir);
    if (repository && !repository.isManaged) inside.push({ node, repository: repository.dir });
  }
  const notes: string[] = [];
  if (inside.length === 0) return { design, notes };

  const listings = await Promise.all(inside.map(({ node }) => listingGlobbed(graph, node, root)));
  const listed = applyEdits(design, listings.flat());
  const listedGraph = resolve(listed);
  const edits: Edit[] = [];
  for (const [repository, members] of groupBy(inside, (each) => each.repository)) {
    let beside = `${repository}-cmake`;
    for (let number = 2; await repositoryOf(beside); number++) beside = `${repository}-cmake${number}`;
    const nodes = members.map(({ node }) => node);
    const names = (chosen: Node[]): string => shortList(chosen.map(({ name }) => name));
    for (const { id, dir } of nodes) {
      const to = joinPath(beside, relativePath(repository, dir));
      edits.push({ op: 'setNode', id, patch: changeFolder(listedGraph, listedGraph.byId.get(id)!, to) });
    }
    notes.push(
      `${repository} is a git submodule or a repository of its own, so nothing is written there. The CMake of ${names(nodes)} goes into ${beside}.`,
    );
    const globbing = nodes.filter((node) => compiles(node) && node.glob);
    if (globbing.length > 0)
      notes.push(`The sources of ${names(globbing)} are now listed, so a new one is not found by itself.`);
    const scripted = nodes.filter(({ cmake }) => cmake !== '');
    if (scripted.length > 0)
      notes.push(`The CMake lines of ${names(scripted)} now run in ${beside}. Check the paths in them.`);
  }
  return { design: applyEdits(listed, edits), notes };
}
