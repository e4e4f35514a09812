import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../check';
import { hasErrors } from '../check/problem';
import { review } from '../check/review';
import { codeProblems } from '../check/with-code';
import { applyEdits } from '../design/edits';
import { resolve, type Graph } from '../design/graph';
import type { Design } from '../design/schema';
import { missingPaths, withNoneMissing } from '../design/schema/missing-files';
import { readDesignFile } from '../formats/design-file';
import { treeOf } from '../formats/file-tree';
import { ReadError } from '../formats/read-error';
import { DESIGN_FILE } from '../project/folder/find-files';
import { listAdded } from '../project/folder/unlisted-files';
import { withListedFiles } from '../project/inventory/listed-files';
import { missingInFolder } from '../project/inventory/missing-files';
import { resolvedDesignFile } from '../project/merge/git-conflicts';
import { leftOutOfZip } from '../project/reopen/left-out-of-zip';
import { zipProject } from '../project/zip-project';
import { toContent } from '../util/content';
import { joinPath } from '../util/paths';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { loadDesign, type Loaded } from './load-design';
import { describeProblem, print, problemSummary, printMessage } from './output';
import { replaceFile } from './replace-file';
import { chooserFor, finishInterrupted, treeAt, updateFolder } from './update';

function printReview(graph: Graph): void {
  const items = review(graph);
  if (items.length === 0) return;
  printMessage([
    'This design came from a link. Before you build it, look at what it would run, fetch or bring:',
    ...items.map(({ kind, node, text }) => `  ${graph.byId.get(node)?.name ?? node} (${kind}): ${text}`),
  ]);
}

function withAddedFiles({ design, added = [] }: Loaded, wanted = false): Design {
  if (wanted) return applyEdits(design, listAdded(design, added));
  if (added.length === 0) return design;
  const names = new Map(design.nodes.map(({ id, name }) => [id, name]));
  printMessage([
    'No target lists these files. To list them, run this again with --add-sources.',
    ...added.map(({ node, path }) => `  ${names.get(node)}: ${path}`),
  ]);
  return design;
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}

/** A project's targetry.json omits attached files and may have errors without them. Then its folder is loaded. */
async function loadFor(source: string, out?: string): Promise<Loaded> {
  const isOwn = out !== undefined && isSameFile(source, join(out, DESIGN_FILE));
  const loaded = await loadDesign(source).catch((error: unknown) => {
    // The update settles the conflicts that git has left in the project's own design, where that is safe.
    const joined = isOwn && error instanceof ReadError && resolvedDesignFile(toContent(readFileSync(source)));
    if (!joined) throw error;
    return { design: readDesignFile(joined), fromLink: false };
  });
  if (!isOwn || !hasErrors(check(resolve(loaded.design)))) return loaded;
  const inFolder = await withListedFiles(loaded.design, await treeAt(out));
  return hasErrors(check(resolve(inFolder))) ? loadDesign(out) : loaded;
}

interface GenerateOptions {
  out?: string;
  zip?: string;
  'dry-run'?: boolean;
  choose?: string[];
  'add-sources'?: boolean;
  adopt?: boolean;
  restore?: string[];
  'without-missing'?: boolean;
}

/** The files that a link left out are no error if the folder has them, or if the user will do without. */
async function settleMissing(design: Design, options: GenerateOptions): Promise<Design> {
  if (options['without-missing'] || missingPaths(design).length === 0) return withNoneMissing(design);
  const absent = await missingInFolder(design, options.out ? await treeAt(options.out) : treeOf([]));
  if (absent.length === 0) {
    printMessage(`${options.out} has these files.`);
    return withNoneMissing(design);
  }
  printMessage('To go on without them, with starters for code, run this again with --without-missing.');
  return design;
}

export async function generateCommand(source: string, options: GenerateOptions): Promise<ExitStatus> {
  const { out, zip, 'dry-run': dryRun = false, adopt = false } = options;
  if (!out === !zip) throw new UsageError('generate needs either --out DIR or --zip FILE.');
  if (zip && (dryRun || options.choose)) throw new UsageError('--dry-run and --choose go with --out DIR.');
  if (zip && options.restore) throw new UsageError('--restore goes with --out DIR.');
  if (adopt && !(out && existsSync(out)))
    throw new UsageError('--adopt needs --out DIR, where DIR is the tree that has the sources.');
  if (zip && isSameFile(zip, source))
    throw new UsageError(`--zip ${zip} would overwrite the design that it is made from.`);
  const choose = chooserFor(options.choose ?? []);
  // The design may be in that folder, so an interrupted update must be finished before it is read.
  if (out && !dryRun) await finishInterrupted(out);
  const loaded = await loadFor(source, out);
  const design = await settleMissing(withAddedFiles(loaded, options['add-sources']), options);
  const graph = resolve(design);
  const inFolder = out ? resolve(await withListedFiles(design, await treeAt(out))) : graph;
  const faults = check(inFolder);
  const problems = [...faults, ...codeProblems(graph)];
  // A folder's unlisted sources were offered above, or its own CMake builds them.
  printMessage(
    problems.filter(({ code }) => !loaded.tree || code !== 'unlisted-source').map(describeProblem),
  );
  // An error in the user's code stops nothing, because they need the project to mend it in.
  if (hasErrors(faults)) {
    printMessage(`${problemSummary(problems)} Nothing was written.`);
    return EXIT.refused;
  }
  if (loaded.fromLink) printReview(graph);
  const restore = options.restore?.map((path) => joinPath(path));
  if (!zip) return updateFolder(design, out!, { choose, restore, dryRun, adopt });
  const leftOut = loaded.tree ? await leftOutOfZip(design, loaded.tree) : [];
  if (leftOut.length > 0)
    printMessage([
      'A zip holds only the design and its nodes’ files, so these are left out:',
      ...leftOut.map((each) => `  ${each}`),
    ]);
  replaceFile(zip, await zipProject(design));
  print(`Wrote ${zip}`);
  return EXIT.done;
}
