import { SlidersHorizontal, X } from 'lucide-react';
import { use, useId, useState, type ClipboardEvent, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Holds } from '../../design/schema/field-types';
import { itemsInRow, meantItems, splitWords } from '../../design/schema/meant-items';
import { currentDesign } from '../state/document';
import { offerUndo } from '../state/offer-undo';
import { Button } from '../ui/Button';
import { CODE_INPUT } from '../ui/code-input';
import { IconButton } from '../ui/IconButton';
import { Group, typingGesture, type Change, type FieldProps } from './fields';
import { FieldProblems, Marks, markOf, marksWithin } from './marks';

/** What a list's rows are like. Each has a line of text, and may have more beside it or folded below it. */
export interface RowKind<Item> {
  textOf: (item: Item) => string;
  /** Without `item`, this makes a new one. */
  withText: (text: string, item?: Item) => Item;
  /** The key under which an item holds its text. */
  textKey?: string;
  /** The row's name in the path of a mark, if that is not its number. */
  keyOf?: (item: Item) => string;
  /** The items that pasted text stands for, if not one for each of its items. */
  parse?: (text: string) => Item[];
  beside?: (item: Item, set: Change<Item>, name: string) => ReactNode;
  summary?: (item: Item) => string;
  details?: {
    label: string;
    /** The details of a row open as it is added. */
    needed?: boolean;
    render: (item: Item, set: Change<Item>) => ReactNode;
  };
}

interface Props<Item> extends FieldProps<Item[]> {
  kind: RowKind<Item>;
  holds?: Holds;
  /** Shown in the empty row at the end. */
  example: string;
  aside?: ReactNode;
}

const ROWS_AT_A_TIME = 100;

/** The text field that follows a row's own. The row may itself be in the details of another, which must not count. */
const REST_OF_ROW =
  ':scope > .list-row > input + input, :scope > .list-details :is(input[type=text], input:not([type]))';

