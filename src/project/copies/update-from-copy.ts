import { check } from '../../check';
import { applyEdits } from '../../design/edits';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withNoneMissing } from '../../design/schema/missing-files';
import { fileAt, finderIn, type Finder, type TreeFolder } from '../../formats/file-tree';
import { blockedBy } from '../draft/plan';
import { DESIGN_FILE } from '../folder/find-files';
import { shortList } from '../folder/short-list';
import { snapshotOf } from '../folder/tree-listing';
import { withListedFiles } from '../inventory/listed-files';
import { missingInFolder } from '../inventory/missing-files';
import { findRecord, recordedDesign } from '../record/find-record';
import { leftOutOfZip } from '../reopen/left-out-of-zip';
import { readBareDesign } from '../reopen/read-project';
import { adoptableRoot, isBlocked, planAdoption, planUpdate, resumedPlan } from '../update';
import type { UpdateOptions, UpdatePlan } from '../update';
import { isSameProject } from '../update/same-project';
import { withBases, type Base, type Copy } from './ancestry';
import { indexFiles, type AttachedFile } from './attached-files';
import { baseOf } from './bases';
import { chooseBase, readBases } from './choose-base';
import { copyAfter } from './copy-after';
import type { CopyConflict, SideChooser } from './copy-conflict';
import { mergeCopy, type FolderState, type MergedCopy } from './merge-copy';
import { readFolder, treeAfter } from './read-folder';

export interface CopyChoices extends Pick<UpdateOptions, 'choose' | 'restore'> {
  /** Decides a conflict between the copy and the folder, by its key. */
  chooseSide?: SideChooser;
}

export interface CopyUpdate {
  /** The plan is blocked while a conflict is undecided, or if the folder cannot be used. */
  plan: UpdatePlan;
  /** Whether the folder has the sources already, and is no project yet. */
  adopts: boolean;
  /** Every conflict between the copy and the folder, decided or not. */
  conflicts: CopyConflict[];
  /** Sentences that describe the changes which the copy takes from the folder. */
  incoming: string[];
  /** The copy once the plan is applied. Undefined if the plan is blocked, or finishes an interrupted update. */
  applied?: Copy;
  /** The copy once the plan is downloaded as a zip, which the user may never unpack. */
  downloaded?: Copy;
  /** The copy with the folder's changes, if the merged design has errors. The user must fix them there first. */
  withErrors?: Copy;
  /** The files and edits in the updated folder that a zip of the design would lack. */
  leftOut?: string[];
}

function onlyPlan(plan: UpdatePlan): CopyUpdate {
  return { plan, adopts: false, conflicts: [], incoming: [] };
}

async function folderState(root: TreeFolder, design: Design): Promise<FolderState | undefined> {
  const find = finderIn(root);
  const [file, record] = [await fileAt(find, DESIGN_FILE), await findRecord(find)];
  const written = file ? await readBareDesign(file) : recordedDesign(record);
  if (!written) return undefined;
  return { written, withFiles: (file && (await readFolder(root, design))) ?? written, record, find };
}

/** Adds the steps that keep the losing version of each file in conflict. They come first, so that none is ever lost. */
async function keepingOverruled(plan: UpdatePlan, files: AttachedFile[], find: Finder): Promise<UpdatePlan> {
  let { steps, changes, notes } = plan;
  for (const { path, content } of files) {
    let copy = `.targetry/replaced/${path}`;
    for (let number = 2; await find(copy); number++) copy = `.targetry/replaced/${path}.${number}`;
    steps = [{ path: copy, content }, ...steps];
    changes = [...changes, { kind: 'create', path: copy, after: content }];
    notes = [...notes, `The other version of ${path} is kept as ${copy}.`];
  }
  return { ...plan, steps, changes, notes };
}

function describeIncomingFiles(before: Design, after: Design): string[] {
  const [old, now] = [indexFiles(before), indexFiles(after)];
  const [oldVersions, versions] = [old, now].map(({ all }) => new Set(all.map(({ version }) => version)));
  const gained = now.all.filter(({ version }) => !oldVersions!.has(version));
  const lost = old.all.filter((file) => !now.at(file) && !versions!.has(file.version));
  return [
    ...gained.map((file) => `${old.at(file) ? 'Changes' : 'Brings'} the file ${file.path}`),
    ...lost.map(({ path }) => `Removes the file ${path}`),
  ];
}

type Merged = Pick<MergedCopy, 'design' | 'edited' | 'dropped'> & { seen?: Design };

