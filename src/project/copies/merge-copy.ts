import { resolve } from '../../design/graph';
import type { Design } from '../../design/schema';
import { withoutFiles } from '../../design/schema/file-form';
import type { Finder } from '../../formats/file-tree';
import { joinPath } from '../../util/paths';
import { shortList } from '../folder/short-list';
import type { ProjectRecord } from '../record/record';
import { indexFiles, listedIn, withFiles, type AttachedFile } from './attached-files';
import type { ChosenBase } from './choose-base';
import type { CopyConflict, SideChooser } from './copy-conflict';
import { fileConflict, matchFiles, type FileMatch } from './merge-files';
import { mergeSettings } from './merge-settings';
import { reconcileNames } from './reconcile-names';

export interface FolderState {
  /** `written` is the folder's design file, and `withFiles` is that design with the user's files attached. */
  written: Design;
  withFiles: Design;
  record?: ProjectRecord;
  find: Finder;
}

export interface MergedCopy {
  /** The design to apply to the folder. */
  design: Design;
  /** The design that the copy keeps if the update is not applied. */
  unapplied: Design;
  conflicts: CopyConflict[];
  incoming: string[];
  notes: string[];
  /** The copy's files whose text the folder has not had. */
  edited: AttachedFile[];
  /** The paths of the folder's files that the copy's versions replace. */
  replace: string[];
  /** The versions of files that lose a conflict. The update saves them in .targetry/replaced. */
  overruled: AttachedFile[];
  /** The folder's files that the copy has dropped. */
  dropped: AttachedFile[];
  /** The folder as this copy now knows it. It is the base of the next merge, unless the update is applied. */
  seen: Design;
}

interface DecidedFiles extends Pick<MergedCopy, 'conflicts' | 'edited' | 'replace' | 'overruled'> {
  /** The copy's files, each with the content that it is to have. */
  kept: AttachedFile[];
}

function decideFiles(matches: FileMatch[], choose: SideChooser): DecidedFiles {
  const files: DecidedFiles = { kept: [], edited: [], replace: [], overruled: [], conflicts: [] };
  for (const { ours, theirs, changedBy } of matches) {
    let winner = changedBy;
    if (theirs && changedBy === 'both') {
      const conflict = fileConflict(ours, theirs);
      const chosen = choose(conflict.key);
      files.conflicts.push({ ...conflict, chosen });
      winner = chosen ?? 'ours';
      files.overruled.push(winner === 'ours' ? theirs : ours);
    }
    files.kept.push(theirs && winner === 'theirs' ? { ...ours, content: theirs.content } : ours);
    if (winner === 'ours') files.edited.push(ours);
    if (winner === 'ours' && theirs) files.replace.push(theirs.path);
  }
  return files;
}

/** The files that were deleted in the folder and are unchanged in the copy. */
async function deletedInFolder(matches: FileMatch[], folder: FolderState): Promise<Set<AttachedFile>> {
  const { byId } = resolve(folder.withFiles);
  const deleted = new Set<AttachedFile>();
  for (const { ours, base, theirs, changedBy } of matches) {
    const isUnchanged = changedBy === 'neither' && base?.node === ours.node && base.name === ours.name;
    const owner = isUnchanged && !theirs && byId.get(ours.node);
    if (owner && !(await folder.find(joinPath(owner.dir, ours.name)))) deleted.add(ours);
  }
  return deleted;
}

function nodeIds({ nodes }: Design): Set<string> {
  return new Set(nodes.map(({ id }) => id));
}

/** Merges a copy with a folder's design and files, three ways if there is a base. Nothing is planned yet. */
export async function mergeCopy(
  base: ChosenBase | undefined,
  design: Design,
  folder: FolderState,
  choose: SideChooser,
): Promise<MergedCopy> {
  const theirs = indexFiles(folder.withFiles);
  const { matches, dropped } = matchFiles(base, indexFiles(design), theirs, folder.record);
  // The copy's edited files are attached for this merge, so that there is a conflict if the folder has deleted
  // their node.
  const changed = matches.flatMap(({ ours, changedBy }) =>
    ['ours', 'both'].includes(changedBy) ? ours : [],
  );
  const settings = mergeSettings(
    base && withoutFiles(base.design),
    base ? withFiles(withoutFiles(design), changed) : withoutFiles(design),
    withoutFiles(folder.written),
    choose,
  );
  const names = reconcileNames(settings.design, design, folder.withFiles, changed);
  settings.design = names.design;
  const [wasListed, isListed] = [listedIn(design), listedIn(settings.design)];
  const [ownIds, ids] = [nodeIds(design), nodeIds(settings.design)];
  const deleted = await deletedInFolder(matches, folder);
  // A deleted file that is still listed stays on the canvas, which may have its only copy.
  const staying = matches.filter(({ ours }) => ids.has(ours.node) && (isListed(ours) || !deleted.has(ours)));
  const isChanged = new Set(changed);
  const { kept, conflicts, ...files } = decideFiles(
    staying.map((match) =>
      isChanged.has(match.ours) ? { ...match, ours: names.withNewNames(match.ours) } : match,
    ),
    choose,
  );

  // The copy gains the files of new nodes, and files whose content exists only in the folder's design file.
  const inDesignFile = indexFiles(folder.written);
  const matched = new Set([...matches.map((match) => match.theirs), ...dropped]);
  const arriving = theirs.all.filter(
    (file) => !matched.has(file) && (!ownIds.has(file.node) || inDesignFile.at(file)),
  );
  const unlisted = files.edited.filter((file) => wasListed(file) && !isListed(file));
  const left = dropped.filter(({ node }) => ids.has(node));
  const pathsOf = (some: AttachedFile[]): string => shortList(some.map(({ path }) => path));
  const notes = [
    ...names.notes,
    base?.isBehind &&
      'This folder lacks changes that an earlier update wrote, so they are written again. If they were undone on purpose, undo them on the canvas too.',
    unlisted.length > 0 &&
      `You edited ${pathsOf(unlisted)} on the canvas, but the folder’s design no longer lists that. Your text is kept, and is out of the build.`,
    left.length > 0 &&
      `The canvas no longer has ${pathsOf(left)}. An update deletes no file of yours, so delete that in the folder if you do not want it.`,
  ];
  // Until the update is applied, the copy keeps its own version of each file in conflict, since only an update
  // saves the loser.
  const disputed = staying.flatMap(({ ours, changedBy }) => (changedBy === 'both' ? ours : []));
  const known = matches.flatMap((match) => (match.changedBy === 'both' ? [] : (match.theirs ?? [])));
  const merged = withFiles(withoutFiles(settings.design), [...kept, ...arriving]);
  return {
    ...files,
    design: merged,
    unapplied: withFiles(merged, disputed),
    overruled: [...files.overruled, ...changed.filter(({ node }) => !ids.has(node))],
    conflicts: [...settings.conflicts, ...conflicts],
    incoming: settings.incoming,
    notes: notes.filter((note) => typeof note === 'string'),
    dropped: left,
    seen: withFiles(withoutFiles(folder.written), [...known, ...dropped, ...arriving]),
  };
}
