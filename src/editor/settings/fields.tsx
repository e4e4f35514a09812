import { ChevronRight } from 'lucide-react';
import { useId, useState, type ChangeEvent, type MouseEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Problem } from '../../check/problem';
import { CODE_INPUT } from '../ui/code-input';
import { FieldProblems, markOf, useOwnProblems } from './marks';

/** `gesture` joins the keystrokes of one word into one undo step. */
export type Change<Value> = (value: Value, gesture?: string) => void;

export interface FieldProps<Value> {
  label: string;
  help: string;
  value: Value;
  onChange: Change<Value>;
}

let wordsTyped = 0;

export function typingGesture({ nativeEvent }: ChangeEvent, field: string): string {
  const { data, inputType } = nativeEvent as InputEvent;
  if (data === ' ' || inputType === 'insertLineBreak' || inputType === 'insertFromPaste') wordsTyped++;
  return `${field} ${wordsTyped}`;
}

/** What stands below each control: its problem, if it has one, and its line of help. */
export function Footer({ id, help }: { id: string; help: string }): ReactNode {
  return (
    <>
      <FieldProblems id={`${id}problem`} problems={useOwnProblems()} />
      <p className="help" id={`${id}help`} tabIndex={-1}>
        {help}
      </p>
    </>
  );
}

function useDescription(id: string): object {
  return { 'aria-describedby': `${id}help`, ...markOf(useOwnProblems(), `${id}problem`) };
}

/** A label and a line of help around several controls. */
export function Group({
  label,
  help,
  aside,
  children,
}: {
  label: string;
  help: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="field" role="group" aria-labelledby={id} aria-describedby={`${id}help`}>
      <div className="field-label">
        <span id={id}>{label}</span>
        {aside}
      </div>
      {children}
      <Footer id={id} help={help} />
    </div>
  );
}

function Labelled({
  id,
  label,
  help,
  children,
}: {
  id: string;
  label: string;
  help: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      {children}
      <Footer id={id} help={help} />
    </div>
  );
}

interface TextProps extends FieldProps<string | undefined> {
  /** What an empty field means. */
  placeholder?: string;
  prose?: boolean;
}

export function TextField({ label, help, value = '', onChange, placeholder, prose }: TextProps): ReactNode {
  const id = useId();
  const shared = {
    id,
    value,
    placeholder,
    ...useDescription(id),
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void =>
      onChange(event.target.value || undefined, typingGesture(event, id)),
  };
  return (
    <Labelled id={id} label={label} help={help}>
      {prose ? (
        <textarea className="input" rows={2} {...shared} />
      ) : (
        <input className="input mono" {...CODE_INPUT} {...shared} />
      )}
    </Labelled>
  );
}

interface ChoiceProps<Value> extends FieldProps<Value> {
  options: readonly Value[];
  describe?: (option: Value) => string;
}

export function SelectField<Value>({
  label,
  help,
  value,
  onChange,
  options,
  describe = String,
}: ChoiceProps<Value>): ReactNode {
  const id = useId();
  return (
    <Labelled id={id} label={label} help={help}>
      <select
        id={id}
        className="input"
        {...useDescription(id)}
        value={String(value)}
        onChange={(event) => onChange(options[event.target.selectedIndex] as Value)}
      >
        {options.map((option) => (
          <option key={String(option)} value={String(option)}>
            {describe(option)}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

export function Segments<Value>({
  value,
  onChange,
  options,
  describe = String,
}: Omit<ChoiceProps<Value>, 'label' | 'help'>): ReactNode {
  const name = useId();
  return (
    <div className="segmented">
      {options.map((option) => (
        <label key={String(option)}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {describe(option)}
        </label>
      ))}
    </div>
  );
}

export function SegmentedField<Value>({ label, help, ...choice }: ChoiceProps<Value>): ReactNode {
  return (
    <Group label={label} help={help}>
      <Segments {...choice} />
    </Group>
  );
}

export function SwitchField({ label, help, value, onChange }: FieldProps<boolean>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label className="field-label">
        {label}
        <input
          type="checkbox"
          className="switch"
          {...useDescription(id)}
          checked={value}
          onChange={(event) => onChange(event.target.checked)}
        />
      </label>
      <Footer id={id} help={help} />
    </div>
  );
}

/** The titles of the folds that the user has opened, which stay open from one selection to the next. */
const openedFolds = new Set<string>();

/** Starts open when something inside has been set, so that no setting hides. */
export function Fold({
  title,
  fields,
  inUse = false,
  problems = [],
  children,
}: {
  title: string;
  /** The keys of the fields inside, by which the finder opens it. */
  fields?: string[];
  inUse?: boolean;
  /** Those of the fields inside, which are counted on the title while it is closed. */
  problems?: Problem[];
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(inUse || problems.length > 0 || openedFolds.has(title));
  function toggle({ currentTarget }: MouseEvent): void {
    flushSync(() => setOpen(!open));
    if (open) return void openedFolds.delete(title);
    openedFolds.add(title);
    currentTarget.parentElement?.scrollIntoView({ block: 'nearest' });
  }
  return (
    <section className="fold">
      <button
        type="button"
        className="fold-title"
        data-fields={fields?.join(' ')}
        aria-expanded={open}
        onClick={toggle}
      >
        <ChevronRight />
        {title}
        {!open && problems[0] && (
          <span className="count" data-severity={problems[0].severity} title={problems[0].message}>
            {problems.length}
          </span>
        )}
      </button>
      {open && <div className="fields">{children}</div>}
    </section>
  );
}
