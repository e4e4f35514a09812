import { isInGit } from '../../check/path-conflicts';
import { applyEdits } from '../../design/edits';
import { resolve, type Graph } from '../../design/graph';
import type { Design } from '../../design/schema';
import { tryDesignFile } from '../../formats/design-file';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import type { ProjectFile } from '../../generate/project/file';
import { unique } from '../../util/collections';
import { toContent } from '../../util/content';
import { readCMakeModel } from '../compare/compare';
import type { CMakeModel } from '../compare/drift';
import { outputOf } from '../folder/design-output';
import { DESIGN_FILE } from '../folder/find-files';
import { viewOf } from '../folder/folder-view';
import { pathOwners } from '../folder/path-owners';
import { listTree } from '../folder/tree-listing';
import { earlierState, movesBetween, type EarlierState } from '../inventory/earlier-state';
import { takeInventory, type Inventory } from '../inventory/take-inventory';
import type { Moves } from '../inventory/user-moves';
import { resolvedDesignFile } from '../merge/git-conflicts';
import { sameText } from '../merge/lines';
import { findRecord, readWithinLimit } from '../record/find-record';
import { recordOf, withPaths, type ProjectRecord } from '../record/record';
import { readProject } from '../reopen/read-project';
import { describeKept } from '../user-code/describe';
import { keepCodeInFolder, settingsAdded, withSettingsAdded } from '../user-code/in-folder';
import { desiredFiles, type DesiredFiles } from './desired-files';
import { settingNotes, standardNotes } from './lost-settings';
import * as notes from './notes';
import { moveObstacles } from './obstacles';
import { outsideCode } from './outside-code';
import type { UpdateOptions } from './plan';
import { planBuildFiles, planOwnScripts, planSourceFiles, planUnusedFiles } from './plan-files';
import { newPlanState, planRecord, type PlanState } from './plan-state';
import { referenceRewriter } from './rewrite-references';

/** An update's changes with the inputs that led to them. The plan, the warnings and the status are all made from it. */
export interface Draft {
  root: TreeFolder;
  graph: Graph;
  earlier: EarlierState;
  inventory: Inventory;
  desired: DesiredFiles;
  /** `record` is the old record with the paths after the update, and `next` is the record to write. */
  record: ProjectRecord;
  next: ProjectRecord;
  /** The paths of the files that were generated last time, where they will be after the update. */
  expected: Set<string>;
  /** Reads the folder's CMake as it is before the update. */
  readBefore(): Promise<CMakeModel>;
  state: PlanState;
  options: UpdateOptions;
}

/** Rebuilds a missing record from the files that are exactly what the folder's own design generates. */
async function guessRecord(root: TreeFolder): Promise<ProjectRecord> {
  const { design } = await readProject(root);
  const { read } = viewOf(root);
  const same: ProjectFile[] = [];
  for (const file of outputOf(design).values()) {
    const there = await read(file.path);
    if (there !== undefined && (file.path === DESIGN_FILE || sameText(there, file.content))) same.push(file);
  }
  return recordOf(same);
}

/** Changes the record's paths to where the files will be. If two entries collide, the moving file's wins. */
function withMovedPaths(record: ProjectRecord, { newPath, present }: Inventory): ProjectRecord {
  return withPaths(record, (entries) => {
    const moved = [...entries].flatMap(([from, value]) =>
      isInGit(from) ? [] : { from, to: newPath(from), value },
    );
    const kept = moved.filter(({ from, to }) => [from, to].includes(present.get(to)?.from ?? to));
    const staying = kept.filter(({ from, to }) => from === to);
    const moving = kept.filter(({ from, to }) => from !== to);
    return new Map([...staying, ...moving].map(({ to, value }) => [to, value]));
  });
}

/** The moves that are still worth recording: the design names the new path, and not the old one. */
function currentMoves(moves: Moves, graph: Graph): [string, string][] {
  const isNamed = (path: string): boolean =>
    Object.values(pathOwners(graph)).some((paths) => paths.has(path));
  return [...moves].filter(([from, to]) => isNamed(to) && (from === to || !isNamed(from)));
}

/** Lists the folder's files, and works out the files that it should have under this design. */
async function survey(
  design: Design,
  root: TreeFolder,
  earlier: EarlierState,
  readBefore: Draft['readBefore'],
  { replace }: UpdateOptions,
): Promise<Pick<Draft, 'graph' | 'inventory' | 'record' | 'desired'>> {
  const graph = resolve(design);
  const inventory = await takeInventory(root, graph, earlier.previous);
  const record = withMovedPaths(earlier.record, inventory);
  const outside = await outsideCode(root, inventory, readBefore);
  const context = { graph, inventory, record, outside, replaced: new Set(replace) };
  return { graph, inventory, record, desired: await desiredFiles(design, context, earlier.output) };
}

