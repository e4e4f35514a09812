import type { KeyboardEvent, ReactNode } from 'react';
import { CODE_INPUT } from './code-input';

interface Props {
  className: string;
  name: string;
  /** Receives the new name, or undefined if the name is unchanged. */
  onDone: (typed: string | undefined) => void;
}

function takeFocus(input: HTMLInputElement | null): void {
  input?.focus({ preventScroll: true });
  input?.select();
}

/** Renames in place: Enter or leaving the field keeps the text, and Escape drops it. */
export function NameInput({ className, name, onDone }: Props): ReactNode {
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, nativeEvent, currentTarget } = event;
    if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (key === 'Escape') currentTarget.value = name;
    currentTarget.closest<HTMLElement>('[tabindex], dialog')?.focus({ preventScroll: true });
    currentTarget.blur();
  }
  return (
    <input
      ref={takeFocus}
      className={className}
      {...CODE_INPUT}
      data-draft
      aria-label="New name"
      defaultValue={name}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        onDone(typed && typed !== name ? typed : undefined);
      }}
    />
  );
}
