import { useEffect, type ReactNode } from 'react';
import { closeDialog, toast, useOverlays, type Dialog } from '../state/overlays';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { onDemand } from '../ui/on-demand';

const BlockedDialog = onDemand(() => import('./BlockedDialog'));
const BringCodeDialog = onDemand(() => import('./BringCode'));
const CommandPalette = onDemand(() => import('./CommandPalette'), 'soon');
const DesignsDialog = onDemand(() => import('./DesignsDialog'));
const DroppedDialog = onDemand(() => import('./DroppedDialog'));
const LeftOutDialog = onDemand(() => import('./LeftOutDialog'));
const Menus = onDemand(() => import('../menus/Menus'), 'soon');
const MessageDialog = onDemand(() => import('./MessageDialog'), 'soon');
const OpenedProjectDialog = onDemand(() => import('./OpenedProjectDialog'));
const ReviewDialog = onDemand(() => import('./ReviewDialog'));
const RegroupDialog = onDemand(() => import('./RegroupDialog'));
const ReportDialog = onDemand(() => import('./ReportDialog'));
const ShareDialog = onDemand(() => import('./ShareDialog'));
const ShortcutsDialog = onDemand(() => import('./ShortcutsDialog'));
const TemplatesDialog = onDemand(() => import('./TemplatesDialog'));
const UpdateDialog = onDemand(() => import('./UpdateDialog'));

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
    case 'bring':
      return <BringCodeDialog />;
    case 'report':
      return <ReportDialog />;
    case 'regroup':
      return <RegroupDialog />;
    case 'opened':
      return <OpenedProjectDialog {...dialog} />;
    case 'update':
      return <UpdateDialog {...dialog} />;
    case 'leftOut':
      return <LeftOutDialog {...dialog} />;
    case 'review':
      return <ReviewDialog {...dialog} />;
    case 'message':
      return <MessageDialog {...dialog} />;
    case 'dropped':
      return <DroppedDialog {...dialog} />;
    case 'blocked':
      return <BlockedDialog {...dialog} />;
  }
}

/** A notice says this, because a dialog may be what failed. */
function NotLoaded(): ReactNode {
  useEffect(() => {
    const { dialog } = useOverlays.getState();
    closeDialog();
    toast(
      dialog?.kind === 'message'
        ? `${dialog.title}. ${dialog.text}`
        : 'This part did not load. Check the connection and reload the page. Your design is unharmed.',
    );
  }, []);
  return null;
}

export function Dialogs(): ReactNode {
  const dialog = useOverlays((state) => state.dialog);
  const menu = useOverlays((state) => state.menu);
  return (
    <>
      {menu && (
        <ErrorBoundary key={`${menu.at.x} ${menu.at.y}`} fallback={<NotLoaded />}>
          <Menus menu={menu} />
        </ErrorBoundary>
      )}
      {dialog && (
        <ErrorBoundary key={dialog.kind} fallback={<NotLoaded />}>
          {contentOf(dialog)}
        </ErrorBoundary>
      )}
    </>
  );
}
