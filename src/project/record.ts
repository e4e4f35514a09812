import { deflateSync } from 'fflate';
import * as z from 'zod/mini';
import { sortedBy } from '../design/collections';
import { contentBytes, toBase64 } from '../design/content';
import { LIMITS } from '../design/limits';
import type { Design } from '../design/schema';
import { projectFiles } from '../generate';
import type { ProjectFile } from '../generate/project-file';
import { conform, isObject } from '../formats/validate';
import { decodeText } from '../formats/decode-text';
import { textFingerprint } from './fingerprint';
import { inflateWithin } from '../formats/inflate';
import { parseJson } from '../formats/parse-json';
import { ReadError, mebibytes } from '../formats/read-error';

export const RECORD_FILE = '.targetry/record.json';
const VERSION = 1;
const ABOUT = 'What Targetry last wrote here, so that an update can tell your edits from its own. Commit it.';

const formerNameSchema = z.strictObject({ id: z.string(), project: z.string(), name: z.string() });

/** A name that a node once had, and that the user's code still uses. */
export type FormerName = z.infer<typeof formerNameSchema>;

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

const recordSchema = z.strictObject({
  about: z.optional(z.string()),
  version: z.literal(VERSION),
  formerNames: z.optional(z.array(formerNameSchema)),
  build: z.record(z.string(), z.string()),
  starters: z.record(z.string(), z.string()),
  outdated: z.optional(z.record(z.string(), z.string())),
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
  let data: unknown;
  try {
    data = parseJson(decodeText(bytes));
    const { build, starters, outdated = {}, formerNames = [] } = conform(recordSchema, data);
    return {
      build: unpackTexts(build),
      starters: new Map(Object.entries(starters)),
      outdated: new Map(Object.entries(outdated)),
      formerNames,
    };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError(
      isObject(data) && typeof data.version === 'number' && data.version > VERSION
        ? `${RECORD_FILE} was written by a newer version of Targetry. Upgrade Targetry to update this project.`
        : `${RECORD_FILE} is damaged. ${error.message} Restore it from version control (after a merge, either side will do), or delete it.`,
    );
  }
}

/** All that a new project holds: the generated files, and the record of them. */
export function exportedFiles(design: Design): ProjectFile[] {
  const files = projectFiles(design);
  return [...files, { path: RECORD_FILE, content: writeRecord(recordOf(files)), role: 'build', nodes: [] }];
}
