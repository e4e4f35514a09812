import { readSetting, writeSetting } from '../browser/web-storage';
import { toast } from '../state/overlays';
import { newRecordId, writeRecord, type Draft } from './database';
import { mergeRecords, splitOff } from './merge-records';
import { rescueKeys } from './rescue-copies';

export interface Rescued {
  /** The id of the design that holds the changes now. */
  id: string;
  /** The copy itself, if the database would not take it. */
  unstored?: Draft;
}

async function store(rescued: Draft): Promise<string> {
  let draft = rescued;
  for (;;) {
    const { record, isAhead } = await writeRecord(draft);
    if (!isAhead) break;
    const merged = mergeRecords(draft, record);
    // A merge has text that the closed tab never saw, so it is not stored in that tab's name.
    draft = merged ? { ...merged, writer: newRecordId() } : splitOff(draft);
  }
  if (draft.id !== rescued.id)
    toast(
      `A tab was closed with changes to ${rescued.name} that conflict with another tab’s, so they are saved as a copy. Both are in the list of designs.`,
    );
  return draft.id;
}

function parse(text: string | undefined): Draft | undefined {
  try {
    const draft = JSON.parse(text ?? '') as Draft;
    return typeof draft.id === 'string' ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** Moves the rescue copies into the database. Returns what became of them, by the id of each one's design. */
export async function restoreRescueCopies(): Promise<Map<string, Rescued>> {
  const restored = new Map<string, Rescued>();
  for (const key of rescueKeys()) {
    const text = readSetting('localStorage', key);
    const draft = parse(text);
    if (!draft) continue;
    try {
      restored.set(draft.id, { id: await store(draft) });
      // A tab that was not closed after all may have written a newer copy meanwhile.
      if (readSetting('localStorage', key) === text) writeSetting('localStorage', key, undefined);
    } catch {
      restored.set(draft.id, { id: draft.id, unstored: draft });
    }
  }
  return restored;
}
