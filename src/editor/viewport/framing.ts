import { flushSync } from 'react-dom';
import type { Arrangement } from '../layout/arrangement';
import { READABLE_ZOOM, zoomToFit } from '../layout/layout-graph';
import { windingGrid } from '../layout/winding-grid';
import { fromCentre, unionOf } from '../scene/geometry';
import { zoomToRead } from '../scene/lettering';
import { contrastsAmong } from '../scene/name-contrast';
import { boundsOf } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { currentDesign } from '../state/document';
import { useScene } from '../state/scene-store';
import { soleNodeId, useView, type Focus } from '../state/view';
import { byId } from '../util/cache';
import {
  clearArea,
  fitAll,
  follow,
  isSmallScreen,
  largestView,
  show,
  showCards,
  showGroup,
  showOverview,
  wholeView,
} from './camera';

// Where the camera goes after a layout.

/** The panels fold for a drawing that would be smaller than this beside them. */
const CRAMPED_ZOOM = 0.5;

let foldedForRoom = false;
/** How the panels were before they folded for a focus. */
let beforeFocus: { paletteOpen: boolean; dockOpen: boolean } | undefined;

/** Panels that folded for one design come back for the next. */
export function restorePanels(): void {
  if (foldedForRoom) useView.setState({ paletteOpen: true, inspector: 'open', dockOpen: true });
  foldedForRoom = false;
  beforeFocus = undefined;
}

function isCramped(): boolean {
  const bounds = boundsOf(useScene.getState());
  const canBeRead = bounds && (useView.getState().arrangement || zoomToFit(bounds) >= 0.9 * READABLE_ZOOM);
  return Boolean(canBeRead) && wholeView()!.zoom < CRAMPED_ZOOM;
}

function foldPanels(): void {
  const { inspector, selectedNodes, focus, paletteOpen, dockOpen } = useView.getState();
  if (focus) beforeFocus ??= { paletteOpen, dockOpen };
  foldedForRoom = true;
  const folds = inspector === 'open' && selectedNodes.size === 0;
  flushSync(() =>
    useView.setState({
      paletteOpen: false,
      dockOpen: false,
      inspector: folds ? 'untilSelection' : inspector,
    }),
  );
}

/** Puts the nodes side by side on this screen, and folds the panels if they need the room. */
export function arrangeGathered(gathered: readonly string[]): Arrangement {
  const nodes = gathered.flatMap((id) => byId(currentDesign().nodes).get(id) ?? []);
  const contrasts = contrastsAmong(nodes.map(({ name }) => name));
  const leastZoom = zoomToRead(
    nodes.map(({ name }) => ({ name, contrast: contrasts.get(name)! })),
    'whole',
  );
  const isPath = useView.getState().highlightedPath !== undefined;
  // Nodes with no path belong to a problem. Two rows put the last node of a cycle next to its first.
  const maxColumns = isPath ? nodes.length : Math.max(2, Math.ceil(nodes.length / 2));
  const ids = nodes.map(({ id }) => id);
  const arrange = (): Arrangement => windingGrid(ids, clearArea(), leastZoom, maxColumns);
  const first = arrange();
  // The user is still reading a problem in the dock, so the panels fold only for a path.
  if (!isPath || largestView(unionOf([...first.boxes.values()]), 1).zoom >= leastZoom) return first;
  if (isSmallScreen()) useView.setState({ inspectorInFront: false });
  foldPanels();
  return arrange();
}

/** The nodes in focus were all asked for, so they are shown no smaller than they can be read. */
function frameFocus({ id, gathered }: Focus): void {
  const scene = useScene.getState();
  const [box, anchor] = [boundsOf(scene), byId(scene.nodes).get(id)?.position];
  if (!box || !anchor) return showOverview();
  const leastZoom = zoomToRead(scene.nodes, gathered ? 'whole' : 'distinct');
  if (!gathered && wholeView()!.zoom < leastZoom) foldPanels();
  if (wholeView()!.zoom >= leastZoom) fitAll(false);
  else show({ box, anchor, leastZoom }, false);
}

/** Shows everything, or the group that was opened last if its names would be too small to read. */
export function frameWhole({ makesRoom, animate }: { makesRoom: boolean; animate: boolean }): void {
  const { focus, openGroups } = useView.getState();
  if (!focus && beforeFocus) {
    useView.setState(beforeFocus);
    beforeFocus = undefined;
  }
  // The bars that the new drawing brings must be on the page before the room between them is measured.
  flushSync(() => undefined);
  if (makesRoom && isCramped()) foldPanels();
  if (focus) return frameFocus(focus);
  showOverview(animate);
  const { nodes, groups } = useScene.getState();
  const last = openGroups.findLast((id) => byId(groups).get(id)?.open);
  const cards = nodes.filter(({ parent }) => parent === last);
  if (last !== undefined && wholeView()!.zoom < zoomToRead(cards, 'distinct'))
    showGroup(byId(groups).get(last)!);
}

/** Keeps the group that was opened or folded, or else the selected node, where it was on the screen. */
export function frameChange(before: Scene): void {
  const { nodes, groups } = useScene.getState();
  const toggled = groups.find(({ id, open }) => byId(before.groups).get(id)?.open === !open);
  if (toggled) {
    const cards = nodes.filter(({ parent }) => parent === toggled.id);
    const leastZoom = Math.max(READABLE_ZOOM, zoomToRead(cards, 'distinct'));
    if (toggled.open && largestView(toggled.box, 1).zoom < leastZoom && !soleNodeId()) foldPanels();
    follow(fromCentre(byId(before.groups).get(toggled.id)!.box), fromCentre(toggled.box));
    if (groups.some(({ open }) => open)) showGroup(toggled);
    else showOverview(true);
    return;
  }
  const id = soleNodeId() ?? '';
  const [was, is] = [before.nodes, nodes].map((list) => byId(list).get(id)?.position);
  if (was && is) follow(was, is);
  else showCards({ ids: [...useView.getState().selectedNodes], asked: false });
}
