import { KIND_FOLDERS } from '../../design/schema/kinds';
import { groupBy, sortedBy } from '../../util/collections';
import { stronglyConnected } from '../../util/strongly-connected';
import type { ArrangedEdge, ArrangedNode, Group } from './arrangement';

// Groups are worked out from the design each time, so the user has nothing to maintain.

export interface Branch extends Omit<Group, 'count' | 'open'> {
  children: Item[];
  nodes: ArrangedNode[];
}

export type Item = Branch | ArrangedNode;
type Place = Pick<Branch, 'id' | 'folder'>;
type Leaving = ReadonlyMap<string, ArrangedEdge[]>;

/** More boxes than this side by side cannot be read at once. */
const MAX_BOXES = 28;
/** The top level takes its largest groups apart until it has this many boxes. */
const ENOUGH_BOXES = 12;
const MIN_NODES_TO_FILL_TOP = 40;
const MIN_NAME_GROUP = 3;
const LINK_GROUP_SIZE = 16;
/** Groups made from links often form a chain, and a longer one would not fit on the screen. */
const MAX_LINK_GROUPS = 11;

export function isBranch(item: Item): item is Branch {
  return 'children' in item;
}

export function nodesIn(item: Item): ArrangedNode[] {
  return isBranch(item) ? item.nodes : [item];
}

function branch(place: Place, by: Group['by'], name: string, children: Item[]): Branch {
  const nodes = children.flatMap(nodesIn);
  return { ...place, by, name, children, nodes, sharesFolder: nodes.some(({ dir }) => dir === place.folder) };
}

/** Each word with the separator after it: `log_sink2` is `log_`, `sink` and `2`. */
function wordsOf(name: string): string[] {
  return name.match(/(?:\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|[^])[-_. ]*/gu) ?? [];
}

/** Gathers items whose names go on alike after the words that nearly all of them start with. */
function byName(items: Item[], depth = 0): Map<string, Item[]> {
  const stem = ({ name }: Item): string =>
    wordsOf(name)
      .slice(0, depth + 1)
      .join('')
      .replace(/[-_. ]+$/, '');
  const parts = [...groupBy(items, stem)].filter(([, part]) => part.length >= MIN_NAME_GROUP);
  const [, most] = parts.find(([, part]) => part.length > Math.max(MAX_BOXES, 0.7 * items.length)) ?? [];
  const found = new Map(parts.flatMap(([key, part]) => (part === most ? [] : [[`${key}*`, part]])));
  const goesOn = most?.some(({ name }) => wordsOf(name).length > depth + 1);
  return most && goesOn ? new Map([...found, ...byName(most, depth + 1)]) : found;
}

/** Libraries are the architecture, so only the other kinds are gathered. */
function byKind(items: Item[]): Map<string, Item[]> {
  const kindOf = (item: Item): string => {
    const [kind, other] = new Set(nodesIn(item).map((node) => node.kind));
    return !kind || other || kind === 'library'
      ? ''
      : kind === 'executable'
        ? 'programs'
        : KIND_FOLDERS[kind];
  };
  const parts = [...groupBy(items, kindOf)];
  return new Map(
    parts.filter(([kind, { length }]) => kind && length >= MIN_NAME_GROUP && length < items.length),
  );
}

/**
 * Puts each item after what it depends on, and cuts that order where few edges cross. The parts then make no
 * cycle. Each is named after the item that has the most edges.
 */
