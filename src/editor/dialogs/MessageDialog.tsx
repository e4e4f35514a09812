import type { ReactNode } from 'react';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { Modal } from './Modal';

export default function MessageDialog({ title, text, advice }: DialogOf<'message'>): ReactNode {
  const footer = (
    <Button look="primary" onClick={closeDialog}>
      OK
    </Button>
  );
  return (
    <Modal title={title} footer={footer}>
      <p className="message">{text}</p>
      {advice && <p className="help">{advice}</p>}
    </Modal>
  );
}
