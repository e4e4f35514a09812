import { freeName } from '../../design/free-name';
import { writeDesign } from '../../design/print-json';

import type { Design } from '../../design/schema';

import { saveToDisk } from '../browser/file-dialogs';

import { currentDesign } from '../state/document';
import { showDialog } from '../state/overlays';
import { openInSlot, saveNow, useSave, type Slot } from './autosave';
import { listRecords, newRecordId, type DesignRecord } from './database';
import { emptyDesign } from './default-designs';

/** The design as it was when last saved as a file, which is as safe as the browser's storage. */
let savedToFile: Design | undefined;

export function saveDesignFile(): void {
  savedToFile = currentDesign();
  saveToDisk('targetry.json', writeDesign(savedToFile));
}

/** Another design may take this one's place only when that loses nothing. */
export async function mayLeave(): Promise<boolean> {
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

export function openSaved(design: Design, slot: Slot, status: 'saving' | 'saved'): void {
  openedAs = status === 'saved' ? design : undefined;
  openInSlot(design, slot, status);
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

export async function addEmptyDesign(): Promise<boolean> {
  const names = new Set((await listRecords().catch(() => [])).map(({ name }) => name));
  return addDesign(emptyDesign(freeName('my_project', (name) => names.has(name))), 'here');
}
