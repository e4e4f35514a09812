import { whyReserved } from '../../check/path-conflicts';
import { applyEdits } from '../../design/edits';
import { resolve, type Graph } from '../../design/graph';
import type { Design } from '../../design/schema';
import { ignoredBy } from '../../design/schema/ignored-sources';
import { LIMITS } from '../../design/schema/limits';
import { writeDesign } from '../../design/schema/print-json';
import { checkFileSize, readDesignFile } from '../../formats/design-file';
import { finderIn, type Finder, type TreeFile, type TreeFolder } from '../../formats/file-tree';
import { ReadError, count, mebibytes } from '../../formats/read-error';
import { loadLicenseTexts } from '../../generate';
import type { ProjectFile } from '../../generate/project/file';
import { mentionedIn } from '../../languages/cmake/build-facts';
import { toContent } from '../../util/content';
import { basename, joinPath } from '../../util/paths';
import type { Finding } from '../compare/finding';
import { outputOf, withAttached, type Attachment } from '../folder/design-output';
import { DESIGN_FILE, findProject } from '../folder/find-files';
import { viewOf } from '../folder/folder-view';
import { readProjectBuild } from '../folder/project-build';
import { snapshotOf } from '../folder/tree-listing';
import { addedFiles, type AddedFile } from '../folder/unlisted-files';
import { isReferenced, isBackup } from '../inventory/backup-files';
import { earlierState } from '../inventory/earlier-state';
import { takeInventory, type FolderFile, type Inventory } from '../inventory/take-inventory';
import { resolvedDesignFile } from '../merge/git-conflicts';
import { sameText } from '../merge/lines';
import { findRecord } from '../record/find-record';
import { textFingerprint } from '../record/fingerprint';
import type { ProjectRecord } from '../record/record';
import { keepCodeInFolder } from '../user-code/in-folder';

export interface OpenedProject {
  design: Design;
  /** Messages for the user about files that could not be read. */
  notes: string[];
  /** Code that the user has put in a target's folder, and that no target lists. */
  added: AddedFile[];
  /** Where the design, the CMake and the code disagree. Only `openProject` sets it. */
  findings?: Finding[];
  /** The files and edits that a zip of the design would lack. Only `openProject` sets it. */
  leftOut?: string[];
}

const MAX_ROUNDS = 8;

/**
 * Attaches each file that differs from what the design generates. A starter's text depends on which of its
 * dependencies have user code, so each round attaches dependencies first and compares the rest again.
 */
function attachChanged(bare: Design, present: Attachment[], userFiles: Attachment[]): Design {
  const attached = new Set(userFiles);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const design = withAttached(bare, attached);
    const output = outputOf(design);
    const changed = present.filter((file) => {
      const written = output.get(file.path);
      return !attached.has(file) && !(written && sameText(written.content, file.content));
    });
    if (changed.length === 0) return design;
    const owners = new Set(changed.map((file) => file.owner));
    const ready = changed.filter(
      ({ path, owner }) => !output.has(path) || !owner.out.some(({ to }) => owners.has(to)),
    );
    for (const file of ready.length > 0 ? ready : changed) attached.add(file);
  }
  return withAttached(bare, present);
}

/** Reads the design file alone, without attaching the files in the folder. */
export async function readBareDesign(file: TreeFile): Promise<Design> {
  checkFileSize(file.size);
  const bytes = await file.read();
  try {
    return readDesignFile(resolvedDesignFile(toContent(bytes)) ?? bytes);
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(`${DESIGN_FILE}: ${error.message}`) : error;
  }
}

function checkLimits(found: FolderFile[]): void {
  const huge = found.find(({ file }) => file.size > LIMITS.attachedBytes);
  if (found.length > LIMITS.zipEntries)
    throw new ReadError(
      `The project's nodes hold more than ${count(LIMITS.zipEntries)} files, which is the limit.`,
    );
  if (found.reduce((sum, { file }) => sum + file.size, 0) > LIMITS.zipBytes)
    throw new ReadError(
      `The project's nodes hold more than ${mebibytes(LIMITS.zipBytes)}, which is the limit.`,
    );
  if (huge)
    throw new ReadError(
      `${huge.path} is larger than ${mebibytes(LIMITS.attachedBytes)}, which is the limit for one file.`,
    );
}

