import { groupBy, reachable } from '../../util/collections';
import { stronglyConnected } from '../../util/strongly-connected';

/** All the edges from one box to another. */
export interface Link {
  from: string;
  to: string;
  /** Of the links on a cycle, the lightest are taken to close it. */
  weight: number;
  /** One of its edges has no condition, so a path through it always exists. */
  certain: boolean;
}

/** In a larger tangle, looking for the lightest links would take too long. */
const MAX_LINKS_TO_WEIGH = 1500;

function componentsOf(links: readonly Link[]): string[][] {
  const leaving = groupBy(links, ({ from }) => from);
  return stronglyConnected(leaving.keys(), (id) => leaving.get(id)?.map(({ to }) => to) ?? []);
}

/** Keeps the heaviest links first, and gives those that would then close a cycle. */
function lightestBackLinks(tangle: Link[]): Link[] {
  const kept = new Map<string, string[]>();
  return tangle
    .toSorted((a, b) => b.weight - a.weight)
    .filter(({ from, to }) => {
      if (reachable([to], (id) => kept.get(id) ?? []).has(from)) return true;
      kept.set(from, [...(kept.get(from) ?? []), to]);
      return false;
    });
}

/** A feedback arc set: without these links there is no cycle. */
export function backLinks<Item extends Link>(links: readonly Item[]): Set<Item> {
  const places = new Map(
    componentsOf(links).flatMap((ids, component) => ids.map((id, order) => [id, { component, order }])),
  );
  const placeOf = (id: string): { component: number; order: number } => places.get(id)!;
  const onCycles = links.filter(({ from, to }) => placeOf(from).component === placeOf(to).component);
  const tangles = [...groupBy(onCycles, ({ from }) => placeOf(from).component).values()];
  return new Set(
    tangles.flatMap((tangle) =>
      tangle.length <= MAX_LINKS_TO_WEIGH
        ? (lightestBackLinks(tangle) as Item[])
        : tangle.filter(({ from, to }) => placeOf(from).order > placeOf(to).order),
    ),
  );
}

/** The links that a transitive reduction removes. The links must make no cycle. */
export function impliedLinks<Item extends Link>(links: readonly Item[]): Set<Item> {
  const leaving = groupBy(links, ({ from }) => from);
  const dependenciesFirst = componentsOf(links).flat();
  const bits = new Map(dependenciesFirst.map((id, index) => [id, 1n << BigInt(index)]));
  const below = new Map<string, bigint>();
  const implied = new Set<Item>();
  for (const id of dependenciesFirst) {
    const own = leaving.get(id) ?? [];
    const certain = own.filter((link) => link.certain);
    const byLongerPath = certain.reduce((found, { to }) => found | below.get(to)!, 0n);
    for (const link of own) if (byLongerPath & bits.get(link.to)!) implied.add(link);
    below.set(
      id,
      certain.reduce((found, { to }) => found | bits.get(to)!, byLongerPath),
    );
  }
  return implied;
}
