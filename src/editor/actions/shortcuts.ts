import { endGesture } from '../state/document';
import { isDialogOrMenuOpen } from '../state/overlays';
import { chordOf } from './key-chords';
import { ACTIONS, isEnabled, type Action } from './registry';

function keysWorkIn(action: Action, target: Element): boolean {
  if (action.where === 'clipboard') return false;
  if (action.where === 'everywhere') {
    // A field whose text is not part of the design keeps the browser's own undo.
    return !(target.matches('[data-draft]') && (action === ACTIONS.undo || action === ACTIONS.redo));
  }
  if (target.matches('input:not([type=checkbox], [type=radio]), textarea, select')) return false;
  return action.where !== 'canvas' || !target.closest('.inspector, .dock');
}

function onKeyDown(event: KeyboardEvent): void {
  const { target } = event;
  if (event.isComposing || event.defaultPrevented || !(target instanceof Element)) return;
  if (isDialogOrMenuOpen()) return;
  const chord = chordOf(event);
  const action = Object.values(ACTIONS).find(({ keys }) => keys?.includes(chord));
  if (!action || !keysWorkIn(action, target)) return;
  event.preventDefault();
  if (action === ACTIONS.selectAll && target.matches('.code')) getSelection()?.selectAllChildren(target);
  else if (isEnabled(action)) void action.run();
}

export function startShortcuts(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('focusout', endGesture);
}
