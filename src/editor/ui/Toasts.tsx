import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismissToast, useOverlays } from '../state/overlays';
import { IconButton } from './IconButton';
import { Button } from './Button';

export function Toasts(): ReactNode {
  const toasts = useOverlays((state) => state.toasts);
  const progress = useOverlays((state) => state.progress);
  return (
    <div className="toasts" role="log" aria-label="Notices">
      {Object.entries(progress).map(
        ([job, shown]) =>
          shown && (
            <div key={job} className="toast delayed">
              <span>{shown.label}</span>
              <progress aria-label={shown.label} value={shown.fraction} />
              {shown.cancel && (
                <Button look="quiet small" onClick={shown.cancel}>
                  Cancel
                </Button>
              )}
            </div>
          ),
      )}
      {toasts.map(({ id, text, action }) => (
        <div key={id} className="toast">
          <span>{text}</span>
          {action && (
            <Button
              look="plain small"
              onClick={() => {
                dismissToast(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <IconButton label="Dismiss" icon={X} onClick={() => dismissToast(id)} />
        </div>
      ))}
    </div>
  );
}
