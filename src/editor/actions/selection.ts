import { flushSync } from 'react-dom';
import type { Position } from '../../design/schema';
import { focusCanvas, lookAt, stopAutoFit, reveal, screenPoint } from '../viewport/camera';
import { freeSpot } from '../viewport/node-placement';
import { useScene } from '../state/scene-store';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { deleteSelection, moveSelection, selectedEdges, selectedNodes } from '../state/commands';
import { offerUndo } from '../state/offer-undo';
import { addEmptyDesign } from '../storage/designs';
import { focusWhenShown, holdKeysFor } from '../ui/type-ahead';
import { count } from '../util/plural';
import { currentDesign, undo } from '../state/document';
import { byId } from '../util/cache';
import { showMenu, toast } from '../state/overlays';
import { pathBetween } from '../scene/reachability';
import {
  hidePath,
  select,
  showDock,
  showInspector,
  soleNodeId,
  useView,
  type DockTab,
  type InspectorTab,
} from '../state/view';

export const DEPENDENCY_PICKER_ID = 'add-dependency';
export const WHY_PICKER_ID = 'why-depends';
const FIRST_SETTING = '.inspector .fields :is(input, .chip)';

export function goToNode(id: string): void {
  select([id]);
  lookAt([id]);
}

export function renameSelection(): void {
  const id = soleNodeId();
  if (id === undefined) return;
  reveal([id]);
  useView.setState({ renaming: id });
}

/** Opens the node that `add` adds for naming. */
export function addAndName(add: () => unknown): void {
  const before = currentDesign().nodes.length;
  add();
  if (currentDesign().nodes.length > before) renameSelection();
}

function describeSelection(): string {
  const [nodes, edges] = [selectedNodes(), selectedEdges()];
  if (nodes.length > 0) return nodes.length === 1 ? nodes[0]!.name : count(nodes.length, 'node');
  const nameOf = (id = ''): string | undefined => byId(currentDesign().nodes).get(id)?.name;
  return edges.length === 1
    ? `the edge ${nameOf(edges[0]?.from)} → ${nameOf(edges[0]?.to)}`
    : count(edges.length, 'edge');
}

export function removeSelection(): void {
  const [what, hadNodes] = [describeSelection(), selectedNodes().length > 0];
  const edgesBefore = currentDesign().edges.length;
  deleteSelection();
  const edges = edgesBefore - currentDesign().edges.length;
  offerUndo(`Deleted ${what}${hadNodes && edges > 0 ? ` and ${count(edges, 'edge')}` : ''}.`);
  focusCanvas();
}

/** Nodes that an undo brings back are selected, as they were when they were deleted. */
export function undoAndSelect(): void {
  const before = byId(currentDesign().nodes);
  undo();
  const restored = currentDesign().nodes.filter(({ id }) => !before.has(id));
  if (restored.length > 0) select(restored.map(({ id }) => id));
}

export function nudgeSelection(by: Position): void {
  stopAutoFit();
  moveSelection(by, 'nudge');
}

export function openPicker(tab: InspectorTab, id: string): void {
  showInspector(tab);
  focusWhenShown(`#${id}`, (field) => field.click());
}

/** Saves a user of the keyboard from tabbing through every node and edge. */
export function goToSettings(): void {
  showInspector('settings');
  // As after Tab, what is typed replaces the text.
  focusWhenShown(FIRST_SETTING, (field) => field instanceof HTMLInputElement && field.select());
}

export function goToDock(tab: DockTab): void {
  flushSync(() => showDock(tab));
  focusWhenShown('.dock .tab-panel');
}

export function goToProjectSettings(): void {
  // The settings of what was selected must be gone before the first field is looked for.
  flushSync(() => select([]));
  goToSettings();
}

/** A new design opens for naming, as a new node does. */
export async function addAndNameDesign(): Promise<void> {
  holdKeysFor(FIRST_SETTING);
  if (await addEmptyDesign()) goToProjectSettings();
}

export function toggleFocus(): void {
  const id = soleNodeId();
  const leaves = id === undefined || id === useView.getState().focus?.id;
  useView.setState({ focus: leaves ? undefined : { id, depth: 1 } });
}

export function lightPath(edgeIds: readonly string[]): void {
  const edges = edgeIds.flatMap((id) => byId(currentDesign().edges).get(id) ?? []);
  useView.setState({ highlightedPath: edgeIds });
  lookAt(edges.flatMap(({ from, to }) => [from, to]));
}

/** Highlights the path between two selected nodes, in either direction. With one selected, asks for the other. */
export function showPathBetweenSelected(): void {
  const design = currentDesign();
  const [a, b] = useView.getState().selectedNodes;
  if (a === undefined) return;
  if (b === undefined) return openPicker('relations', WHY_PICKER_ID);
  const path = [pathBetween(design, a, b), pathBetween(design, b, a)].find(({ length }) => length > 0);
  if (path) return lightPath(path.map(({ id }) => id));
  const [first, second] = [a, b].map((id) => byId(design.nodes).get(id)?.name);
  toast(`${first} and ${second} do not depend on each other.`);
}

/** Opens the context menu at the selected node, for users of the keyboard. */
export function showMenuAtSelection(): void {
  const [id = ''] = useView.getState().selectedNodes;
  const { x, y } = byId(useScene.getState().nodes).get(id)?.position ?? freeSpot();
  showMenu({ at: screenPoint({ x: x + NODE_WIDTH / 2, y: y + NODE_HEIGHT / 2 }) });
}

/** Handles Escape: it clears the highlighted path first, then focus mode, then the selection. */
export function dismissOrDeselect(): void {
  const { highlightedPath, focus } = useView.getState();
  if (highlightedPath) hidePath();
  else if (focus) useView.setState({ focus: undefined });
  else select([]);
  // The settings of what was selected are gone, and the focus with them.
  if (document.activeElement?.closest('.inspector')) focusCanvas();
}
