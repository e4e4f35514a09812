import type { ReadFile } from '../../util/content';
import { readProjectBuild } from '../cmake/project-build';
import type { Graph } from '../../design/graph';
import { ancestors } from '../../util/paths';
import type { ProjectFile } from '../../generate/project/file';
import { factsOf } from '../../languages/cmake/build-facts';
import type { UserCode } from '../user-code/code';
import { conflictMarkers, missingFiles, syntaxErrors, wideFiles } from './file-faults';
import { driftOf, type Drift, type Reading } from './drift';
import type { Finding } from './finding';
import type { FolderView } from '../folder/folder-view';
import { targetFaults } from './target-faults';
import { brokenUserPresets } from './user-presets';

/** Returns a function that tells whether a file lies in the folder of a node of one of these kinds. */
export function inFolderOf(graph: Graph, ...kinds: string[]): (path: string) => boolean {
  const dirs = new Set(graph.nodes.filter(({ kind }) => kinds.includes(kind)).map(({ dir }) => dir));
  return (path) => ancestors(path).some((dir) => dirs.has(dir));
}

/** Reads a project's CMake, apart from that of its vendored packages. */
export async function readingOf(graph: Graph, read: ReadFile, like?: Reading): Promise<Reading> {
  const vendored = graph.nodes.filter((node) => node.kind === 'package' && node.source === 'vendored');
  const build = await readProjectBuild(read, inFolderOf({ ...graph, nodes: vendored }, 'package'));
  return { build, ...factsOf(build, like?.aliases) };
}

/** Whether the folder's scripts are just those that were read, so that reading them again would add nothing. */
async function readsAlike({ build }: Reading, view: FolderView): Promise<boolean> {
  for (const [path, text] of build.scripts) if ((await view.read(path)) !== text) return false;
  return true;
}

export interface Comparison {
  actual: Reading;
  wanted: Reading;
  /** What would stop the build. */
  faults: Finding[];
  driftFrom(reading: Reading): Drift;
}

/** Compares a folder with the files that the design generates. */
export async function compare(
  graph: Graph,
  { files, code }: { files: Map<string, ProjectFile>; code: UserCode[] },
  view: FolderView,
): Promise<Comparison> {
  // The design's own lines may lead to scripts of the user's, which then count as part of the design.
  const wanted = await readingOf(graph, async (path) => {
    const file = files.get(path);
    return file?.role === 'build' ? file.content : view.read(path);
  });
  const actual = (await readsAlike(wanted, view)) ? wanted : await readingOf(graph, view.read, wanted);
  const { errors, absent, scripts } = actual.build;
  const texts = code.map(({ path, text }) => [path, text]);
  for (const { path, role } of files.values()) {
    const content = role === 'build' && !scripts.has(path) && (await view.read(path));
    if (typeof content === 'string') texts.push([path, content]);
  }
  const faults = [
    ...syntaxErrors(actual),
    ...texts.flatMap(([path, text]) => conflictMarkers(path!, text!)),
    ...(await missingFiles(graph, actual, view, new Set(files.keys()))),
    ...targetFaults(graph, actual),
    ...(await wideFiles(graph, { files, code }, view)),
    ...(await brokenUserPresets(view.read)),
  ];
  // Nothing can be said of a file that could not be read, or of those that it may lead to.
  const isRootLost = errors.has('CMakeLists.txt') || !scripts.has('CMakeLists.txt');
  const isBlind = (path: string): boolean =>
    errors.has(path) || absent.has(path) || (isRootLost && !scripts.has(path));
  return { actual, wanted, faults, driftFrom: (reading) => driftOf(graph, reading, actual, isBlind) };
}
