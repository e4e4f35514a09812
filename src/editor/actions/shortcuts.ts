import { selectedNodes } from '../state/commands';
import { endGesture } from '../state/document';
import { isDialogOrMenuOpen, toast } from '../state/overlays';
import { finishNaming } from '../ui/NameInput';
import { isCharacter } from '../ui/type-ahead';
import type { Action } from './action';
import { canvasHasKeys, isTextField, selectFocusedItem } from './focus';
import { chordOf, describeChord } from './key-chords';
import { ACTIONS, isEnabled } from './registry';

/** A character that follows another within this time is part of a word, and no shortcut. */
const WORD_PAUSE_MS = 800;
/** A letter's shortcut waits this long, in case it is the first letter of a word. */
const FIRST_LETTER_MS = 250;

let word = { length: 0, at: -Infinity };
let waiting: { action: Action; timer: ReturnType<typeof setTimeout> } | undefined;
/** True from the end of a naming until the next key or click. A Backspace then is meant for the name. */
let hasJustNamed = false;

function run(action: Action): void {
  if (action.onSelection) selectFocusedItem();
  if (isEnabled(action)) void action.run();
}

function stopWaiting(): Action | undefined {
  const action = waiting?.action;
  clearTimeout(waiting?.timer);
  waiting = undefined;
  return action;
}

function endWord(): void {
  word = { length: 0, at: -Infinity };
  const action = stopWaiting();
  if (action) run(action);
}

/** Counts a character that no field took, and tells whether it is part of a word. */
function continuesWord({ timeStamp, repeat }: KeyboardEvent): boolean {
  if (repeat) return true;
  stopWaiting();
  word = { length: timeStamp - word.at < WORD_PAUSE_MS ? word.length + 1 : 1, at: timeStamp };
  if (word.length === 3 && canvasHasKeys()) {
    const rename = selectedNodes().length === 1 ? 'Press F2 to rename this node, or' : 'Press';
    toast(`${rename} ${describeChord('Mod+K')} to find a node or a command.`);
  }
  return word.length > 1;
}

/** A field whose text is not part of the design keeps the browser's own undo, while there is text to undo. */
function hasDraft(target: Element): boolean {
  return target instanceof HTMLInputElement && target.value !== (target.dataset.draft ?? target.value);
}

function keysWorkIn(action: Action, target: Element): boolean {
  if (action.where === 'clipboard') return false;
  if (action.where === 'everywhere')
    return !(hasDraft(target) && (action === ACTIONS.undo || action === ACTIONS.redo));
  if (isTextField(target) || target.matches('select')) return false;
  return action.where !== 'canvas' || canvasHasKeys();
}

/** On a button in a row of a list, Delete removes that row. */
function removeRow(event: KeyboardEvent, target: Element): void {
  if (event.repeat || !target.matches('button')) return;
  target.closest('.list-row, .tree-row')?.querySelector<HTMLElement>('[data-remove]')?.click();
}

function actionFor(chord: string): Action | undefined {
  return Object.values(ACTIONS).find(({ keys }) => keys?.includes(chord));
}

export function isShortcut(press: KeyboardEvent): boolean {
  const action = actionFor(chordOf(press));
  return action !== undefined && action.where !== 'clipboard';
}

function onKeyDown(event: KeyboardEvent): void {
  const { target } = event;
  if (event.isComposing || event.defaultPrevented || !(target instanceof Element)) return;
  if (isDialogOrMenuOpen() || event.key === 'Shift') return;
  const chord = chordOf(event);
  hasJustNamed &&= chord === 'Backspace' && canvasHasKeys() && !isTextField(target);
  if (hasJustNamed) return toast('Press F2 to change the name, or Delete to delete the node.');
  const action = actionFor(chord);
  const isLoose =
    isCharacter(event) && event.key !== ' ' && !isTextField(target) && !target.matches('select');
  const isLetter = /^[A-Z]$/.test(chord);
  // A sign such as + may be pressed again and again, but not in the middle of a word.
  const isInWord = isLoose && (isLetter || !action || event.timeStamp - word.at < WORD_PAUSE_MS);
  if (!isInWord) endWord();
  else if (continuesWord(event)) return;
  if (action === ACTIONS.delete && !canvasHasKeys()) return removeRow(event, target);
  if (!action || !keysWorkIn(action, target)) return;
  event.preventDefault();
  if (target instanceof HTMLElement && target.matches('[data-naming]')) finishNaming(target);
  if (action === ACTIONS.selectAll && target.matches('.code')) getSelection()?.selectAllChildren(target);
  else if (isLetter && !action.opensField) waiting = { action, timer: setTimeout(endWord, FIRST_LETTER_MS) };
  else run(action);
  if (action.opensField) endWord();
}

export function startShortcuts(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('pointerdown', endWord, { capture: true });
  addEventListener('click', () => (hasJustNamed = false), { capture: true });
  addEventListener('focusout', ({ target }) => {
    endGesture();
    if ((target as Element).matches('[data-naming]')) hasJustNamed = true;
  });
}
