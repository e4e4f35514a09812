import { useState, type ReactNode } from 'react';
import { Button } from './Button';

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
          <Button look="quiet" onClick={() => setShown(shown + step)}>
            Show more ({(items.length - shown).toLocaleString('en')} left)
          </Button>
        </li>
      )}
    </>
  );
}
