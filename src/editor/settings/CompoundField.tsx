import type { ReactNode } from 'react';
import { describeWhen } from '../../design/conditions/when';
import type { When } from '../../design/schema';
import type { Field, Fields } from '../../design/schema/field-types';
import type { Values } from '../../design/schema/field-values';
import { ENTRIES, SOURCE_FIELDS, SOURCE_FLAGS, SOURCES, WHEN_FIELDS } from '../../design/schema/fields';
import { CodeField } from './CodeField';
import type { Change, FieldProps } from './fields';
import { EntriesField, type EntryDetails } from './ListField';
import { MapField } from './MapField';
import { RowList, type RowKind } from './RowList';
import { WhenField } from './WhenField';

export interface CompoundLook {
  details?: EntryDetails;
  /** The controls below a row of a list of objects, in place of one for each field. */
  rowDetails?: (item: never, apply: Change<Values>) => ReactNode;
  rowSummary?: (item: never) => string;
  /** The name of a file in the language of the code. */
  codeAs?: string;
}

interface Props extends FieldProps<never> {
  field: Field & CompoundLook;
  example: string;
  fallback?: string[];
  /** Shows the controls of an inner object. */
  controlsOf: (fields: Fields, item: Values, apply: Change<Values>) => ReactNode;
}

function patched(item: Values, patch: Values): Values {
  return Object.fromEntries(Object.entries({ ...item, ...patch }).filter(([, value]) => value !== undefined));
}

/** An object's first field is the text of its row, and the others fold below it. */
function objectRows(fields: Fields, { field, controlsOf }: Props): RowKind<Values> {
  const [[textKey] = [''], ...others] = Object.entries(fields);
  return {
    textKey,
    textOf: (item) => item[textKey] as string,
    withText: (text, item) => ({ ...item, [textKey]: text }),
    summary: (item) =>
      [field.rowSummary?.(item as never), item.when && `if ${describeWhen(item.when as When)}`]
        .filter(Boolean)
        .join(' · '),
    details: {
      label: 'Settings',
      needed: true,
      render(item, set) {
        const apply: Change<Values> = (patch, gesture) => set(patched(item, patch), gesture);
        return (
          field.rowDetails?.(item as never, apply) ?? controlsOf(Object.fromEntries(others), item, apply)
        );
      },
    },
  };
}

/** The control for a field that is more than one line or one choice. */
export default function CompoundField(props: Props): ReactNode {
  const { field, controlsOf, fallback, example, label, help, value } = props;
  const { type, holds } = field;
  const onChange = props.onChange as Change<unknown>;
  const common = { label, help, value, onChange };
  if (type.is === 'text') return <CodeField {...common} path={field.codeAs} />;
  if (type.is === 'map') return <MapField {...common} example={example} />;
  if ('fields' in type) {
    if (type.fields === WHEN_FIELDS) return <WhenField value={value} onChange={onChange} />;
    const item: Values = value ?? {};
    return controlsOf(type.fields, item, (patch, gesture) => onChange(patched(item, patch), gesture));
  }
  if (type.is === 'list' && type.of.is === 'object') {
    const { fields } = type.of;
    return (
      <RowList<Values>
        {...common}
        value={value ?? []}
        kind={objectRows(fields, props)}
        example={example || (Object.values(fields)[0]?.example ?? 'name')}
      />
    );
  }
  const details =
    type === ENTRIES || type === SOURCES ? field.details : type === SOURCE_FLAGS ? 'when' : 'none';
  const flagsOf = (source: Values, apply: Change<Values>): ReactNode =>
    controlsOf(SOURCE_FIELDS, source, apply);
  return (
    <EntriesField
      {...common}
      holds={holds}
      example={example}
      fallback={fallback}
      details={details}
      flagsOf={type === SOURCES ? flagsOf : undefined}
    />
  );
}
