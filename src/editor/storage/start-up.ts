import { isLinkFragment } from '../../formats/link-prefix';
import { showFailure, toast } from '../state/overlays';
import { LAST_OPEN_KEY, otherTabs, useSave } from './autosave';
import { readRecord } from './database';
import { openLatest, openRecord, openUnsaved, switchTo } from './designs';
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
      run: () => void switchTo(id),
    });
}

export async function openFirstDesign(): Promise<void> {
  otherTabs.onmessage = offerNewerVersion;
  addEventListener('hashchange', () => {
    if (isLinkFragment(location.hash)) void openLinkInAddress();
  });
  const rescued = await restoreRescueCopies();

  const cameByLink = isLinkFragment(location.hash);
  if (cameByLink && (await openLinkInAddress())) return;

  const lastOpen = readSetting('sessionStorage', LAST_OPEN_KEY) ?? readSetting('localStorage', LAST_OPEN_KEY);
  const copy = rescued.get(lastOpen ?? '');
  if (copy) {
    const stored = await readRecord(copy.id).catch(() => undefined);
    try {
      openRecord(copy, stored?.text === copy.text ? 'saved' : 'saving');
      return;
    } catch (error) {
      showFailure('Your last changes cannot be opened', error);
    }
  }
  if (await openLatest(lastOpen)) return;
  // After a damaged link, the example could be mistaken for what was sent.
  if (cameByLink) openUnsaved(emptyDesign(), 'here', 'untouched');
  else openUnsaved(exampleDesign(), 'here', 'saving');
}
