import { create } from 'zustand';

import type { Design } from '../../design/schema';
import { BROWSER_VERSIONS, latestVersion } from '../../formats/migrations';
import { currentDesign, loadDocument, useDocument } from '../state/document';
import { messageOf } from '../state/overlays';
import { readRecord, textOf, writeRecord, type Draft, type Slot } from './database';
import { dropRescueCopy, keepRescueCopy } from './rescue-copies';
import { writeSetting } from '../browser/web-storage';

interface SaveState {
  /** Where the open design is saved. Nothing is written until a design has been opened. */
  slot?: Slot;
  /** `deleted` means that another tab has deleted the design. The next save brings it back. */
  status: 'untouched' | 'saving' | 'saved' | 'failed' | 'deleted';
  failure?: string;
}

export const LAST_OPEN_KEY = 'targetry.open';
const DELAY_MS = 400;
/** A design with large files waits for a longer pause, since storing it holds up the page. */
const CHARACTERS_PER_MS = 20_000;

export const useSave = create<SaveState>(() => ({ status: 'untouched' }));

let timer: ReturnType<typeof setTimeout> | undefined;
let dirty = false;
let lastLength = 0;
let queue = Promise.resolve();

function rememberOpen(id: string): void {
  writeSetting('sessionStorage', LAST_OPEN_KEY, id);
  writeSetting('localStorage', LAST_OPEN_KEY, id);
}

function toDraft(slot: Slot): Draft {
  const design = currentDesign();
  return {
    version: latestVersion(BROWSER_VERSIONS),
    ...slot,
    name: design.project.name,
    savedAt: Date.now(),
    text: textOf(design),
  };
}

export function storageUnavailable(error: unknown): string {
  return `The browser’s storage cannot be used (${messageOf(error)}).`;
}

function describeStorageError(error: unknown): string {
  return error instanceof DOMException && error.name === 'QuotaExceededError'
    ? 'The browser’s storage is full.'
    : storageUnavailable(error);
}

let hasAskedToKeep = false;

/** A browser may drop a site's data unless it is asked not to. Only Firefox would put the question to the user. */
function askToKeepStorage(): void {
  if (hasAskedToKeep || navigator.userAgent.includes('Firefox')) return;
  hasAskedToKeep = true;
  // Plain http has no `navigator.storage`.
  navigator.storage?.persist?.().catch(() => false);
}

/** The slot as it is now, unless another design has been opened since. */
function stillOpen({ writer }: Slot): Slot | undefined {
  const { slot } = useSave.getState();
  return slot?.writer === writer ? slot : undefined;
}

async function write(): Promise<void> {
  const { slot } = useSave.getState();
  if (!dirty || !slot) return;
  dirty = false;
  try {
    const { record, isAhead } = await writeRecord(toDraft(slot));
    const merging = isAhead && (await import('./other-tabs'));
    const open = stillOpen(slot);
    if (!open) return;
    if (merging) {
      useSave.setState({ slot: merging.catchUp(toDraft(open), record, true) });
      dirty = true;
      return await write();
    }
    lastLength = record.text.length;
    // A rescue copy that was made during this write has newer text.
    if (!dirty) dropRescueCopy(slot);
    askToKeepStorage();
    rememberOpen(slot.id);
    useSave.setState({
      slot: { ...open, revision: record.revision, base: record.text },
      status: dirty ? 'saving' : 'saved',
      failure: undefined,
    });
  } catch (error) {
    if (!stillOpen(slot)) return;
    dirty = true;
    useSave.setState({ status: 'failed', failure: describeStorageError(error) });
  }
}

async function follow(): Promise<void> {
  const { slot } = useSave.getState();
  if (!slot || slot.revision === 0) return;
  const stored = await readRecord(slot.id);
  const merging = stored && stored.revision !== slot.revision && (await import('./other-tabs'));
  const open = stillOpen(slot);
  // A tab with changes of its own meets the stored version when it saves.
  if (!open || dirty) return;
  const next = merging ? merging.catchUp(toDraft(open), stored, false) : open;
  dirty = next.id !== open.id;
  const isDeleted = !stored || stored.deletedAt !== undefined;
  useSave.setState({ slot: next, status: dirty ? 'saving' : isDeleted ? 'deleted' : 'saved' });
  await write();
}

/** Makes a tab with no changes of its own show the design as it is stored now. */
export function followStored(): Promise<void> {
  // If the stored version cannot be fetched, a save either merges with it or shows the failure.
  return (queue = queue.then(follow).catch(saveSoon));
}

/** Resolves to whether everything is now stored. */
export async function saveNow(): Promise<boolean> {
  do {
    clearTimeout(timer);
    await (queue = queue.then(write));
  } while (dirty && useSave.getState().status !== 'failed');
  return !dirty;
}

export function saveSoon(): void {
  dirty = true;
  if (useSave.getState().status !== 'failed') useSave.setState({ status: 'saving' });
  clearTimeout(timer);
  timer = setTimeout(() => void saveNow(), DELAY_MS + lastLength / CHARACTERS_PER_MS);
}

export function openInSlot(design: Design, slot: Slot, status: 'untouched' | 'saving' | 'saved'): void {
  clearTimeout(timer);
  dirty = status === 'saving';
  lastLength = 0;
  useSave.setState({ slot, status, failure: undefined });
  loadDocument(design);
  if (status !== 'untouched') rememberOpen(slot.id);
  if (dirty) void saveNow();
}

export function acceptReviewItems(keys: string[]): void {
  useSave.setState(({ slot }) => ({
    slot: slot && { ...slot, accepted: [...new Set([...slot.accepted, ...keys])] },
  }));
  saveSoon();
}

/** Saves what the design's project has, and a new zip would lack. Resolves to whether everything is now stored. */
export function saveLeftOut(leftOut: string[]): Promise<boolean> {
  useSave.setState(({ slot }) => ({ slot: slot && { ...slot, leftOut } }));
  saveSoon();
  return saveNow();
}

/** Makes the design need a review before a download, like one that came from elsewhere. */
export function markAsPartlyForeign(): void {
  const { slot } = useSave.getState();
  if (slot)
    useSave.setState({
      slot: { ...slot, origin: slot.origin === 'here' ? 'mixed' : slot.origin, accepted: [] },
    });
}

/** Writes a rescue copy of any unsaved changes. Returns false if closing the page would lose them. */
function rescueUnsavedChanges(): boolean {
  const { slot, status } = useSave.getState();
  if (!slot || (status !== 'saving' && status !== 'failed')) return true;
  rememberOpen(slot.id);
  return keepRescueCopy(toDraft(slot));
}

export function startAutosave(): void {
  useDocument.subscribe(({ design, opened }, before) => {
    if (opened === before.opened && design !== before.design) saveSoon();
  });
  addEventListener('beforeunload', (event) => {
    if (!rescueUnsavedChanges()) event.preventDefault();
  });
  // Phones close pages without `beforeunload`.
  addEventListener('pagehide', rescueUnsavedChanges);
  document.addEventListener('visibilitychange', () => {
    // A tab in the background may be frozen, and miss what the others tell it.
    void (document.hidden ? saveNow() : followStored());
  });
}
