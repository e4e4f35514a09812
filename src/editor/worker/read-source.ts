import { LIMITS } from '../../design/schema/limits';
import { checkFileSize, readDesignFile } from '../../formats/design-file';
import { treeOf, type TreeFolder } from '../../formats/file-tree';
import { ReadError, mebibytes } from '../../formats/read-error';
import { isZip, zipTree } from '../../formats/unzip';
import { importGraphviz } from '../../import/graphviz/graphviz';
import { isGraphviz } from '../../import/graphviz/is-graphviz';
import { openProject } from '../../project/open-project';
import type { OpenedProject } from '../../project/reopen/read-project';
import { holdsProject } from '../../scan/holds-project';
import { bytesOf, handleTree, treeFile, type Source } from '../browser/file-system';
import { dropFilesOverLimit } from '../util/file-limit';

export async function treeOfSource(source: Source): Promise<TreeFolder> {
  if ('handle' in source) return handleTree(source.handle);
  if ('files' in source) return treeOf(source.files.map(([path, file]) => ({ ...treeFile(file), path })));
  if (source.file.size > LIMITS.zipBytes)
    throw new ReadError(`The zip is larger than ${mebibytes(LIMITS.zipBytes)}, which is the limit.`);
  return zipTree(await bytesOf(source.file));
}

/** A file that was never meant as a design gets advice, not a lesson in JSON. */
function refuseOtherKinds(name: string, start: string): void {
  // The byte order mark and the zero bytes of UTF-16 may stand before the brace.
  if (/\.json$/i.test(name) || /^[\s\0\uFFFD]*[{`]/.test(start)) return;
  if (/^CMakeLists\.txt$/i.test(name))
    throw new ReadError(
      'Only CMake itself can read this. To draw its project, run: targetry import FOLDER --open',
    );
  throw new ReadError(
    'This is not a design file, a zip or the output of cmake --graphviz. To make it part of the project, drop it on a node.',
  );
}

/** Detects a file's format from its content, not from its name. A tree with no design is left to the scan. */
export async function readSource(source: Source): Promise<OpenedProject | 'sources'> {
  if (!('file' in source) || isZip(await bytesOf(source.file.slice(0, 64)))) {
    const tree = await treeOfSource(source);
    return (await holdsProject(tree)) ? dropFilesOverLimit(await openProject(tree)) : 'sources';
  }
  const { file } = source;
  checkFileSize(file.size);
  const start = await file.slice(0, 1024).text();
  if (isGraphviz(start)) return { ...importGraphviz(await file.text()), added: [] };
  refuseOtherKinds(file.name, start);
  return { design: readDesignFile(await bytesOf(file)), notes: [], added: [] };
}
