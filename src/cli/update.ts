import { existsSync, statSync } from 'node:fs';
import type { Design } from '../design/schema';
import { finderIn, treeOf, type TreeFolder } from '../formats/file-tree';
import {
  CHOICES,
  applyUpdate,
  diffLines,
  isBlocked,
  planAdoption,
  planUpdate,
  resumedPlan,
} from '../project/update';
import type { Change, Choice, Chooser, Conflict, UpdateOptions, UpdatePlan } from '../project/update';
import { joinPath } from '../util/paths';
import { diskTree } from './disk-tree';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { plural, print, printMessage } from './output';
import { diskFolder } from './write-folder';

const VERBS: Record<Change['kind'], string> = {
  create: 'created',
  update: 'updated',
  merge: 'merged ',
  move: 'moved  ',
  remove: 'removed',
};

/** Each value is `CHOICE` for every file, or `PATH=CHOICE` for one. */
export function chooserFor(values: string[]): Chooser {
  const choices = new Map<string, Choice>();
  for (const value of values) {
    const split = value.lastIndexOf('=');
    const choice = CHOICES.find((each) => each === value.slice(split + 1));
    if (!choice)
      throw new UsageError(`--choose needs ${CHOICES.join(', ')} or PATH=one of them, and got "${value}".`);
    choices.set(joinPath(value.slice(0, Math.max(split, 0))), choice);
  }
  return (path) => choices.get(path) ?? choices.get('.');
}

export async function treeAt(dir: string): Promise<TreeFolder> {
  if (!existsSync(dir)) return treeOf([]);
  if (!statSync(dir).isDirectory()) throw new Error(`${dir} is a file, and --out needs a folder.`);
  return diskTree(dir);
}

export async function finishInterrupted(dir: string): Promise<void> {
  const plan = await resumedPlan(finderIn(await treeAt(dir)));
  if (!plan) return;
  printMessage(plan.notes);
  await applyUpdate(plan, diskFolder(dir));
}

/** Formats a change as `git diff` does. */
function diffOf(change: Change): string[] {
  const { kind, path, from = path } = change;
  const hunks = diffLines(change);
  return [
    `diff --git a/${from} b/${path}`,
    ...(kind === 'create' ? ['new file mode 100644'] : kind === 'remove' ? ['deleted file mode 100644'] : []),
    ...(from === path ? [] : [`rename from ${from}`, `rename to ${path}`]),
    ...(hunks.length > 0
      ? [
          `--- ${kind === 'create' ? '/dev/null' : `a/${from}`}`,
          `+++ ${kind === 'remove' ? '/dev/null' : `b/${path}`}`,
        ]
      : []),
    ...hunks,
  ];
}

function describeConflict({ path, parts }: Conflict): string[] {
  return parts.flatMap(({ line, mine, design }) => [
    `Conflict in ${path}, line ${line}:`,
    '<<<<<<< mine',
    ...mine,
    '=======',
    ...design,
    '>>>>>>> design',
  ]);
}

function printWhyBlocked({ obstacles, conflicts }: UpdatePlan, dir: string): void {
  if (obstacles.length > 0) {
    printMessage([`Nothing was written, because in ${dir}:`, ...obstacles.map((line) => `  ${line}`)]);
    if (obstacles.some((line) => line.includes('did not make this folder')))
      printMessage('To put the build into a tree that has its sources already, run this again with --adopt.');
    return;
  }
  printMessage([
    ...conflicts.flatMap(describeConflict),
    `Nothing was written, because your edits conflict with the design in ${plural(conflicts.length, 'file')}.`,
    'Run this again with --choose mine, --choose design or --choose markers, or --choose PATH=mine for one file.',
  ]);
}

export async function updateFolder(
  design: Design,
  dir: string,
  { dryRun, adopt, ...options }: UpdateOptions & { dryRun: boolean; adopt: boolean },
): Promise<ExitStatus> {
  const tree = await treeAt(dir);
  const plan = await (adopt ? planAdoption : planUpdate)(design, tree, options);
  const { changes, notes } = plan;
  if (dryRun && plan.obstacles.length === 0) print(changes.flatMap(diffOf));
  if (isBlocked(plan)) {
    printWhyBlocked(plan, dir);
    return EXIT.refused;
  }
  if (dryRun) {
    printMessage([
      ...notes,
      changes.length > 0 ? `${plural(changes.length, 'file')} would change.` : `${dir} is up to date.`,
    ]);
    return EXIT.done;
  }
  printMessage(notes);
  await applyUpdate(plan, diskFolder(dir));
  if (changes.length === 0) print(`${dir} is up to date`);
  else if (!adopt && changes.every(({ kind }) => kind === 'create'))
    print(`Wrote ${plural(changes.length, 'file')} to ${dir}`);
  else print(changes.map(({ kind, path, from }) => `${VERBS[kind]} ${from ? `${from} → ` : ''}${path}`));
  return EXIT.done;
}
