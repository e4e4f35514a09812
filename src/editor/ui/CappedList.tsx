import { useState, type ReactNode } from 'react';

interface Props<Item> {
  items: readonly Item[];
  step: number;
  children: (item: Item, index: number) => ReactNode;
}

/** The items of a list that may hold thousands, shown `step` at a time. */
export function CappedList<Item>({ items, step, children }: Props<Item>): ReactNode {
  const [shown, setShown] = useState(step);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <li>
          <button type="button" className="button quiet" onClick={() => setShown(shown + step)}>
            Show more ({(items.length - shown).toLocaleString('en')} left)
          </button>
        </li>
      )}
    </>
  );
}
