/** Tarjan's strongly connected components, with its own stack so that long chains cannot overflow. */
export function stronglyConnected<Item>(
  items: Iterable<Item>,
  next: (item: Item) => readonly Item[],
): Item[][] {
  interface Visit {
    item: Item;
    index: number;
    /** The smallest index of an item on the stack that this one can reach. */
    lowlink: number;
    /** Whether the item is still on Tarjan's stack, with no component yet. */
    isOnStack: boolean;
    neighbours: readonly Item[];
    cursor: number;
  }
  const visits = new Map<Item, Visit>();
  const stack: Visit[] = [];
  const path: Visit[] = [];
  const components: Item[][] = [];
  const enter = (item: Item): void => {
    const visit = {
      item,
      index: visits.size,
      lowlink: visits.size,
      isOnStack: true,
      neighbours: next(item),
      cursor: 0,
    };
    visits.set(item, visit);
    stack.push(visit);
    path.push(visit);
  };

  for (const start of items) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const neighbour = visit.neighbours[visit.cursor++];
      if (neighbour !== undefined) {
        const seen = visits.get(neighbour);
        if (!seen) enter(neighbour);
        else if (seen.isOnStack) visit.lowlink = Math.min(visit.lowlink, seen.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowlink = Math.min(parent.lowlink, visit.lowlink);
      if (visit.lowlink !== visit.index) continue;
      const members = stack.splice(stack.lastIndexOf(visit));
      for (const member of members) member.isOnStack = false;
      components.push(members.map((member) => member.item));
    }
  }
  return components;
}
