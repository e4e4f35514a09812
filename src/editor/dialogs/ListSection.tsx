import { useState, type ReactNode } from 'react';
import { CappedList } from '../ui/CappedList';

interface Props<Item> {
  label: string;
  items: readonly Item[];
  children: (item: Item, index: number) => ReactNode;
}

/** A dialog's list under a heading with its length. An empty list shows nothing. */
export function ListSection<Item>({ label, items, children }: Props<Item>): ReactNode {
  if (items.length === 0) return null;
  return (
    <section className="review">
      <h3>
        {label} <span className="count">{items.length}</span>
      </h3>
      <ul aria-label={label}>
        <CappedList items={items} step={200}>
          {children}
        </CappedList>
      </ul>
    </section>
  );
}

type RowProps = { text: ReactNode; note?: string; startsOpen?: boolean; children: ReactNode };

/** A row that unfolds to show its children, if it has any. They are rendered only while it is open. */
export function ListRow({ text, note, startsOpen = false, children }: RowProps): ReactNode {
  const [open, setOpen] = useState(startsOpen);
  const line = (
    <>
      {text} <span className="help row-note">{note}</span>
    </>
  );
  if (!children) return <li>{line}</li>;
  return (
    <li>
      <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>{line}</summary>
        {open && children}
      </details>
    </li>
  );
}
