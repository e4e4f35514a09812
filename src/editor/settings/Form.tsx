import { Fragment, type ReactNode } from 'react';
import type { Field, Fields } from '../../design/schema/field-types';
import { defaultOf, type Values, isDerived } from '../../design/schema/field-values';
import { onDemand } from '../ui/on-demand';
import { anySet, binder } from './bind';
import type { CompoundLook } from './CompoundField';
import { Fold, SegmentedField, SelectField, SwitchField, TextField, type Change } from './fields';
import { Marks, Within, useMarksOf } from './marks';

const CompoundField = onDemand(() => import('./CompoundField'), 'soon');

/** How one field's control differs from the one that its declaration gives. */
export interface Look extends CompoundLook, Partial<Pick<Field, 'label' | 'help' | 'example'>> {
  /** Takes the place of the control. `null` shows none. */
  control?: ReactNode;
  /** The field does not apply. It still shows while it is set, so that it can be cleared. */
  hidden?: boolean;
  fallback?: unknown;
  options?: readonly unknown[];
  describe?: (option: never) => string;
  segmented?: boolean;
  prose?: boolean;
}

export type Looks<Shape> = { [Key in keyof Shape]?: Look };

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

type ControlProps = FormProps & { name: string };

function controlsOf(fields: Fields, item: Values, apply: Change<Values>): ReactNode {
  return Object.keys(fields).map((name) => (
    <FieldControl key={name} name={name} fields={fields} item={item} apply={apply} />
  ));
}

function controlOf({ name, fields, item, apply, defaults = defaultOf, looks }: ControlProps): ReactNode {
  const field = { ...fields[name]!, ...looks?.[name] };
  const { type, label = name, help, example = '' } = field;
  if (field.hidden && !anySet((item as Values)[name])) return null;
  if (field.control !== undefined) return field.control;
  const fallback = 'fallback' in field ? field.fallback : defaults(fields[name]!);
  const isChosen = type.is === 'flag' || type.is === 'choice';
  const { value, onChange } = binder(item as Values, apply)(name, (isChosen ? fallback : undefined)!);
  // The field's type tells which control gets the value, which TypeScript cannot follow.
  const props = { label, help, value: value as never, onChange: onChange as Change<unknown> };
  if (type.is === 'choice' || field.options) {
    const Choice = field.segmented ? SegmentedField : SelectField;
    const options = field.options ?? (type as { of: readonly unknown[] }).of;
    return <Choice {...props} options={options as never[]} describe={field.describe} />;
  }
  if (type.is === 'flag') return <SwitchField {...props} value={value === true} />;
  if (type.is === 'text' && field.holds !== 'code') {
    const change: Change<string | undefined> = (text, gesture) =>
      props.onChange(field.required ? (text ?? '') : text, gesture);
    return (
      <TextField
        {...props}
        onChange={change}
        placeholder={(fallback as string) || example}
        prose={field.prose}
      />
    );
  }
  const derived = isDerived(field.default) ? (fallback as string[]) : undefined;
  return (
    <CompoundField {...props} field={field} example={example} fallback={derived} controlsOf={controlsOf} />
  );
}

/** The control for one field of an item, chosen by the field's type. */
export function FieldControl(props: ControlProps): ReactNode {
  return <Within name={props.name}>{controlOf(props)}</Within>;
}

/** Shows every field. Those that no section places go in a last fold, so that none can be forgotten. */
export function Form({ sections, ...form }: FormProps & { sections: Section[] }): ReactNode {
  const marks = useMarksOf(form.fields, form.item);
  const keysIn = (rows: Section['rows']): string[] => rows.flat().filter((row) => typeof row === 'string');
  const placed = new Set(sections.flatMap(({ rows }) => keysIn(rows)));
  const others = Object.keys(form.fields).filter(
    (key) => !placed.has(key) && form.looks?.[key]?.control !== null,
  );
  const show = (row: Section['rows'][number], index: number): ReactNode => {
    if (typeof row === 'string')
      return (
        row in form.fields && (
          <div key={row} className="contents" data-field={row}>
            <FieldControl name={row} {...form} />
          </div>
        )
      );
    if (!Array.isArray(row)) return <Fragment key={index}>{row}</Fragment>;
    return (
      <div key={index} className="field-pair">
        {row.map(show)}
      </div>
    );
  };
  const parts = [...sections, { title: 'More settings', rows: others }].map(({ title, rows }) => {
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
    const problems = marks.filter(({ path }) => keys.includes(path[0]!)).map(({ problem }) => problem);
    return (
      keys.some((each) => !form.looks?.[each]?.hidden || inUse) && (
        <Fold key={key} title={title} fields={keys} inUse={inUse} problems={problems}>
          {rows.map(show)}
        </Fold>
      )
    );
  });
  return <Marks value={marks}>{parts}</Marks>;
}
