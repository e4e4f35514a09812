import { NewerVersionError } from '../../formats/read-error';
import { saveToDisk } from '../browser/file-dialogs';
import { showFailure, toast } from '../state/overlays';
import { listRecords, newRecordId, readRecord, slotOf, type DesignRecord, type Draft } from './database';
import { mayLeave, openSaved } from './designs';
import { openedRecord } from './read-record';

// Opens the designs that this browser has saved. A first visit has none, so it does not load this or the reader.

export function openRecord(stored: DesignRecord): void {
  const { record, design } = openedRecord(stored);
  openSaved(design, slotOf({ ...record, base: record.text, writer: newRecordId() }), 'saved');
}

/** Opens a rescue copy that could not be stored, and goes on in the name of the tab that left it. */
export function openDraft(draft: Draft): void {
  openSaved(openedRecord(draft).design, slotOf({ writer: newRecordId(), ...draft }), 'saving');
}

export async function switchTo(id: string): Promise<void> {
  if (!(await mayLeave())) return;
  let record: DesignRecord | undefined;
  try {
    record = await readRecord(id);
    if (record) openRecord(record);
    else toast('That design was deleted in another tab.');
  } catch (error) {
    showFailure('This design cannot be opened', error, 'Its saved text is kept as it is.');
    if (record) offerRawText(record, error);
  }
}

function offerRawText({ name, text }: DesignRecord, error: unknown): void {
  const cause =
    error instanceof NewerVersionError
      ? `was not opened. ${error.message}`
      : 'is damaged and was not opened.';
  toast(`The saved design “${name}” ${cause}`, {
    label: 'Download its text',
    run: () => saveToDisk('unopened-design.json', String(text)),
  });
}

async function tryToOpen(id: string): Promise<boolean> {
  const record = await readRecord(id).catch(() => undefined);
  if (!record || record.deletedAt) return false;
  try {
    openRecord(record);
    return true;
  } catch (error) {
    offerRawText(record, error);
    return false;
  }
}

/** Opens the first design that can be read: the preferred one, or else the newest. */
export async function openLatest(preferred?: string): Promise<boolean> {
  if (preferred && (await tryToOpen(preferred))) return true;
  for (const { id } of await listRecords().catch(() => []))
    if (id !== preferred && (await tryToOpen(id))) return true;
  return false;
}