function keepCode(
  design: Design,
  { inventory, desired }: Pick<Draft, 'inventory' | 'desired'>,
): ReturnType<typeof keepCodeInFolder> {
  const own = [...desired.own.values()].map((file) => ({
    ...file,
    from: desired.arriving.has(file.path) ? undefined : inventory.present.get(file.path)?.from,
  }));
  return keepCodeInFolder(
    inventory,
    design,
    own,
    desired.code.filter(({ owner }) => !owner),
  );
}

/** Works out the changes to a folder that has a design file or a record. The root must be a snapshot. */
export async function draftUpdate(
  given: Design,
  root: TreeFolder,
  options: UpdateOptions = {},
): Promise<Draft> {
  const find = finderIn(root);
  const written = await findRecord(find);
  const ownDesign = await readWithinLimit(find, DESIGN_FILE);
  const earlier = await earlierState(
    root,
    written ?? (await guessRecord(root)),
    given,
    ownDesign && tryDesignFile(resolvedDesignFile(toContent(ownDesign)) ?? ownDesign),
  );
  let before: Promise<CMakeModel> | undefined;
  const readBefore = (): Promise<CMakeModel> =>
    (before ??= readCMakeModel(resolve(earlier.previous), viewOf(root).read));
  const hasAddedSettings = earlier.isFolderDesign || options.isMerged;
  const wanted = hasAddedSettings
    ? earlier.design
    : withSettingsAdded(earlier.design, earlier.previous, earlier.record.added);
  let surveyed = await survey(wanted, root, earlier, readBefore, options);
  const kept = keepCode(wanted, surveyed);
  const design = applyEdits(wanted, kept.edits);
  if (kept.edits.length + kept.starters.length > 0) {
    const starters = new Map(earlier.record.starters);
    for (const { from } of kept.starters) starters.delete(from);
    surveyed = await survey(
      design,
      root,
      { ...earlier, record: { ...earlier.record, starters } },
      readBefore,
      options,
    );
  }
  // Keeping a name in code changes a node's default paths. Both designs get those edits, so that this is not
  // taken for a move.
  const names = kept.edits.filter((edit) => 'patch' in edit && 'codeName' in edit.patch);
  const moves =
    given === earlier.design ? [] : movesBetween(applyEdits(given, names), applyEdits(earlier.design, names));
  const { graph, inventory, record, desired } = surveyed;

  const state = newPlanState(root, [...inventory.displaced, ...inventory.present.values()]);
  state.obstacles.push(...(await moveObstacles(inventory, earlier.record)));
  const next: ProjectRecord = {
    ...recordOf([...desired.files.values()].filter(({ role }) => role === 'build')),
    moved: new Map([...currentMoves(record.moved, graph), ...moves]),
    added: hasAddedSettings ? record.added : settingsAdded(earlier.design, design),
  };
  const expected = new Set(written ? [...earlier.output.keys()].map(inventory.newPath) : []);
  const draft: Draft = { root, earlier, ...surveyed, next, expected, readBefore, state, options };
  const rewrite = referenceRewriter(
    inventory,
    graph,
    unique([...(await listTree(root)).keys(), ...earlier.output.keys()]),
  );
  await planBuildFiles(draft, rewrite);
  const removed = await planUnusedFiles(draft);
  await planSourceFiles(draft);
  if (rewrite) await planOwnScripts(draft, rewrite);
  for (const file of inventory.displaced) await state.pending.discard(file);
  for (const path of desired.abandoned) removed.add(path);
  for (const [path, old] of [...record.outdated, ...desired.outdated])
    if (next.starters.has(path) && next.starters.get(path) !== old) next.outdated.set(path, old);
  await planRecord(state, next);

  state.notes = [
    ...notes.moveNotes(earlier.moves),
    ...notes.nodeNotes(inventory, desired, (path) => !removed.has(path) && !desired.files.has(path)),
    ...describeKept({ ...kept, edits: kept.newEdits }),
    ...state.notes,
    ...standardNotes(inventory, desired),
    ...settingNotes(inventory, graph, desired),
    ...notes.globNotes(desired),
    ...inventory.notes,
  ];
  return draft;
}
