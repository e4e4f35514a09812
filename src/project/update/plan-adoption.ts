import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { loadLicenseTexts } from '../../generate';
import { isInside } from '../../util/paths';
import { describeFinding } from '../compare/finding';
import { brokenUserPresets } from '../compare/user-presets';
import { desiredFiles } from '../draft/desired-files';
import type { UpdateOptions, UpdatePlan } from '../draft/plan';
import { newPlanState, planCreate, planRecord, toPlan } from '../draft/plan-state';
import { DESIGN_FILE, sortedEntries } from '../folder/find-files';
import { pathOwners } from '../folder/path-owners';
import { isRepoFile, repoFileKey } from '../folder/repo-files';
import { shortList } from '../folder/short-list';
import { snapshotOf } from '../folder/tree-listing';
import { editsBetween } from '../inventory/earlier-state';
import { takeInventory } from '../inventory/take-inventory';
import { sameText } from '../merge/lines';
import { RECORD_FILE, recordOf } from '../record/record';
import { JOURNAL_FILE } from './journal';
import { moveOutOfRepositories } from './outside-repositories';
import { planUpdate } from './plan-update';

const REPLACED = '.targetry/replaced';

/** Finds a folder to adopt: one that holds the design's listed files but has no record. In a zip it may be nested. */
export async function adoptableRoot(design: Design, tree: TreeFolder): Promise<TreeFolder | undefined> {
  const find = finderIn(tree);
  if ((await find(RECORD_FILE)) || (await find(JOURNAL_FILE))) return undefined;
  // A scan or an import may have left its design file in the tree.
  if ((await find(DESIGN_FILE)) && !design.project.ownSources) return undefined;
  for (const path of pathOwners(resolve(design)).named.keys()) if (await fileAt(find, path)) return tree;
  const [only, other] = sortedEntries(await tree.list());
  return only?.kind === 'folder' && !other ? adoptableRoot(design, only) : undefined;
}

/** Plans to add the build files to a tree that already has the sources. One with a record is just updated. */
export async function planAdoption(
  given: Design,
  tree: TreeFolder,
  options?: UpdateOptions,
): Promise<UpdatePlan> {
  const root = snapshotOf(tree);
  const find = finderIn(root);
  if ((await find(RECORD_FILE)) || (await find(JOURNAL_FILE))) return planUpdate(given, root, options);
  const { design, notes } = await moveOutOfRepositories(given, root);
  await loadLicenseTexts(design);
  const graph = resolve(design);
  const inventory = await takeInventory(root, graph, design);
  const desired = await desiredFiles(design, { graph, inventory, record: recordOf([]), outside: [] });
  const state = newPlanState(root);
  state.notes.push(...notes);
  const { pending } = state;
  const inRoot = new Set((await root.list()).map(({ name }) => repoFileKey(name)));
  // Our .gitignore would hide sources in a folder called build.
  if ([...pathOwners(graph).named.keys()].some((path) => isInside(path, 'build'))) inRoot.add('.gitignore');
  const record = recordOf([]);
  const [own, missing]: [string[], string[]] = [[], []];

  for (const file of desired.files.values()) {
    const { path, role, content } = file;
    const isThere = (await find(path)) !== undefined;
    if (role === 'starter') {
      if (!isThere && !path.endsWith('/.gitkeep')) missing.push(path);
    } else if (role === 'attached') {
      if (!isThere) planCreate(pending, file);
    } else if (
      isRepoFile(path) &&
      path !== 'CMakePresets.json' &&
      (isThere || inRoot.has(repoFileKey(path)))
    ) {
      record.own.add(path);
      if (isThere) own.push(path);
    } else {
      record.build.set(path, content as string);
      const before = await pending.read(path);
      if (before === undefined) planCreate(pending, file);
      else if (!sameText(before, content)) {
        let copy = `${REPLACED}/${path}`;
        for (let number = 2; await find(copy); number++) copy = `${REPLACED}/${path}.${number}`;
        pending.write(copy, { kind: 'create', content: before });
        pending.write(path, { kind: 'update', before, content });
        state.notes.push(`Your ${path} is replaced, and kept whole as ${copy}.`);
      }
    }
  }
  await planRecord(state, record);
  if (own.length > 0) state.notes.push(`These are yours, and are left alone: ${own.join(', ')}.`);
  if (missing.length > 0)
    state.notes.push(
      `The design lists files that are not here: ${shortList(missing)}. Add them, or take them out of the design, before you build.`,
    );
  const brokenPresets = await brokenUserPresets((path) => pending.result(path));
  state.notes.push(...brokenPresets.map(describeFinding), ...inventory.notes);
  return { ...(await toPlan(state)), followed: editsBetween(given, graph) };
}
