import type { Graph } from '../../design/graph';
import type { ProjectFile } from '../../generate/project/file';
import { factsOf } from '../../languages/cmake/build-facts';
import type { ReadFile } from '../../util/content';
import { ancestors } from '../../util/paths';
import type { FolderView } from '../folder/folder-view';
import { readProjectBuild } from '../folder/project-build';
import type { UserCode } from '../user-code/code';
import { driftOf, type Drift, type CMakeModel } from './drift';
import { conflictMarkers, missingFileFaults, syntaxErrors, encodingFaults } from './file-faults';
import type { Finding } from './finding';
import { targetFaults } from './target-faults';
import { brokenUserPresets } from './user-presets';

/** Returns a function that tells whether a file lies in the folder of a node of one of these kinds. */
export function inFolderOf(graph: Graph, ...kinds: string[]): (path: string) => boolean {
  const dirs = new Set(graph.nodes.filter(({ kind }) => kinds.includes(kind)).map(({ dir }) => dir));
  return (path) => ancestors(path).some((dir) => dirs.has(dir));
}

/** Reads a project's CMake, apart from that of its vendored packages. */
export async function readCMakeModel(graph: Graph, read: ReadFile, like?: CMakeModel): Promise<CMakeModel> {
  const vendored = graph.nodes.filter((node) => node.kind === 'package' && node.source === 'vendored');
  const build = await readProjectBuild(read, inFolderOf({ ...graph, nodes: vendored }, 'package'));
  return { build, ...factsOf(build, like?.aliases) };
}

/** Whether each script of the model has the same text in the folder, so that it need not be read again. */
async function hasSameScripts({ build }: CMakeModel, view: FolderView): Promise<boolean> {
  for (const [path, text] of build.scripts) if ((await view.read(path)) !== text) return false;
  return true;
}

export interface Comparison {
  actual: CMakeModel;
  wanted: CMakeModel;
  /** What would stop the build. */
  faults: Finding[];
  driftFrom(reading: CMakeModel): Drift;
}

/** Compares a folder with the files that the design generates. */
export async function compare(
  graph: Graph,
  { files, code }: { files: Map<string, ProjectFile>; code: UserCode[] },
  view: FolderView,
): Promise<Comparison> {
  // The CMake lines in the design may include the user's scripts, which then count as part of the design.
  const wanted = await readCMakeModel(graph, async (path) => {
    const file = files.get(path);
    return file?.role === 'build' ? file.content : view.read(path);
  });
  const actual = (await hasSameScripts(wanted, view))
    ? wanted
    : await readCMakeModel(graph, view.read, wanted);
  const { errors, absent, scripts } = actual.build;
  const texts = code.map(({ path, text }) => [path, text]);
  for (const { path, role } of files.values()) {
    const content = role === 'build' && !scripts.has(path) && (await view.read(path));
    if (typeof content === 'string') texts.push([path, content]);
  }
  const faults = [
    ...syntaxErrors(actual),
    ...texts.flatMap(([path, text]) => conflictMarkers(path!, text!)),
    ...(await missingFileFaults(graph, actual, view, new Set(files.keys()))),
    ...targetFaults(graph, actual),
    ...(await encodingFaults(graph, { files, code }, view)),
    ...(await brokenUserPresets(view.read)),
  ];
  // No drift is reported for a script that is missing or does not parse, or for those that a broken root would
  // have added.
  const isRootUnreadable = errors.has('CMakeLists.txt') || !scripts.has('CMakeLists.txt');
  const isUnreadable = (path: string): boolean =>
    errors.has(path) || absent.has(path) || (isRootUnreadable && !scripts.has(path));
  return { actual, wanted, faults, driftFrom: (reading) => driftOf(graph, reading, actual, isUnreadable) };
}
