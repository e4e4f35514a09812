import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Design } from '../design/schema';
import { withoutFiles } from '../design/schema/file-form';
import { ReadError } from '../formats/read-error';
import type { Imported } from '../import/convert/draft/import-notes';
import { carryOver } from '../import/reimport/carry-over';
import { uneditedProject, withHandEdits } from '../import/reimport/hand-edits';
import { isUnchanged } from '../import/reimport/unchanged-design';
import { DESIGN_FILE } from '../project/folder/find-files';
import { snapshotOf } from '../project/folder/tree-listing';
import { readProject } from '../project/reopen/read-project';
import { diskTree } from './disk-tree';
import { ConfigureError, configureAndImport } from './import-configure';

function asItIs(design: Design): Imported {
  return { design: withoutFiles(design), isOwn: true, notes: [], notesByTarget: new Map() };
}

/** The import, with what it cannot tell taken from the project's design. */
function completedBy(own: Design, imported: Imported): Imported {
  const note = `Its CMake is not what its ${DESIGN_FILE} generates. This is the CMake, with no other platforms or flavors.`;
  // CMake shows a configured header only as a library, so the design's own node stands for it.
  const configs = new Map(own.nodes.flatMap((node) => (node.kind === 'config' ? [[node.name, node]] : [])));
  const nodes = imported.design.nodes.map((node) => {
    const config = node.kind === 'config' && configs.get(node.name);
    if (config) imported.notesByTarget.delete(node.name);
    return config ? { ...config, id: node.id, files: undefined } : node;
  });
  return {
    ...imported,
    design: carryOver(own, { ...imported.design, nodes }),
    notes: [...imported.notes, note],
  };
}

/** For a project that has a design already, the import adds to that. `args` are those that CMake was given. */
export async function withOwnDesign(source: string, args: string[], imported: Imported): Promise<Imported> {
  if (!existsSync(join(source, DESIGN_FILE))) return imported;
  const root = snapshotOf(await diskTree(source));
  const opened = await readProject(root).catch((error: unknown) => {
    if (!(error instanceof ReadError)) throw error;
  });
  if (!opened)
    return { ...imported, notes: [...imported.notes, `Its ${DESIGN_FILE} cannot be read, and is not used.`] };
  const own = opened.design;
  const read = (path: string): string | undefined =>
    existsSync(join(source, path)) ? readFileSync(join(source, path), 'utf8') : undefined;
  if (isUnchanged(own, read)) return asItIs(own);

  const unedited = await uneditedProject(root, withoutFiles(own));
  if (!unedited) return completedBy(own, imported);
  if (unedited.files.size === 0) return asItIs(own);
  const before = await configureAndImport(source, args, { replaced: unedited.files }).catch(
    (error: unknown) => {
      // The edit may be what makes the project configure on this machine.
      if (!(error instanceof ConfigureError)) throw error;
    },
  );
  return before ? withHandEdits(own, unedited.design, before, imported) : completedBy(own, imported);
}
