import { randomId } from '../../design/schema/node-ids';
import { writeDesign } from '../../design/schema/print-json';
import { freeName } from '../../util/free-name';

import type { Design } from '../../design/schema';

import type { Base } from '../../project/copies/ancestry';
import { saveToDisk } from '../browser/file-dialogs';

import { currentDesign } from '../state/document';
import { showDialog } from '../state/overlays';
import { openInSlot, saveNow, useSave } from './autosave';
import { listRecords, newRecordId, type DesignRecord, type Slot } from './database';
import { emptyDesign } from './default-designs';

/** The design as it was when last saved as a file, which is as safe as the browser's storage. */
let savedToFile: Design | undefined;

/** Remembers a version of the open design that a folder has, or may come to have, as a base for later updates. */
export function rememberVersion(design: Design, place: Base['place']): void {
  const { slot } = useSave.getState();
  // Without the base, an update asks where it would have known.
  if (slot)
    import('./ancestries')
      .then(({ rememberBase }) => rememberBase(slot, design, place))
      .catch(() => undefined);
}

export function saveDesignFile(): void {
  savedToFile = currentDesign();
  saveToDisk('targetry.json', writeDesign(savedToFile));
  rememberVersion(savedToFile, 'download');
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

type Provenance = Pick<DesignRecord, 'source' | 'leftOut'>;

/** A design that starts here is a new project, and gets the id by which its folders will be known. */
export function openUnsaved(
  given: Design,
  origin: DesignRecord['origin'],
  status: 'saving' | 'untouched',
  provenance?: Provenance,
): void {
  openedAs = origin === 'here' ? { ...given, project: { ...given.project, id: randomId(12) } } : given;
  const slot = { ...provenance, id: newRecordId(), writer: newRecordId(), revision: 0, origin, accepted: [] };
  openInSlot(openedAs, slot, status);
}

/** Opens the design as a new one, beside those that exist. */
export async function addDesign(
  design: Design,
  origin: DesignRecord['origin'],
  provenance?: Provenance,
): Promise<boolean> {
  if (!(await mayLeave())) return false;
  openUnsaved(design, origin, 'saving', provenance);
  return true;
}

export async function addEmptyDesign(): Promise<boolean> {
  const names = new Set((await listRecords().catch(() => [])).map(({ name }) => name));
  return addDesign(emptyDesign(freeName('my_project', (name) => names.has(name))), 'here');
}
