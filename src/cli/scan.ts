import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { check } from '../check';
import { resolve } from '../design/graph';
import { LIMITS } from '../design/schema/limits';
import { proposalNotice } from '../design/schema/proposal';
import type { TreeFolder } from '../formats/file-tree';
import { writeLink } from '../formats/link';
import { isZip, zipTree } from '../formats/unzip';
import { projectFolder, scan, withCode } from '../scan';
import { earlierDesign, writeDesignOut } from './design-out';
import { diskTree } from './disk-tree';
import { EXIT, UsageError, type ExitStatus } from './errors';
import { openInEditor } from './open-design';
import { describeProblem, printMessage } from './output';
import { describeReport } from './report';

const MOST_LISTED = 40;
/** A link holds no more than this, so larger code is not even read again. */
const MOST_LINKED_BYTES = LIMITS.linkBytes / 4;

async function treeAt(source: string): Promise<{ root: TreeFolder; name: string }> {
  const name = basename(realpathSync(source));
  const stats = statSync(source);
  if (stats.isDirectory()) return { root: await diskTree(source), name };
  const bytes = stats.isFile() && stats.size <= LIMITS.zipBytes ? readFileSync(source) : new Uint8Array();
  if (!isZip(bytes))
    throw new UsageError(
      `${source} is neither a folder nor a zip that can be read. Name the folder that holds the sources.`,
    );
  const root = await projectFolder(await zipTree(bytes));
  return { root, name: root.name === '.' ? name : root.name };
}

export async function scanCommand(
  [source, extra]: string[],
  { out, open, port }: { out?: string; open?: boolean; port?: string },
): Promise<ExitStatus> {
  if (!source) throw new UsageError('scan needs a DIR: the folder that holds the sources, or a zip of it.');
  if (extra !== undefined) throw new UsageError(`scan takes one DIR, but "${extra}" follows it.`);
  if (!out && !open) throw new UsageError('scan needs --out FILE, --open or both.');
  if (port !== undefined && !open) throw new UsageError('--port goes with --open.');
  if (out) earlierDesign(out);
  const { root, name } = await treeAt(source);
  const scanned = await scan(root, name);
  const { project } = scanned.design;
  printMessage(describeReport(project.proposal!, MOST_LISTED));
  printMessage(check(resolve(scanned.design)).map(describeProblem));
  printMessage(proposalNotice(project)!);
  const design = out ? writeDesignOut(out, scanned.design) : scanned.design;
  if (!open) return EXIT.done;
  const whole = await withCode({ ...scanned, design }, root, MOST_LINKED_BYTES);
  const fits = whole && writeLink(whole, '/').omitted.length === 0;
  if (!fits)
    printMessage(
      'The code is too large for a link, so the editor gets only the design. To see the code there too, drop the folder on the page.',
    );
  return openInEditor(fits ? whole : design, 'scan', port);
}
