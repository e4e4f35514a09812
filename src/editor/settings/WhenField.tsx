import type { ReactNode } from 'react';
import { unique } from '../../design/collections';
import { WHEN_FIELDS } from '../../design/fields';
import type { When } from '../../design/schema';
import { WHEN_KEYS, normalizeWhen, whenValues } from '../../design/when';
import { useDocument } from '../state/document';
import { Group } from './fields';

export function WhenField({
  value,
  onChange,
  help,
}: {
  help?: string;
  value: When | undefined;
  onChange: (when: When | undefined) => void;
}): ReactNode {
  const flavors = useDocument(({ design }) => design.project.flavors);
  const known = whenValues(flavors ?? []);
  return (
    <Group
      label="Condition"
      help={
        help ??
        (value
          ? 'Applies when each row with a choice matches one of them.'
          : 'Nothing is chosen, so it always applies.')
      }
    >
      {WHEN_KEYS.map((key) => {
        const chosen: readonly string[] = value?.[key] ?? [];
        // A flavor that the project no longer has stays in view, so that it can be cleared.
        const options = unique([...known[key], ...chosen]);
        const toggle = (option: string): void =>
          onChange(
            normalizeWhen({
              ...value,
              [key]: options.filter((other) => chosen.includes(other) !== (other === option)),
            }),
          );
        return (
          options.length > 0 && (
            <div key={key} className="when-row" role="group" aria-label={WHEN_FIELDS[key].label}>
              <span className="help">{WHEN_FIELDS[key].label}</span>
              <div className="chips">
                {options.map((option) => (
                  <button
                    key={option}
                    type="button"
                    className="chip"
                    aria-pressed={chosen.includes(option)}
                    onClick={() => toggle(option)}
                  >
                    {option}
                  </button>
                ))}
              </div>
            </div>
          )
        );
      })}
    </Group>
  );
}
