import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { toFileForm } from '../../design/file-form';
import type { Design } from '../../design/schema';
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
}

export interface DesignSummary extends Pick<
  DesignRecord,
  'id' | 'name' | 'savedAt' | 'origin' | 'deletedAt'
> {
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
  const summaries: (DesignSummary & { createdAt: number })[] = [];
  for await (const { value } of (await database()).transaction('designs').store)
    summaries.push({
      id: value.id,
      name: String(value.name),
      label: String(value.name),
      createdAt: Number(value.createdAt) || 0,
      savedAt: Number(value.savedAt) || 0,
      origin: value.origin,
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

/**
 * Stores the next revision of a record. If another tab has saved other text since `record.revision`, or a
 * later release wrote the record, that stays, and this becomes a new record. Gives the record as stored.
 */
export async function writeRecord(record: DesignRecord): Promise<DesignRecord> {
  const transaction = (await database()).transaction('designs', 'readwrite');
  const write = async (): Promise<DesignRecord> => {
    const stored = await transaction.store.get(record.id);
    const isNewer = (stored?.version ?? 1) > latestVersion(BROWSER_VERSIONS);
    const overtaken =
      isNewer || (stored && stored.revision !== record.revision && stored.text !== record.text);
    const next = overtaken
      ? { ...record, id: newRecordId(), revision: 1, createdAt: Date.now() }
      : {
          ...record,
          revision: (stored ?? record).revision + 1,
          createdAt: stored ? stored.createdAt : Date.now(),
        };
    await transaction.store.put(next);
    return next;
  };
  const [written] = await Promise.all([write(), transaction.done]);
  return written;
}

export async function deleteRecord(id: string): Promise<void> {
  await (await database()).delete('designs', id);
}

/** A deleted design is only marked, so that it can be restored. */
export async function setDeleted(id: string, deleted: boolean): Promise<void> {
  const { store, done } = (await database()).transaction('designs', 'readwrite');
  const record = await store.get(id);
  await Promise.all([record && store.put({ ...record, deletedAt: deleted ? Date.now() : undefined }), done]);
}

/** Removes the designs that were deleted long ago, and gives the rest. */
export async function purge(records: DesignSummary[]): Promise<DesignSummary[]> {
  const oldest = Date.now() - DAYS_KEPT * 24 * 60 * 60 * 1000;
  const expired = records.filter(({ deletedAt }) => deletedAt && deletedAt < oldest);
  for (const { id } of expired) await deleteRecord(id);
  return records.filter((record) => !expired.includes(record));
}
