import { getViewportForBounds, type ReactFlowInstance, type Rect, type Viewport } from '@xyflow/react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Position } from '../../design/schema';
import { READABLE_ZOOM } from '../layout/layout-graph';
import { byId } from '../util/cache';
import { currentDesign } from '../state/document';
import { unhide, useView, type Revealing } from '../state/view';
import { boxAround, contains, overlaps, unionOf } from '../scene/geometry';
import { detailFor, minFontAt, showsGroupNames, zoomToRead } from '../scene/lettering';
import { boundsOf, boxesOf } from '../scene/scene';
import type { SceneGroup, SceneNode } from '../scene/scene-items';
import { hiddenTest, useScene } from '../state/scene-store';
import { viewShowing, type Sight } from './sight';

export const MIN_ZOOM = 0.02;
export const MAX_ZOOM = 2;
const ANIMATION_MS = 180;
/** The space that a fitted drawing leaves to the sides of the canvas and to the controls on it. */
const MARGIN = 10;
/** A node that the user has asked for is brought closer if the zoom is below this. */
const CLOSE_ZOOM = 0.6;
/** More nodes than this could not be read at once even if they were side by side. */
const MAX_GATHERED = 40;

export interface Camera extends Viewport {
  width: number;
  height: number;
}

type Flow = Pick<ReactFlowInstance, 'setViewport' | 'screenToFlowPosition' | 'zoomTo'>;

export const useCamera = create<Camera>(() => ({ x: 0, y: 0, zoom: 1, width: 0, height: 0 }));

let canvas: { flow: Flow; element: HTMLElement } | undefined;
/** Frames the view again on each resize, as after "Fit to view", until the user pans, zooms or drags. */
let autoFit: (() => void) | undefined;

export function attachCamera(flow: Flow, element: HTMLElement): void {
  canvas = { flow, element };
  showOverview();
}

export function trackCamera(camera: Camera): void {
  const before = useCamera.getState();
  useCamera.setState(camera);
  if (camera.width !== before.width || camera.height !== before.height) autoFit?.();
}

export function stopAutoFit(): void {
  autoFit = undefined;
}

export function focusCanvas(): void {
  canvas?.element.focus({ preventScroll: true });
}

function animation(): { duration: number } {
  return { duration: matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : ANIMATION_MS };
}

/** Where a control lies on the canvas, if it is shown. */
function controlBox(selector: string): Rect | undefined {
  const box = canvas?.element.parentElement?.querySelector(selector)?.getBoundingClientRect();
  const origin = canvas?.element.getBoundingClientRect();
  if (!box?.width || !origin) return undefined;
  return { x: box.x - origin.x, y: box.y - origin.y, width: box.width, height: box.height };
}

/** The part of the canvas between the bars along its top and the tools along its bottom. */
export function clearArea(): Rect {
  const { clientWidth = 0, clientHeight = 0 } = canvas?.element ?? {};
  const [bars, legend] = [controlBox('.canvas-top'), controlBox('.legend')];
  const top = Math.min(clientHeight / 3, bars ? bars.y + bars.height : 0) + MARGIN;
  const bottom = Math.max(clientHeight / 2, legend?.y ?? clientHeight) - MARGIN;
  const side = Math.min(2 * MARGIN, clientWidth / 40);
  return { x: side, y: top, width: clientWidth - 2 * side, height: Math.max(1, bottom - top) };
}

/** The largest areas that no control covers: above the minimap, and beside it. */
function areasClearOfMinimap(): Rect[] {
  const [area, minimap] = [clearArea(), controlBox('.minimap')];
  if (!minimap) return [area];
  return [
    { ...area, height: Math.max(1, minimap.y - MARGIN - area.y) },
    { ...area, width: minimap.x - MARGIN - area.x },
  ];
}

function viewportFor(bounds: Rect, area: Rect, maxZoom: number): Viewport {
  const { x, y, zoom } = getViewportForBounds(bounds, area.width, area.height, MIN_ZOOM, maxZoom, 0);
  return { x: x + area.x, y: y + area.y, zoom };
}

function bestAreaFor({ width, height }: Rect): Rect {
  const zoomIn = (area: Rect): number => Math.min(area.width / width, area.height / height);
  return areasClearOfMinimap().reduce((best, other) => (zoomIn(other) > zoomIn(best) ? other : best));
}

export function largestView(bounds: Rect, maxZoom: number): Viewport {
  return viewportFor(bounds, bestAreaFor(bounds), maxZoom);
}

function toDesign(box: Rect, { x, y, zoom }: Viewport): Rect {
  return { x: (box.x - x) / zoom, y: (box.y - y) / zoom, width: box.width / zoom, height: box.height / zoom };
}

