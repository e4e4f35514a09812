import { create } from 'zustand';

import type { Design } from '../../design/schema';
import { BROWSER_VERSIONS, latestVersion } from '../../formats/migrations';
import { currentDesign, loadDocument, useDocument } from '../state/document';
import { messageOf, toast } from '../state/overlays';
import { textOf, writeRecord, type DesignRecord } from './database';
import { dropRescueCopy, keepRescueCopy } from './rescue-copies';
import { writeSetting } from '../browser/web-storage';

export type Slot = Pick<DesignRecord, 'id' | 'revision' | 'origin' | 'accepted'>;

interface SaveState {
  /** Where the open design is saved. Nothing is written until a design has been opened. */
  slot?: Slot;
  status: 'untouched' | 'saving' | 'saved' | 'failed';
  failure?: string;
}

export const LAST_OPEN_KEY = 'targetry.open';
const DELAY_MS = 400;
/** A design with large files waits for a longer pause, since storing it holds up the page. */
const CHARACTERS_PER_MS = 20_000;

export const useSave = create<SaveState>(() => ({ status: 'untouched' }));

/** Tells the other tabs the id of each design that this tab saves. */
export const otherTabs = new BroadcastChannel('targetry');

let timer: ReturnType<typeof setTimeout> | undefined;
let dirty = false;
let lastLength = 0;
let queue = Promise.resolve();

function rememberOpen(id: string): void {
  writeSetting('sessionStorage', LAST_OPEN_KEY, id);
  writeSetting('localStorage', LAST_OPEN_KEY, id);
}

function toRecord({ id, revision, origin, accepted }: Slot): DesignRecord {
  const design = currentDesign();
  return {
    version: latestVersion(BROWSER_VERSIONS),
    id,
    revision,
    origin,
    accepted,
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

async function write(): Promise<void> {
  const { slot } = useSave.getState();
  if (!dirty || !slot) return;
  dirty = false;
  const stillOpen = (): boolean => useSave.getState().slot?.id === slot.id;
  try {
    const { id, revision, text } = await writeRecord(toRecord(slot));
    lastLength = text.length;
    dropRescueCopy(slot.id);
    askToKeepStorage();
    otherTabs.postMessage(id);
    if (!stillOpen()) return;
    if (id !== slot.id)
      toast(
        'Another tab changed this design, so your changes here are saved as a copy. Both are in the list of designs.',
      );
    rememberOpen(id);
    useSave.setState((state) => ({
      slot: { ...slot, ...state.slot, id, revision },
      status: dirty ? 'saving' : 'saved',
      failure: undefined,
    }));
  } catch (error) {
    if (!stillOpen()) return;
    dirty = true;
    useSave.setState({ status: 'failed', failure: describeStorageError(error) });
  }
}

/** Resolves to whether everything is now stored. */
export async function saveNow(): Promise<boolean> {
  do {
    clearTimeout(timer);
    await (queue = queue.then(write));
  } while (dirty && useSave.getState().status !== 'failed');
  return !dirty;
}

function saveSoon(): void {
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
  if (!slot || status === 'saved' || status === 'untouched') return true;
  rememberOpen(slot.id);
  return keepRescueCopy(toRecord(slot));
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
    if (document.hidden) void saveNow();
  });
}
