import { X } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { closeDialog } from '../state/overlays';
import { IconButton } from '../ui/IconButton';

interface Props {
  title: string;
  children: ReactNode;
  footer?: ReactNode;
  size?: 'wide' | 'widest' | 'palette';
}

function showOnMount(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement;
  if (!dialog.open) dialog.showModal();
  return () => {
    // The focus can go back only after the dialog is removed, because the page is inert until then.
    queueMicrotask(
      () => document.activeElement === document.body && opener instanceof HTMLElement && opener.focus(),
    );
  };
}

export function Modal({ title, children, footer, size }: Props): ReactNode {
  const titleId = useId();
  return (
    <dialog
      ref={showOnMount}
      className="modal"
      data-size={size}
      aria-labelledby={titleId}
      onClose={closeDialog}
      onPointerDown={(event) => event.target === event.currentTarget && closeDialog()}
    >
      <h2 id={titleId}>{title}</h2>
      <div className="modal-body">{children}</div>
      {footer && <div className="modal-footer">{footer}</div>}
      <IconButton className="modal-close" label="Close" icon={X} onClick={closeDialog} />
    </dialog>
  );
}
