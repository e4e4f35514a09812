import { describeWhen } from '../../design/conditions/when';
import type { Design, DesignEdge } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { pairKey, siblingsOf, type PlacedRoute } from '../layout/arrangement';
import { translatedRoute, type Route } from '../layout/layout-graph';
import { byId, cached, findOld, keepIfSame, keepIfSameItems } from '../util/cache';
import { describeEdge } from './describe-edge';
import { labelPosition, type EdgeText } from './edge-label';
import { edgeCurve, type Rect } from './geometry';
import { shownBoxOf, type Placement } from './placement';
import { problemMarksOf } from './problem-marks';
import { combinedLook, type Emphasis, type Scene, type SceneEdge, type SceneItem } from './scene-items';

const lanesOf = cached((edges: DesignEdge[]): Map<string, number> => {
  const pairs = groupBy(edges, ({ from, to }) => (from < to ? `${from}\0${to}` : `${to}\0${from}`));
  const lanes = new Map<string, number>();
  for (const pair of pairs.values())
    if (pair.length > 1) pair.forEach(({ id }, index) => lanes.set(id, index - (pair.length - 1) / 2));
  return lanes;
});

/** The layout's route, if the two ends still lie as they did, or have moved together. */
function routeBetween(route: PlacedRoute | undefined, from: Rect, to: Rect): Route | undefined {
  if (!route) return undefined;
  const by = { x: from.x - route.from.x, y: from.y - route.from.y };
  const fits = (box: Rect, was: Rect): boolean =>
    box.x === was.x + by.x && box.y === was.y + by.y && box.width === was.width && box.height === was.height;
  if (!fits(from, route.from) || !fits(to, route.to)) return undefined;
  return by.x === 0 && by.y === 0 ? route : translatedRoute(route, by);
}

/** Remembers which route each curve came from, since a new layout may keep the ends and change the route. */
const routeOfCurve = new WeakMap<object, PlacedRoute | undefined>();

/**
 * The edges to draw between these boxes. An edge that enters or leaves a group is merged with the others that
 * join the same two boxes. One that is selected, on the path or of the selected node is also drawn from its card.
 */
export function composeEdges(
  design: Design,
  placement: Placement,
  emphasis: Emphasis,
  { boxes, obstacles }: { boxes: ReadonlyMap<string, Rect>; obstacles: Rect[] },
  before: Scene,
): Pick<Scene, 'edges' | 'impliedEdges'> {
  const { parentOf, implied, cyclic, routes, isHidden } = placement;
  const { selectedNodes, selectedEdges } = emphasis;
  const [nodes, lanes] = [byId(design.nodes), lanesOf(design.edges)];
  const marks = problemMarksOf(emphasis.problems);
  const edges: SceneEdge[] = [];
  const lookOf = ({ id }: DesignEdge): Omit<SceneItem, 'id'> => ({
    selected: selectedEdges.has(id),
    severity: marks.edges.get(id),
    relation: emphasis.edgeRelation(id),
    leftOut: emphasis.leftOut?.edges.has(id) ?? false,
  });

  type Geometry = Pick<SceneEdge, 'fromAt' | 'toAt' | 'lane' | 'curve' | 'labelAt'>;
  function geometryOf(
    id: string,
    from: string,
    to: string,
    text: EdgeText,
    old: SceneEdge | undefined,
  ): Geometry {
    const [fromAt, toAt, lane] = [boxes.get(from)!, boxes.get(to)!, lanes.get(id) ?? 0];
    const given = routes.get(id);
    const unmoved = obstacles === before.obstacles && old?.fromAt === fromAt && old.toAt === toAt;
    const saysTheSame = old?.label === text.label && old.condition === text.condition;
    if (unmoved && saysTheSame && old.lane === lane && routeOfCurve.get(old.curve) === given)
      return { fromAt, toAt, lane, curve: old.curve, labelAt: old.labelAt };
    const route = routeBetween(given, fromAt, toAt);
    const curve = route?.curve ?? edgeCurve(fromAt, toAt, lane, obstacles);
    if (given) routeOfCurve.set(curve, given);
    return { fromAt, toAt, lane, curve, labelAt: route?.labelAt ?? labelPosition(curve, text, fromAt, toAt) };
  }

  const merged = new Map<string, { from: string; to: string; members: DesignEdge[] }>();
  function draw(edge: DesignEdge, from: string | undefined, to: string | undefined): void {
    if (from === undefined || to === undefined || !boxes.has(from) || !boxes.has(to)) return;
    if (from !== edge.from || to !== edge.to) {
      const key = pairKey(from, to);
      if (!merged.has(key)) merged.set(key, { from, to, members: [] });
      return void merged.get(key)!.members.push(edge);
    }
    const { id, when } = edge;
    const old = findOld(before.edges, edges.length, id);
    const { line, label } = describeEdge(edge, nodes.get(from)!, nodes.get(to)!);
    const condition = when ? describeWhen(when) : '';
    const { selected, severity, relation, leftOut } = lookOf(edge);
    const { fromAt, toAt, lane, curve, labelAt } = geometryOf(id, from, to, { label, condition }, old);
    // This runs for every edge at every keystroke, and spreading objects is slow.
    // prettier-ignore
    edges.push(keepIfSame(old, { id, from, to, fromAt, toAt, lane, curve, labelAt, line, label, condition,
      selected, severity, relation, leftOut, merged: undefined }));
  }

  let impliedEdges = 0;
  const isDrawn = (id: string): boolean => boxes.has(id);
  const isSoleCard = (id: string): boolean =>
    selectedNodes.size === 1 && selectedNodes.has(id) && isDrawn(id);
  const isPlain = parentOf.size + implied.size === 0;
  for (const edge of design.edges) {
    if (isPlain) {
      draw(edge, edge.from, edge.to);
      continue;
    }
    if (isHidden(nodes.get(edge.from)!) || isHidden(nodes.get(edge.to)!)) continue;
    const [from, to] = siblingsOf(parentOf, edge.from, edge.to);
    const isImplied = implied.has(pairKey(from, to));
    const isPicked = selectedEdges.has(edge.id) || emphasis.edgeRelation(edge.id) === 'path';
    if (!isImplied) draw(edge, from, to);
    else if (!isPicked) impliedEdges++;
    if (!isPicked && !(isSoleCard(edge.from) || isSoleCard(edge.to))) continue;
    const [start, end] = [edge.from, edge.to].map((id) => shownBoxOf(placement, id, isDrawn));
    const leavesFrame = start !== from || end !== to;
    if (start !== end && (leavesFrame || (isPicked && isImplied))) draw(edge, start, end);
  }

  for (const [id, { from, to, members }] of merged) {
    const old = findOld(before.edges, edges.length, id);
    const ids = members.map((edge) => edge.id);
    const text = { label: ids.length > 1 ? String(ids.length) : '', condition: '' };
    const look = combinedLook(members.map(lookOf));
    edges.push(
      keepIfSame<SceneEdge>(old, {
        id,
        from,
        to,
        ...geometryOf(id, from, to, text, old),
        ...text,
        ...look,
        // A warning about one of many edges would hide the warning that matters here, which is a cycle.
        severity: look.severity === 'error' ? 'error' : cyclic.has(id) ? 'warning' : undefined,
        line: 'private',
        merged: keepIfSameItems((old?.merged ?? []) as string[], ids),
      }),
    );
  }
  return { edges: keepIfSameItems(before.edges, edges), impliedEdges };
}
