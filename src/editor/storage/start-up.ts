import { isLinkFragment } from '../../formats/link-prefix';
import { showFailure } from '../state/overlays';
import { LAST_OPEN_KEY, followStored, useSave } from './autosave';
import { hasRecords, otherTabs } from './database';
import { openUnsaved } from './designs';
import { emptyDesign, exampleDesign } from './default-designs';
import { openLink } from './open-external';
import { RESCUE_PREFIX, rescueKeys } from './rescue-copies';
import type { Rescued } from './restore-rescued';
import { readSetting } from '../browser/web-storage';

async function openLinkInAddress(): Promise<boolean> {
  const opened = await openLink(location.hash);
  // Otherwise a reload would open the link again in place of the edited design.
  history.replaceState(null, '', location.pathname + location.search);
  return opened;
}

/** If the code for this does not load, the copies stay where they are until the next visit. */
async function restoreRescued(): Promise<Map<string, Rescued>> {
  const restoring = rescueKeys().length > 0 && (await import('./restore-rescued').catch(() => undefined));
  return restoring ? restoring.restoreRescueCopies() : new Map();
}

function watchOtherTabs(): void {
  otherTabs.addEventListener('message', ({ data: id }) => {
    if (id === useSave.getState().slot?.id) void followStored();
  });
  // Another tab was closed before it could save.
  addEventListener('storage', ({ key, newValue }) => {
    if (newValue && key?.startsWith(RESCUE_PREFIX)) void restoreRescued().then(followStored);
  });
}

async function openLastDesign(rescued: Map<string, Rescued>): Promise<boolean> {
  const { openDraft, openLatest } = await import('./saved-designs');
  const lastOpen = readSetting('sessionStorage', LAST_OPEN_KEY) ?? readSetting('localStorage', LAST_OPEN_KEY);
  const { id = lastOpen, unstored } = rescued.get(lastOpen ?? '') ?? {};
  if (unstored) {
    try {
      openDraft(unstored);
      return true;
    } catch (error) {
      showFailure('Your last changes cannot be opened', error);
    }
  }
  return openLatest(id);
}

export async function openFirstDesign(): Promise<void> {
  watchOtherTabs();
  addEventListener('hashchange', () => {
    if (isLinkFragment(location.hash)) void openLinkInAddress();
  });
  const rescued = await restoreRescued();

  const cameByLink = isLinkFragment(location.hash);
  if (cameByLink && (await openLinkInAddress())) return;

  const hasSaved = rescued.size > 0 || (await hasRecords().catch(() => false));
  try {
    if (hasSaved && (await openLastDesign(rescued))) return;
  } catch (error) {
    showFailure('Your designs cannot be opened', error, 'They are unharmed. Reload the page to try again.');
    return openUnsaved(emptyDesign(), 'here', 'untouched');
  }
  // After a damaged link, the example could be mistaken for what was sent.
  if (cameByLink) openUnsaved(emptyDesign(), 'here', 'untouched');
  else openUnsaved(exampleDesign(), 'here', 'saving');
}
