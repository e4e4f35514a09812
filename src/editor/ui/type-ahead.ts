import { flushSync } from 'react-dom';

// A dialog's code may still be loading when the user types into it. Those keys wait here, and are then passed on.

/** With no field this long after the last key, the keys are dropped, since elsewhere they would run shortcuts. */
const PATIENCE_MS = 5000;

interface Wait {
  selector: string;
  timer: ReturnType<typeof setTimeout>;
  onGiveUp?: () => void;
}

let wait: Wait | undefined;
/** Each is a key press, or pasted text. */
let held: (KeyboardEvent | string)[] = [];

function stopWaiting(): void {
  clearTimeout(wait?.timer);
  wait = undefined;
}

function giveUp(): void {
  const onGiveUp = wait?.onGiveUp;
  stopWaiting();
  held = [];
  onGiveUp?.();
}

/** Only `execCommand` types at the caret and tells the page, as a key would. */
function insert(text: string): void {
  document.execCommand('insertText', false, text);
}

/** The page sees the paste first, since it may have another use for the text, as it has for a link. */
function replayPaste(text: string): void {
  const paste = new ClipboardEvent('paste', {
    clipboardData: new DataTransfer(),
    bubbles: true,
    cancelable: true,
  });
  paste.clipboardData?.setData('text/plain', text);
  if (document.activeElement?.dispatchEvent(paste)) insert(text);
}

function replay(press: KeyboardEvent | string): void {
  if (typeof press === 'string') return replayPaste(press);
  if (!document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', press))) return;
  if (press.key === 'Backspace') document.execCommand('delete');
  else if (isCharacter(press)) insert(press.key);
  // With no modifier, it would have been a character.
  else if (press.key === 'a') document.execCommand('selectAll');
}

/** Stops early if one of the keys opens something else, which then gets the rest. */
function replayHeld(): void {
  for (let press; !wait && (press = held.shift());) flushSync(() => replay(press!));
}

export function isCharacter(press: KeyboardEvent): boolean {
  const isCommand = (press.ctrlKey || press.metaKey) && !press.getModifierState('AltGraph');
  return [...press.key].length === 1 && !isCommand;
}

/** Holds back what is typed until the focus is in an element that matches the selector. */
export function holdKeysFor(selector: string, onGiveUp?: () => void): void {
  stopWaiting();
  if (document.activeElement?.closest(selector)) return;
  wait = { selector, onGiveUp, timer: setTimeout(giveUp, PATIENCE_MS) };
}

/** For an element that will not come after all. */
export function stopHoldingFor(selector: string): void {
  if (wait?.selector === selector) giveUp();
}

/** Gives the focus, and what is typed meanwhile, to an element that may not be on the page yet. */
export function focusWhenShown(selector: string, then?: (element: HTMLElement) => void): void {
  holdKeysFor(selector);
  (function look(): void {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element) then?.(element);
    else if (wait?.selector === selector) requestAnimationFrame(look);
  })();
}

function hold(event: Event, press: KeyboardEvent | string): void {
  event.preventDefault();
  event.stopImmediatePropagation();
  held.push(press);
  clearTimeout(wait!.timer);
  wait!.timer = setTimeout(giveUp, PATIENCE_MS);
}

/** A shortcut waits too if keys are held, or it would run before the text that was typed first. */
export function startTypeAhead(isShortcut: (press: KeyboardEvent) => boolean): void {
  const first = { capture: true };
  const waits = (press: KeyboardEvent): boolean =>
    isCharacter(press) ||
    /^(Enter|Escape|Backspace|Delete|Arrow\w+)$/.test(press.key) ||
    (held.length > 0 && isShortcut(press));
  addEventListener('keydown', (event) => wait && waits(event) && hold(event, event), first);
  addEventListener(
    'paste',
    (event) => wait && hold(event, event.clipboardData?.getData('text/plain') || ' '),
    first,
  );
  addEventListener('pointerdown', () => wait && giveUp(), first);
  addEventListener('focusin', ({ target }) => {
    if (!wait || !(target as Element).closest(wait.selector)) return;
    stopWaiting();
    // React may be in the middle of the render that brought the element.
    queueMicrotask(replayHeld);
  });
}
