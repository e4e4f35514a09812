import { groupBy } from '../../util/collections';
import type { Design } from '../schema';
import type { Values } from '../schema/field-values';
import type { DesignChange } from './change';
import { DESIGN_SCHEMA, fromData, orDefault, ownersInside, partsOf, schemaOfPart, toData } from './parts';
import type { Owners, ValueSchema } from './parts';

/** Orders a list's keys. An added item goes after the key in its `follows`, or at the end if that key is gone. */
function orderedKeys(existing: string[], added: DesignChange[]): Set<string> {
  const followers = groupBy(added, ({ follows }) => follows);
  const keyOf = ({ path }: DesignChange): string => path.at(-1)!;
  const keysAfter = (key: string | null): string[] => (followers.get(key) ?? []).map(keyOf);
  const known = new Set(existing);
  const ordered = new Set<string>();
  const stack = [
    ...keysAfter(null).filter((key) => !known.has(key)),
    ...existing,
    ...added.map(keyOf),
  ].reverse();
  for (let key = stack.pop(); key !== undefined; key = stack.pop()) {
    if (ordered.has(key)) continue;
    ordered.add(key);
    stack.push(
      ...keysAfter(key)
        .filter((next) => !known.has(next))
        .reverse(),
    );
  }
  return ordered;
}

function applyInside(
  schema: ValueSchema,
  given: unknown,
  changes: DesignChange[],
  depth: number,
  outer: Owners,
): unknown {
  const value = orDefault(schema, given, outer);
  // The node or item that these changes were about is gone.
  if (value === undefined) return undefined;
  const parts = partsOf(schema, value);
  const existing = [...parts.keys()];
  const direct = changes.filter(({ path }) => path.length === depth + 1);
  for (const { path, after } of direct) parts.set(path[depth]!, after);

  const deeper = changes.filter(({ path }) => path.length > depth + 1);
  // The project comes before the nodes, whose defaults are derived from it.
  const groups = [...groupBy(deeper, ({ path }) => path[depth]!)];
  if (depth === 0) groups.sort(([a], [b]) => Number(b === 'project') - Number(a === 'project'));
  for (const [key, inner] of groups) {
    const current = schema.type.is === 'list' ? value : Object.fromEntries(parts);
    const part = schemaOfPart(schema, current, key);
    if (part)
      parts.set(
        key,
        applyInside(part, parts.get(key), inner, depth + 1, ownersInside(schema, current, outer)),
      );
  }

  if (schema.type.is !== 'list')
    return Object.fromEntries([...parts].filter(([, part]) => part !== undefined));
  return [...orderedKeys(existing, direct)].map((key) => parts.get(key)).filter((item) => item !== undefined);
}

/**
 * Applies changes to any design. A change to a node that the design lacks is skipped, and so is an edge to such a
 * node.
 */
export function applyChanges(design: Design, changes: DesignChange[]): Design {
  if (changes.length === 0) return design;
  return fromData(applyInside(DESIGN_SCHEMA, toData(design), changes, 0, {}) as Values);
}
