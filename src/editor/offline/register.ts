import { toast } from '../state/overlays';
import { saveNow } from '../storage/autosave';

function offerReload({ data }: MessageEvent<{ version: string }>): void {
  if (data.version === document.querySelector<HTMLMetaElement>('meta[name=version]')?.content) return;
  toast('A new version of Targetry is ready.', {
    label: 'Reload',
    run: () => void saveNow().then(() => location.reload()),
  });
}

/** Plain http and private windows have no service workers. The app then works online only. */
export async function startOffline(): Promise<void> {
  try {
    navigator.serviceWorker.onmessage = offerReload;
    const registration = await navigator.serviceWorker.register('./service-worker.js');
    // A tab may stay open for weeks, so it looks for a new version whenever it is shown again.
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) registration.update().catch(() => undefined);
    });
  } catch {
    return;
  }
}
