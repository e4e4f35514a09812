import type { Position } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { FRAME, GROUP_FONT_WITH_ROOM, lineageOf, pairKey, siblingsOf } from './arrangement';
import type { ArrangeRequest, ArrangedEdge, Arrangement, Group, PlacedRoute } from './arrangement';
import { groupTree, isBranch, nodesIn, type Branch, type Item } from './group-tree';
import { NODE_HEIGHT, NODE_WIDTH, translated, translatedRoute, zoomToFit } from './layout-graph';
import type { Layout, LayoutBox, LayoutEdge, Rect } from './layout-graph';
import { backLinks, impliedLinks, type Link } from './reduce-edges';
import { textWidth } from './text-width';

// Each open group is laid out by itself, and is one large box in the layout around it. An edge that leaves a
// group is merged with the others that join the same two boxes.

interface EdgeBundle extends Link {
  edges: ArrangedEdge[];
}

interface Level {
  items: Item[];
  /** The level inside each open group. */
  inner: (Level | undefined)[];
  sizes: LayoutBox[];
  edges: (LayoutEdge & { key: string })[];
  layout: Layout;
}

/** Up to the first count, nodes are never put in groups unasked. Past the second, they always are. */
const [ALWAYS_WHOLE, NEVER_WHOLE] = [20, 90];
const WHOLE_ZOOM = 0.48;
const FOLDED_GROUP = { chrome: 58, minWidth: 150, maxWidth: 400 };

function shownCount(item: Item): number {
  return nodesIn(item).filter(({ hidden }) => !hidden).length;
}

function foldedSize(item: Item): LayoutBox {
  if (!isBranch(item)) return { width: NODE_WIDTH, height: NODE_HEIGHT, hasNote: item.hasNote };
  const { chrome, minWidth, maxWidth } = FOLDED_GROUP;
  const width = Math.ceil(textWidth(`${item.name} ${item.nodes.length}`, GROUP_FONT_WITH_ROOM)) + chrome;
  return { width: Math.max(minWidth, Math.min(maxWidth, width)), height: NODE_HEIGHT };
}

function parentsOf(items: Item[], found = new Map<string, string>()): Map<string, string> {
  for (const group of items.filter(isBranch)) {
    for (const { id } of group.children) found.set(id, group.id);
    parentsOf(group.children, found);
  }
  return found;
}

function bundlesOf({ nodes, edges }: ArrangeRequest, parentOf: Arrangement['parentOf']): EdgeBundle[] {
  const shown = new Set(nodes.filter(({ hidden }) => !hidden).map(({ id }) => id));
  const drawn = edges.filter(({ from, to }) => from !== to && shown.has(from) && shown.has(to));
  const pairs = groupBy(drawn, ({ from, to }) => pairKey(...siblingsOf(parentOf, from, to)));
  return [...pairs.values()].map((members) => {
    const [from, to] = siblingsOf(parentOf, members[0]!.from, members[0]!.to);
    const weight = members.filter(({ callsBack }) => !callsBack).length;
    return { from, to, weight, certain: members.some(({ conditional }) => !conditional), edges: members };
  });
}

const keyOf = ({ from, to }: Link): string => pairKey(from, to);

/** The `pairKey` of the nodes whose edges a longer path implies, when there are no groups. */
export function impliedPairs(request: ArrangeRequest): Set<string> {
  const bundles = bundlesOf(request, new Map());
  const back = backLinks(bundles);
  return new Set([...impliedLinks(bundles.filter((bundle) => !back.has(bundle)))].map(keyOf));
}

