import { getViewportForBounds, type ReactFlowInstance, type Rect, type Viewport } from '@xyflow/react';
import { create } from 'zustand';
import type { Position } from '../../design/schema';
import { READABLE_ZOOM } from '../layout/layout-graph';
import { byId } from '../util/cache';
import { currentDesign } from '../state/document';
import { unhide, useView } from '../state/view';
import { boxAround, contains, overlaps, unionOf } from '../scene/geometry';
import { boundsOf, boxesOf } from '../scene/scene';
import { hiddenTest, useScene } from '../state/scene-store';

export const MIN_ZOOM = 0.02;
export const MAX_ZOOM = 2;
const ANIMATION_MS = 180;
/** The space that a fitted drawing leaves to the sides of the canvas and to the controls on it. */
const MARGIN = 10;
/** Below this zoom no name is shown. */
const LEAST_NAMED_ZOOM = 0.4;

export interface Camera extends Viewport {
  width: number;
  height: number;
}

type Flow = Pick<ReactFlowInstance, 'setViewport' | 'screenToFlowPosition' | 'zoomTo'>;

export const useCamera = create<Camera>(() => ({ x: 0, y: 0, zoom: 1, width: 0, height: 0 }));

let canvas: { flow: Flow; element: HTMLElement } | undefined;
/** True after "Fit to view": the view is fitted again on each resize, until the user pans, zooms or drags. */
let autoFit = false;

export function attachCamera(flow: Flow, element: HTMLElement): void {
  canvas = { flow, element };
  fitAll(false);
}

export function trackCamera(camera: Camera): void {
  const before = useCamera.getState();
  useCamera.setState(camera);
  if (autoFit && (camera.width !== before.width || camera.height !== before.height)) fitAll(false);
}

export function stopAutoFit(): void {
  autoFit = false;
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
function clearArea(): Rect {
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
  autoFit = view !== undefined;
  moveTo(view ?? { x: 0, y: 0, zoom: 1 }, animate && autoFit);
}

export function visibleArea(camera = useCamera.getState()): Rect {
  return toDesign({ ...camera, x: 0, y: 0 }, camera);
}

/** The parts of the visible area that no control covers. */
export function uncoveredAreas(): Rect[] {
  return areasClearOfMinimap().map((area) => toDesign(area, useCamera.getState()));
}

/** Moves the view only if these cards are out of it, or too small to read. */
export function showCards(ids: readonly string[]): void {
  const boxes = ids.flatMap((id) => byId(useScene.getState().nodes).get(id)?.position ?? []);
  if (!canvas || boxes.length === 0) return;
  const [bounds, camera] = [unionOf(boxes), useCamera.getState()];
  const { clientWidth: width, clientHeight: height } = canvas.element;
  const isReadable = camera.zoom >= LEAST_NAMED_ZOOM;
  if (isReadable && contains(visibleArea({ ...camera, width, height }), bounds)) return;
  stopAutoFit();
  moveTo(largestView(bounds, isReadable ? camera.zoom : 1), true);
}

/** The views before and after the dock last pushed the drawing aside. */
let pushed: { from: Viewport; to: Viewport } | undefined;

/**
 * Call this when the dock has changed the canvas's height, before the camera has measured it. What was in view stays
 * in view, and the earlier view comes back with the room, unless the user has moved since.
 */
export function keepInView(): void {
  const camera = useCamera.getState();
  if (!canvas || autoFit || canvas.element.clientHeight === camera.height) return;
  const isUnmoved = pushed?.to.x === camera.x && pushed.to.y === camera.y && pushed.to.zoom === camera.zoom;
  const { x, y, zoom } = isUnmoved ? pushed!.from : camera;
  const [from, seen] = [{ x, y, zoom }, visibleArea(camera)];
  const scene = useScene.getState();
  const all = boxesOf(scene).filter((box) => contains(seen, box));
  const selected = scene.nodes
    .filter(({ id, position }) => useView.getState().selectedNodes.has(id) && contains(seen, position))
    .map(({ position }) => position);
  if (all.length === 0) return;
  // Names must stay readable. If not everything fits at such a zoom, the selection comes first.
  const leastZoom = Math.min(zoom, LEAST_NAMED_ZOOM);
  const fits = largestView(unionOf(all), zoom).zoom >= leastZoom;
  const bounds = unionOf(fits || selected.length === 0 ? all : selected);
  const area = bestAreaFor(bounds);
  const room = visibleArea({ ...camera, ...from, height: canvas.element.clientHeight });
  const fitted = getViewportForBounds(bounds, area.width, area.height, leastZoom, zoom, 0);
  const to = contains(room, bounds) ? from : { ...fitted, x: fitted.x + area.x, y: fitted.y + area.y };
  pushed = { from, to };
  moveTo(to, false);
}

/** Shows these nodes, whether they are hidden, folded away or out of view. */
export function reveal(ids: readonly string[]): void {
  const nodes = ids.flatMap((id) => byId(currentDesign().nodes).get(id) ?? []);
  unhide(nodes);
  if (nodes.some(hiddenTest())) useView.setState({ focus: undefined });
  if (nodes.every(({ id }) => byId(useScene.getState().nodes).has(id))) showCards(ids);
  if (useView.getState().arrangement || nodes.some(({ id }) => !byId(useScene.getState().nodes).has(id)))
    useView.setState({ revealing: ids });
}

/** Moves the view as a box has moved, so that on the screen it stays where it was. */
export function follow(was: Position, is: Position): void {
  const { x, y, zoom } = useCamera.getState();
  stopAutoFit();
  moveTo({ x: x + (was.x - is.x) * zoom, y: y + (was.y - is.y) * zoom, zoom }, false);
}

/** Brings a box into view with the least movement, and at a zoom at which names can be read. */
export function showBox(box: Rect): void {
  const [camera, area] = [useCamera.getState(), bestAreaFor(box)];
  const fitting = viewportFor(box, area, camera.zoom < READABLE_ZOOM ? 1 : camera.zoom).zoom;
  const zoom = Math.max(LEAST_NAMED_ZOOM, fitting);
  function shift(axis: 'x' | 'y', side: 'width' | 'height'): number {
    const start = camera[axis] + (box[axis] + box[side] / 2) * camera.zoom - (box[side] * zoom) / 2;
    const last = area[axis] + area[side] - box[side] * zoom;
    return Math.max(area[axis], Math.min(last, start)) - box[axis] * zoom;
  }
  stopAutoFit();
  moveTo({ x: shift('x', 'width'), y: shift('y', 'height'), zoom }, true);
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
