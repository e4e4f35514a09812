import type { ReactNode } from 'react';
import { describeChord } from '../actions/key-chords';
import { ACTION_GROUPS } from '../actions/registry';
import { Modal } from './Modal';

type Line = { label: string; keys?: string[] };

const ON_THE_CANVAS: Line[] = [
  { label: 'Add a node, by typing its kind', keys: ['Mod+K'] },
  { label: 'Go to the next node or edge', keys: ['Tab'] },
  { label: 'Select it', keys: ['Enter'] },
  { label: 'Add to the selection', keys: ['Shift+click'] },
  { label: 'Select an area', keys: ['Shift+drag'] },
];

export default function ShortcutsDialog(): ReactNode {
  const groups: Record<string, Line[]> = { ...ACTION_GROUPS, Canvas: ON_THE_CANVAS };
  return (
    <Modal title="Keyboard shortcuts" size="widest">
      <div className="shortcuts" tabIndex={0} role="group" aria-label="Shortcuts">
        {Object.entries(groups).map(([title, lines]) => (
          <section key={title}>
            <h3>{title}</h3>
            <ul>
              {lines.map(
                ({ label, keys }) =>
                  keys && (
                    <li key={label}>
                      <span>{label}</span>
                      {keys.map((chord) => (
                        <kbd key={chord}>{describeChord(chord)}</kbd>
                      ))}
                    </li>
                  ),
              )}
            </ul>
          </section>
        ))}
      </div>
    </Modal>
  );
}
