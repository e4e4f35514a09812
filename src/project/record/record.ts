import { deflateSync } from 'fflate';
import type { Design } from '../../design/schema';
import { TEXT, choice, listOf, objectOf, type ValueOf } from '../../design/schema/field-types';
import { isObject } from '../../design/schema/field-values';
import { LIMITS } from '../../design/schema/limits';
import { decodeText } from '../../formats/decode-text';
import { inflateWithin } from '../../formats/inflate';
import { RECORD_VERSIONS, latestVersion, migrate } from '../../formats/migrations';
import { parseJson } from '../../formats/parse-json';
import { NewerVersionError, ReadError, mebibytes } from '../../formats/read-error';
import { optional, required, validate } from '../../formats/validate';
import { projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project/file';
import { groupBy, sortedBy } from '../../util/collections';
import { contentBytes, toBase64 } from '../../util/content';
import { DESIGN_FILE } from '../folder/find-files';
import { designFacts, designFromFacts } from './design-facts';
import { textFingerprint } from './fingerprint';

export const RECORD_FILE = '.targetry/record.json';
const VERSION = latestVersion(RECORD_VERSIONS);
const ABOUT = 'What Targetry last wrote here, so that an update can tell your edits from its own. Commit it.';

/** Tells git to keep both sides where two branches change the same lines of the record. */
export const RECORD_ATTRIBUTES: ProjectFile = {
  path: '.targetry/.gitattributes',
  content: 'record.json merge=union linguist-generated\n',
  role: 'build',
  nodes: [],
};

/** The most text that the record holds. If the build files are larger, the largest are stored only as fingerprints. */
const TEXT_BUDGET = 8 * 1024 * 1024;

const FORMER_NAME = objectOf({ id: required(TEXT), project: required(TEXT), name: required(TEXT) });

/** A node's former name. Only records written with design formats 1 and 2 have any. */
type FormerName = ValueOf<typeof FORMER_NAME>;

/** What Targetry last wrote into a project. */
export interface ProjectRecord {
  /** The text of each build file, including the design file. It is the base of the next three-way merge. */
  build: Map<string, string>;
  /** The fingerprint of each build file whose text did not fit. */
  large: Map<string, string>;
  /** The fingerprint of each starter. */
  starters: Map<string, string>;
  /** The fingerprints of old starters still attached to a reopened design. They must not overwrite newer ones. */
  outdated: Map<string, string>;
  /** The fingerprint of each attached file that was written. */
  attached: Map<string, string>;
  /** The user's moves, from old path to new. They are applied to any design that still names the old paths. */
  moved: Map<string, string>;
  /** The repository files that are the user's own, such as a README that they rewrote. */
  own: Set<string>;
  /** The settings, as JSON, that updates added to keep the user's code working. Older designs get them too. */
  added: Set<string>;
  formerNames: FormerName[];
}

const FINGERPRINTS = ['large', 'starters', 'outdated', 'attached'] as const;

const RECORD = objectOf({
  about: optional(TEXT),
  version: required(choice([VERSION])),
  entries: required(listOf(TEXT)),
});

export function recordOf(files: Iterable<ProjectFile>): ProjectRecord {
  const record: ProjectRecord = {
    build: new Map(),
    large: new Map(),
    starters: new Map(),
    outdated: new Map(),
    attached: new Map(),
    moved: new Map(),
    own: new Set(),
    added: new Set(),
    formerNames: [],
  };
  for (const { path, role, content } of files) {
    if (role !== 'build') record[role === 'starter' ? 'starters' : role].set(path, textFingerprint(content));
    else if (typeof content === 'string') record.build.set(path, content);
  }
  return record;
}

/** Applies `change` to each of the record's tables of texts and fingerprints. */
export function withPaths(
  record: ProjectRecord,
  change: (entries: Map<string, string>) => Map<string, string>,
): ProjectRecord {
  const tables = [...FINGERPRINTS, 'build' as const].map((table) => [table, change(record[table])]);
  return { ...record, ...Object.fromEntries(tables) };
}

/** Texts are encoded, so that a search and replace over the project does not change them along with the files. */
function encode(text: string): string {
  return toBase64(contentBytes(text));
}

function buildEntries(build: Map<string, string>): string[][] {
  let room = TEXT_BUDGET;
  const bySize = [...build].sort(([, a], [, b]) => a.length - b.length);
  const large = new Set(bySize.filter(([, text]) => (room -= text.length) < 0).map(([path]) => path));
  return sortedBy(build, ([path]) => path).map(([path, text]) => {
    if (path === DESIGN_FILE) return designFacts(text).map((fact) => `design ${path} ${encode(fact)}`);
    if (large.has(path)) return [`large ${path} ${textFingerprint(text)}`];
    // A helper module is the same on every branch and needs no merging, so it is stored whole and compressed.
    if (/^cmake\/(?!Config|config\/|commands\/)/.test(path))
      return [`text ${path} ${toBase64(deflateSync(contentBytes(text), { mem: 0 }))}`];
    return text.split('\n').map((line) => `line ${path} ${encode(line)}`);
  });
}

/**
 * Prints the record as independent entries of the form `KIND PATH VALUE`, with one for each line of a build
 * file. Git can then merge two records as it merges the files, and any mix of their entries is a valid record.
 */
export function writeRecord(record: ProjectRecord): string {
  const table = (kind: string, entries: Map<string, string>, write = (value: string) => value): string[][] =>
    sortedBy(entries, ([path]) => path).map(([path, value]) => [`${kind} ${path} ${write(value)}`]);
  const groups = [
    ...buildEntries(record.build),
    ...FINGERPRINTS.flatMap((kind) => table(kind, record[kind])),
    ...table('moved', record.moved, encode),
    ...[...record.own].sort().map((path) => [`own ${path} -`]),
    ...[...record.added].sort().map((setting) => [`added . ${encode(setting)}`]),
  ];
  // git sees a conflict in changes to neighbouring lines, so an empty entry ends each group.
  const entries = groups.flatMap((group) => [...group, '']);
  return `${JSON.stringify({ about: ABOUT, version: VERSION, entries }, null, 1)}\n`;
}

function fromEntries(entries: string[]): ProjectRecord {
  let room = LIMITS.zipBytes / 2;
  const decoder = new TextDecoder();
  const decode = (base64: string, isDeflated = false): string => {
    let bytes: Uint8Array | undefined;
    try {
      bytes = contentBytes({ base64 });
      if (isDeflated) bytes = inflateWithin(bytes, room);
    } catch {
      throw new ReadError('A text in it cannot be unpacked.');
    }
    if (!bytes) throw new ReadError(`It unpacks to more than ${mebibytes(LIMITS.zipBytes / 2)}.`);
    room -= bytes.length;
    return decoder.decode(bytes);
  };
  const parsed = entries.filter(Boolean).map((entry) => {
    const [first, last] = [entry.indexOf(' '), entry.lastIndexOf(' ')];
    return { kind: entry.slice(0, first), path: entry.slice(first + 1, last), value: entry.slice(last + 1) };
  });
  const byKind = groupBy(parsed, ({ kind }) => kind);
  const ofKind = (kind: string): typeof parsed => byKind.get(kind) ?? [];
  const record = recordOf([]);
  for (const kind of FINGERPRINTS) for (const { path, value } of ofKind(kind)) record[kind].set(path, value);
  for (const { path } of ofKind('own')) record.own.add(path);
  for (const { value } of ofKind('added')) record.added.add(decode(value));
  for (const { path, value } of ofKind('moved')) record.moved.set(path, decode(value));
  for (const { path, value } of ofKind('text')) record.build.set(path, decode(value, true));
  for (const [path, lines] of groupBy(ofKind('line'), ({ path }) => path))
    record.build.set(path, lines.map(({ value }) => decode(value)).join('\n'));
  const design = designFromFacts(ofKind('design').map(({ value }) => decode(value)));
  if (design !== undefined) record.build.set(DESIGN_FILE, design);
  record.formerNames = ofKind('former').map(({ value }) => validate(FORMER_NAME, parseJson(decode(value))));
  return record;
}

export function readRecord(bytes: Uint8Array): ProjectRecord {
  try {
    // Conflict markers are dropped and both sides are kept, since Targetry wrote both.
    const data = parseJson(decodeText(bytes).replace(/^([<|>])\1{6}( .*)?$|^={7}$/gm, ''));
    const current = isObject(data) ? migrate(RECORD_VERSIONS, data, 'version') : data;
    return fromEntries(validate(RECORD, current).entries);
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
  const content = writeRecord(recordOf(files));
  return [...files, RECORD_ATTRIBUTES, { path: RECORD_FILE, content, role: 'build', nodes: [] }];
}
