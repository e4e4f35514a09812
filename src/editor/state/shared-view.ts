import type { Situation } from '../../design/conditions/when';
import type { Position } from '../../design/schema';
import { isObject } from '../../design/schema/field-values';
import { byId } from '../util/cache';
import { currentDesign, useDocument } from './document';
import { HIDEABLE, useView, type Hideable } from './view';

/** What is folded, hidden and in focus, as plain JSON. It travels in links, so its keys stay as they are. */
export interface SharedView {
  grouped?: boolean;
  open?: readonly string[];
  hidden?: readonly Hideable[];
  focus?: { id: string; depth: number };
  preview?: Situation;
  moved?: [id: string, x: number, y: number][];
}

const MAX_SHIFT = 1e6;

/** The present view, or undefined while it is the one that the design opens with anyway. */
export function sharedView(): SharedView | undefined {
  const { grouped, openGroups, hidden, focus, preview } = useView.getState();
  const { shifts } = useDocument.getState();
  const view: SharedView = {
    grouped,
    open: openGroups.length > 0 ? openGroups : undefined,
    hidden,
    focus: focus?.gathered ? undefined : focus,
    preview,
    moved: shifts.size > 0 ? [...shifts].map(([id, { x, y }]) => [id, x, y]) : undefined,
  };
  const given = Object.entries(view).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function readFocus(value: unknown): SharedView['focus'] {
  const { id, depth } = isObject(value) ? value : {};
  if (typeof id !== 'string' || !byId(currentDesign().nodes).has(id)) return undefined;
  const isDepth = typeof depth === 'number' && Number.isInteger(depth) && depth > 0;
  return { id, depth: isDepth ? Math.min(depth, currentDesign().nodes.length) : 1 };
}

function readShift(value: unknown): [string, Position][] {
  const [id, x, y] = listOf(value);
  const isLength = (length: unknown): length is number =>
    typeof length === 'number' && Math.abs(length) < MAX_SHIFT;
  return typeof id === 'string' && isLength(x) && isLength(y) ? [[id, { x, y }]] : [];
}

/** Shows the open design in this view. The value may come from anywhere, so what is malformed is passed over. */
export function applySharedView(value: unknown): void {
  if (!isObject(value)) return;
  const { grouped, open, hidden, focus, preview, moved } = value;
  const choices = Object.entries(isObject(preview) ? preview : {}).filter(
    ([, choice]) => typeof choice === 'string',
  );
  useDocument.setState({ shifts: new Map(listOf(moved).flatMap(readShift)) });
  useView.setState({
    grouped: typeof grouped === 'boolean' ? grouped : undefined,
    openGroups: listOf(open).filter((id) => typeof id === 'string'),
    hidden: Array.isArray(hidden) ? HIDEABLE.filter((what) => hidden.includes(what)) : undefined,
    focus: readFocus(focus),
    preview: choices.length > 0 ? (Object.fromEntries(choices) as Situation) : undefined,
  });
}
