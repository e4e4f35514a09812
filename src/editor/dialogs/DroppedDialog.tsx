import type { ReactNode } from 'react';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { Modal } from './Modal';

export default function DroppedDialog({ what, node, attach, other }: DialogOf<'dropped'>): ReactNode {
  const choose = (run: () => void) => (): void => {
    closeDialog();
    run();
  };
  const footer = (
    <>
      <Button look="plain" onClick={choose(attach)}>
        Attach to {node}
      </Button>
      <Button look="primary" data-first-focus onClick={choose(other.run)}>
        {other.label}
      </Button>
    </>
  );
  return (
    <Modal title={`You dropped ${what} on ${node}`} footer={footer}>
      <p>
        Attaching copies the files into the folder of {node}. Choose “{other.label}” if you did not aim at
        that node.
      </p>
    </Modal>
  );
}
