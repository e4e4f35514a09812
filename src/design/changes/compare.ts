import type { Design } from '../schema';
import type { Values } from '../schema/field-values';
import { isSameValue, type DesignChange } from './change';
import { DESIGN_SCHEMA, isDivisible, orDefault, ownersInside, partsOf, schemaOfPart, toData } from './parts';
import type { Owners, ValueSchema } from './parts';

function isReordered(before: Map<string, unknown>, after: Map<string, unknown>): boolean {
  const kept = [...before.keys()].filter((key) => after.has(key));
  return [...after.keys()].filter((key) => before.has(key)).some((key, index) => key !== kept[index]);
}

function* compare(schema: ValueSchema, whole: DesignChange, outer: Owners): Iterable<DesignChange> {
  if (isSameValue(whole.before, whole.after)) return;
  // Both sides take their default from the later design, because `applyChanges` renames a node before it changes the
  // node's lists.
  const [before, after] = [whole.before, whole.after].map((value) => orDefault(schema, value, outer));
  const { type } = schema;
  if (!isDivisible(schema) || before === undefined || after === undefined) return yield whole;
  if (type.is === 'tagged' && (before as Values)[type.tag] !== (after as Values)[type.tag])
    return yield whole;

  const [old, now] = [partsOf(schema, before), partsOf(schema, after)];
  // A reordered list counts as one change of the whole list. The order of the nodes and of the edges does not matter.
  if (type.is === 'list' && whole.path.length > 1 && isReordered(old, now)) return yield whole;
  const owners = ownersInside(schema, after, outer);
  let previous: string | null = null;
  for (const key of new Set([...now.keys(), ...old.keys()])) {
    const part: DesignChange = { path: [...whole.path, key], before: old.get(key), after: now.get(key) };
    if (type.is === 'list' && !old.has(key)) part.follows = previous;
    yield* compare(schemaOfPart(schema, after, key)!, part, owners);
    previous = key;
  }
}

/** The changes that turn one design into the other, each as small as the table of fields allows. */
export function changesBetween(before: Design, after: Design): DesignChange[] {
  return [...compare(DESIGN_SCHEMA, { path: [], before: toData(before), after: toData(after) }, {})];
}
