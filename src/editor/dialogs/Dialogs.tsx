import type { ReactNode } from 'react';
import type { Fix } from '../../check/problem';
import { ProblemList } from '../dock/ProblemList';
import { edit } from '../state/document';
import { closeDialog, useOverlays, type Dialog } from '../state/overlays';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { onDemand } from '../ui/on-demand';
import { count } from '../util/plural';
import { Button } from '../ui/Button';
import { Modal } from './Modal';

const CommandPalette = onDemand(() => import('./CommandPalette'));
const DesignsDialog = onDemand(() => import('./DesignsDialog'));
const Menus = onDemand(() => import('../menus/Menus'));
const OpenedProjectDialog = onDemand(() => import('./OpenedProjectDialog'));
const ReviewDialog = onDemand(() => import('./ReviewDialog'));
const ShareDialog = onDemand(() => import('./ShareDialog'));
const ShortcutsDialog = onDemand(() => import('./ShortcutsDialog'));
const TemplatesDialog = onDemand(() => import('./TemplatesDialog'));
const UpdateDialog = onDemand(() => import('./UpdateDialog'));

function fixAndClose({ edits }: Fix): void {
  edit(edits);
  closeDialog();
}

function Message({ title, text, advice }: { title: string; text: string; advice?: string }): ReactNode {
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

function contentOf(dialog: Dialog): ReactNode {
  switch (dialog.kind) {
    case 'commands':
      return <CommandPalette />;
    case 'designs':
      return <DesignsDialog />;
    case 'share':
      return <ShareDialog />;
    case 'shortcuts':
      return <ShortcutsDialog />;
    case 'templates':
      return <TemplatesDialog />;
    case 'opened':
      return <OpenedProjectDialog {...dialog} />;
    case 'update':
      return <UpdateDialog design={dialog.design} />;
    case 'review':
      return <ReviewDialog {...dialog} />;
    case 'message':
      return <Message {...dialog} />;
    case 'blocked':
      return (
        <Modal title={`Fix ${count(dialog.errors.length, 'error')} before you ${dialog.verb}`} size="wide">
          <p>The project would not build as it is. You can still save and share the design.</p>
          <ProblemList label="Errors" problems={dialog.errors} onFix={fixAndClose} onShow={closeDialog} />
        </Modal>
      );
  }
}

const FAILED = (
  <Message
    title="This part did not load"
    text="Check the connection and reload the page. Your design is unharmed."
  />
);

export function Dialogs(): ReactNode {
  const dialog = useOverlays((state) => state.dialog);
  const menu = useOverlays((state) => state.menu);
  return (
    <>
      {menu && (
        <ErrorBoundary key={`${menu.at.x} ${menu.at.y}`} fallback={FAILED}>
          <Menus menu={menu} />
        </ErrorBoundary>
      )}
      {dialog && (
        <ErrorBoundary key={dialog.kind} fallback={FAILED}>
          {contentOf(dialog)}
        </ErrorBoundary>
      )}
    </>
  );
}
