import { Check, ChevronDown, CircleAlert, CircleDashed } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { ActionButton } from '../actions/ActionButton';
import { useDocument } from '../state/document';
import { showMenu, useOverlays } from '../state/overlays';
import { saveNow, saveSoon, useSave } from '../storage/autosave';
import { useProjectFolders } from '../storage/project-folders';
import { Button } from '../ui/Button';

const SAVE_STATES = {
  untouched: { label: 'Nothing to save', icon: CircleDashed },
  saving: { label: 'Saving…', icon: CircleDashed },
  saved: { label: 'Saved', icon: Check },
  failed: { label: 'Not saved', icon: CircleAlert },
  deleted: { label: 'Deleted', icon: CircleAlert },
};

function DesignButton(): ReactNode {
  const name = useDocument(({ design }) => design.project.name) || 'Unnamed';
  const isOpen = useOverlays(({ menu }) => menu?.kind === 'design');
  function toggle({ currentTarget }: MouseEvent): void {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    showMenu(isOpen ? undefined : { kind: 'design', at: { x: left, y: bottom + 4 } });
  }
  return (
    <Button
      look="quiet design-name"
      aria-label={`Designs: ${name}`}
      aria-haspopup="menu"
      aria-expanded={isOpen}
      onClick={toggle}
    >
      <title>{`${name} – Targetry`}</title>
      <span className="ellipsis">{name}</span>
      <ChevronDown />
    </Button>
  );
}

function SaveState(): ReactNode {
  const status = useSave((state) => state.status);
  const { label, icon: Icon } = SAVE_STATES[status];
  return (
    <span
      className="save-state"
      data-status={status}
      role="status"
      aria-live="off"
      aria-label="Save state"
      title="Designs are saved in this browser as you work."
    >
      <Icon />
      <span>{label}</span>
    </span>
  );
}

/** Whether the design's code lives in a folder of the user's. Its usual way out is then an update, and not a zip. */
function useHasFolder(): boolean {
  const id = useSave(({ slot }) => slot?.id ?? '');
  const isKnown = useProjectFolders((folders) => id in folders);
  return useDocument(({ design }) => design.project.ownSources) || isKnown;
}

export function SaveFailure(): ReactNode {
  const failure = useSave((state) => state.failure);
  const isDeleted = useSave(({ status }) => status === 'deleted');
  if (isDeleted)
    return (
      <div className="save-failure" role="alert">
        <span>This design was deleted in another tab. Changing it here brings it back.</span>
        <Button look="plain small" onClick={saveSoon}>
          Keep this design
        </Button>
      </div>
    );
  if (!failure) return null;
  return (
    <div className="save-failure" role="alert">
      <span>Your changes are not saved. {failure} Save the design as a file to keep them.</span>
      <ActionButton id="save" look="plain" className="small" />
      <Button look="plain small" onClick={() => void saveNow()}>
        Try again
      </Button>
    </div>
  );
}

export function Header(): ReactNode {
  const hasFolder = useHasFolder();
  const leftOut = useSave(({ slot }) => slot?.leftOut);
  // A zip would lack some of the user's work, so the main way out is the one that keeps it.
  const prefersUpdate = !!leftOut?.length;
  return (
    <header className="header">
      <h1 className="brand">
        <img src="./favicon.svg" alt="" width={20} height={20} />
        <span>Targetry</span>
      </h1>
      <DesignButton />
      <SaveState />
      <div className="header-tools">
        <ActionButton id="templates" look="quiet" className="wide-only" />
        {!hasFolder && !leftOut && <ActionButton id="bringCode" look="quiet" className="wide-only" />}
        <span className="divider wide-only" />
        <ActionButton id="undo" />
        <ActionButton id="redo" />
        <span className="divider wide-only" />
        <ActionButton id="autoLayout" look="quiet" className="shrinks" />
        <ActionButton id="commands" look="quiet" className="shrinks" showsKeys />
        <ActionButton id="theme" className="wide-only" />
        <ActionButton id="shortcuts" className="wide-only" />
      </div>
      <div className="header-exits">
        <ActionButton id="share" look="plain" className="shrinks" />
        {(hasFolder || leftOut) && (
          <ActionButton
            id="update"
            look={prefersUpdate ? 'primary' : 'plain'}
            className="wide-only shrinks"
            label={hasFolder ? 'Update folder' : 'Update project'}
          />
        )}
        <ActionButton id="download" look={prefersUpdate ? 'plain' : 'primary'} />
      </div>
    </header>
  );
}
