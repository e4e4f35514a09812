import type { KeyboardEvent, ReactNode } from 'react';
import { CODE_INPUT } from './code-input';

interface Props {
  className: string;
  name: string;
  /** Receives the new name, or undefined if the name is unchanged. */
  onDone: (typed: string | undefined) => void;
}

function takeFocus(input: HTMLInputElement | null): void {
  if (!input?.isConnected) return;
  input.focus({ preventScroll: true });
  input.select();
  // A new card is hidden until it has been measured, and a hidden field cannot have the focus.
  if (document.activeElement !== input) requestAnimationFrame(() => takeFocus(input));
}

/** Ends the naming, and gives the focus to what was being named. */
export function finishNaming(input: HTMLElement): void {
  input.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true });
  input.blur();
}

/** Renames in place: Enter or leaving the field keeps the text, and Escape drops it. */
export function NameInput({ className, name, onDone }: Props): ReactNode {
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, nativeEvent, currentTarget } = event;
    if (nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    if (key !== 'Enter' && key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    if (key === 'Escape') currentTarget.value = name;
    finishNaming(currentTarget);
  }
  return (
    <input
      ref={takeFocus}
      className={className}
      {...CODE_INPUT}
      data-draft={name}
      data-naming
      aria-label="New name"
      enterKeyHint="done"
      defaultValue={name}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        onDone(typed && typed !== name ? typed : undefined);
      }}
    />
  );
}
