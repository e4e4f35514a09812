import type { ReactNode } from 'react';
import type { Fix } from '../../check/problem';
import { applyFix } from '../actions/fixes';
import { ProblemList } from '../dock/ProblemList';
import { closeDialog, type DialogOf } from '../state/overlays';
import { Button } from '../ui/Button';
import { count } from '../util/plural';
import { Modal } from './Modal';

function fixAndClose(fix: Fix): void {
  applyFix(fix);
  closeDialog();
}

export default function BlockedDialog({ errors, verb, goOn }: DialogOf<'blocked'>): ReactNode {
  const footer = goOn && (
    <Button
      look="plain"
      onClick={() => {
        closeDialog();
        goOn();
      }}
    >
      Download anyway
    </Button>
  );
  return (
    <Modal title={`Fix ${count(errors.length, 'error')} before you ${verb}`} size="wide" footer={footer}>
      <p>The project would not build as it is. You can still save and share the design.</p>
      <ProblemList label="Errors" problems={errors} onFix={fixAndClose} onShow={closeDialog} />
    </Modal>
  );
}
