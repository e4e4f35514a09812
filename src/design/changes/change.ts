/** One difference between two designs. It is plain data, so it can be stored or sent to a worker. */
export interface DesignChange {
  /**
   * The value's path: `['project', 'version']`, `['nodes', ID]` or `['nodes', ID, 'sources', 'a.cpp']`. An item of a
   * list is identified by its key, never by its index.
   */
  path: string[];
  /** Undefined if the value is added, or had its default. */
  before?: unknown;
  /** Undefined if the value is removed, or goes back to its default. */
  after?: unknown;
  /** For an item that is added to a list: the key of the item before it, or null if it is the first. */
  follows?: string | null;
}

/** Deep equality for values in their saved form. The order of an object's keys does not matter. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [entries, others] = [Object.entries(a), new Map(Object.entries(b))];
  return (
    entries.length === others.size && entries.every(([key, value]) => isSameValue(value, others.get(key)))
  );
}
