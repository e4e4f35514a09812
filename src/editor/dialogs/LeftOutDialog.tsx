import type { ReactNode } from 'react';
import { startUpdate } from '../actions/download';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { ListSection } from './ListSection';
import { Modal } from './Modal';

/** Stands before a zip of a design whose project has work that the design does not hold. */
export default function LeftOutDialog({ leftOut, download }: DialogOf<'leftOut'>): ReactNode {
  const closeAnd = (next: () => unknown) => (): void => {
    closeDialog();
    void next();
  };
  const footer = (
    <>
      <Button look="plain" onClick={closeAnd(download)}>
        Download without them
      </Button>
      <Button look="primary" data-first-focus onClick={closeAnd(startUpdate)}>
        Update the project
      </Button>
    </>
  );
  return (
    <Modal title="A new zip would lack some of your work" size="wide" footer={footer}>
      <p>A zip holds only the design and its nodes’ files. An update of your project keeps everything.</p>
      <ListSection label="Left out of a zip" items={leftOut}>
        {(item) => <li key={item}>{item}</li>}
      </ListSection>
    </Modal>
  );
}