/** The view that shows everything. It uses the minimap's corner only if nothing is drawn there. */
export function wholeView(): Viewport | undefined {
  const scene = useScene.getState();
  const [bounds, minimap] = [boundsOf(scene), controlBox('.minimap')];
  if (!bounds) return undefined;
  const view = viewportFor(bounds, clearArea(), 1);
  const covered = minimap && toDesign(minimap, view);
  const drawn = [
    ...boxesOf(scene),
    ...scene.edges.flatMap(({ curve }) => curve.map((part) => boxAround(part))),
  ];
  return covered && drawn.some((box) => overlaps(covered, box)) ? largestView(bounds, 1) : view;
}

function moveTo(viewport: Viewport, animate: boolean): void {
  void canvas?.flow.setViewport(viewport, animate ? animation() : undefined);
}

export function fitAll(animate = true): void {
  const view = wholeView();
  autoFit = view && (() => fitAll(false));
  moveTo(view ?? { x: 0, y: 0, zoom: 1 }, animate && view !== undefined);
}

/** A phone or a small tablet, where few drawings can be read whole. */
export function isSmallScreen(): boolean {
  return matchMedia('(width <= 860px), (height <= 500px)').matches;
}

/** Shows everything. If a small screen would then show no names, it shows the part around the first program. */
export function showOverview(animate = false): void {
  const scene = useScene.getState();
  const [bounds, whole] = [boundsOf(scene), wholeView()];
  if (!bounds || !whole) return fitAll(animate);
  const first = scene.nodes.find(({ variant }) => variant === 'executable') ?? scene.nodes[0];
  const minFont = minFontAt(whole);
  const hasNames = first ? detailFor(minFont) !== 'blocks' : showsGroupNames(minFont);
  if (hasNames || !isSmallScreen()) fitAll(animate);
  else {
    const anchor = first?.position ?? scene.groups[0]!.box;
    show({ box: bounds, anchor, leastZoom: zoomToRead(scene.nodes, 'distinct') }, animate);
  }
  autoFit = showOverview;
}

export function visibleArea(camera = useCamera.getState()): Rect {
  return toDesign({ ...camera, x: 0, y: 0 }, camera);
}

/** The parts of the visible area that no control covers. */
export function uncoveredAreas(): Rect[] {
  return areasClearOfMinimap().map((area) => toDesign(area, useCamera.getState()));
}

/** Shows as much of a box as can be read. With a view to start `from`, it moves as little as it can. */
export function show(sight: Sight, animate = true, from?: Viewport): void {
  const { zoom } = useCamera.getState();
  const maxZoom = from && zoom >= sight.leastZoom ? zoom : Math.max(1, zoom);
  stopAutoFit();
  moveTo(viewShowing(sight, bestAreaFor(sight.box), maxZoom, from), animate);
}

/** The views before and after the dock last pushed the drawing aside. */
let pushed: { from: Camera; to: Viewport } | undefined;

/**
 * Call this when the dock has changed the canvas's height, before the camera has measured it. What was in view stays
 * in view, and the earlier view comes back with the room, unless the user has moved since.
 */
export function keepInView(): void {
  const camera = useCamera.getState();
  if (!canvas || autoFit || canvas.element.clientHeight === camera.height) return;
  const isUnmoved = pushed?.to.x === camera.x && pushed.to.y === camera.y && pushed.to.zoom === camera.zoom;
  const from = isUnmoved ? pushed!.from : camera;
  const [{ x, y, zoom }, seen] = [from, visibleArea(camera)];
  const scene = useScene.getState();
  const all = boxesOf(scene).filter((box) => contains(seen, box));
  const cards = scene.nodes.filter(({ position }) => contains(seen, position));
  const selected = cards.flatMap((card) => (card.selected ? card.position : []));
  if (all.length === 0) return;
  // Names must stay readable. If not everything fits at such a zoom, the selection comes first.
  const leastZoom = Math.min(zoom, zoomToRead(cards, 'distinct'));
  const fits = largestView(unionOf(all), zoom).zoom >= leastZoom;
  const bounds = unionOf(fits || selected.length === 0 ? all : selected);
  const area = bestAreaFor(bounds);
  const hasRoom =
    canvas.element.clientHeight >= from.height ||
    areasClearOfMinimap().some((clear) => contains(toDesign(clear, from), bounds));
  const fitted = getViewportForBounds(bounds, area.width, area.height, leastZoom, zoom, 0);
  const to = hasRoom ? { x, y, zoom } : { ...fitted, x: fitted.x + area.x, y: fitted.y + area.y };
  pushed = { from, to };
  moveTo(to, false);
}

