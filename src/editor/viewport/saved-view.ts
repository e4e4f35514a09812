import { readSetting, writeSetting } from '../browser/web-storage';
import { useDocument } from '../state/document';
import { applySharedView, sharedView } from '../state/shared-view';
import { useView } from '../state/view';
import { useSave } from '../storage/autosave';

// Each design opens in the view that it was left in. That is no part of the design, so it is stored apart.

const KEY = 'targetry.views';
const MAX_VIEWS = 30;

function storedViews(): Map<unknown, unknown> {
  try {
    return new Map(JSON.parse(readSetting('localStorage', KEY) ?? '[]'));
  } catch {
    return new Map();
  }
}

function store(): void {
  const [views, id, view] = [storedViews(), useSave.getState().slot?.id, sharedView()];
  if (!views.delete(id) && !view) return;
  if (view) views.set(id, view);
  writeSetting('localStorage', KEY, JSON.stringify([...views].slice(-MAX_VIEWS)));
}

export function startSavedViews(): void {
  useDocument.subscribe(({ opened, shifts }, before) => {
    if (opened !== before.opened) applySharedView(storedViews().get(useSave.getState().slot?.id));
    else if (shifts !== before.shifts) queueMicrotask(store);
  });
  useView.subscribe((view, before) => {
    const keys = ['grouped', 'openGroups', 'hidden', 'focus', 'preview'] as const;
    // Opening a design resets the view before it restores it, and the reset must not be stored.
    if (keys.some((key) => view[key] !== before[key])) queueMicrotask(store);
  });
}
