import { memo, useSyncExternalStore, type ReactNode } from 'react';
import { useDocument } from '../state/document';
import { useOverlays } from '../state/overlays';
import { useView } from '../state/view';
import { Button } from '../ui/Button';
import { describeChord } from './key-chords';
import { ACTIONS, isEnabled, type ActionId } from './registry';

function subscribe(listener: () => void): () => void {
  const stops = [
    useDocument.subscribe(listener),
    useView.subscribe(listener),
    useOverlays.subscribe(listener),
  ];
  return () => stops.forEach((stop) => stop());
}

interface Props {
  id: ActionId;
  look?: 'icon' | 'quiet' | 'plain' | 'primary';
  className?: string;
  showsKeys?: boolean;
  /** Takes the place of the action's label where that is too long. */
  label?: string;
}

export const ActionButton = memo(function ActionButton({
  id,
  look = 'icon',
  className = '',
  showsKeys,
  label = ACTIONS[id].label,
}: Props): ReactNode {
  const { icon: Icon, keys, run } = ACTIONS[id];
  const enabled = useSyncExternalStore(subscribe, () => isEnabled(ACTIONS[id]));
  return (
    <Button
      look={`${look} ${className}`}
      aria-label={label}
      title={keys?.[0] ? `${label} (${describeChord(keys[0])})` : label}
      // The `disabled` attribute would take the keyboard focus away from the button.
      aria-disabled={!enabled}
      onClick={() => enabled && void run()}
    >
      <Icon />
      {look !== 'icon' && <span className="button-label">{label}</span>}
      {showsKeys && keys?.[0] && <kbd>{describeChord(keys[0])}</kbd>}
    </Button>
  );
});
