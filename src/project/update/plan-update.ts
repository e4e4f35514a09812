import type { Design } from '../../design/schema';
import { finderIn, type TreeFolder } from '../../formats/file-tree';
import { loadLicenseTexts } from '../../generate';
import { isInside } from '../../util/paths';
import { draftUpdate } from '../draft/draft-update';
import { blockedBy, type UpdateOptions, type UpdatePlan } from '../draft/plan';
import { newPlanState, planCreate, toPlan } from '../draft/plan-state';
import { DESIGN_FILE } from '../folder/find-files';
import { snapshotOf } from '../folder/tree-listing';
import { editsBetween } from '../inventory/earlier-state';
import { sameText } from '../merge/lines';
import { readWithinLimit } from '../record/find-record';
import { RECORD_FILE, exportedFiles } from '../record/record';
import { updateWarnings } from '../warnings/update-warnings';
import { resumedPlan } from './journal';
import { moveOutOfRepositories } from './outside-repositories';
import { whyAnotherProject } from './same-project';

async function planFirstExport(design: Design, root: TreeFolder): Promise<UpdatePlan> {
  const state = newPlanState(root);
  await loadLicenseTexts(design);
  for (const file of exportedFiles(design)) {
    const there = await state.pending.read(file.path);
    if (there === undefined) planCreate(state.pending, file);
    else if (!sameText(there, file.content))
      state.obstacles.push(`${file.path} would be overwritten, and Targetry did not make this folder.`);
  }
  return toPlan(state);
}

/** Works out what applying the design to the folder would change. It only reads. The design must have no errors. */
export async function planUpdate(
  design: Design,
  tree: TreeFolder,
  options: UpdateOptions = {},
): Promise<UpdatePlan> {
  const root = snapshotOf(tree);
  const find = finderIn(root);
  const resumed = await resumedPlan(find);
  if (resumed) return resumed;
  const isProject = (await readWithinLimit(find, RECORD_FILE)) ?? (await readWithinLimit(find, DESIGN_FILE));
  if (!isProject) return planFirstExport(design, root);
  const placed = await moveOutOfRepositories(design, root);
  const draft = await draftUpdate(placed.design, root, options);
  const { state, desired } = draft;
  state.notes.unshift(...placed.notes);
  const refusal = whyAnotherProject(design.project, draft.earlier.recorded.project);
  if (refusal && !options.isMerged) return blockedBy(refusal);
  for (const path of options.restore ?? [])
    if (![...desired.files.keys()].some((each) => isInside(each, path)))
      state.obstacles.push(`${path} cannot be restored, because the design generates no such file.`);
  const warnings = state.conflicts.length + state.obstacles.length === 0 ? await updateWarnings(draft) : [];
  state.notes.push(...warnings);
  return { ...(await toPlan(state)), warnings, followed: editsBetween(design, draft.graph) };
}
