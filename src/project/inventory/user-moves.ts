import type { Graph, Node } from '../../design/graph';
import { ignoredBy } from '../../design/schema/ignored-sources';
import { finderIn, type TreeFile, type TreeFolder } from '../../formats/file-tree';
import type { ProjectFile } from '../../generate/project/file';
import { factsOf } from '../../languages/cmake/build-facts';
import { isHeader, sourceLanguage } from '../../languages/file-types';
import { groupBy, unique } from '../../util/collections';
import { asText, toContent } from '../../util/content';
import { ancestors, basename, dirname, extension, isInside, joinPath, relativePath } from '../../util/paths';
import { viewOf } from '../folder/folder-view';
import { includeFolders, namedFiles, pathOwners } from '../folder/path-owners';
import { readProjectBuild } from '../folder/project-build';
import { isHidden, listTree } from '../folder/tree-listing';
import { textFingerprint } from '../record/fingerprint';
import type { ProjectRecord } from '../record/record';

/** The new paths of files and folders, by their old paths. */
export type Moves = Map<string, string>;

/** The path after the moves. With a move from `src` to `lib`, `src/a.c` becomes `lib/a.c`. */
export function pathAfter(moves: Moves, path: string): string {
  const moved = moves.size > 0 && [path, ...ancestors(path)].find((each) => moves.has(each));
  return moved ? joinPath(moves.get(moved)!, relativePath(moved, path)) : path;
}

