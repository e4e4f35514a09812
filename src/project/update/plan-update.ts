import { isInGit } from '../../check/path-conflicts';
import { unique } from '../../design/collections';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import type { ProjectFile } from '../../generate/project-file';
import { tryDesignFile } from '../../formats/design-file';
import { outputOf } from '../design-output';
import { readProject } from '../read-project';
import { isRepoFile } from '../repo-files';
import { DESIGN_FILE } from '../find-files';
import { RECORD_FILE, exportedFiles, recordOf, writeRecord, type ProjectRecord } from '../record';
import { finderIn, type Finder, type TreeFolder } from '../../formats/file-tree';
import { PendingChanges } from './pending-changes';
import { planCreate, planBuildFiles, planSourceFiles, planUnusedFiles, type PlanState } from './plan-files';
import { referenceRewriter } from './rewrite-references';
import { namesInUse } from './forwarding-headers';
import { resumedPlan } from './journal';
import { sameText } from './lines';
import { exportNotes, formerNameNotes, globNotes, helloNameNotes, lostHeaderNotes, nodeNotes } from './notes';
import { moveObstacles, obstacleAt } from './obstacles';
import type { Chooser, UpdatePlan } from './plan';
import {
  findRecord,
  readWithinLimit,
  recordedDesign,
  takeInventory,
  type Inventory,
} from './folder-inventory';
import { desiredFiles } from './desired-files';

export async function toPlan({ find, pending, conflicts, obstacles, notes }: PlanState): Promise<UpdatePlan> {
  for (const path of pending.destinations()) obstacles.push((await obstacleAt(find, path)) ?? '');
  const steps = await pending.steps();
  const isRecord = ({ path }: { path: string }): boolean => path === RECORD_FILE;
  return {
    changes: pending.changes().filter((change) => !isRecord(change)),
    conflicts,
    obstacles: unique(obstacles).filter(Boolean),
    notes,
    resumes: false,
    steps: [...steps.filter((step) => !isRecord(step)), ...steps.filter(isRecord)],
  };
}

async function planFirstExport(design: Design, find: Finder): Promise<UpdatePlan> {
  const pending = new PendingChanges(find, []);
  const state: PlanState = { find, pending, conflicts: [], obstacles: [], notes: [] };
  for (const file of exportedFiles(design)) {
    const there = await state.pending.read(file.path);
    if (there === undefined) planCreate(state.pending, file);
    else if (!sameText(there, file.content))
      state.obstacles.push(`${file.path} would be overwritten, and Targetry did not make this folder.`);
  }
  return toPlan(state);
}

/** Rebuilds a missing record from the files that are exactly what the folder's own design generates. */
async function guessRecord(root: TreeFolder, find: Finder): Promise<ProjectRecord> {
  const { design } = await readProject(root);
  const pending = new PendingChanges(find, []);
  const same: ProjectFile[] = [];
  for (const file of outputOf(design).values()) {
    const there = file.role === 'attached' ? undefined : await pending.read(file.path);
    if (there !== undefined && (file.path === DESIGN_FILE || sameText(there, file.content))) same.push(file);
  }
  return recordOf(same);
}

/** Changes the record's paths to where the files will be. If two entries collide, the moving file's wins. */
function withMovedPaths(record: ProjectRecord, { newPath, present }: Inventory): ProjectRecord {
  const table = (entries: Map<string, string>): Map<string, string> => {
    const moved = [...entries].flatMap(([from, value]) =>
      isInGit(from) ? [] : { from, to: newPath(from), value },
    );
    const kept = moved.filter(({ from, to }) => [from, to].includes(present.get(to)?.from ?? to));
    const staying = kept.filter(({ from, to }) => from === to);
    const moving = kept.filter(({ from, to }) => from !== to);
    return new Map([...staying, ...moving].map(({ to, value }) => [to, value]));
  };
  return {
    ...record,
    build: table(record.build),
    starters: table(record.starters),
    outdated: table(record.outdated),
  };
}

/** Works out what applying the design to the folder would change. It only reads. The design must have no errors. */
export async function planUpdate(
  design: Design,
  root: TreeFolder,
  choose: Chooser = () => undefined,
): Promise<UpdatePlan> {
  const find = finderIn(root);
  const resumed = await resumedPlan(find);
  if (resumed) return resumed;
  const written = await findRecord(find);
  const ownDesign = await readWithinLimit(find, DESIGN_FILE);
  if (!written && !ownDesign) return planFirstExport(design, find);

  const graph = resolve(design);
  const earlier = recordedDesign(written) ?? (ownDesign && tryDesignFile(ownDesign)) ?? design;
  const folder = await takeInventory(root, graph, earlier);
  const known = written ?? (await guessRecord(root, find));
  const record = withMovedPaths(known, folder);
  const desired = await desiredFiles(design, graph, folder, record);
  const pending = new PendingChanges(find, [...folder.displaced, ...folder.present.values()]);
  const obstacles = await moveObstacles(folder, known);
  const state: PlanState = { find, pending, conflicts: [], obstacles, notes: [] };
  const next: ProjectRecord = {
    ...recordOf([...desired.files.values()].filter(({ role }) => role === 'build')),
    formerNames: unique([...namesInUse(desired.forwarders, desired.formerNames), ...desired.pluginNames]),
  };

  // A repository file that the earlier design generates, but that has no base, is the user's own.
  for (const path of written ? outputOf(folder.previous.design).keys() : []) {
    if (!isRepoFile(path) || record.build.has(path) || desired.files.get(path)?.role !== 'build') continue;
    desired.files.delete(path);
    next.build.delete(path);
  }
  await planBuildFiles(state, desired, record, referenceRewriter(folder, graph), choose);
  const removed = await planUnusedFiles(state, desired, record, next);
  await planSourceFiles(state, desired, record, next);
  for (const file of folder.displaced) await pending.discard(file);
  for (const path of desired.abandoned) removed.add(path);
  for (const [path, old] of [...record.outdated, ...desired.outdated])
    if (next.starters.has(path) && next.starters.get(path) !== old) next.outdated.set(path, old);
  if (!written || writeRecord(written) !== writeRecord(next))
    pending.write(RECORD_FILE, { kind: 'update', content: writeRecord(next) });

  state.notes = [
    ...nodeNotes(folder, (path) => !removed.has(path)),
    ...formerNameNotes(desired, record),
    ...state.notes,
    ...lostHeaderNotes(graph, folder, desired.code, desired.forwarders),
    ...helloNameNotes(folder, graph, desired),
    ...exportNotes(folder, graph, desired),
    ...globNotes(desired),
    ...folder.notes,
  ];
  return toPlan(state);
}
