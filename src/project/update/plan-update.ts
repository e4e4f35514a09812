import { isInGit } from '../../check/path-conflicts';
import { unique } from '../../design/collections';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import type { ProjectFile } from '../../generate/project-file';
import { tryDesignFile } from '../../formats/design-file';
import { outputOf } from '../design-output';
import { readProject } from '../read-project';
import { DESIGN_FILE } from '../find-files';
import { RECORD_FILE, exportedFiles, recordOf, writeRecord, type ProjectRecord } from '../record';
import { finderIn, type Finder, type TreeFolder } from '../../formats/file-tree';
import { Draft } from './pending-changes';
import { create, planBuildFiles, planOwnFiles, planUnusedFiles, type Work } from './plan-files';
import { follower } from './rewrite-references';
import { namesInUse } from './forwarding-headers';
import { resumedPlan } from './journal';
import { isSame } from './lines';
import { exportNotes, formerNameNotes, globNotes, greetingNotes, lostHeaderNotes, nodeNotes } from './notes';
import { moveObstacles, obstacleAt } from './obstacles';
import type { Chooser, UpdatePlan } from './plan';
import { findRecord, readWithinLimit, recordedDesign, survey, type Survey } from './folder-inventory';
import { wantedFiles } from './desired-files';

async function finish({ find, draft, conflicts, obstacles, notes }: Work): Promise<UpdatePlan> {
  for (const path of draft.destinations()) obstacles.push((await obstacleAt(find, path)) ?? '');
  const steps = await draft.steps();
  const isRecord = ({ path }: { path: string }): boolean => path === RECORD_FILE;
  return {
    changes: draft.changes().filter((change) => !isRecord(change)),
    conflicts,
    obstacles: unique(obstacles).filter(Boolean),
    notes,
    resumes: false,
    steps: [...steps.filter((step) => !isRecord(step)), ...steps.filter(isRecord)],
  };
}

async function planFirstExport(design: Design, find: Finder): Promise<UpdatePlan> {
  const work: Work = { find, draft: new Draft(find, []), conflicts: [], obstacles: [], notes: [] };
  for (const file of exportedFiles(design)) {
    const there = await work.draft.read(file.path);
    if (there === undefined) create(work.draft, file);
    else if (!isSame(there, file.content))
      work.obstacles.push(`${file.path} would be overwritten, and Targetry did not make this folder.`);
  }
  return finish(work);
}

/** With no record, only the files that are just what the folder's own design gives are known to be generated. */
async function guessRecord(root: TreeFolder, find: Finder): Promise<ProjectRecord> {
  const { design } = await readProject(root);
  const draft = new Draft(find, []);
  const same: ProjectFile[] = [];
  for (const file of outputOf(design).values()) {
    const there = file.role === 'attached' ? undefined : await draft.read(file.path);
    if (there !== undefined && (file.path === DESIGN_FILE || isSame(there, file.content))) same.push(file);
  }
  return recordOf(same);
}

/** The record with the paths that its files will have. A file that moves takes the place of any other bound for there. */
function followed(record: ProjectRecord, { follow, held }: Survey): ProjectRecord {
  const table = (entries: Map<string, string>): Map<string, string> => {
    const moved = [...entries].flatMap(([from, value]) =>
      isInGit(from) ? [] : { from, to: follow(from), value },
    );
    const kept = moved.filter(({ from, to }) => [from, to].includes(held.get(to)?.from ?? to));
    const [staying, moving] = [
      kept.filter(({ from, to }) => from === to),
      kept.filter(({ from, to }) => from !== to),
    ];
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
  const folder = await survey(root, graph, earlier);
  const known = written ?? (await guessRecord(root, find));
  const record = followed(known, folder);
  const wanted = await wantedFiles(design, graph, folder, record);
  const draft = new Draft(find, [...folder.displaced, ...folder.held.values()]);
  const work: Work = { find, draft, conflicts: [], obstacles: await moveObstacles(folder, known), notes: [] };
  const next: ProjectRecord = {
    ...recordOf([...wanted.files.values()].filter(({ role }) => role === 'build')),
    formerNames: unique([...namesInUse(wanted.forwarders, wanted.formerNames), ...wanted.pluginNames]),
  };

  await planBuildFiles(work, wanted, record, follower(folder, graph), choose);
  const removed = await planUnusedFiles(work, wanted, record, next);
  await planOwnFiles(work, wanted, record, next);
  for (const file of folder.displaced) await draft.discard(file);
  for (const path of wanted.abandoned) removed.add(path);
  for (const [path, old] of [...record.outdated, ...wanted.outdated])
    if (next.starters.has(path) && next.starters.get(path) !== old) next.outdated.set(path, old);
  if (!written || writeRecord(written) !== writeRecord(next))
    draft.write(RECORD_FILE, { kind: 'update', content: writeRecord(next) });

  work.notes = [
    ...nodeNotes(folder, (path) => !removed.has(path)),
    ...formerNameNotes(wanted, record),
    ...work.notes,
    ...lostHeaderNotes(graph, folder, wanted.code, wanted.forwarders),
    ...greetingNotes(folder, graph, wanted),
    ...exportNotes(folder, graph, wanted),
    ...globNotes(wanted),
    ...folder.notes,
  ];
  return finish(work);
}
