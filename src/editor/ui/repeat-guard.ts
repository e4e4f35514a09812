// A button often removes its own row, and the next row then slides under the pointer, or inherits the focus. So the
// later clicks of a double click, and the repeats of a held Enter, are dropped before any button sees them.

const CONTROL = 'button, [role=option], [role=menuitem]';
/** Tools and toggles stay in place and keep their meaning, so they can be pressed in quick succession. */
const REPEATABLE = ':is(.header-tools, .palette, .canvas) *, [aria-pressed], [aria-checked], [aria-expanded]';

/** The control that got the first click of the present series. */
let firstClicked: Element | null = null;

function controlOf({ target }: Event): Element | null {
  return target instanceof Element ? target.closest(CONTROL) : null;
}

function drop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** `detail` counts the clicks by the system's own double-click time. It is 0 for a click made with a key. */
function guardClick(event: MouseEvent): void {
  const control = controlOf(event);
  if (event.detail === 1) firstClicked = control;
  else if (event.detail > 1 && (control !== firstClicked || control?.matches(REPEATABLE) === false))
    drop(event);
}

function guardKey(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter' && controlOf(event)?.matches(REPEATABLE) === false) drop(event);
}

export function startRepeatGuard(): void {
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    addEventListener(type, guardClick, { capture: true });
  addEventListener('keydown', guardKey, { capture: true });
}
