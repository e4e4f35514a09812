import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { closeDialog } from '../state/overlays';
import { IconButton } from '../ui/IconButton';
import { focusCanvas } from '../viewport/camera';

interface Props {
  title: string;
  children: ReactNode;
  footer?: ReactNode;
  size?: 'wide' | 'widest' | 'palette';
}

/** Radix gives the focus back only to a trigger of its own, and a moment too late for the next key. */
function returnFocusOnClose(): () => void {
  const opener = document.activeElement;
  return () =>
    queueMicrotask(() => {
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
      if (document.activeElement === document.body) focusCanvas();
    });
}

/** In a name that is being typed, Escape drops the text and leaves the dialog open. */
function onEscapeKeyDown(event: KeyboardEvent): void {
  if ((event.target as Element).matches('[data-naming]')) event.preventDefault();
}

/** Radix would take the first control, which in a report is one of its rows. */
function onOpenAutoFocus(event: Event): void {
  const first = (event.target as Element).querySelector<HTMLElement>('[data-first-focus]');
  if (first) event.preventDefault();
  first?.focus();
}

export function Modal({ title, children, footer, size }: Props): ReactNode {
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      {/* Radix's own overlay adds a style element, which the page's security policy forbids. */}
      <div className="scrim" ref={returnFocusOnClose}>
        <Dialog.Content asChild onEscapeKeyDown={onEscapeKeyDown} onOpenAutoFocus={onOpenAutoFocus}>
          <dialog open className="modal" data-size={size} aria-modal>
            <Dialog.Title>{title}</Dialog.Title>
            <div className="modal-body">{children}</div>
            {footer && <div className="modal-footer">{footer}</div>}
            <IconButton className="modal-close" label="Close" icon={X} onClick={closeDialog} />
          </dialog>
        </Dialog.Content>
      </div>
    </Dialog.Root>
  );
}
