import { check } from '../check';
import { hasErrors, type Problem } from '../check/problem';
import { resolve } from '../design/graph';
import { ignoredBy } from '../design/schema/ignored-sources';
import { writeDesign } from '../design/schema/print-json';
import { decodeText } from '../formats/decode-text';
import type { TreeFolder } from '../formats/file-tree';
import { mentionedIn } from '../languages/cmake/build-facts';
import { sourceLanguage } from '../languages/file-types';
import { unique } from '../util/collections';
import { ancestors } from '../util/paths';
import { compare, inFolderOf, readCMakeModel, type Comparison } from './compare/compare';
import { conflictMarkers } from './compare/file-faults';
import { finding, type Finding } from './compare/finding';
import { foreignDrift } from './compare/foreign-drift';
import { includeFindings } from './compare/includes';
import { draftUpdate, type Draft } from './draft/draft-update';
import { DESIGN_FILE, findProject } from './folder/find-files';
import { viewOf, type FolderView } from './folder/folder-view';
import { ignoredByGit } from './folder/gitignore';
import { pathOwners } from './folder/path-owners';
import { isCMake } from './folder/repo-files';
import { isHidden, listTree, snapshotOf } from './folder/tree-listing';
import { withListedFiles } from './inventory/listed-files';
import { globOwnerFinder } from './inventory/orphaned-sources';
import { resolvedDesignFile } from './merge/git-conflicts';
import { RECORD_FILE } from './record/record';
import { readBareDesign, readProject } from './reopen/read-project';
import { JOURNAL_FILE } from './update/journal';
import { includedBy } from './user-code/code';

const UPDATE = 'targetry generate targetry.json --out .';

function fromProblem({ severity, code, message, nodes }: Problem): Finding {
  return { severity, code, message, nodes, path: DESIGN_FILE };
}

async function unbuiltSources(
  root: TreeFolder,
  draft: Draft,
  { actual }: Comparison,
  view: FolderView,
): Promise<Finding[]> {
  const { graph, desired } = draft;
  const [isIgnored, isUntracked] = [ignoredBy(graph.project.ignore), await ignoredByGit(view.read)];
  const [isMentioned, globOwner] = [mentionedIn(actual.build), globOwnerFinder(graph)];
  const [isData, isIncluded] = [
    inFolderOf(graph, 'resources', 'package', 'generator', 'step'),
    includedBy(desired.code),
  ];
  const isAccountedFor = (path: string): boolean =>
    pathOwners(graph).named.has(path) ||
    desired.files.get(path)?.role === 'build' ||
    [isMentioned, globOwner, isData, isHidden, isIgnored, isUntracked, isIncluded].some((test) => test(path));
  const message =
    "Nothing builds it. Add it to a target's sources or to the project's ignore list, or delete it.";
  return [...(await listTree(root)).keys()]
    .filter((path) => sourceLanguage(path) && !isAccountedFor(path))
    .map((path) =>
      finding(
        'unbuilt-source',
        { path },
        message,
        unique([draft.inventory.present.get(path)?.owner.id ?? []].flat()),
      ),
    );
}

/** The hand edits that contradict the design, without the differences due to a newer design or generator. */
async function handEdits(
  { graph, earlier }: Draft,
  comparison: Comparison,
  view: FolderView,
): Promise<Finding[]> {
  const { wanted, actual } = comparison;
  const hasRecord = await view.has(RECORD_FILE);
  // Without a record, the draft guesses one from the files that match the generator's output. If no script
  // matches, Targetry did not write this CMake.
  if (!hasRecord && ![...earlier.record.build.keys()].some(isCMake))
    return foreignDrift(graph, wanted, actual);
  const { findings } = comparison.driftFrom(wanted);
  if (findings.length === 0 || !hasRecord) return findings;
  const written = await readCMakeModel(
    graph,
    async (path) => earlier.record.build.get(path) ?? view.read(path),
  );
  if (written.build.errors.size > 0 || written.build.absent.size > 0) return findings;
  const keyOf = ({ code, path, nodes }: Finding): string => `${code} ${path} ${nodes.join()}`;
  const edits = comparison.driftFrom(written).findings;
  const real = new Set(findings.map(keyOf));
  return edits.filter((each) => real.has(keyOf(each)));
}

/** Says where a project's design, CMake and code disagree. It only reads, and runs nothing. */
export async function projectStatus(tree: TreeFolder): Promise<Finding[]> {
  const { root, designFile } = await findProject(snapshotOf(tree));
  const text = decodeText(await designFile.read());
  const [markers] = conflictMarkers(DESIGN_FILE, text);
  const advice = `It holds conflict markers. To keep the nodes and edges of both sides, run: ${UPDATE}`;
  if (markers) return [resolvedDesignFile(text) ? { ...markers, message: advice } : markers];
  if (await viewOf(root).has(JOURNAL_FILE))
    return [
      finding(
        'update-pending',
        { path: JOURNAL_FILE },
        `An update was interrupted. Finish it with: ${UPDATE}`,
      ),
    ];
  const design = await readBareDesign(designFile);
  let problems = check(resolve(await withListedFiles(design, root)));
  if (hasErrors(problems)) problems = check(resolve((await readProject(root)).design));
  if (hasErrors(problems)) return problems.filter(({ severity }) => severity === 'error').map(fromProblem);

  const draft = await draftUpdate(design, root);
  const { earlier, state, graph, desired } = draft;
  const view = viewOf(root, state.deleted);
  const comparison = await compare(graph, desired, view);
  const moves = [...earlier.moves].filter(([from, to]) => from !== to && earlier.design !== design);
  const isApplied = writeDesign(earlier.recorded) === writeDesign(earlier.design);
  const waiting = [...state.pending.changes(), ...state.conflicts].filter(({ path }) => isCMake(path));
  const arriving = new Set(state.pending.destinations().flatMap((path) => [path, ...ancestors(path)]));
  const pending = `It has changes that ${waiting[0]?.path} does not have yet. Apply them with: ${UPDATE}`;
  return [
    ...moves.map(([path, to]) =>
      finding('moved-file', { path }, `It has moved to ${to}. To follow it in the design, run: ${UPDATE}`),
    ),
    ...(!isApplied && moves.length === 0 && waiting.length > 0
      ? [finding('update-pending', { path: DESIGN_FILE }, pending)]
      : []),
    ...comparison.faults.filter(
      ({ code, path }) => code !== 'missing-file' || isApplied || !arriving.has(path),
    ),
    ...(await handEdits(draft, comparison, view)),
    ...(comparison.actual.build.errors.size > 0 ? [] : await unbuiltSources(root, draft, comparison, view)),
    ...includeFindings(desired),
  ];
}
