import { getViewportForBounds, type ReactFlowInstance, type Rect, type Viewport } from '@xyflow/react';
import { create } from 'zustand';
import type { Position } from '../../design/schema';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { byId } from '../util/cache';
import { useView } from '../state/view';
import { boxAround, contains } from '../scene/geometry';
import type { SceneNode } from '../scene/scene';
import { useScene } from '../state/scene-store';

export const MIN_ZOOM = 0.02;
export const MAX_ZOOM = 2;
const READABLE_ZOOM = 0.28;
const ANIMATION_MS = 180;
const MARGIN = 32;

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

export function boundsOf(nodes: readonly Pick<SceneNode, 'position'>[]): Rect | undefined {
  const corners = nodes.map(({ position }) => position);
  return nodes.length > 0 ? boxAround(corners, NODE_WIDTH, NODE_HEIGHT) : undefined;
}

function fitBounds(bounds: Rect, maxZoom: number, animate: boolean): void {
  if (!canvas) return;
  const { clientWidth, clientHeight } = canvas.element;
  const padding = {
    x: `${Math.min(MARGIN, clientWidth / 30)}px`,
    top: `${Math.min(1.75 * MARGIN, clientHeight / 10)}px`,
    bottom: `${Math.min(2.25 * MARGIN, clientHeight / 4)}px`,
  } as const;
  const viewport = getViewportForBounds(bounds, clientWidth, clientHeight, MIN_ZOOM, maxZoom, padding);
  void canvas.flow.setViewport(viewport, animate ? animation() : undefined);
}

export function fitAll(animate = true): void {
  const bounds = boundsOf(useScene.getState().nodes);
  autoFit = bounds !== undefined;
  if (bounds) fitBounds(bounds, 1, animate);
  else void canvas?.flow.setViewport({ x: 0, y: 0, zoom: 1 });
}

export function visibleArea({ x, y, zoom, width, height } = useCamera.getState()): Rect {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

/** Moves the view only if these nodes are out of it, or too small to read. */
export function reveal(ids: readonly string[]): void {
  if (ids.some((id) => !byId(useScene.getState().nodes).has(id))) useView.setState({ focus: undefined });
  const bounds = boundsOf(ids.flatMap((id) => byId(useScene.getState().nodes).get(id) ?? []));
  const { zoom } = useCamera.getState();
  if (!bounds || (zoom >= READABLE_ZOOM && contains(visibleArea(), bounds))) return;
  stopAutoFit();
  fitBounds(bounds, zoom < READABLE_ZOOM ? 1 : zoom, true);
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