/** The arguments of a row that looks like part of a command line. An argument may hold spaces, so this is only offered. */
function separateArguments(text: string): string[] | undefined {
  const words = splitWords(text);
  return words.length > 1 && words.some((word) => /^[-{]|\.\w+$/.test(word)) ? words : undefined;
}

/** Rows of text with an empty one at the end, which becomes an item as it is typed in. */
export function RowList<Item>(props: Props<Item>): ReactNode {
  const { label, help, value: items, onChange, kind, holds = 'text', example, aside } = props;
  const id = useId();
  const holdsArguments = holds === 'command' || holds === 'arguments';
  const marks = use(Marks);
  const [openRow, setOpenRow] = useState<number>();
  const [typedRow, setTypedRow] = useState<number>();
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const focusRow = (index: number): void => document.getElementById(`${id}row${index}`)?.focus();

  /** Puts other items in the place of `count` rows, and makes sure that the row after them shows. */
  function replace(index: number, count: number, others: Item[], gesture?: string): void {
    if (others.length !== count) setOpenRow(undefined);
    setShown(Math.max(shown, index + others.length + 1));
    onChange(items.toSpliced(index, count, ...others), gesture);
  }

  function remove(index: number): void {
    const [text, before] = [kind.textOf(items[index]!), currentDesign()];
    replace(index, 1, []);
    if (text && before !== currentDesign()) offerUndo(`Removed ${text} from ${label}.`);
  }

  /** Several files, options or defines that were typed on one line become a row each. Gives the number of rows. */
  function splitTyped(index: number): number {
    setTypedRow(undefined);
    const item = items[index];
    if (index !== typedRow || item === undefined) return 1;
    const texts = itemsInRow(kind.textOf(item), holds);
    if (texts.length < (holds === 'folder' ? 1 : 2) || texts[0] === kind.textOf(item)) return 1;
    replace(
      index,
      1,
      texts.map((text) => kind.withText(text, item)),
    );
    return texts.length;
  }

  function onPaste(event: ClipboardEvent<HTMLInputElement>, index: number): void {
    const text = event.clipboardData.getData('text/plain');
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    const replacesAll = selectionStart === 0 && selectionEnd === value.length;
    const pasted =
      kind.parse?.(text) ??
      meantItems(text, holds).map((each) => kind.withText(each, replacesAll ? items[index] : undefined));
    // One line goes in at the caret, as in any field, unless it is a whole item in another spelling.
    const isPlain = pasted.length === 1 && kind.textOf(pasted[0]!) === text.trim();
    if (pasted.length === 0 || isPlain || (!replacesAll && !/\S\s*\n\s*\S/.test(text))) return;
    event.preventDefault();
    const start = replacesAll ? index : index + 1;
    flushSync(() => replace(start, replacesAll ? 1 : 0, pasted));
    focusRow(start + pasted.length);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>, index: number): void {
    const { key, currentTarget } = event;
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    if (key === 'ArrowUp' || key === 'ArrowDown') focusRow(index + (key === 'ArrowUp' ? -1 : 1));
    else if (index === items.length) return;
    else if (key === 'Enter') {
      const rest = currentTarget.closest('.list-item')!.querySelector<HTMLElement>(REST_OF_ROW);
      if (rest) rest.focus();
      else {
        // In a command, a new row goes in the middle, because the order of arguments matters.
        const inserts = index < items.length - 1 && holdsArguments;
        if (inserts) flushSync(() => replace(index + 1, 0, [kind.withText('')]));
        focusRow(index + flushSync(() => splitTyped(index)));
      }
    } else if (key === 'Backspace' && currentTarget.value === '' && !event.repeat) {
      remove(index);
      focusRow(Math.max(0, index - 1));
    } else return;
    event.preventDefault();
  }

  /** An Enter that a row's details have no use for goes on to the next row. */
  function onDetailsKeyDown(event: KeyboardEvent, index: number): void {
    const { key, target, nativeEvent } = event;
    if (
      key !== 'Enter' ||
      event.defaultPrevented ||
      nativeEvent.isComposing ||
      event.ctrlKey ||
      event.metaKey
    )
      return;
    if (!(target instanceof HTMLInputElement) || target.type !== 'text') return;
    event.preventDefault();
    focusRow(index + 1);
  }

  function split(index: number, words: string[]): void {
    flushSync(() =>
      replace(
        index,
        1,
        words.map((word) => kind.withText(word)),
      ),
    );
    focusRow(index + words.length);
  }

  function row(item: Item | undefined, index: number): ReactNode {
    const isNew = item === undefined;
    const isOpen = openRow === index && !isNew;
    const name = `${label} ${index + 1}`;
    const set: Change<Item> = (next, gesture) => replace(index, 1, [next], gesture);
    const inner = isNew ? [] : marksWithin(marks, kind.keyOf?.(item) ?? String(index));
    const problems = inner
      .filter(({ path: [key] }) => !isOpen || key === undefined || key === kind.textKey)
      .map(({ problem }) => problem);
    const summary = !isNew && kind.summary?.(item);
    const words = !isNew && holdsArguments && problems.length === 0 && separateArguments(kind.textOf(item));
    return (
      <div key={index} className="list-item">
        <div className="list-row">
          <input
            id={`${id}row${index}`}
            className={isNew ? 'input mono new' : 'input mono'}
            {...CODE_INPUT}
            {...markOf(problems, `${id}problem${index}`)}
            aria-label={isNew ? `Add to ${label}` : name}
            placeholder={isNew ? `+ ${example}` : undefined}
            value={isNew ? '' : kind.textOf(item)}
            onChange={(event) => {
              set(kind.withText(event.target.value, item), typingGesture(event, `${id} ${index}`));
              setTypedRow(index);
              if (isNew && kind.details?.needed) setOpenRow(index);
            }}
            onKeyDown={(event) => onKeyDown(event, index)}
            onPaste={(event) => onPaste(event, index)}
            onBlur={() => splitTyped(index)}
          />
          {!isNew && kind.beside?.(item, set, name)}
          {!isNew && kind.details && (
            <IconButton
              label={`${kind.details.label} of ${name}`}
              icon={SlidersHorizontal}
              aria-expanded={isOpen}
              onClick={() => setOpenRow(isOpen ? undefined : index)}
            />
          )}
          {!isNew && (
            <IconButton label={`Remove ${name}`} icon={X} data-remove onClick={() => remove(index)} />
          )}
        </div>
        {summary && !(isOpen && kind.details?.needed) && (
          <div className="list-summary ellipsis">{summary}</div>
        )}
        {words && (
          <div className="list-summary help">
            This is one argument.{' '}
            <button type="button" className="link" onClick={() => split(index, words)}>
              Split it into {words.length}
            </button>
          </div>
        )}
        {isOpen && (
          <div
            className="list-details fields"
            role="group"
            aria-label={`Details of ${name}`}
            onKeyDown={(event) => onDetailsKeyDown(event, index)}
          >
            <Marks value={inner.filter(({ path }) => path.length > 0)}>
              {kind.details?.render(item, set)}
            </Marks>
          </div>
        )}
        <FieldProblems id={`${id}problem${index}`} problems={problems} />
      </div>
    );
  }

  return (
    <Group label={label} help={help} aside={aside}>
      <div className="list">
        {[...items, undefined].slice(0, shown).map(row)}
        {items.length >= shown && (
          <Button look="quiet small" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
            Show more
          </Button>
        )}
      </div>
    </Group>
  );
}
