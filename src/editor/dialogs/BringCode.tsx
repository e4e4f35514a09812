import type { ReactNode } from 'react';
import { pickFile, pickFolder, type Source } from '../browser/file-system';
import { closeDialog, showFailure } from '../state/overlays';
import { scanCode } from '../storage/scan-code';
import { Button } from '../ui/Button';
import { Modal } from './Modal';

async function scanChosen(choice: Promise<Source | undefined>): Promise<void> {
  const source = await choice.catch((error: unknown) => showFailure('The folder cannot be opened', error));
  if (!source) return;
  closeDialog();
  await scanCode(source);
}

/** Offers to scan a folder or a zip of sources. */
export function BringCode(): ReactNode {
  return (
    <section className="review">
      <p className="help">
        Have code already? Choose a folder or a zip of C or C++ sources, or drop one on the canvas, and get
        its targets and what each depends on. Nothing is uploaded, and none of it is run.
      </p>
      <div className="row">
        <Button look="plain" onClick={() => void scanChosen(pickFolder('read'))}>
          Scan a folder
        </Button>
        <Button look="plain" onClick={() => void scanChosen(pickFile('.zip'))}>
          Scan a zip
        </Button>
      </div>
    </section>
  );
}

export default function BringCodeDialog(): ReactNode {
  return (
    <Modal title="Bring your code">
      <BringCode />
    </Modal>
  );
}
