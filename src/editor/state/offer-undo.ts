import { undo, useDocument } from './document';
import { dismissToast, toast, useOverlays } from './overlays';

/** Says what the last edit deleted. The offer ends with the next edit, which Undo would take back in its place. */
export function offerUndo(text: string): void {
  toast(text, { label: 'Undo', run: undo });
  const { id } = useOverlays.getState().toasts.at(-1)!;
  const stop = useDocument.subscribe(() => {
    stop();
    dismissToast(id);
  });
}
