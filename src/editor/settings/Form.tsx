import { Fragment, type ReactNode } from 'react';
import type { Field, Fields } from '../../design/field-types';
import { defaultOf, type Values, isDerived } from '../../design/field-values';
import { ENTRIES } from '../../design/fields';
import { anySet, binder } from './bind';
import { Fold, SegmentedField, SelectField, SwitchField, TextField, type Change } from './fields';
import { EntriesField, TextsField, type EntryDetails } from './ListField';

/** How one field's control differs from the one that its declaration gives. */
export interface Look extends Partial<Pick<Field, 'label' | 'help' | 'example'>> {
  /** Takes the place of the control. `null` shows none. */
  control?: ReactNode;
  /** The field does not apply. It still shows while it is set, so that it can be cleared. */
  hidden?: boolean;
  fallback?: unknown;
  options?: readonly unknown[];
  describe?: (option: never) => string;
  segmented?: boolean;
  prose?: boolean;
  details?: EntryDetails;
}

type PlainType = { is: 'text' | 'flag' | 'choice' } | { is: 'list'; of: { is: 'text' } } | typeof ENTRIES;
type NotPlain<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends { type: PlainType } ? never : Key;
}[keyof Shape];

/** A field that is not plain must be given a control. */
export type Looks<Shape> = { [Key in keyof Shape]?: Look } & Record<NotPlain<Shape>, { control: ReactNode }>;

/** A row is a field's key, two keys side by side, or something ready to show. */
export interface Section {
  /** A section with a title folds. */
  title?: string;
  rows: (string | [string, string] | ReactNode)[];
}

interface FormProps {
  fields: Fields;
  item: object;
  apply: Change<Values>;
  defaults?: (field: Field) => unknown;
  looks?: Record<string, Look | undefined>;
}

/** The control for one field of an item, chosen by the field's type. */
export function FieldControl({
  name,
  fields,
  item,
  apply,
  defaults = defaultOf,
  looks,
}: FormProps & { name: string }): ReactNode {
  const {
    type,
    required,
    label = name,
    help,
    example = '',
    ...look
  } = { ...fields[name]!, ...looks?.[name] };
  if (look.hidden && !anySet((item as Values)[name])) return null;
  if (look.control !== undefined) return look.control;
  const fallback = 'fallback' in look ? look.fallback : defaults(fields[name]!);
  const isChosen = type.is === 'flag' || type.is === 'choice';
  const { value, onChange } = binder(item as Values, apply)(name, (isChosen ? fallback : undefined)!);
  // The field's type tells which control gets the value, which TypeScript cannot follow.
  const props = { label, help, value: value as never, onChange: onChange as Change<unknown> };
  if (type.is === 'flag') return <SwitchField {...props} />;
  if (type.is === 'choice') {
    const Choice = look.segmented ? SegmentedField : SelectField;
    return <Choice {...props} options={(look.options ?? type.of) as never[]} describe={look.describe} />;
  }
  if (type.is === 'text') {
    const change: Change<string | undefined> = (text, gesture) =>
      props.onChange(required ? (text ?? '') : text, gesture);
    return (
      <TextField
        {...props}
        onChange={change}
        placeholder={(fallback as string) || example}
        prose={look.prose}
      />
    );
  }
  const list = { ...props, example, fallback: isDerived(look.default) ? (fallback as string[]) : undefined };
  return type === ENTRIES ? <EntriesField {...list} details={look.details} /> : <TextsField {...list} />;
}

/** Shows every field. Those that no section places go in a last fold, so that none can be forgotten. */
export function Form({ sections, ...form }: FormProps & { sections: Section[] }): ReactNode {
  const keysIn = (rows: Section['rows']): string[] => rows.flat().filter((row) => typeof row === 'string');
  const placed = new Set(sections.flatMap(({ rows }) => keysIn(rows)));
  const others = Object.keys(form.fields).filter(
    (key) => !placed.has(key) && form.looks?.[key]?.control !== null,
  );
  const show = (row: Section['rows'][number], index: number): ReactNode => {
    if (typeof row === 'string') return row in form.fields && <FieldControl key={row} name={row} {...form} />;
    if (!Array.isArray(row)) return <Fragment key={index}>{row}</Fragment>;
    return (
      <div key={index} className="field-pair">
        {row.map(show)}
      </div>
    );
  };
  return [...sections, { title: 'More settings', rows: others }].map(({ title, rows }) => {
    if (!title)
      return (
        <div key="" className="fields">
          {rows.map(show)}
        </div>
      );
    const keys = keysIn(rows).filter((key) => key in form.fields);
    const inUse = anySet(...keys.map((key) => (form.item as Values)[key]));
    // The fold of files opens again when a drop gives it its first file.
    const key = keys[0] === 'files' ? `${title} ${inUse}` : title;
    return (
      keys.length > 0 && (
        <Fold key={key} title={title} inUse={inUse}>
          {rows.map(show)}
        </Fold>
      )
    );
  });
}
