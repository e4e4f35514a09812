import { freeName } from '../../design/free-name';
import { writeDesign } from '../../design/print-json';

import type { Design } from '../../design/schema';

import { NewerVersionError } from '../../formats/read-error';
import { saveToDisk } from '../browser/file-dialogs';

import { currentDesign } from '../state/document';
import { showDialog, showFailure, toast } from '../state/overlays';
import { openInSlot, saveNow, useSave } from './autosave';
import { openedRecord, listRecords, newRecordId, readRecord, type DesignRecord } from './database';
import { emptyDesign } from './default-designs';

/** The design as it was when last saved as a file, which is as safe as the browser's storage. */
let savedToFile: Design | undefined;

export function saveDesignFile(): void {
  savedToFile = currentDesign();
  saveToDisk('targetry.json', writeDesign(savedToFile));
}

/** Another design may take this one's place only when that loses nothing. */
async function mayLeave(): Promise<boolean> {
  if ((await saveNow()) || savedToFile === currentDesign() || !hasOwnWork()) return true;
  showDialog({
    kind: 'message',
    title: 'This design is not saved',
    text: `${useSave.getState().failure} Opening another design would lose this one.`,
    advice: 'Choose “Save design file” first.',
  });
  return false;
}

let openedAs: Design | undefined;

function hasOwnWork(): boolean {
  return currentDesign() !== openedAs;
}

export function openRecord(stored: DesignRecord, status: 'saved' | 'saving' = 'saved'): void {
  const { record, design } = openedRecord(stored);
  const { id, revision, origin, accepted } = record;
  openedAs = status === 'saved' ? design : undefined;
  openInSlot(design, { id, revision, origin, accepted: Array.isArray(accepted) ? accepted : [] }, status);
}

export function openUnsaved(
  design: Design,
  origin: DesignRecord['origin'],
  status: 'saving' | 'untouched',
): void {
  openedAs = design;
  openInSlot(design, { id: newRecordId(), revision: 0, origin, accepted: [] }, status);
}

/** Opens the design as a new one, beside those that exist. */
export async function addDesign(design: Design, origin: DesignRecord['origin']): Promise<boolean> {
  if (!(await mayLeave())) return false;
  openUnsaved(design, origin, 'saving');
  return true;
}

export async function addEmptyDesign(): Promise<void> {
  const names = new Set((await listRecords().catch(() => [])).map(({ name }) => name));
  await addDesign(emptyDesign(freeName('my_project', (name) => names.has(name))), 'here');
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
