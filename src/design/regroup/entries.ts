import { normalizeWhen } from '../conditions/when';
import type { Item } from '../graph';
import { FLAG_FIELDS } from '../graph/source-flags';
import type { Entry } from '../schema';

function entryOf(item: Item, isHeaderOnly: boolean): Entry {
  const when = normalizeWhen(item.when);
  const flags = FLAG_FIELDS.flatMap((field) =>
    item[field]?.length ? [[field, entriesOf(item[field])] as const] : [],
  );
  const more = {
    ...(item.scope !== 'private' && !isHeaderOnly && { scope: item.scope }),
    ...(when && { when }),
    ...Object.fromEntries(flags),
  };
  return Object.keys(more).length > 0 ? { value: item.value, ...more } : item.value;
}

/**
 * Converts a graph's items back to a design's entries, without duplicates. A header-only library's scope is implied
 * and left out.
 */
export function entriesOf(items: readonly Item[], isHeaderOnly = false): Entry[] {
  const entries = items.map((item) => entryOf(item, isHeaderOnly));
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}

/** Like `entriesOf`, but returns undefined for no items, which leaves the field at its default. */
export function entriesOrNone(items: readonly Item[], isHeaderOnly = false): Entry[] | undefined {
  return items.length > 0 ? entriesOf(items, isHeaderOnly) : undefined;
}
