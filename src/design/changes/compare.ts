import type { Values } from '../schema/field-values';
import type { Design } from '../schema';
import { isSameValue, type DesignChange } from './change';
import { DESIGN_SHAPE, isDivisible, orDefault, ownersInside, partsOf, shapeOfPart, toData } from './parts';
import type { Owners, Shape } from './parts';

function isReordered(before: Map<string, unknown>, after: Map<string, unknown>): boolean {
  const kept = [...before.keys()].filter((key) => after.has(key));
  return [...after.keys()].filter((key) => before.has(key)).some((key, index) => key !== kept[index]);
}

function* compare(shape: Shape, whole: DesignChange, outer: Owners): Iterable<DesignChange> {
  if (isSameValue(whole.before, whole.after)) return;
  // Both defaults are those of the later design, because a rename is applied before the lists that follow from it.
  const [before, after] = [whole.before, whole.after].map((value) => orDefault(shape, value, outer));
  const { type } = shape;
  if (!isDivisible(shape) || before === undefined || after === undefined) return yield whole;
  if (type.is === 'tagged' && (before as Values)[type.tag] !== (after as Values)[type.tag])
    return yield whole;

  const [old, now] = [partsOf(shape, before), partsOf(shape, after)];
  // Of all lists, only the nodes and the edges have an order that means nothing.
  if (type.is === 'list' && whole.path.length > 1 && isReordered(old, now)) return yield whole;
  const owners = ownersInside(shape, after, outer);
  let previous: string | null = null;
  for (const key of new Set([...now.keys(), ...old.keys()])) {
    const part: DesignChange = { path: [...whole.path, key], before: old.get(key), after: now.get(key) };
    if (type.is === 'list' && !old.has(key)) part.follows = previous;
    yield* compare(shapeOfPart(shape, after, key)!, part, owners);
    previous = key;
  }
}

/** The changes that turn one design into the other, each as small as the table of fields allows. */
export function changesBetween(before: Design, after: Design): DesignChange[] {
  return [...compare(DESIGN_SHAPE, { path: [], before: toData(before), after: toData(after) }, {})];
}
