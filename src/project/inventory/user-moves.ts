import { readProjectBuild } from '../cmake/project-build';
import { groupBy, unique } from '../../util/collections';
import { asText, toContent } from '../../util/content';
import type { Graph, Node } from '../../design/graph';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { ancestors, basename, dirname, extension, isInside, joinPath, relativePath } from '../../util/paths';
import { fileAt, finderIn, type TreeFile, type TreeFolder } from '../../formats/file-tree';
import type { ProjectFile } from '../../generate/project/file';
import { factsOf } from '../../languages/cmake/build-facts';
import { textFingerprint } from '../record/fingerprint';
import { ignoredBy } from '../../design/schema/ignored-sources';
import { includeFolders, namedFiles, pathOwners } from '../folder/path-owners';
import type { ProjectRecord } from '../record/record';
import { isHidden, listTree } from '../folder/tree-listing';

/** The new paths of files and folders, by their old paths. */
export type Moves = Map<string, string>;

export function placeAfter(moves: Moves, path: string): string {
  const moved = moves.size > 0 && [path, ...ancestors(path)].find((each) => moves.has(each));
  return moved ? joinPath(moves.get(moved)!, relativePath(moved, path)) : path;
}

export interface MoveClues {
  root: TreeFolder;
  record: ProjectRecord;
  previous: Graph;
  /** What the earlier design generates. */
  output: Map<string, ProjectFile>;
  /** The design that is to be applied. */
  graph: Graph;
}

const LARGEST_COMPARED = 256 * 1024;

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function kindOf(path: string): string {
  return isHeader(path) ? 'header' : (sourceLanguage(path) ?? extension(path));
}

async function textOf(file: TreeFile): Promise<string> {
  return file.size > LARGEST_COMPARED ? '' : asText(toContent(await file.read()));
}

function listedPaths(node: Node): string[] {
  return namedFiles(node).map((path) => joinPath(node.dir, path));
}

