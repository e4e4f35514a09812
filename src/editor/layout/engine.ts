import { instance, type Viz } from '@viz-js/viz';
import { countCrossings, polylineOf } from './crossings';
import { runDot, type Style } from './graphviz';
import { layOutInLayers, layersCrossed } from './layered-layout';
import { READABLE_ZOOM, zoomToFit, type Layout, type LayoutBox, type LayoutGraph } from './layout-graph';
import { wrapDrawing } from './wrap-drawing';

/** The time that `dot` takes grows fast with the layers that edges cross. Past this it would take minutes. */
const MAX_DOT_WORK = 6000;
/** A graph is drawn in as many orders as fit in this much work, and the best is kept. */
const WORK_FOR_TRIES = 4000;
const MAX_TRIES = 20;
const MAX_DRAWINGS_KEPT = 200;
/** A drawing from left to right is kept if it can be seen at this zoom, or if no other is clearly larger. */
const COMFORTABLE_ZOOM = 0.6;
const CLEARLY_LARGER = 1.12;
/** Below this zoom not even a group shows its name, so one shape is as good as another. */
const LEAST_USEFUL_ZOOM = 0.3;
const MAX_AIRY_ASPECT = 1.9;
const GRID_GAP = 24;
const MAX_STRIPS = 6;
const WRAPPED_ZOOM = 0.5;
const FIRST_STYLE: Style = { direction: 'LR', seed: 0, stagger: 1 };

interface Drawing {
  style: Style;
  layout: Layout;
}

/** Each opening of a group lays out all the open groups again, and most are as they were. */
const drawings = new Map<string, Drawing>();
let loading: Promise<Viz> | undefined;

function crossingsOf({ routes }: Layout): number {
  return countCrossings(routes.flatMap((route) => (route ? [polylineOf(route.curve)] : [])));
}

function drawingIn(viz: Viz, graph: LayoutGraph, style: Style): Drawing {
  return { style, layout: runDot(viz, graph, style) };
}

/** The shape that fills the screen best. */
function bestShape(viz: Viz, graph: LayoutGraph): Drawing {
  const plain = [drawingIn(viz, graph, FIRST_STYLE)];
  let best = plain[0]!;
  const consider = (other: Drawing): void => {
    const needed = Math.max(LEAST_USEFUL_ZOOM, CLEARLY_LARGER * zoomToFit(best.layout, graph.room));
    if (zoomToFit(other.layout, graph.room) >= needed) best = other;
  };
  if (zoomToFit(best.layout, graph.room) >= COMFORTABLE_ZOOM) return best;
  plain.push(drawingIn(viz, graph, { ...FIRST_STYLE, direction: 'TB' }));
  consider(plain[1]!);
  for (const stagger of [2, 3])
    if (zoomToFit(best.layout, graph.room) < READABLE_ZOOM)
      consider(drawingIn(viz, graph, { ...best.style, stagger }));
  // A wrapped drawing is harder to follow, so each further strip must be needed.
  for (let strips = 2; strips <= MAX_STRIPS && zoomToFit(best.layout, graph.room) < WRAPPED_ZOOM; strips++) {
    if (!best.style.strips && zoomToFit(best.layout, graph.room) >= READABLE_ZOOM) break;
    for (const { style, layout } of plain)
      consider({
        style: { ...style, strips },
        layout: wrapDrawing(layout, graph.boxes, strips, style.direction === 'TB'),
      });
  }
  return best;
}

