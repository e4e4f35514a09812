import type { FocusEvent, KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import { flushSync } from 'react-dom';
import { renameSelection } from '../actions/selection';
import { showMenu } from '../state/overlays';
import { select, toggleSelected, useView } from '../state/view';
import { canvasPoint, reveal } from '../viewport/camera';
import { pointAt, useFlow, type CanvasNode } from './flow-store';
import { nodeAt } from '../viewport/node-placement';

// The editor keeps the selection itself, because React Flow knows only the live nodes.

interface Subject {
  key: 'selectedNodes' | 'selectedEdges';
  id: string;
}

type Modifiers = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>;

function elementSubject(target: EventTarget): Subject | undefined {
  const element =
    target instanceof Element && target.closest('.react-flow__node, .react-flow__edge, [data-edge]');
  if (!element) return undefined;
  const id = element.getAttribute('data-edge') ?? element.getAttribute('data-id') ?? '';
  return { key: element.matches('.react-flow__node') ? 'selectedNodes' : 'selectedEdges', id };
}

function paintedNodeAt(event: MouseEvent): string | undefined {
  const point = useFlow.getState().paintedNodes.length > 0 && canvasPoint(event);
  return point ? nodeAt(point)?.id : undefined;
}

function subjectOf(event: MouseEvent): Subject | undefined {
  const id = paintedNodeAt(event);
  return id === undefined ? elementSubject(event.target) : { key: 'selectedNodes', id };
}

function choose(subject: Subject | undefined, held?: Modifiers): void {
  if (held && (held.shiftKey || held.ctrlKey || held.metaKey)) {
    if (subject) toggleSelected(subject.key, subject.id);
  } else if (!subject) select([]);
  else if (subject.key === 'selectedNodes') select([subject.id]);
  else select([], [subject.id]);
}

function isSelected({ key, id }: Subject): boolean {
  return useView.getState()[key].has(id);
}

function isTyping({ target }: { target: EventTarget }): boolean {
  return target instanceof HTMLInputElement;
}

function onItemClick(event: MouseEvent): void {
  const isHandle = event.target instanceof Element && event.target.matches('.edge-grip');
  if (!isTyping(event) && !isHandle) choose(subjectOf(event), event);
}

/** React Flow tells a click from the end of a drag. */
export const FLOW_HANDLERS = {
  onNodeClick: onItemClick,
  onEdgeClick: onItemClick,
  onPaneClick: onItemClick,
  onNodeDoubleClick: (event: MouseEvent): void => void (isTyping(event) || renameSelection()),
  onNodeDragStart(event: Modifiers, { id }: CanvasNode): void {
    const subject: Subject = { key: 'selectedNodes', id };
    if (!isSelected(subject)) choose(subject, event);
  },
};

export const CANVAS_HANDLERS = {
  onPointerMove(event: PointerEvent): void {
    const id = event.buttons === 0 ? paintedNodeAt(event) : undefined;
    // At once, because a press may follow before the next frame.
    if (id !== undefined) flushSync(() => pointAt(id));
  },
  onContextMenu(event: MouseEvent): void {
    if (isTyping(event)) return;
    event.preventDefault();
    const subject = subjectOf(event);
    if (!subject || !isSelected(subject)) choose(subject);
    showMenu({ at: { x: event.clientX, y: event.clientY } });
  },
  onKeyDown(event: KeyboardEvent): void {
    const subject = elementSubject(event.target);
    const chooses = event.key === ' ' || (event.key === 'Enter' && !event.ctrlKey && !event.metaKey);
    if (subject && chooses && !isTyping(event)) choose(subject, event);
  },
  onFocus({ target }: FocusEvent): void {
    const subject = target.matches('.react-flow__node:focus-visible') ? elementSubject(target) : undefined;
    if (subject) reveal([subject.id]);
  },
};
