import type { FocusEvent, KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import { flushSync } from 'react-dom';
import { renameSelection } from '../actions/selection';
import { showMenu } from '../state/overlays';
import { select, toggleSelected, useView } from '../state/view';
import { useScene } from '../state/scene-store';
import { byId } from '../util/cache';
import { canvasPoint, isSmallScreen, reveal, showCards, stopAutoFit } from '../viewport/camera';
import { makeHoveredNodeLive, useFlow, type CanvasNode } from './flow-store';
import { trackPointer } from './group-drop';
import { nodeAt } from '../viewport/node-placement';

// The editor keeps the selection itself, because React Flow knows only the live nodes.

interface CanvasItem {
  key: 'selectedNodes' | 'selectedEdges';
  id: string;
}

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

function itemOfElement(target: EventTarget): CanvasItem | undefined {
  const element =
    target instanceof Element && target.closest('.react-flow__node-card, .react-flow__edge, [data-edge]');
  if (!element) return undefined;
  const id = element.getAttribute('data-edge') ?? element.getAttribute('data-id') ?? '';
  return { key: element.matches('.react-flow__node') ? 'selectedNodes' : 'selectedEdges', id };
}

function paintedNodeAt(event: MouseEvent): string | undefined {
  const point = useFlow.getState().paintedNodes.length > 0 && canvasPoint(event);
  return point ? nodeAt(point)?.id : undefined;
}

function itemUnderPointer(event: MouseEvent): CanvasItem | undefined {
  const id = paintedNodeAt(event);
  return id === undefined ? itemOfElement(event.target) : { key: 'selectedNodes', id };
}

function selectItem(item: CanvasItem | undefined, modifiers?: Modifiers): void {
  // The inspector may unfold now, and a new fit would pull the item from under the pointer.
  if (item && useView.getState().inspector === 'untilSelection') stopAutoFit();
  const merged = item?.key === 'selectedEdges' && byId(useScene.getState().edges).get(item.id)?.merged;
  const ids = merged || (item ? [item.id] : []);
  if (modifiers && (modifiers.shiftKey || modifiers.ctrlKey || modifiers.metaKey)) {
    if (item) toggleSelected(item.key, ids);
  } else if (item?.key === 'selectedNodes') select(ids);
  else select([], ids);
}

function isOnGroup({ target }: MouseEvent): boolean {
  return target instanceof Element && target.closest('.react-flow__node-folder') !== null;
}

function isSelected({ key, id }: CanvasItem): boolean {
  return useView.getState()[key].has(id);
}

function isTyping({ target }: { target: EventTarget }): boolean {
  return target instanceof HTMLInputElement;
}

function canvasSize(): string {
  const canvas = document.querySelector('.canvas');
  return `${canvas?.clientWidth}×${canvas?.clientHeight}`;
}

function onItemClick(event: MouseEvent): void {
  const isHandle = event.target instanceof Element && event.target.matches('.edge-grip');
  if (isTyping(event) || isHandle || isOnGroup(event)) return;
  const item = itemUnderPointer(event);
  const before = canvasSize();
  flushSync(() => {
    selectItem(item, event);
    if (item && !event.shiftKey) useView.setState({ inspectorInFront: true });
  });
  const ids = [...useView.getState().selectedNodes];
  // A small screen shows little but the node that was tapped, so that gets a close look.
  const asked = isSmallScreen() && ids.length === 1;
  // The inspector has come up, and may have taken the item's place.
  if (asked || canvasSize() !== before) showCards({ ids, asked });
}

/** Clicks come through React Flow, because it can tell a click from the end of a drag. */
export const FLOW_HANDLERS = {
  onNodeClick: onItemClick,
  onEdgeClick: onItemClick,
  onPaneClick: onItemClick,
  onNodeDoubleClick: (event: MouseEvent): void =>
    void (isTyping(event) || isOnGroup(event) || renameSelection()),
  onNodeDragStart(event: Modifiers, { id, type }: CanvasNode): void {
    const item: CanvasItem = { key: 'selectedNodes', id };
    if (type === 'card' && !isSelected(item)) selectItem(item, event);
  },
};

export const CANVAS_HANDLERS = {
  onPointerMove(event: PointerEvent): void {
    trackPointer(event);
    const id = event.buttons === 0 ? paintedNodeAt(event) : undefined;
    // The node is rendered at once, because the user may press on it before the next frame.
    if (id !== undefined) flushSync(() => makeHoveredNodeLive(id));
  },
  onContextMenu(event: MouseEvent): void {
    if (isTyping(event)) return;
    event.preventDefault();
    const item = itemUnderPointer(event);
    if (!item || !isSelected(item)) selectItem(item);
    showMenu({ at: { x: event.clientX, y: event.clientY } });
  },
  onKeyDown(event: KeyboardEvent): void {
    const item = itemOfElement(event.target);
    const isSelectKey = event.key === ' ' || (event.key === 'Enter' && !event.ctrlKey && !event.metaKey);
    if (item && isSelectKey && !isTyping(event)) selectItem(item, event);
  },
  onFocus({ target }: FocusEvent): void {
    const item = target.matches('.react-flow__node:focus-visible') ? itemOfElement(target) : undefined;
    if (item) reveal([item.id]);
  },
};