/** Chooses the shape, and then the order with the fewest crossings. */
function bestDrawing(viz: Viz, graph: LayoutGraph, work: number, uselessBelow: number): Drawing {
  const draw = (style: Style): Drawing => drawingIn(viz, graph, style);
  const tries = Math.min(MAX_TRIES, Math.floor(WORK_FOR_TRIES / work));
  if (tries < 2) return draw(FIRST_STYLE);
  let best = bestShape(viz, graph);
  if (zoomToFit(best.layout, graph.room) < uselessBelow) return best;

  const leastZoom = Math.min(COMFORTABLE_ZOOM, zoomToFit(best.layout, graph.room));
  const staysReadable = (layout: Layout): boolean =>
    leastZoom < READABLE_ZOOM || zoomToFit(layout, graph.room) >= Math.max(READABLE_ZOOM, 0.92 * leastZoom);
  let fewest = crossingsOf(best.layout);
  const untangle = (change: Partial<Style>): void => {
    if (fewest === 0) return;
    const other = draw({ ...best.style, ...change });
    const crossings = crossingsOf(other.layout);
    if (crossings < fewest && staysReadable(other.layout)) [best, fewest] = [other, crossings];
  };
  for (let seed = 1; seed < tries; seed++) untangle({ seed });
  // Curves that are squeezed round the cards also cross where the order does not make them.
  for (const stretch of [1.4, 1.9]) untangle({ stretch });
  // A tall, thin drawing leaves most of the screen empty, and its edges can use that room.
  if (best.style.direction !== 'TB') return best;
  const airy = draw({ ...best.style, airy: true });
  const costsNothing =
    airy.layout.width / airy.layout.height < MAX_AIRY_ASPECT && crossingsOf(airy.layout) <= fewest;
  return costsNothing ? airy : best;
}

async function layOutLinked(graph: LayoutGraph, folded: LayoutBox[], uselessBelow: number): Promise<Layout> {
  if (graph.boxes.length === 0) return { corners: [], routes: [], width: 0, height: 0 };
  const work = graph.boxes.length + layersCrossed(graph);
  if (work > MAX_DOT_WORK) return layOutInLayers(graph);
  const viz = await (loading ??= instance());
  try {
    const key = JSON.stringify([folded, graph.edges, graph.room, uselessBelow]);
    if (drawings.size > MAX_DRAWINGS_KEPT) drawings.clear();
    if (!drawings.has(key))
      drawings.set(key, bestDrawing(viz, { ...graph, boxes: folded }, work, uselessBelow));
    const { style, layout } = drawings.get(key)!;
    return folded.every((box, index) => box === graph.boxes[index]) ? layout : runDot(viz, graph, style);
  } catch {
    // A long chain overflows the stack of Graphviz, which cannot be used again after that.
    loading = undefined;
    return layOutInLayers(graph);
  }
}

/** Puts boxes in rows of this width below a drawing. */
function rowsBelow(above: Layout, boxes: LayoutBox[], rowWidth: number): Layout {
  const corners = [...above.corners];
  let [x, y, width, height] = [0, above.height && above.height + GRID_GAP, above.width, above.height];
  for (const box of boxes) {
    if (x > 0 && x + box.width > rowWidth) [x, y] = [0, height + GRID_GAP];
    corners.push({ x, y: Math.round(y) });
    width = Math.max(width, x + box.width);
    height = Math.max(height, y + box.height + (box.hasNote ? GRID_GAP : 0));
    x += box.width + GRID_GAP;
  }
  return { ...above, corners, width, height };
}

/**
 * Lays out a graph with dependents before dependencies. `folded` gives each box's size while no group is open.
 * Those sizes alone decide the shape and the order, so opening a group only pushes its neighbours aside.
 * No time goes into untangling a drawing that fits the screen only below the zoom `uselessBelow`.
 */
export async function layOut(
  { boxes, edges, room }: LayoutGraph,
  folded = boxes,
  uselessBelow = 0,
): Promise<Layout> {
  // `dot` would put all the boxes that have no edge in one column.
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const [linked, lone] = [true, false].map((wanted) =>
    [...boxes.keys()].filter((index) => ends.has(index) === wanted),
  ) as [number[], number[]];
  const places = new Map([...linked, ...lone].map((index, place) => [index, place]));
  const drawn = await layOutLinked(
    {
      boxes: linked.map((index) => boxes[index]!),
      edges: edges.map((edge) => ({ ...edge, from: places.get(edge.from)!, to: places.get(edge.to)! })),
      room,
    },
    linked.map((index) => folded[index]!),
    uselessBelow,
  );
  const loneArea = lone.reduce(
    (sum, index) => sum + (folded[index]!.width + GRID_GAP) * (folded[index]!.height + GRID_GAP),
    0,
  );
  const aspect = room ? room.width / room.height : 2.4;
  const rowWidth = Math.max(drawn.width, Math.sqrt(aspect * (loneArea + drawn.width * drawn.height)));
  const whole = rowsBelow(
    drawn,
    lone.map((index) => boxes[index]!),
    rowWidth,
  );
  return { ...whole, corners: boxes.map((_, index) => whole.corners[places.get(index)!]!) };
}
