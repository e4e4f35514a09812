import type { ReactNode } from 'react';
import { describeWhen } from '../../design/conditions/when';
import { FLAG_FIELDS } from '../../design/graph/source-flags';
import { SCOPES, type Entry, type Scope } from '../../design/schema';
import type { Holds } from '../../design/schema/field-types';
import type { Values } from '../../design/schema/field-values';
import { SegmentedField, type Change, type FieldProps } from './fields';
import { Within } from './marks';
import { RowList, type RowKind } from './RowList';
import { WhenField } from './WhenField';

type FullEntry = Exclude<Entry, string>;

/** What can be set on each row besides its text. */
export type EntryDetails = 'scope and when' | 'when' | 'none';

interface Props extends FieldProps<Entry[] | undefined> {
  holds: Holds;
  details?: EntryDetails;
  /** What the list holds when it is left out. */
  fallback?: string[];
  example: string;
  /** Shows the controls for the flags of one source. */
  flagsOf?: (source: Values, apply: Change<Values>) => ReactNode;
}

const SCOPE_HELP: Record<Scope, string> = {
  private: 'For this target alone.',
  public: 'For this target and for code that links it.',
  interface: 'Only for code that links this target.',
};

function full(entry: Entry): FullEntry {
  return typeof entry === 'string' ? { value: entry } : entry;
}

function patched(entry: Entry, patch: Partial<FullEntry>): Entry {
  const next = { ...full(entry), ...patch };
  return next.when || (next.scope ?? 'private') !== 'private' || ownFlags(next).length > 0
    ? next
    : next.value;
}

const FLAG_PREFIXES = { defines: '-D', includeDirs: '-I', options: '' };

/** A source's own flags, as on a command line. */
function ownFlags(entry: FullEntry): string[] {
  return FLAG_FIELDS.flatMap((field) =>
    (entry[field] ?? []).map((flag) => FLAG_PREFIXES[field] + full(flag).value),
  );
}

function entryRows(details: EntryDetails, flagsOf: Props['flagsOf']): RowKind<Entry> {
  const hasScope = details === 'scope and when';
  const scopeOf = (entry: Entry): Scope => (hasScope && full(entry).scope) || 'private';
  const label = flagsOf ? 'Scope, condition and flags' : hasScope ? 'Scope and condition' : 'Condition';
  const render = (entry: Entry, set: (entry: Entry, gesture?: string) => void): ReactNode => (
    <>
      {hasScope && (
        <SegmentedField
          label="Scope"
          help={SCOPE_HELP[scopeOf(entry)]}
          options={SCOPES}
          value={scopeOf(entry)}
          onChange={(scope) => set(patched(entry, { scope }))}
        />
      )}
      <Within name="when">
        <WhenField
          value={full(entry).when}
          onChange={(when, gesture) => set(patched(entry, { when }), gesture)}
        />
      </Within>
      {flagsOf?.(full(entry), (patch, gesture) => set(patched(entry, patch), gesture))}
    </>
  );
  return {
    textOf: (entry) => full(entry).value,
    withText: (value, entry = '') => patched(entry, { value }),
    summary(entry) {
      const { when } = full(entry);
      return [
        scopeOf(entry) !== 'private' && scopeOf(entry),
        when && `if ${describeWhen(when)}`,
        ownFlags(full(entry)).join(' '),
      ]
        .filter(Boolean)
        .join(' · ');
    },
    details: details === 'none' ? undefined : { label, render },
  };
}

/** A list of texts, each of which may have a scope and a condition. */
export function EntriesField({
  value,
  fallback,
  flagsOf,
  details = 'scope and when',
  ...props
}: Props): ReactNode {
  const reset = fallback && value && (
    <button
      type="button"
      className="link"
      aria-label={`Reset ${props.label}`}
      onClick={() => props.onChange(undefined)}
    >
      Reset
    </button>
  );
  return (
    <RowList {...props} value={value ?? fallback ?? []} kind={entryRows(details, flagsOf)} aside={reset} />
  );
}
