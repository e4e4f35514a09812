import type { Design, FileEdge } from '../schema';
import { isObject } from '../schema/field-values';
import { applyChanges } from './apply';
import { isSameValue, type DesignChange } from './change';
import { changesBetween } from './compare';
import { isCosmeticField } from './parts';

export type Side = 'ours' | 'theirs';

/** Changes from the two sides that cannot both be made. */
export interface DesignConflict extends Record<Side, DesignChange[]> {
  /**
   * Identifies the conflict, so that the user's choice can be stored. It stays the same when the merge is run again.
   */
  key: string;
  /** The value that both sides changed, or the node that one side deleted and the other still needs. */
  path: string[];
}

export interface MergedDesign {
  /** The merged design. A conflict that was not decided is resolved as ours. */
  design: Design;
  /** Every conflict, decided or not. */
  conflicts: DesignConflict[];
  /** Those of their changes that were applied. */
  taken: DesignChange[];
}

const SIDES = [
  ['ours', 'theirs'],
  ['theirs', 'ours'],
] as const;

const keyOf = (path: string[]): string => JSON.stringify(path);

function indexByPath(changes: DesignChange[]): Map<string, DesignChange> {
  return new Map(changes.map((change) => [keyOf(change.path), change]));
}

/** Whether the change only moves a node on the canvas. */
export function isCosmetic({ path: [list, , field = ''] }: DesignChange): boolean {
  return list === 'nodes' && isCosmeticField(field);
}

/** Whether two changes to one value have the same result, ignoring positions on the canvas. */
function agree(a: DesignChange, b: DesignChange): boolean {
  const content = ({ path, after }: DesignChange): unknown =>
    path[0] === 'nodes' && path.length === 2 && isObject(after)
      ? Object.fromEntries(Object.entries(after).filter(([field]) => !isCosmeticField(field)))
      : after;
  return isCosmetic(a) || isSameValue(content(a), content(b));
}

function endsOf(change: DesignChange, state: 'before' | 'after'): string[][] {
  const edge = change.path[0] === 'edges' ? (change[state] as FileEdge | undefined) : undefined;
  return edge ? [edge.from, edge.to].map((id) => ['nodes', id]) : [];
}

/**
 * The other side's change that conflicts with this one: it deletes a node at an end of this edge, or it changes this
 * value or one that contains it.
 */
function conflictingChange(
  change: DesignChange,
  others: Map<string, DesignChange>,
): DesignChange | undefined {
  const at = (paths: string[][]): DesignChange[] => paths.flatMap((path) => others.get(keyOf(path)) ?? []);
  const deletion = at(endsOf(change, 'after')).find(({ after }) => after === undefined);
  return deletion ?? at(change.path.map((_, index) => change.path.slice(0, index + 1)))[0];
}

function conflictsBetween(changes: Record<Side, DesignChange[]>): DesignConflict[] {
  const conflicts = new Map<string, DesignConflict>();
  for (const [side, otherSide] of SIDES) {
    const others = indexByPath(changes[otherSide]);
    for (const change of changes[side]) {
      const obstacle = isCosmetic(change) ? undefined : conflictingChange(change, others);
      if (!obstacle) continue;
      const key = keyOf(obstacle.path);
      const conflict = conflicts.get(key) ?? { key, path: obstacle.path, ours: [], theirs: [] };
      conflicts.set(key, conflict);
      if (!conflict[side].includes(change)) conflict[side].push(change);
      if (!conflict[otherSide].includes(obstacle)) conflict[otherSide].push(obstacle);
    }
  }
  // The deletion of a node's edges joins the conflict about that node, so that keeping the node keeps its edges.
  for (const [side] of SIDES)
    for (const change of changes[side].filter(({ after }) => after === undefined))
      for (const end of endsOf(change, 'before')) {
        const conflict = conflicts.get(keyOf(end));
        if (!conflict?.[side].some(({ path, after }) => keyOf(path) === conflict.key && !after)) continue;
        conflict[side].push(change);
        conflicts.delete(keyOf(change.path));
      }
  return [...conflicts.values()];
}

/** A three-way merge: the base with the changes of both sides. `choose` decides the conflicts. */
export function mergeDesigns(
  base: Design,
  ours: Design,
  theirs: Design,
  choose: (conflict: DesignConflict) => Side | undefined = () => undefined,
): MergedDesign {
  const own = changesBetween(base, ours);
  const ownByPath = indexByPath(own);
  const others: DesignChange[] = [];
  for (const change of changesBetween(base, theirs)) {
    const twin = ownByPath.get(keyOf(change.path));
    // A change that both sides made is applied once, and cannot cause a conflict.
    if (twin && agree(twin, change)) ownByPath.delete(keyOf(change.path));
    else others.push(change);
  }
  const conflicts = conflictsBetween({ ours: [...ownByPath.values()], theirs: others });

  const dropped = new Set(conflicts.flatMap((each) => (choose(each) === 'theirs' ? each.ours : each.theirs)));
  const kept = own.filter((change) => !dropped.has(change));
  const taken = others.filter((change) => !dropped.has(change));
  const isOurs = taken.length === 0 && kept.length === own.length;
  return { design: isOurs ? ours : applyChanges(base, [...kept, ...taken]), conflicts, taken };
}