/** A folder has moved to the one place that holds its CMakeLists.txt, or else most of its files. */
async function folderMoves(
  { record, previous, graph }: MoveClues,
  gone: Node[],
  files: Map<string, TreeFile>,
): Promise<Moves> {
  const moves: Moves = new Map();
  const byName = groupBy(files.keys(), basename);
  const folders = groupBy(new Set([...files.keys()].flatMap(ancestors)), basename);
  const isFree = (dir: string): boolean => dir !== '.' && !pathOwners(previous).folderOwners.has(dir);
  const declaring = new Map<string, string[]>();
  for (const path of byName.get('CMakeLists.txt') ?? []) {
    if (!isFree(dirname(path))) continue;
    const pattern = /^\s*add_(?:library|executable|custom_target|test)\s*\(\s*(?:NAME\s+)?"?([\w.+-]+)/gim;
    for (const name of unique(
      [...(await textOf(files.get(path)!)).matchAll(pattern)].map((match) => match[1]!),
    ))
      declaring.set(name, [...(declaring.get(name) ?? []), dirname(path)]);
  }
  const attached = groupBy(record.attached.keys(), (path) =>
    ancestors(path).find((dir) => pathOwners(previous).folderOwners.has(dir)),
  );
  for (const node of gone) {
    const known = unique([...listedPaths(node), ...(attached.get(node.dir) ?? [])])
      .filter((path) => isInside(path, node.dir))
      .map((path) => relativePath(node.dir, path));
    const holders = known.flatMap((own) =>
      (byName.get(basename(own)) ?? [])
        .filter((path) => path.endsWith(`/${own}`) && !record.starters.has(path))
        .map((path) => path.slice(0, -own.length - 1)),
    );
    const full = [...groupBy(holders, (dir) => dir)].filter(([, found]) => found.length * 2 > known.length);
    const isUnclaimed = (dir: string): boolean => isFree(dir) && !pathOwners(graph).folderOwners.has(dir);
    const to =
      only(declaring.get(node.name) ?? []) ??
      only(full.map(([dir]) => dir).filter(isUnclaimed)) ??
      (known.length === 0 ? only((folders.get(basename(node.dir)) ?? []).filter(isUnclaimed)) : undefined);
    if (to) moves.set(node.dir, to);
  }
  return moves;
}

/** The lines by which a starter can still be told after the user has edited it. Most starters have none. */
function tellingLines(starter: ProjectFile | undefined): string[] {
  const lines = (typeof starter?.content === 'string' ? starter.content : '').split('\n');
  return lines.map((line) => line.trim()).filter((line) => /hello/i.test(line));
}

/** Returns a function that gives the one open file which is a starter's copy, or was made from it. */
function copyFinder(
  { record, output }: MoveClues,
  files: Map<string, TreeFile>,
  isOpen: (path: string) => boolean,
): (starter: string, groups: string[][]) => Promise<string | undefined> {
  // Each group is read once, however many files have gone from its folder.
  const indexes = new Map<string[], Map<string, { path: string; text: string }[]>>();
  return async (starter, groups) => {
    const fingerprint = record.starters.get(starter);
    if (fingerprint === undefined) return undefined;
    const telling = tellingLines(output.get(starter));
    const resembles = ({ text }: { text: string }): boolean =>
      telling.filter((line) => text.includes(line)).length * 2 >= telling.length;
    const found = new Set<string>();
    for (const group of groups) {
      if (!indexes.has(group)) {
        const read = group.map(async (path) => ({ path, text: await textOf(files.get(path)!) }));
        indexes.set(
          group,
          groupBy(await Promise.all(read), ({ text }) => textFingerprint(text)),
        );
      }
      const index = indexes.get(group)!;
      const edited = telling.length > 0 ? [...index.values()].flat().filter(resembles) : [];
      for (const copies of [index.get(fingerprint) ?? [], edited])
        for (const { path } of copies) if (isOpen(path) && found.add(path).size > 1) return undefined;
    }
    return only([...found]);
  };
}

/**
 * Finds the files and folders that the user has moved since the last update. A file has moved to the one
 * unlisted file that their CMake names in its place, that has its text, or that has its name.
 */
export async function findMoves(clues: MoveClues): Promise<Moves> {
  const { root, record, previous, graph } = clues;
  const find = finderIn(root);
  const isGone = async (path: string): Promise<boolean> => path !== '.' && !(await find(path));
  const [goneFolders, incomplete]: [Node[], Node[]] = [[], []];
  for (const node of previous.nodes) {
    const script = joinPath(node.dir, 'CMakeLists.txt');
    const hasFolder = node.kind === 'resources' || namedFiles(node).length > 0 || record.build.has(script);
    const listed = await Promise.all(listedPaths(node).map(isGone));
    if (listed.includes(true)) incomplete.push(node);
    // A folder stays behind when others lie inside it, and git leaves it for the files that it ignores.
    const isEmptied = record.build.has(script) && (await isGone(script)) && !listed.includes(false);
    if (node.dir !== '.' && hasFolder && (isEmptied || (await isGone(node.dir)))) goneFolders.push(node);
  }
  if (goneFolders.length + incomplete.length === 0) return new Map();

  const isIgnored = ignoredBy(previous.project.ignore);
  const files = new Map([...(await listTree(root))].filter(([path]) => !isHidden(path) && !isIgnored(path)));
  const moves = await folderMoves(clues, goneFolders, files);
  for (const node of previous.nodes) {
    // A folder inside one that moved may have stayed where it was.
    const isLeft =
      !moves.has(node.dir) && placeAfter(moves, node.dir) !== node.dir && !(await isGone(node.dir));
    if (isLeft) moves.set(node.dir, node.dir);
  }
  const known = [...pathOwners(previous).named.keys(), ...record.starters.keys(), ...record.build.keys()];
  const taken = new Set(known.map((path) => placeAfter(moves, path)));
  const dataFolders = new Set(
    previous.nodes.filter(({ kind }) => kind === 'resources' || kind === 'package').map(({ dir }) => dir),
  );
  const free = [...files.keys()].filter((path) => !taken.has(path) && !dataFolders.has(dirname(path)));
  const byName = groupBy(free, basename);
  const build = await readProjectBuild(async (path) => {
    const file = await fileAt(find, path);
    return file && toContent(await file.read());
  });
  const sourcesOf = groupBy(
    factsOf(build).usages.filter(({ kind }) => kind === 'source'),
    ({ target }) => target,
  );

  const isOpen = (path: string): boolean => !taken.has(path) && files.has(path);
  const copyOf = copyFinder(clues, files, isOpen);

  for (const node of incomplete) {
    const dir = placeAfter(moves, node.dir);
    const gone: string[] = [];
    for (const path of listedPaths(node)) if (await isGone(placeAfter(moves, path))) gone.push(path);
    const inCMake = new Set((sourcesOf.get(node.name) ?? []).map(({ value }) => value));
    const replaced = groupBy(
      gone.filter((path) => !inCMake.has(placeAfter(moves, path))),
      kindOf,
    );
    const nearby = groupBy(
      free.filter((path) => isInside(path, dir)),
      kindOf,
    );
    for (const path of gone) {
      const [kind, sameName] = [kindOf(path), byName.get(basename(path)) ?? []];
      const namesakes = sameName.filter(isOpen);
      const isAlike = (each: string): boolean => isOpen(each) && kindOf(each) === kind;
      // A new file that the design lists by itself is no old file under another name.
      const isNew = (each: string): boolean =>
        !pathOwners(graph).named.has(each) || !pathOwners(graph).named.has(path);
      const to =
        only(namesakes.filter((each) => inCMake.has(each))) ??
        (only(replaced.get(kind) ?? []) === path ? only([...inCMake].filter(isAlike)) : undefined) ??
        (await copyOf(path, [nearby.get(kind) ?? [], sameName])) ??
        only(namesakes.filter((each) => isInside(each, dir))) ??
        (basename(path).startsWith('main.') ? undefined : only(namesakes));
      if (!to || !isNew(to)) continue;
      moves.set(path, to);
      taken.add(to);
    }
    for (const folder of includeFolders(node).map((path) => joinPath(node.dir, path))) {
      if (!(await isGone(placeAfter(moves, folder)))) continue;
      const inside = gone.find((path) => moves.get(path)?.endsWith(`/${relativePath(folder, path)}`));
      if (inside) moves.set(folder, moves.get(inside)!.slice(0, -relativePath(folder, inside).length - 1));
    }
  }
  return moves;
}
