import { writeRecord, type DesignRecord } from './database';
import { readSetting, settingKeys, writeSetting } from '../browser/web-storage';

// A closing page cannot wait for IndexedDB, so its last changes go to localStorage, which is synchronous.

const PREFIX = 'targetry.unsaved.';

export function keepRescueCopy(record: DesignRecord): boolean {
  return writeSetting('localStorage', PREFIX + record.id, JSON.stringify(record));
}

export function dropRescueCopy(id: string): void {
  writeSetting('localStorage', PREFIX + id, undefined);
}

/** Moves rescue copies into the database. Returns each resulting record under its copy's id. */
export async function restoreRescueCopies(): Promise<Map<string, DesignRecord>> {
  const restored = new Map<string, DesignRecord>();
  for (const key of settingKeys('localStorage', PREFIX)) {
    let record: DesignRecord;
    try {
      record = JSON.parse(readSetting('localStorage', key) ?? '') as DesignRecord;
      restored.set(record.id, record);
    } catch {
      continue;
    }
    try {
      restored.set(record.id, await writeRecord(record));
      dropRescueCopy(record.id);
    } catch {
      // The database is still failing, so the copy stays in localStorage and is opened from there.
    }
  }
  return restored;
}
