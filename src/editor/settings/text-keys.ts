import type { HTMLAttributes } from 'react';
import { endGesture, useDocument } from '../state/document';

type DocumentState = ReturnType<typeof useDocument.getState>;

/** The document before the first keystroke in the focused field, and after the last. */
let typing: { before: DocumentState; after?: DocumentState } | undefined;

/** False once anything else has changed the design, which Escape must not take back. */
function isUninterrupted(): boolean {
  return typing?.after?.design === useDocument.getState().design;
}

/** Redo brings the dropped text back. */
function dropTyping(): void {
  if (!typing || !isUninterrupted()) return;
  const { design, contentRevision, past } = typing.before;
  const { past: _past, future: _future, opened: _opened, ...dropped } = useDocument.getState();
  endGesture();
  useDocument.setState({ design, contentRevision, past, future: [dropped] });
}

/** The focus goes to the field's help line: there Tab goes on to the next field, and Backspace deletes nothing. */
function leaveField(input: Element): void {
  input.closest('.field')?.querySelector<HTMLElement>(':scope > .help')?.focus({ preventScroll: true });
}

/** In every text field of the settings, Enter keeps what was typed and Escape drops it. */
export const TEXT_KEYS: HTMLAttributes<HTMLElement> = {
  onChangeCapture() {
    if (!isUninterrupted()) typing = { before: useDocument.getState() };
  },
  onChange() {
    if (typing) typing.after = useDocument.getState();
  },
  onBlur() {
    typing = undefined;
  },
  onKeyDown(event) {
    const { key, target, nativeEvent } = event;
    if (event.defaultPrevented || nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    const isLine = target instanceof HTMLInputElement && target.type === 'text';
    if (!(isLine || target instanceof HTMLTextAreaElement) || target.matches('[data-draft]')) return;
    if (key === 'Escape') dropTyping();
    else if (key !== 'Enter' || !isLine) return;
    event.preventDefault();
    leaveField(target);
  },
};
