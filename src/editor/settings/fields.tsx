import { ChevronRight } from 'lucide-react';
import { useId, useState, type ChangeEvent, type ReactNode } from 'react';
import { CODE_INPUT } from '../ui/code-input';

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
      <p className="help" id={`${id}help`}>
        {help}
      </p>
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
      <p className="help" id={`${id}help`}>
        {help}
      </p>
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
    'aria-describedby': `${id}help`,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void =>
      onChange(event.target.value || undefined, typingGesture(event, id)),
  };
  return (
    <Labelled id={id} label={label} help={help}>
      {prose ? (
        <textarea className="input" rows={2} {...shared} />
      ) : (
        <input
          className="input mono"
          {...CODE_INPUT}
          {...shared}
          onKeyDown={(event) =>
            ['Enter', 'Escape'].includes(event.key) &&
            !event.nativeEvent.isComposing &&
            !event.ctrlKey &&
            !event.metaKey &&
            event.currentTarget.blur()
          }
        />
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
        aria-describedby={`${id}help`}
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

export function SegmentedField<Value>({
  label,
  help,
  value,
  onChange,
  options,
  describe = String,
}: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <Group label={label} help={help}>
      <div className="segmented">
        {options.map((option) => (
          <label key={String(option)}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {describe(option)}
          </label>
        ))}
      </div>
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
          aria-describedby={id}
          checked={value}
          onChange={(event) => onChange(event.target.checked)}
        />
      </label>
      <p className="help" id={id}>
        {help}
      </p>
    </div>
  );
}

/** Starts open when something inside has been set, so that no setting hides. */
export function Fold({
  title,
  inUse = false,
  children,
}: {
  title: string;
  inUse?: boolean;
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(inUse);
  return (
    <section className="fold">
      <button type="button" className="fold-title" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight />
        {title}
      </button>
      {open && <div className="fields">{children}</div>}
    </section>
  );
}