async function arrangeItems(
  request: ArrangeRequest,
  top: Item[],
  grouped: boolean,
  uselessBelow = 0,
): Promise<Arrangement> {
  const { layOut } = await import('./engine');
  const parentOf = parentsOf(top);
  const open = new Set([...request.open, ...request.reveal.flatMap((id) => lineageOf(parentOf, id))]);
  const bundlesIn = groupBy(bundlesOf(request, parentOf), ({ from }) => parentOf.get(from));
  const hidesImplied = request.hidesImplied === 'ifGrouped' ? grouped : request.hidesImplied;
  const [implied, cyclic] = [new Set<string>(), new Map<string, [string, string]>()];

  function edgesBetween(items: Item[], bundles: EdgeBundle[]): Level['edges'] {
    const indexes = new Map(items.map(({ id }, index) => [id, index]));
    const back = backLinks(bundles);
    const forward = bundles.filter((bundle) => !back.has(bundle));
    if (hidesImplied) for (const bundle of impliedLinks(forward)) implied.add(keyOf(bundle));
    return bundles.flatMap((bundle): Level['edges'] => {
      const key = keyOf(bundle);
      if (implied.has(key)) return [];
      const edge = { from: indexes.get(bundle.from)!, to: indexes.get(bundle.to)!, back: back.has(bundle) };
      const groups = [items[edge.from]!, items[edge.to]!].filter(isBranch);
      if (edge.back && bundle.weight > 0 && groups.some(({ by }) => by === 'folder'))
        cyclic.set(key, [bundle.from, bundle.to]);
      if (groups.length > 0) return [{ ...edge, key }];
      // In a cycle of nodes no edge is more at fault than another, so `dot` may turn the one that suits it.
      return bundle.edges.map(({ id, label, callsBack }) => ({ ...edge, back: callsBack, key: id, label }));
    });
  }

  async function layOutLevel(all: Item[], parent?: Branch): Promise<Level> {
    const items = all.filter((item) => shownCount(item) > 0);
    const inner: Level['inner'] = [];
    for (const item of items)
      inner.push(isBranch(item) && open.has(item.id) ? await layOutLevel(item.children, item) : undefined);
    const folded = items.map(foldedSize);
    const sizes = folded.map((size, index) => {
      const { width, height } = inner[index]?.layout ?? {};
      if (width === undefined || height === undefined) return size;
      return {
        width: Math.ceil(Math.max(size.width, width) + 2 * FRAME.padding),
        height: Math.ceil(height + FRAME.header + FRAME.padding),
      };
    });
    const edges = edgesBetween(items, bundlesIn.get(parent?.id) ?? []);
    return {
      items,
      inner,
      sizes,
      edges,
      layout: await layOut({ boxes: sizes, edges, room: request.room }, folded, uselessBelow),
    };
  }

  const groups: Group[] = [];
  const boxes = new Map<string, Rect>();
  const routes = new Map<string, PlacedRoute>();
  function place({ items, inner, sizes, edges, layout }: Level, origin: Position): void {
    const rects = sizes.map(({ width, height }, index) =>
      translated({ ...layout.corners[index]!, width, height }, origin),
    );
    items.forEach((item, index) => {
      const [rect, level] = [rects[index]!, inner[index]];
      boxes.set(item.id, rect);
      if (!isBranch(item)) return;
      const { id, name, folder, by, sharesFolder } = item;
      groups.push({ id, name, folder, by, sharesFolder, count: shownCount(item), open: level !== undefined });
      if (level) place(level, translated(rect, { x: FRAME.padding, y: FRAME.header }));
    });
    edges.forEach(({ key, from, to }, index) => {
      const route = layout.routes[index];
      if (route) routes.set(key, { ...translatedRoute(route, origin), from: rects[from]!, to: rects[to]! });
    });
  }
  place(await layOutLevel(top), { x: 0, y: 0 });
  return { grouped, groups, parentOf, boxes, routes, implied, cyclic };
}

function isReadable({ boxes }: Arrangement): boolean {
  const far = (reach: (box: Rect) => number): number => Math.max(...[...boxes.values()].map(reach));
  const size = { width: far(({ x, width }) => x + width), height: far(({ y, height }) => y + height) };
  return zoomToFit(size) >= WHOLE_ZOOM;
}

export async function arrange(request: ArrangeRequest): Promise<Arrangement> {
  const { nodes, edges, grouped } = request;
  const count = nodes.filter(({ hidden }) => !hidden).length;
  if (grouped === false || (grouped === 'auto' && count <= ALWAYS_WHOLE))
    return arrangeItems(request, nodes, false);
  if (grouped === 'auto' && count <= NEVER_WHOLE) {
    // Untangling changes the size a little, so only a drawing that is far too large is given up early.
    const whole = await arrangeItems({ ...request, room: undefined }, nodes, false, 0.75 * WHOLE_ZOOM);
    if (isReadable(whole)) return whole;
  }
  const top = groupTree(nodes, edges);
  return arrangeItems(request, top, top.some(isBranch));
}
