import { isLinkFragment } from '../../formats/link-prefix';
import { showFailure, toast } from '../state/overlays';
import { LAST_OPEN_KEY, otherTabs, useSave } from './autosave';
import { hasRecords, readRecord, type DesignRecord } from './database';
import { openUnsaved } from './designs';
import { emptyDesign, exampleDesign } from './default-designs';
import { openLink } from './open-external';
import { restoreRescueCopies } from './rescue-copies';
import { readSetting } from '../browser/web-storage';

async function openLinkInAddress(): Promise<boolean> {
  const opened = await openLink(location.hash);
  // Otherwise a reload would open the link again in place of the edited design.
  history.replaceState(null, '', location.pathname + location.search);
  return opened;
}

function offerNewerVersion({ data: id }: MessageEvent<string>): void {
  if (id === useSave.getState().slot?.id)
    toast('This design was changed in another tab.', {
      label: 'Show that version',
      run: () => void import('./saved-designs').then(({ switchTo }) => switchTo(id)),
    });
}

async function openLastDesign(rescued: Map<string, DesignRecord>): Promise<boolean> {
  const { openLatest, openRecord } = await import('./saved-designs');
  const lastOpen = readSetting('sessionStorage', LAST_OPEN_KEY) ?? readSetting('localStorage', LAST_OPEN_KEY);
  const copy = rescued.get(lastOpen ?? '');
  if (copy) {
    const stored = await readRecord(copy.id).catch(() => undefined);
    try {
      openRecord(copy, stored?.text === copy.text ? 'saved' : 'saving');
      return true;
    } catch (error) {
      showFailure('Your last changes cannot be opened', error);
    }
  }
  return openLatest(lastOpen);
}

export async function openFirstDesign(): Promise<void> {
  otherTabs.onmessage = offerNewerVersion;
  addEventListener('hashchange', () => {
    if (isLinkFragment(location.hash)) void openLinkInAddress();
  });
  const rescued = await restoreRescueCopies();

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
