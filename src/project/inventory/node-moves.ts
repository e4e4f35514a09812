// Works out which files an update moves because their node was renamed or given another folder.
import type { Graph, Node } from '../../design/graph';
import { defaultHeaders, defaultSources, languageOf } from '../../design/schema/defaults';
import { hostHeader } from '../../design/targets/sources';
import { groupBy, unique } from '../../util/collections';
import { ancestors, isInside, joinPath, leavesRoot, relativePath } from '../../util/paths';
import { pathOwners, includeFolders, namedFiles } from '../folder/path-owners';

/** Returns a file's new path and the node that it moves with, or undefined if the file stays. */
export type MoveFinder = (path: string) => { to: string; owner: Node } | undefined;

/** The node's default source and header, whose file names follow the node's name. */
function defaultFileNames(graph: Graph, { written }: Node): (string | undefined)[] {
  return [defaultSources(written, graph.project)[0], defaultHeaders(written, graph.project)[0]];
}

function withoutExtension(path: string): string {
  return path.replace(/\.[^./]*$/, '');
}

export function moveFinder(previous: Graph, graph: Graph, matches: Map<Node, Node>): MoveFinder {
  const nodesByDir = groupBy(previous.nodes, (node) => node.dir);
  const moved = new Map<string, { to: string; owner: Node }>();
  const staying = new Set<string>();

  // After a split or a merge, another node may list the file at its current path. The file then stays.
  const earlierOf = new Map([...matches].map(([old, now]) => [now, old]));
  const isTakenOver = (path: string, from: Node): boolean => {
    const lister = pathOwners(graph).named.get(path);
    if (!lister || lister === from) return false;
    const old = earlierOf.get(lister);
    const isDefault = defaultFileNames(graph, lister).includes(relativePath(lister.dir, path));
    // A node that just reuses the old node's name and folder lists the same default paths, but does not take the files.
    return !isDefault || lister.dir === old?.dir;
  };

  for (const [old, now] of matches) {
    const listed = new Set(namedFiles(now));
    const [oldNames, newNames] = [defaultFileNames(previous, old), defaultFileNames(graph, now)];
    const sameLanguage = languageOf(old.written, previous.project) === languageOf(now.written, graph.project);
    for (const own of namedFiles(old)) {
      const path = joinPath(old.dir, own);
      const newDefault = sameLanguage ? newNames[oldNames.indexOf(own)] : undefined;
      const follows = newDefault !== undefined && listed.has(newDefault) && !listed.has(own);
      if (listed.has(relativePath(now.dir, path)) || isTakenOver(path, now)) staying.add(path);
      else if (follows || listed.has(own) || !leavesRoot(own))
        moved.set(path, { to: joinPath(now.dir, follows ? newDefault : own), owner: now });
    }
    if (old.kind === 'executable' && !listed.has(hostHeader(previous, old)))
      moved.set(joinPath(old.dir, hostHeader(previous, old)), {
        to: joinPath(now.dir, hostHeader(graph, now)),
        owner: now,
      });
  }

  /** Finds the node that an unlisted file moves with. In a shared folder, its subfolder or base name decides. */
  const ownerOf = (home: string, own: string): Node | undefined => {
    const nodes = nodesByDir.get(home) ?? [];
    const [destination, another] = unique(nodes.map((node) => matches.get(node)?.dir));
    const moveTogether = destination !== undefined && another === undefined;
    if (home !== '.' && moveTogether && nodes.every((node) => matches.has(node))) return nodes[0];
    const subfolder = ancestors(own).at(-1);
    const using = (test: (path: string) => boolean): Node | undefined => {
      const users = nodes.filter((node) => [...namedFiles(node), ...includeFolders(node)].some(test));
      return users.length === 1 ? users[0] : undefined;
    };
    return (
      (subfolder ? using((path) => isInside(path, subfolder)) : undefined) ??
      using((path) => withoutExtension(path) === withoutExtension(own))
    );
  };

  const withFolder = (path: string): ReturnType<MoveFinder> => {
    const home = ancestors(path).find((dir) => nodesByDir.has(dir)) ?? '.';
    if (pathOwners(previous).named.has(path) || unmovedDirs.has(home)) return undefined;
    const own = relativePath(home, path);
    const oldOwner = ownerOf(home, own);
    const owner = oldOwner && matches.get(oldOwner);
    return owner && { to: joinPath(owner.dir, own), owner };
  };
  const unmovedDirs = new Set(
    [...nodesByDir]
      .filter(([dir, nodes]) => nodes.every((node) => matches.get(node)?.dir === dir))
      .map(([dir]) => dir),
  );

  return (path) => {
    const move = staying.has(path) ? undefined : (moved.get(path) ?? withFolder(path));
    return move?.to === path ? undefined : move;
  };
}