/** Hides all but these nodes and puts them side by side. Returns false if that would not help. */
function gather(cards: readonly SceneNode[]): boolean {
  if (cards.length < 2 || cards.length > MAX_GATHERED) return false;
  const gathered = cards.map(({ id }) => id);
  if (useView.getState().focus?.gathered?.every((id) => gathered.includes(id))) return false;
  useView.setState({ focus: { id: gathered[0]!, depth: 1, gathered } });
  return true;
}

/** Moves the view only if these cards are out of it, or cannot be read. If not all fit, the first is shown. */
export function showCards({ ids, asked }: Revealing): void {
  const cards = [...new Set(ids)].flatMap((id) => byId(useScene.getState().nodes).get(id) ?? []);
  if (!canvas || !cards[0]) return;
  // A panel or a bar that has just come up must be on the page before the room beside it is measured.
  flushSync(() => undefined);
  const [box, camera] = [unionOf(cards.map(({ position }) => position)), useCamera.getState()];
  const leastZoom = zoomToRead(cards, asked ? 'whole' : 'distinct');
  const fitting = largestView(box, 1).zoom;
  if (asked && fitting < Math.max(leastZoom, READABLE_ZOOM) && gather(cards)) return;
  const { clientWidth: width, clientHeight: height } = canvas.element;
  const areas = asked ? uncoveredAreas() : [visibleArea({ ...camera, width, height })];
  const isInView = cards.every(({ position }) => areas.some((area) => contains(area, position)));
  const enoughZoom = asked ? Math.max(leastZoom, Math.min(CLOSE_ZOOM, fitting)) : leastZoom;
  const sight = { box, anchor: cards[0].position, leastZoom };
  if (!isInView || camera.zoom < enoughZoom) show(sight, true, asked ? undefined : camera);
  // A new fit, after a panel has come up, would shrink the cards again.
  else if (asked || width !== camera.width || height !== camera.height) stopAutoFit();
}

function uncover(revealing: Revealing): void {
  const nodes = revealing.ids.flatMap((id) => byId(currentDesign().nodes).get(id) ?? []);
  unhide(nodes);
  if (nodes.some(hiddenTest())) useView.setState({ focus: undefined });
  const isDrawn = nodes.every(({ id }) => byId(useScene.getState().nodes).has(id));
  if (isDrawn) showCards(revealing);
  if (!isDrawn || useView.getState().arrangement) useView.setState({ revealing });
}

/** Shows nodes that are being edited, whether they are hidden, folded away or out of view. */
export function reveal(ids: readonly string[]): void {
  uncover({ ids, asked: false });
}

/** Shows nodes that the user has asked for, from close by. Those too far apart to read at once are gathered. */
export function lookAt(ids: readonly string[]): void {
  uncover({ ids, asked: true });
}

/** Moves the view as a box has moved, so that on the screen it stays where it was. */
export function follow(was: Position, is: Position): void {
  const { x, y, zoom } = useCamera.getState();
  stopAutoFit();
  moveTo({ x: x + (was.x - is.x) * zoom, y: y + (was.y - is.y) * zoom, zoom }, false);
}

/** Brings a group into view with the least movement, and at a zoom at which its names can be told apart. */
export function showGroup({ id, box }: SceneGroup): void {
  const cards = useScene.getState().nodes.filter(({ parent }) => parent === id);
  const anchor = { ...box, width: 0, height: 0 };
  show({ box, anchor, leastZoom: zoomToRead(cards, 'distinct') }, true, useCamera.getState());
}

export function centreOn({ x, y }: Position): void {
  const { width, height, zoom } = useCamera.getState();
  stopAutoFit();
  void canvas?.flow.setViewport({ x: width / 2 - x * zoom, y: height / 2 - y * zoom, zoom });
}

export function zoomBy(factor: number): void {
  stopAutoFit();
  void canvas?.flow.zoomTo(useCamera.getState().zoom * factor, animation());
}

/** The point of the design under a point of the screen, or undefined outside the canvas. */
export function canvasPoint(pointer: Pick<MouseEvent, 'clientX' | 'clientY'>): Position | undefined {
  const { clientX: x, clientY: y } = pointer;
  if (!canvas || !contains(canvas.element.getBoundingClientRect(), { x, y, width: 0, height: 0 }))
    return undefined;
  return canvas.flow.screenToFlowPosition({ x, y });
}

/** Where a point of the design is on the screen, or the nearest place on the canvas. */
export function screenPoint({ x, y }: Position): Position {
  const { left = 0, top = 0 } = canvas?.element.getBoundingClientRect() ?? {};
  const camera = useCamera.getState();
  const clamp = (value: number, max: number): number => Math.max(0, Math.min(max, value));
  return {
    x: left + clamp(camera.x + x * camera.zoom, camera.width),
    y: top + clamp(camera.y + y * camera.zoom, camera.height),
  };
}