function byLinks(items: Item[], leaving: Leaving): Map<string, Item[]> {
  const owners = new Map(items.flatMap((item) => nodesIn(item).map(({ id }) => [id, item] as const)));
  const needs = new Map(
    items.map((item) => {
      const edges = nodesIn(item).flatMap(({ id }) => leaving.get(id) ?? []);
      return [item, edges.flatMap(({ to }) => owners.get(to) ?? []).filter((other) => other !== item)];
    }),
  );
  const needed = new Set([...needs.values()].flat());
  const starts = [...items.filter((item) => !needed.has(item)), ...items];
  const order = stronglyConnected(starts, (item) => needs.get(item)!).flat();
  const places = new Map(order.map((item, place) => [item, place]));
  const degrees = order.map(() => 0);
  const crossing = order.map(() => 0);
  order.forEach((item, place) => {
    for (const other of needs.get(item)!.map((each) => places.get(each)!)) {
      for (const end of [place, other]) degrees[end]!++;
      crossing[Math.min(place, other)]!++;
      crossing[Math.max(place, other)]!--;
    }
  });
  for (let place = 1; place < order.length; place++) crossing[place]! += crossing[place - 1]!;

  const size = order.length / Math.min(MAX_LINK_GROUPS, Math.ceil(order.length / LINK_GROUP_SIZE));
  const parts = new Map<string, Item[]>();
  for (let part = 1, start = 0; start < order.length; part++) {
    let end = Math.min(order.length, Math.round(part * size));
    if (end < order.length)
      for (let cut = Math.round((part - 0.25) * size); cut <= (part + 0.25) * size; cut++)
        if (crossing[cut - 1]! < crossing[end - 1]!) end = cut;
    let hub = start;
    for (let place = start; place < end; place++) if (degrees[place]! > degrees[hub]!) hub = place;
    const name = `${order[hub]!.name} & co`;
    parts.set(parts.has(name) ? `${name} ${part}` : name, order.slice(start, end));
    start = end;
  }
  return parts;
}

/** Gathers too many items into groups: by their kinds, then by their names, and then by their links. */
function divided(given: Item[], place: Place, leaving: Leaving): Item[] {
  let items = given;
  const ways = { name: byName, kind: byKind, links: (all: Item[]) => byLinks(all, leaving) };
  for (const by of ['kind', 'name', 'links'] as const) {
    if (items.length <= MAX_BOXES) break;
    const parts = [...ways[by](items)];
    const gathered = new Set(parts.flatMap(([, part]) => part));
    const groups = parts.map(([name, part]) => {
      const inner = { id: `${place.id}|${name}`, folder: place.folder };
      return branch(inner, by, name, divided(part, inner, leaving));
    });
    items = [...groups, ...items.filter((item) => !gathered.has(item))];
  }
  return items;
}

/** A folder with one thing in it is shown as that thing. */
function folderItems(nodes: ArrangedNode[], place: Place, prefix: string, leaving: Leaving): Item[] {
  const start = place.folder ? place.folder.length + 1 : 0;
  const parts = groupBy(nodes, ({ dir }) => dir.slice(start).split('/', 1)[0]!);
  const items = sortedBy(parts, ([name]) => name).flatMap(([name, part]): Item[] => {
    if (name === '' || part.length === 1) return part;
    const folder = place.folder ? `${place.folder}/${name}` : name;
    const inner = { id: prefix + folder, folder };
    const children = folderItems(part, inner, prefix, leaving);
    const [only] = children;
    if (children.length > 1 || !only || !isBranch(only)) return [branch(inner, 'folder', name, children)];
    return [{ ...only, name: `${name}/${only.name}` }];
  });
  return divided(items, place, leaving);
}

/** Takes apart a group that holds most of the design, as `src` does, and others while the top is nearly empty. */
function filledTop(top: Item[], total: number): Item[] {
  const wantsMore = total >= MIN_NODES_TO_FILL_TOP && top.length < ENOUGH_BOXES;
  const chosen = top
    .filter(isBranch)
    .sort((a, b) => b.nodes.length - a.nodes.length)
    .find(
      ({ nodes, children }) =>
        top.length - 1 + children.length <= MAX_BOXES &&
        children.some(isBranch) &&
        (wantsMore || nodes.length > total / 2),
    );
  if (!chosen) return top;
  const taken = new Set(top.map(({ name }) => name));
  const lifted = chosen.children.map((child) =>
    isBranch(child) && (taken.has(child.name) || chosen.nodes.length < 0.8 * total)
      ? { ...child, name: `${chosen.name}/${child.name}` }
      : child,
  );
  return filledTop(
    top.flatMap((item) => (item === chosen ? lifted : [item])),
    total,
  );
}

/** The boxes of the top level. */
export function groupTree(nodes: ArrangedNode[], edges: ArrangedEdge[]): Item[] {
  let prefix = 'group:';
  while (nodes.some(({ id }) => id.startsWith(prefix))) prefix += ':';
  const leaving = groupBy(edges, ({ from }) => from);
  return filledTop(folderItems(nodes, { id: prefix, folder: '' }, prefix, leaving), nodes.length);
}