/** Reads the record. A damaged one counts as absent, and its error is added to `notes`. */
export async function usableRecord(find: Finder, notes: string[]): Promise<ProjectRecord | undefined> {
  try {
    return await findRecord(find);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    notes.push(error.message);
    return undefined;
  }
}

type LoadedFile = Attachment & FolderFile;

function isPristine({ from, content }: LoadedFile, record: ProjectRecord): boolean {
  return record.starters.has(from) && record.starters.get(from) === textFingerprint(content);
}

interface NodeFiles {
  graph: Graph;
  output: Map<string, ProjectFile>;
  inventory: Inventory;
  files: LoadedFile[];
}

/** Reads the files of the nodes, each under the path that it has in this design. */
async function readNodeFiles(
  root: TreeFolder,
  design: Design,
  earlier: Design,
  record: ProjectRecord | undefined,
  output: NodeFiles['output'],
): Promise<NodeFiles> {
  const graph = resolve(design);
  const inventory = await takeInventory(root, graph, earlier);
  // Content that the user wrote into the design file takes precedence over the file on disk.
  const inDesign = new Set(
    graph.nodes.flatMap((node) => [...node.files.keys()].map((path) => joinPath(node.dir, path))),
  );
  // A vendored package's CMakeLists.txt is part of its code.
  const isBuildFile = ({ path, owner }: FolderFile): boolean =>
    output.get(path)?.role === 'build' || (basename(path) === 'CMakeLists.txt' && owner.kind !== 'package');
  const wanted = [...inventory.present.values()].filter(
    (file) =>
      !inDesign.has(file.path) &&
      (!isBackup(file) || isReferenced(graph, record, file)) &&
      !whyReserved(graph, { path: file.path, as: 'attached' }) &&
      (file.owner.kind === 'resources' || !isBuildFile(file)),
  );
  checkLimits(wanted);
  const files: LoadedFile[] = [];
  for (const file of wanted) files.push({ ...file, content: toContent(await file.file.read()) });
  return { graph, output, inventory, files };
}

/** Reads an exported project's design, and attaches to each node the user's files from the tree. */
export async function readProject(tree: TreeFolder): Promise<OpenedProject> {
  const { root, designFile } = await findProject(snapshotOf(tree));
  const inFolder = await readBareDesign(designFile);
  await loadLicenseTexts(inFolder);
  const notes: string[] = [];
  const written = await usableRecord(finderIn(root), notes);
  // After an edit of the design file by hand, the files are still where the recorded design has them.
  const state = written && (await earlierState(root, written, inFolder, inFolder));
  const { design: given = inFolder, previous: earlier = inFolder, record } = state ?? {};
  const isApplied = writeDesign(earlier) === writeDesign(given);
  const readFor = (design: Design): Promise<NodeFiles> =>
    readNodeFiles(root, design, earlier, record, state && isApplied ? state.output : outputOf(design));
  let [bare, read] = [given, await readFor(given)];
  const isOwn = (file: LoadedFile): boolean => !!record && !isPristine(file, record);
  const kept = isApplied ? undefined : keepCodeInFolder(read.inventory, given, read.files.filter(isOwn));
  if (kept && kept.edits.length > 0) {
    bare = applyEdits(given, kept.edits);
    read = await readFor(bare);
  }
  const { graph, output, inventory, files } = read;
  const keptStarters = new Set(kept?.starters.map(({ from }) => from));
  const userFiles = files.filter((file) => isOwn(file) || keptStarters.has(file.from));
  // If the design has changed, unedited starters are not attached, because the next update regenerates them.
  const current = isApplied ? files : userFiles;
  const isIgnored = ignoredBy(graph.project.ignore);
  const candidates = current.filter(
    ({ path, from }) => !output.has(path) && !isIgnored(path) && !record?.build.has(from),
  );
  const added = addedFiles(graph, candidates);
  // Do not offer to list a source that the user's own CMake already builds, perhaps on one platform only.
  const isMentioned = added.length > 0 && mentionedIn(await readProjectBuild(viewOf(root).read));
  return {
    design: attachChanged(bare, current, userFiles),
    notes: [...notes, ...inventory.notes],
    added: added.filter(
      ({ node, path }) => !(isMentioned && isMentioned(joinPath(graph.byId.get(node)!.dir, path))),
    ),
  };
}
