import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { CODE_INPUT } from '../ui/code-input';
import { typingGesture, type FieldProps } from './fields';
import { RowList, type RowKind } from './RowList';

type Pair = [name: string, value: string];
type Props = FieldProps<Record<string, string> | undefined> & { example: string };

function toMap(pairs: Pair[]): Record<string, string> {
  return Object.fromEntries(pairs.filter(([name]) => name !== ''));
}

/** Reads `NAME=VALUE`, `-DNAME=VALUE` or `NAME VALUE` from each line. */
function parsePairs(text: string): Pair[] {
  return [...text.matchAll(/^[ \t]*(?:-D)?([^\s=]+)[ \t]*=?[ \t]*(.*?)[ \t]*$/gm)].map((match) => [
    match[1]!,
    match[2]!,
  ]);
}

function toNextRow(event: KeyboardEvent<HTMLInputElement>): void {
  if (event.key !== 'Enter' || event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  event.currentTarget.closest('.list-item')?.nextElementSibling?.querySelector('input')?.focus();
}

/** Names with their values. The rows are kept here, because a map cannot hold a name that is half typed twice. */
export function MapField({ value = {}, onChange, ...props }: Props): ReactNode {
  const [typed, setTyped] = useState<Pair[]>([]);
  const pairs = JSON.stringify(toMap(typed)) === JSON.stringify(value) ? typed : Object.entries(value);
  const kind: RowKind<Pair> = {
    textOf: ([name]) => name,
    keyOf: ([name]) => name,
    withText: (name, [, text] = ['', '']) => [name, text],
    parse: parsePairs,
    summary(pair) {
      if (pair[0] === '') return 'It needs a name to be kept.';
      return pairs.findLast(([name]) => name === pair[0]) === pair
        ? ''
        : 'A later row has this name, and replaces this one.';
    },
    beside: ([name, text], set, row) => (
      <input
        className="input mono"
        {...CODE_INPUT}
        aria-label={`Value of ${row}`}
        placeholder="value"
        value={text}
        onChange={(event) => set([name, event.target.value], typingGesture(event, row))}
        onKeyDown={toNextRow}
      />
    ),
  };
  function change(next: Pair[], gesture?: string): void {
    setTyped(next);
    const map = toMap(next);
    onChange(Object.keys(map).length > 0 ? map : undefined, gesture);
  }
  return (
    // Typing NAME=VALUE goes on in the value's field.
    <div className="contents" onKeyDown={equalsToValue}>
      <RowList {...props} value={pairs} onChange={change} kind={kind} />
    </div>
  );
}

function equalsToValue(event: KeyboardEvent): void {
  const next = (event.target as Element).nextElementSibling;
  if (event.key !== '=' || !(next instanceof HTMLInputElement)) return;
  event.preventDefault();
  next.focus();
}
