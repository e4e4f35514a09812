import { withoutFiles } from '../../design/file-form';
import { resolve } from '../../design/graph';
import { joinPath } from '../../design/paths';
import type { Design } from '../../design/schema';
import type { Finder } from '../../formats/file-tree';
import type { ProjectRecord } from '../record';
import { shortList } from '../update/notes';
import { indexFiles, listedIn, withFiles, type AttachedFile } from './attached-files';
import type { ChosenBase } from './choose-base';
import type { CopyConflict, SideChooser } from './copy-conflict';
import { fileConflict, matchFiles, type FileMatch } from './merge-files';
import { mergeSettings } from './merge-settings';

export interface FolderState {
  /** The design file as it stands, and the design with the user's files. */
  written: Design;
  withFiles: Design;
  record?: ProjectRecord;
  find: Finder;
}

export interface MergedCopy {
  /** The design to apply to the folder. */
  design: Design;
  conflicts: CopyConflict[];
  incoming: string[];
  notes: string[];
  /** The copy's files whose text the folder has not had. */
  edited: AttachedFile[];
  /** The paths of the folder's files that give way to the copy's. */
  replace: string[];
  /** The versions that lose a conflict, which must be kept somewhere. */
  overruled: AttachedFile[];
  /** The folder's files that the copy has dropped. */
  dropped: AttachedFile[];
  /** The folder as this copy now knows it. It is the base of the next merge, unless the update is applied. */
  seen: Design;
}

/** Sorts the copy's files by whose version stands. `kept` has the content that each is to have. */
function decideFiles(matches: FileMatch[], choose: SideChooser) {
  const [kept, edited, overruled]: AttachedFile[][] = [[], [], []];
  const replace: string[] = [];
  const conflicts: CopyConflict[] = [];
  for (const { ours, theirs, changedBy } of matches) {
    let winner = changedBy;
    if (changedBy === 'both') {
      const conflict = fileConflict(ours, theirs!);
      const chosen = choose(conflict.key);
      conflicts.push({ ...conflict, chosen });
      winner = chosen ?? 'ours';
      overruled!.push(winner === 'ours' ? theirs! : ours);
    }
    kept!.push(winner === 'theirs' ? { ...ours, content: theirs!.content } : ours);
    if (winner === 'ours') edited!.push(ours);
    if (winner === 'ours' && theirs) replace.push(theirs.path);
  }
  return { kept: kept!, edited: edited!, overruled: overruled!, replace, conflicts };
}

/** Whether the file was deleted in the folder, and the copy has no change to it that would be lost. */
async function isDeleted(
  { ours, base, theirs, changedBy }: FileMatch,
  folder: FolderState,
): Promise<boolean> {
  if (theirs || changedBy !== 'neither' || base?.node !== ours.node || base.name !== ours.name) return false;
  const owner = resolve(folder.withFiles).byId.get(ours.node);
  return !!owner && !(await folder.find(joinPath(owner.dir, ours.name)));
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
  // The edited files take part, so that it is a conflict when the folder has deleted their node.
  const changed = matches.flatMap(({ ours, changedBy }) =>
    ['ours', 'both'].includes(changedBy) ? ours : [],
  );
  const settings = mergeSettings(
    base && withoutFiles(base.design),
    base ? withFiles(withoutFiles(design), changed) : withoutFiles(design),
    withoutFiles(folder.written),
    choose,
  );
  const [wasListed, isListed] = [listedIn(design), listedIn(settings.design)];
  const [ownIds, ids] = [design, settings.design].map(({ nodes }) => new Set(nodes.map(({ id }) => id)));
  const staying: FileMatch[] = [];
  for (const match of matches)
    if (ids!.has(match.ours.node) && (isListed(match.ours) || !(await isDeleted(match, folder))))
      staying.push(match);
  const { kept, conflicts, ...files } = decideFiles(staying, choose);

  // A file whose content was written into the design file by hand is nowhere else.
  const inDesignFile = indexFiles(folder.written);
  const matched = new Set([...matches.map((match) => match.theirs), ...dropped]);
  const arriving = theirs.all.filter(
    (file) => !matched.has(file) && (!ownIds!.has(file.node) || inDesignFile.at(file)),
  );
  const unlisted = files.edited.filter((file) => wasListed(file) && !isListed(file));
  const left = dropped.filter(({ node }) => ids!.has(node));
  const pathsOf = (some: AttachedFile[]): string => shortList(some.map(({ path }) => path));
  const notes = [
    base?.isBehind &&
      'This folder lacks changes that an earlier update wrote, so they are written again. If they were undone on purpose, undo them on the canvas too.',
    unlisted.length > 0 &&
      `You edited ${pathsOf(unlisted)} on the canvas, but the folder’s design no longer lists that. Your text is kept, and is out of the build.`,
    left.length > 0 &&
      `The canvas no longer has ${pathsOf(left)}. An update deletes no file of yours, so delete that in the folder if you do not want it.`,
  ];
  const known = [...matches.flatMap((match) => match.theirs ?? []), ...dropped, ...arriving];
  return {
    ...files,
    design: withFiles(withoutFiles(settings.design), [...kept, ...arriving]),
    conflicts: [...settings.conflicts, ...conflicts],
    incoming: settings.incoming,
    notes: notes.filter((note) => typeof note === 'string'),
    dropped: left,
    seen: withFiles(withoutFiles(folder.written), known),
  };
}
