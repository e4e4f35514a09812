// Matches each attached file of a copy with the base and the folder, and finds which side has changed it.
import type { Content } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { hunksBetween, lineTexts } from '../merge/lines';
import type { ProjectRecord } from '../record/record';
import { indexFiles, type AttachedFile, type FileIndex } from './attached-files';
import type { ChosenBase } from './choose-base';
import type { CopyConflict } from './copy-conflict';

/** One of the copy's files, with the same file in the base and in the folder, and the sides that have changed it. */
export interface FileMatch {
  ours: AttachedFile;
  base?: AttachedFile;
  /** Undefined if the folder lacks the file, or has an unedited starter. */
  theirs?: AttachedFile;
  changedBy: 'neither' | 'ours' | 'theirs' | 'both';
}

export interface FileMatches {
  matches: FileMatch[];
  /** The folder's files that the base had, and that the copy has dropped since. */
  dropped: AttachedFile[];
}

const MAX_CONFLICT_LINES = 200;

function filesOfBase(base: ChosenBase | undefined, record: ProjectRecord | undefined): FileIndex {
  const { all, at } = indexFiles(base?.design ?? { project: { name: '' }, nodes: [], edges: [] }, String);
  // A file of a downloaded base counts only if the record lists it, which shows that the download was unpacked here.
  const hadFile = (file: AttachedFile | undefined): boolean =>
    !!file && !!base?.knowsFiles && (base.place === 'folder' || !!record?.attached.has(file.path));
  return { all: all.filter(hadFile), at: (place) => (hadFile(at(place)) ? at(place) : undefined) };
}

function whoChanged(
  { ours, base, theirs }: Omit<FileMatch, 'changedBy'>,
  record?: ProjectRecord,
): FileMatch['changedBy'] {
  if (!theirs) return ours.version === base?.version ? 'neither' : 'ours';
  if (ours.version === theirs.version) return 'neither';
  if (theirs.version === base?.version) return 'ours';
  // If the copy's text is the one that Targetry last wrote there, only the folder has changed it.
  const written = record ? [record.attached, record.starters, record.outdated] : [];
  const wasWritten = written.some((table) => table.get(theirs.path) === ours.version);
  return ours.version === base?.version || wasWritten ? 'theirs' : 'both';
}

export function matchFiles(
  chosen: ChosenBase | undefined,
  ours: FileIndex,
  theirs: FileIndex,
  record: ProjectRecord | undefined,
): FileMatches {
  const earlier = filesOfBase(chosen, record);
  const inPlace = new Set(ours.all.map(earlier.at));
  const vacated = groupBy(
    earlier.all.filter((file) => !inPlace.has(file)),
    ({ version }) => version,
  );
  const matches = ours.all.map((file): FileMatch => {
    // A file that the copy has moved or renamed is matched by its content.
    const [moved, rival] = vacated.get(file.version) ?? [];
    const base = earlier.at(file) ?? (rival ? undefined : moved);
    const versions = { ours: file, base, theirs: theirs.at(base ?? file) };
    return { ...versions, changedBy: whoChanged(versions, record) };
  });
  const kept = new Set(matches.map(({ base }) => base));
  const dropped = earlier.all.flatMap((file) => (kept.has(file) ? [] : (theirs.at(file) ?? [])));
  return { matches, dropped };
}

/** The lines in which two versions differ. With only a fingerprint of the base, the two cannot be merged by lines. */
function differingLines(ours: Content, theirs: Content): Pick<CopyConflict, 'ours' | 'theirs'> {
  if (typeof ours !== 'string' || typeof theirs !== 'string')
    return { ours: ['(not UTF-8 text)'], theirs: ['(not UTF-8 text)'] };
  const [ourLines, theirLines] = [lineTexts(ours), lineTexts(theirs)];
  const hunks = hunksBetween(ourLines, theirLines);
  const shown = (lines: string[], ranges: [number, number][]): string[] =>
    ranges
      .flatMap(([start, end]) => [`@@ line ${start + 1} @@`, ...lines.slice(start, end)])
      .slice(0, MAX_CONFLICT_LINES);
  return {
    ours: shown(
      ourLines,
      hunks.map(({ start, end }) => [start, end]),
    ),
    theirs: shown(
      theirLines,
      hunks.map(({ from, to }) => [from, to]),
    ),
  };
}

export function fileConflict(ours: AttachedFile, theirs: AttachedFile): CopyConflict {
  return {
    key: `file ${theirs.path}`,
    subject: theirs.path,
    isFile: true,
    ...differingLines(ours.content, theirs.content),
  };
}
