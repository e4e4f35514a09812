import { SlidersHorizontal, X } from 'lucide-react';
import { useId, useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from 'react';
import { SCOPES, type Entry, type Scope } from '../../design/schema';
import { describeWhen } from '../../design/when';
import { IconButton } from '../ui/IconButton';
import { CODE_INPUT } from '../ui/code-input';
import { Group, SegmentedField, typingGesture, type FieldProps } from './fields';
import { WhenField } from './WhenField';

type FullEntry = Exclude<Entry, string>;

/** What can be set on each row besides its text. */
export type EntryDetails = 'scope and when' | 'when' | 'none';

interface ListProps<Item> extends FieldProps<Item[] | undefined> {
  /** What the list holds when it is left out. */
  fallback?: string[];
  /** Shown in the empty row at the end. */
  example: string;
}

const ROWS_AT_A_TIME = 100;

const SCOPE_HELP: Record<Scope, string> = {
  private: 'For this target alone.',
  public: 'For this target and for code that links it.',
  interface: 'Only for code that links this target.',
};

function full(entry: Entry): FullEntry {
  return typeof entry === 'string' ? { value: entry } : entry;
}

function short(entry: FullEntry): Entry {
  return entry.when || (entry.scope ?? 'private') !== 'private' ? entry : entry.value;
}

function focusRow(from: HTMLElement, index: number): void {
  from.closest('.list')?.querySelectorAll<HTMLElement>('.list-row > input')[index]?.focus();
}

/** Rows of text with an empty one at the end, which becomes an item as it is typed in. */
export function EntriesField({
  label,
  help,
  value,
  onChange,
  fallback,
  example,
  details = 'scope and when',
}: ListProps<Entry> & { details?: EntryDetails }): ReactNode {
  const id = useId();
  const [openRow, setOpenRow] = useState<number>();
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const entries = value ?? fallback ?? [];
  const rows = [...entries.map(full), { value: '' }];

  function update(index: number, patch: Partial<FullEntry>, gesture?: string): void {
    onChange(entries.toSpliced(index, 1, short({ ...full(entries[index] ?? ''), ...patch })), gesture);
  }

  function remove(index: number): void {
    setOpenRow(undefined);
    onChange(entries.toSpliced(index, 1));
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>, index: number): void {
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey || index === entries.length) return;
    if (event.key === 'Enter') {
      // A row in the middle, because the order of arguments matters.
      if (index < entries.length - 1) onChange(entries.toSpliced(index + 1, 0, ''));
      focusRow(event.currentTarget, index + 1);
    } else if (event.key === 'Backspace' && event.currentTarget.value === '' && !event.repeat) {
      event.preventDefault();
      remove(index);
      focusRow(event.currentTarget, Math.max(0, index - 1));
    }
  }

  const reset = fallback && value && (
    <button type="button" className="link" aria-label={`Reset ${label}`} onClick={() => onChange(undefined)}>
      Reset
    </button>
  );
  return (
    <Group label={label} help={help} aside={reset}>
      <div className="list">
        {rows.slice(0, shown).map((entry, index) => {
          const isNew = index === entries.length;
          const name = `${label} ${index + 1}`;
          const scope = details === 'scope and when' ? (entry.scope ?? 'private') : 'private';
          const summary = [scope !== 'private' && scope, entry.when && `if ${describeWhen(entry.when)}`]
            .filter(Boolean)
            .join(' · ');
          return (
            <div key={index}>
              <div className="list-row">
                <input
                  className={isNew ? 'input mono new' : 'input mono'}
                  {...CODE_INPUT}
                  aria-label={isNew ? `Add to ${label}` : name}
                  placeholder={isNew ? `+ ${example}` : undefined}
                  value={entry.value}
                  onChange={(event: ChangeEvent<HTMLInputElement>) => {
                    if (isNew) setShown(Math.max(shown, rows.length + 1));
                    update(index, { value: event.target.value }, typingGesture(event, `${id} ${index}`));
                  }}
                  onKeyDown={(event) => onKeyDown(event, index)}
                />
                {!isNew && details !== 'none' && (
                  <IconButton
                    label={`${details === 'when' ? 'Condition' : 'Scope and condition'} of ${name}`}
                    icon={SlidersHorizontal}
                    aria-expanded={openRow === index}
                    onClick={() => setOpenRow(openRow === index ? undefined : index)}
                  />
                )}
                {!isNew && <IconButton label={`Remove ${name}`} icon={X} onClick={() => remove(index)} />}
              </div>
              {summary && <div className="list-summary">{summary}</div>}
              {openRow === index && !isNew && (
                <div className="list-details fields">
                  {details === 'scope and when' && (
                    <SegmentedField
                      label="Scope"
                      help={SCOPE_HELP[scope]}
                      options={SCOPES}
                      value={scope}
                      onChange={(next) => update(index, { scope: next })}
                    />
                  )}
                  <WhenField value={entry.when} onChange={(when) => update(index, { when })} />
                </div>
              )}
            </div>
          );
        })}
        {rows.length > shown && (
          <button
            type="button"
            className="button quiet small"
            onClick={() => setShown(shown + ROWS_AT_A_TIME)}
          >
            Show more
          </button>
        )}
      </div>
    </Group>
  );
}

export function TextsField({ onChange, ...props }: ListProps<string>): ReactNode {
  return (
    <EntriesField
      {...props}
      details="none"
      onChange={(entries, gesture) =>
        onChange(
          entries?.map((entry) => full(entry).value),
          gesture,
        )
      }
    />
  );
}
