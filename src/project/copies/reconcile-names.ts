// If one side has renamed a node, the copy's edited code and the folder's code may use different names for it.
import { isCode } from '../../check/includes';
import { namesOfNode, namesOfProject } from '../../design/code/code-names';
import { applyEdits, type Edit } from '../../design/edits';
import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { codeNameOf } from '../../design/schema/defaults';
import { withoutFiles } from '../../design/schema/file-form';
import { compiles } from '../../design/schema/kinds';
import { joinPath } from '../../util/paths';
import { namedFiles } from '../folder/path-owners';
import { shortList } from '../folder/short-list';
import { textFingerprint } from '../record/fingerprint';
import { keepUserCode } from '../user-code';
import { attachedUserCode, userCode } from '../user-code/code';
import { describeKept } from '../user-code/describe';
import { defaultPaths, pairUp, renameInCode } from '../user-code/rename-in-code';
import { withFiles, type AttachedFile } from './attached-files';

export interface ReconciledNames {
  /** The merged design, with no files. */
  design: Design;
  /** Rewrites one of the copy's files to use the names in code that `design` has. */
  withNewNames(file: AttachedFile): AttachedFile;
  notes: string[];
}

function setsNameInCode(edit: Edit): boolean {
  return 'patch' in edit && 'codeName' in edit.patch;
}

/** The design with the names in code that the copy has. */
function underNamesOf(copy: Design, design: Design): Design {
  const known = new Map(design.nodes.map((node) => [node.id, codeNameOf(node)]));
  const edits = copy.nodes.flatMap((node): Edit[] =>
    known.has(node.id) && known.get(node.id) !== codeNameOf(node)
      ? [{ op: 'setNode', id: node.id, patch: { codeName: codeNameOf(node) } }]
      : [],
  );
  const codeName = codeNameOf(copy.project);
  return applyEdits(
    design,
    codeName === codeNameOf(design.project) ? edits : [{ op: 'setProject', patch: { codeName } }, ...edits],
  );
}

/** Chooses the names in code. Those in the folder's code win, and the copy's code is rewritten to match. */
export function reconcileNames(
  merged: Design,
  copy: Design,
  folder: Design,
  edited: AttachedFile[],
): ReconciledNames {
  const bare = withoutFiles(merged);
  if (edited.length === 0) return { design: bare, withNewNames: (file) => file, notes: [] };
  const inFolder = attachedUserCode(resolve(folder)).map(({ path, text }) => userCode(path, undefined, text));
  const forFolder = keepUserCode(folder, bare, inFolder);
  const folderNames = forFolder.edits.filter(setsNameInCode);
  const first = applyEdits(bare, folderNames);
  const design = withoutFiles(keepUserCode(copy, withFiles(first, edited), inFolder).design);
  const notes = describeKept({ ...forFolder, edits: folderNames, starters: [] });
  const asOnCanvas = underNamesOf(copy, design);
  if (asOnCanvas === design) return { design, withNewNames: (file) => file, notes };

  const [from, to] = [resolve(asOnCanvas), resolve(design)];
  const renames = new Map(
    from.nodes.flatMap((node) => pairUp(namesOfNode(from, node), namesOfNode(to, to.byId.get(node.id)!))),
  );
  for (const [old, now] of pairUp(namesOfProject(from), namesOfProject(to))) renames.set(old, now);
  const withNewNames = (file: AttachedFile): AttachedFile => {
    const [old, now] = [from.byId.get(file.node), to.byId.get(file.node)];
    if (
      !old ||
      !now ||
      !compiles(old) ||
      !compiles(now) ||
      !isCode(file.name) ||
      typeof file.content !== 'string'
    )
      return file;
    const renamed = defaultPaths(to, now)[defaultPaths(from, old).indexOf(file.name)];
    // The file keeps its name if the node lists that name explicitly.
    const name = renamed && !namedFiles(now).includes(file.name) ? renamed : file.name;
    const content = renameInCode(file.content, renames, from, to);
    return { ...file, name, path: joinPath(now.dir, name), content, version: textFingerprint(content) };
  };
  const changed = edited.map(withNewNames).filter(({ version }, index) => version !== edited[index]!.version);
  const note = `The code in the folder uses other names than the canvas had, so your edits to ${shortList(changed.map(({ path }) => path))} now use those too.`;
  return { design, withNewNames, notes: changed.length > 0 ? [...notes, note] : notes };
}
