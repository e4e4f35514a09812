import type { Design } from '../../design/schema';
import { missingPaths } from '../../design/schema/missing-files';
import { fileAt, finderIn, type TreeFolder } from '../../formats/file-tree';
import { toContent } from '../../util/content';
import { findRecord, recordedDesign } from '../record/find-record';
import { textFingerprint } from '../record/fingerprint';

/** The files that a share link left out, and that the folder lacks too or has only as unedited starters. */
export async function missingInFolder(design: Design, root: TreeFolder): Promise<string[]> {
  const nodes = design.nodes.filter(({ missing }) => missing);
  if (nodes.length === 0) return [];
  const find = finderIn(root);
  const record = await findRecord(find);
  const recorded = new Map(recordedDesign(record)?.nodes.map((node) => [node.id, node]));
  async function holdsUsersFile(path: string): Promise<boolean> {
    const [file, starter] = [await fileAt(find, path), record?.starters.get(path)];
    return file !== undefined && (!starter || starter !== textFingerprint(toContent(await file.read())));
  }
  // A node that was renamed since the last update still has its files in its former folder.
  const asRecorded = nodes.map((node) => ({
    ...(recorded.get(node.id) ?? node),
    files: node.files,
    missing: node.missing,
  }));
  const absent: string[] = [];
  for (const path of missingPaths({ nodes: asRecorded }))
    if (!(await holdsUsersFile(path))) absent.push(path);
  return absent;
}
