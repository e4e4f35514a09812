import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Design } from '../../design/schema';
import { toFileForm } from '../../design/schema/file-form';
import { BROWSER_VERSIONS, latestVersion, refuseNewer } from '../../formats/migrations';

export interface DesignRecord {
  /** The version of this record's own fields. The first release wrote none, which means 1. */
  version?: number;
  id: string;
  /** Goes up by one with each save; 0 before the first. */
  revision: number;
  name: string;
  savedAt: number;
  /** Tells designs of one name apart. The first release wrote none. */
  createdAt?: number;
  /** The design file. */
  text: string;
  /** `mixed` was made here, and has had nodes from elsewhere pasted in. */
  origin: 'here' | 'mixed' | 'link' | 'file';
  /** The review items that the user has agreed to. */
  accepted: string[];
  deletedAt?: number;
  /** Names the tab that wrote this revision. */
  writer?: string;
  /** Completes "from …" in the list of designs, as the name of a folder does. */
  source?: string;
  /** Set once the design belongs to an exported project: what that project has, and a new zip would lack. */
  leftOut?: string[];
}

/** A version that is yet to be stored. Its `base` is the text of `revision`, for a merge with another tab's changes. */
export type Draft = DesignRecord & { base?: string };

/** Where the open design is saved, and what is saved with it. */
export type Slot = Omit<Draft, 'version' | 'name' | 'text' | 'savedAt' | 'createdAt' | 'deletedAt'>;

export function slotOf({ id, revision, origin, accepted, writer, source, leftOut, base }: Draft): Slot {
  return {
    id,
    revision,
    origin,
    accepted: Array.isArray(accepted) ? accepted : [],
    writer,
    source,
    leftOut,
    base,
  };
}

export interface DesignSummary extends Pick<
  DesignRecord,
  'id' | 'name' | 'savedAt' | 'origin' | 'source' | 'deletedAt'
> {
  createdAt: number;
  /** The name, with a number if an older design has it too. */
  label: string;
}

export const DAYS_KEPT = 30;

interface Schema extends DBSchema {
  designs: { key: string; value: DesignRecord };
}

/** The text is compact JSON, which the browser writes many times faster than the layout of a design file. */
export function textOf(design: Design): string {
  return JSON.stringify(toFileForm(design));
}

/** Tells the other tabs the id of each design that this tab saves or deletes. */
export const otherTabs = new BroadcastChannel('targetry');

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (connection = undefined);
  try {
    return await (connection ??= openDB<Schema>('targetry', 1, {
      upgrade: (db) => void db.createObjectStore('designs', { keyPath: 'id' }),
      blocking: (_current, _wanted, event) => {
        (event.target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    }));
  } catch (error) {
    forget();
    if (error instanceof DOMException && error.name === 'VersionError')
      refuseNewer(BROWSER_VERSIONS, Infinity);
    throw error;
  }
}

/** `crypto.randomUUID` is missing on plain http. */
export function newRecordId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}

export async function readRecord(id: string): Promise<DesignRecord | undefined> {
  return (await database()).get('designs', id);
}

export async function hasRecords(): Promise<boolean> {
  return (await (await database()).count('designs')) > 0;
}

/** Newest first. */
export async function listRecords(): Promise<DesignSummary[]> {
  const summaries: DesignSummary[] = [];
  for await (const { value } of (await database()).transaction('designs').store)
    summaries.push({
      id: value.id,
      name: String(value.name),
      label: String(value.name),
      createdAt: Number(value.createdAt) || 0,
      savedAt: Number(value.savedAt) || 0,
      origin: value.origin,
      source: value.source,
      deletedAt: value.deletedAt,
    });
  const counts = new Map<string, number>();
  for (const summary of summaries
    .filter(({ deletedAt }) => !deletedAt)
    .sort((a, b) => a.createdAt - b.createdAt)) {
    const count = (counts.get(summary.name) ?? 0) + 1;
    counts.set(summary.name, count);
    if (count > 1) summary.label += ` (${count})`;
  }
  return summaries.sort((a, b) => b.savedAt - a.savedAt);
}

export function isFromLaterRelease({ version = 1 }: DesignRecord): boolean {
  return version > latestVersion(BROWSER_VERSIONS);
}

interface Written {
  /** What is stored now. */
  record: DesignRecord;
  /** Whether nothing was written, because another tab or a later release has stored a version since the draft's base. */
  isAhead: boolean;
}

/** Stores a draft as the next revision of its record. */
export async function writeRecord({ base: _base, ...draft }: Draft): Promise<Written> {
  const transaction = (await database()).transaction('designs', 'readwrite');
  const write = async (): Promise<Written> => {
    const stored = await transaction.store.get(draft.id);
    if (stored && isFromLaterRelease(stored)) return { record: stored, isAhead: true };
    if (stored && stored.revision !== draft.revision) {
      if (!draft.writer || stored.writer !== draft.writer) return { record: stored, isAhead: true };
      // A tab's last save and its rescue copy may arrive in either order, and the later one holds the other.
      if (stored.savedAt > draft.savedAt) return { record: stored, isAhead: false };
    }
    const createdAt = stored ? stored.createdAt : Date.now();
    const record = { ...draft, revision: (stored ?? draft).revision + 1, createdAt };
    await transaction.store.put(record);
    return { record, isAhead: false };
  };
  const [written] = await Promise.all([write(), transaction.done]);
  if (!written.isAhead) otherTabs.postMessage(draft.id);
  return written;
}

export async function deleteRecord(id: string): Promise<void> {
  await (await database()).delete('designs', id);
  otherTabs.postMessage(id);
}

/** A deleted design is only marked, so that it can be restored. */
export async function setDeleted(id: string, deleted: boolean): Promise<void> {
  const { store, done } = (await database()).transaction('designs', 'readwrite');
  const record = await store.get(id);
  await Promise.all([record && store.put({ ...record, deletedAt: deleted ? Date.now() : undefined }), done]);
  otherTabs.postMessage(id);
}
