/** Tarjan's strongly connected components, with its own stack so that long chains cannot overflow. */
export function stronglyConnected<Item>(
  items: Iterable<Item>,
  next: (item: Item) => readonly Item[],
): Item[][] {
  interface Visit {
    item: Item;
    index: number;
    lowest: number;
    open: boolean;
    neighbours: readonly Item[];
    cursor: number;
  }
  const visits = new Map<Item, Visit>();
  const pending: Visit[] = [];
  const path: Visit[] = [];
  const components: Item[][] = [];
  const enter = (item: Item): void => {
    const visit = {
      item,
      index: visits.size,
      lowest: visits.size,
      open: true,
      neighbours: next(item),
      cursor: 0,
    };
    visits.set(item, visit);
    pending.push(visit);
    path.push(visit);
  };

  for (const start of items) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const neighbour = visit.neighbours[visit.cursor++];
      if (neighbour !== undefined) {
        const seen = visits.get(neighbour);
        if (!seen) enter(neighbour);
        else if (seen.open) visit.lowest = Math.min(visit.lowest, seen.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest !== visit.index) continue;
      const members = pending.splice(pending.lastIndexOf(visit));
      for (const member of members) member.open = false;
      components.push(members.map((member) => member.item));
    }
  }
  return components;
}
