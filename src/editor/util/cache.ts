import type { DesignEdge } from '../../design/schema';
import { groupBy } from '../../util/collections';

/** Caches a function by its argument's identity. That is safe because a design is never changed in place. */
export function cached<Part extends object, Fact>(compute: (part: Part) => Fact): (part: Part) => Fact {
  const known = new WeakMap<Part, Fact>();
  return (part) => {
    let fact = known.get(part);
    if (fact === undefined) known.set(part, (fact = compute(part)));
    return fact;
  };
}

export const byId = cached((items: readonly { id: string }[]) => {
  const index = new Map<string, unknown>();
  for (const item of items) index.set(item.id, item);
  return index;
}) as <Item extends { id: string }>(items: readonly Item[]) => ReadonlyMap<string, Item>;

/** The edges that leave each node (`from`) and those that arrive at it (`to`). */
export const edgesByEnd = cached((edges: readonly DesignEdge[]) => ({
  from: groupBy(edges, ({ from }) => from),
  to: groupBy(edges, ({ to }) => to),
}));

/** Returns `before` if `next` has the same values, which saves a render. Both must have the same keys. */
export function keepIfSame<Item extends object>(before: Item | undefined, next: Item): Item {
  if (!before) return next;
  for (const key in next) if (before[key] !== next[key]) return next;
  return before;
}

export function keepIfSameItems<Item>(before: Item[], next: Item[]): Item[] {
  return before.length === next.length && next.every((item, index) => item === before[index]) ? before : next;
}

/** Finds an item in an earlier version of its list. Most edits keep the order, so the same index is tried first. */
export function findOld<Item extends { id: string }>(
  items: Item[],
  index: number,
  id: string,
): Item | undefined {
  return items[index]?.id === id ? items[index] : byId(items).get(id);
}