export interface MoveEvidence {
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

/**
 * Finds where each missing folder went. That is the only folder whose CMakeLists.txt defines the node's target,
 * or else the only one with most of its files. A folder with no known files is found by its name.
 */
async function folderMoves(
  { record, previous, graph }: MoveEvidence,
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

/** The lines that name the hello function. They identify a starter even after an edit. Most starters have none. */
function distinctiveLines(starter: ProjectFile | undefined): string[] {
  const lines = (typeof starter?.content === 'string' ? starter.content : '').split('\n');
  return lines.map((line) => line.trim()).filter((line) => /hello/i.test(line));
}

/**
 * Returns a function that finds a missing starter among groups of candidates, by its fingerprint or its
 * distinctive lines. It gives undefined unless exactly one unclaimed file matches.
 */
function copyFinder(
  { record, output }: MoveEvidence,
  files: Map<string, TreeFile>,
  isAvailable: (path: string) => boolean,
): (starter: string, groups: string[][]) => Promise<string | undefined> {
  // Each group of candidates is read once, however many starters are missing.
  const indexes = new Map<string[], Map<string, { path: string; text: string }[]>>();
  return async (starter, groups) => {
    const fingerprint = record.starters.get(starter);
    if (fingerprint === undefined) return undefined;
    const distinctive = distinctiveLines(output.get(starter));
    const resembles = ({ text }: { text: string }): boolean =>
      distinctive.filter((line) => text.includes(line)).length * 2 >= distinctive.length;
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
      const edited = distinctive.length > 0 ? [...index.values()].flat().filter(resembles) : [];
      for (const copies of [index.get(fingerprint) ?? [], edited])
        for (const { path } of copies) if (isAvailable(path) && found.add(path).size > 1) return undefined;
    }
    return only([...found]);
  };
}

/**
 * Finds the files and folders that the user has moved since the last update. A missing file counts as moved if
 * exactly one unlisted file replaces it in the user's CMake, has its text, or has its name.
 */
export async function findMoves(evidence: MoveEvidence): Promise<Moves> {
  const { root, record, previous, graph } = evidence;
  const find = finderIn(root);
  const isGone = async (path: string): Promise<boolean> => path !== '.' && !(await find(path));
  const [goneFolders, incomplete]: [Node[], Node[]] = [[], []];
  for (const node of previous.nodes) {
    const script = joinPath(node.dir, 'CMakeLists.txt');
    const hasFolder = node.kind === 'resources' || namedFiles(node).length > 0 || record.build.has(script);
    const listed = await Promise.all(listedPaths(node).map(isGone));
    if (listed.includes(true)) incomplete.push(node);
    // A moved folder can still exist, if it holds other nodes' folders or files that git ignores.
    const isEmptied = record.build.has(script) && (await isGone(script)) && !listed.includes(false);
    if (node.dir !== '.' && hasFolder && (isEmptied || (await isGone(node.dir)))) goneFolders.push(node);
  }
  if (goneFolders.length + incomplete.length === 0) return new Map();

  const isIgnored = ignoredBy(previous.project.ignore);
  const files = new Map([...(await listTree(root))].filter(([path]) => !isHidden(path) && !isIgnored(path)));
  const moves = await folderMoves(evidence, goneFolders, files);
  for (const node of previous.nodes) {
    // A folder inside one that moved may have stayed where it was.
    const isLeft =
      !moves.has(node.dir) && pathAfter(moves, node.dir) !== node.dir && !(await isGone(node.dir));
    if (isLeft) moves.set(node.dir, node.dir);
  }
  const known = [...pathOwners(previous).named.keys(), ...record.starters.keys(), ...record.build.keys()];
  const taken = new Set(known.map((path) => pathAfter(moves, path)));
  const dataFolders = new Set(
    previous.nodes.filter(({ kind }) => kind === 'resources' || kind === 'package').map(({ dir }) => dir),
  );
  const free = [...files.keys()].filter((path) => !taken.has(path) && !dataFolders.has(dirname(path)));
  const byName = groupBy(free, basename);
  const build = await readProjectBuild(viewOf(root).read);
  const sourcesOf = groupBy(
    factsOf(build).usages.filter(({ kind }) => kind === 'source'),
    ({ target }) => target,
  );

  const isAvailable = (path: string): boolean => !taken.has(path) && files.has(path);
  const copyOf = copyFinder(evidence, files, isAvailable);

  for (const node of incomplete) {
    const dir = pathAfter(moves, node.dir);
    const gone: string[] = [];
    for (const path of listedPaths(node)) if (await isGone(pathAfter(moves, path))) gone.push(path);
    const inCMake = new Set((sourcesOf.get(node.name) ?? []).map(({ value }) => value));
    const replaced = groupBy(
      gone.filter((path) => !inCMake.has(pathAfter(moves, path))),
      kindOf,
    );
    const nearby = groupBy(
      free.filter((path) => isInside(path, dir)),
      kindOf,
    );
    for (const path of gone) {
      const [kind, sameName] = [kindOf(path), byName.get(basename(path)) ?? []];
      const candidates = sameName.filter(isAvailable);
      const isAlike = (each: string): boolean => isAvailable(each) && kindOf(each) === kind;
      // If the new design lists both the old path and the candidate, they are two files and not a move.
      const isNew = (each: string): boolean =>
        !pathOwners(graph).named.has(each) || !pathOwners(graph).named.has(path);
      const to =
        only(candidates.filter((each) => inCMake.has(each))) ??
        (only(replaced.get(kind) ?? []) === path ? only([...inCMake].filter(isAlike)) : undefined) ??
        (await copyOf(path, [nearby.get(kind) ?? [], sameName])) ??
        only(candidates.filter((each) => isInside(each, dir))) ??
        (basename(path).startsWith('main.') ? undefined : only(candidates));
      if (!to || !isNew(to)) continue;
      moves.set(path, to);
      taken.add(to);
    }
    for (const folder of includeFolders(node).map((path) => joinPath(node.dir, path))) {
      if (!(await isGone(pathAfter(moves, folder)))) continue;
      const inside = gone.find((path) => moves.get(path)?.endsWith(`/${relativePath(folder, path)}`));
      if (inside) moves.set(folder, moves.get(inside)!.slice(0, -relativePath(folder, inside).length - 1));
    }
  }
  return moves;
}