/** Adds `applied` and `downloaded`: the state of the copy after the plan is carried out. */
async function withOutcome(
  update: CopyUpdate,
  copy: Copy,
  merged: Merged,
  root: TreeFolder,
): Promise<CopyUpdate> {
  const { plan } = update;
  if (isBlocked(plan)) return update;
  const tree = await treeAfter(root, plan.steps);
  const reopened = (await readFolder(tree, merged.design)) ?? applyEdits(merged.design, plan.followed ?? []);
  const { design, inFolder, unwritten } = await copyAfter(merged, reopened, tree);
  const copyWith = (place: Base['place']): Copy => ({
    design,
    ancestry: withBases(copy.ancestry, [
      ...(merged.seen ? [baseOf(merged.seen, 'folder')] : []),
      baseOf(inFolder, place),
    ]),
  });
  const paths = shortList(unwritten.map(({ path }) => path));
  const notes = paths
    ? [
        `These files have another text on the canvas, which is not written this time and stays there: ${paths}.`,
      ]
    : [];
  return {
    ...update,
    plan: { ...plan, notes: [...plan.notes, ...notes] },
    incoming: [...update.incoming, ...describeIncomingFiles(copy.design, design)],
    applied: copyWith('folder'),
    downloaded: copyWith('download'),
    leftOut: await leftOutOfZip(design, tree),
  };
}

async function updateProject(
  copy: Copy,
  root: TreeFolder,
  folder: FolderState,
  choices: CopyChoices,
): Promise<CopyUpdate> {
  const bases = readBases(copy.ancestry);
  const earlier = bases.map(({ design }) => design);
  if (!isSameProject(copy.design, earlier, folder.written))
    return onlyPlan(
      blockedBy(
        `This folder holds the project “${folder.written.project.name}”, and the open design is another project, “${copy.design.project.name}”. Choose this design’s own folder or an empty one. To work on the project in this folder, open it.`,
      ),
    );
  const base = chooseBase(bases, copy.ancestry.startedHere ?? false, folder.withFiles);
  const merged = await mergeCopy(base, copy.design, folder, choices.chooseSide ?? (() => undefined));
  const { design, conflicts, incoming, replace } = merged;
  const update = { adopts: false, conflicts, incoming };
  if (conflicts.some(({ chosen }) => !chosen)) {
    const why = base
      ? 'The canvas and the folder have changed the same things.'
      : 'The folder differs from the canvas, and this copy cannot tell which is newer.';
    return { ...update, plan: blockedBy(`${why} Nothing is written until you have chosen.`) };
  }
  const problems = incoming.length > 0 ? check(resolve(await withListedFiles(design, root))) : [];
  const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  if (errors.length > 0) {
    const withErrors = {
      design: merged.unapplied,
      ancestry: withBases(copy.ancestry, [baseOf(merged.seen, 'folder')]),
    };
    const plan = blockedBy(
      `With the folder’s changes, the design has errors to fix on the canvas first. ${errors.join(' ')}`,
    );
    return { ...update, plan, withErrors };
  }
  const planned = await planUpdate(design, root, { ...choices, replace, isMerged: true });
  const plan = await keepingOverruled(
    { ...planned, notes: [...merged.notes, ...planned.notes] },
    merged.overruled,
    folder.find,
  );
  return withOutcome({ ...update, plan }, copy, merged, root);
}

/**
 * Plans the update of a folder from a copy of its design, keeping the changes of both. It only reads. Apply the plan,
 * and then go on with `applied` as the copy. The design must have no errors.
 */
export async function updateFromCopy(
  given: Copy,
  tree: TreeFolder,
  choices: CopyChoices = {},
): Promise<CopyUpdate> {
  const root = snapshotOf(tree);
  const resumed = await resumedPlan(finderIn(root));
  if (resumed) return onlyPlan(resumed);
  const absent = shortList(await missingInFolder(given.design, root));
  if (absent)
    return onlyPlan(
      blockedBy(`A share link left out files that are not here either, or only as starters: ${absent}.`),
    );
  const design = withNoneMissing(given.design);
  const copy = { ...given, design };
  const adopts = (await adoptableRoot(design, root)) === root;
  const folder = adopts ? undefined : await folderState(root, design);
  if (folder) return updateProject(copy, root, folder, choices);
  const plan = await (adopts ? planAdoption : planUpdate)(design, root, choices);
  const merged = { design, edited: indexFiles(design).all, dropped: [] };
  return withOutcome({ ...onlyPlan(plan), adopts }, copy, merged, root);
}
