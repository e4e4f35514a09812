import { deflateSync } from 'fflate';
import { sortedBy } from '../design/collections';
import { contentBytes, toBase64 } from '../design/content';
import { LIMITS } from '../design/limits';
import type { Design } from '../design/schema';
import { projectFiles } from '../generate';
import type { ProjectFile } from '../generate/project-file';
import { TEXT, choice, listOf, mapOf, objectOf, type ValueOf } from '../design/field-types';
import { isObject } from '../design/field-values';
import { RECORD_VERSIONS, latestVersion, migrate } from '../formats/migrations';
import { validate, optional, required } from '../formats/validate';
import { decodeText } from '../formats/decode-text';
import { textFingerprint } from './fingerprint';
import { inflateWithin } from '../formats/inflate';
import { parseJson } from '../formats/parse-json';
import { NewerVersionError, ReadError, mebibytes } from '../formats/read-error';

export const RECORD_FILE = '.targetry/record.json';
const VERSION = latestVersion(RECORD_VERSIONS);
const ABOUT = 'What Targetry last wrote here, so that an update can tell your edits from its own. Commit it.';

const FORMER_NAME = objectOf({ id: required(TEXT), project: required(TEXT), name: required(TEXT) });

/** A name that a node once had, and that the user's code still uses. */
export type FormerName = ValueOf<typeof FORMER_NAME>;

/** What Targetry last wrote into a project. */
export interface ProjectRecord {
  /** The text of each build file, and so of the design: the base of a three-way merge. */
  build: Map<string, string>;
  /** The fingerprint of each starter. */
  starters: Map<string, string>;
  /** Earlier starters that a reopened design still carries, and that must not come back. */
  outdated: Map<string, string>;
  formerNames: FormerName[];
}

const RECORD = objectOf({
  about: optional(TEXT),
  version: required(choice([VERSION])),
  formerNames: optional(listOf(FORMER_NAME)),
  build: required(mapOf(TEXT)),
  starters: required(mapOf(TEXT)),
  outdated: optional(mapOf(TEXT)),
});

export function recordOf(files: Iterable<ProjectFile>): ProjectRecord {
  const record: ProjectRecord = {
    build: new Map(),
    starters: new Map(),
    outdated: new Map(),
    formerNames: [],
  };
  for (const { path, role, content } of files) {
    if (role === 'build' && typeof content === 'string') record.build.set(path, content);
    if (role === 'starter') record.starters.set(path, textFingerprint(content));
  }
  return record;
}

/**
 * A line for each file, so that git merges two branches' records. The texts are deflated, which also keeps
 * a search and replace over the project from changing them along with the files.
 */
export function writeRecord({ build, starters, outdated, formerNames }: ProjectRecord): string {
  const table = (entries: Map<string, string>, write = (value: string) => value): object =>
    Object.fromEntries(sortedBy(entries, ([path]) => path).map(([path, value]) => [path, write(value)]));
  const fields = {
    about: ABOUT,
    version: VERSION,
    formerNames: formerNames.length > 0 ? formerNames : undefined,
    build: table(build, (text) => toBase64(deflateSync(contentBytes(text), { mem: 0 }))),
    starters: table(starters),
    outdated: outdated.size > 0 ? table(outdated) : undefined,
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}

function unpackTexts(packed: Record<string, string>): Map<string, string> {
  let room = LIMITS.zipBytes / 4;
  const unpack = (base64: string): string => {
    let bytes: Uint8Array | undefined;
    try {
      bytes = inflateWithin(contentBytes({ base64 }), room);
    } catch {
      throw new ReadError('A text in it cannot be unpacked.');
    }
    if (!bytes) throw new ReadError(`It unpacks to more than ${mebibytes(LIMITS.zipBytes / 4)}.`);
    room -= bytes.length;
    return new TextDecoder().decode(bytes);
  };
  return new Map(Object.entries(packed).map(([path, text]) => [path, unpack(text)]));
}

export function readRecord(bytes: Uint8Array): ProjectRecord {
  try {
    const data = parseJson(decodeText(bytes));
    const current = isObject(data) ? migrate(RECORD_VERSIONS, data, 'version') : data;
    const { build, starters, outdated = {}, formerNames = [] } = validate(RECORD, current);
    return {
      build: unpackTexts(build),
      starters: new Map(Object.entries(starters)),
      outdated: new Map(Object.entries(outdated)),
      formerNames,
    };
  } catch (error) {
    if (!(error instanceof ReadError) || error instanceof NewerVersionError) throw error;
    throw new ReadError(
      `${RECORD_FILE} is damaged. ${error.message} Restore it from version control (after a merge, either side will do), or delete it.`,
    );
  }
}

/** All that a new project holds: the generated files, and the record of them. */
export function exportedFiles(design: Design): ProjectFile[] {
  const files = projectFiles(design);
  return [...files, { path: RECORD_FILE, content: writeRecord(recordOf(files)), role: 'build', nodes: [] }];
}
