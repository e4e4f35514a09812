import { flushSync } from 'react-dom';
import { READABLE_ZOOM, zoomToFit } from '../layout/layout-graph';
import { fromCentre } from '../scene/geometry';
import { boundsOf } from '../scene/scene';
import type { Scene } from '../scene/scene-items';
import { useScene } from '../state/scene-store';
import { soleNodeId, useView } from '../state/view';
import { byId } from '../util/cache';
import { fitAll, follow, largestView, showBox, showCards, wholeView } from './camera';

// Where the camera goes after a layout.

/** The panels fold for a drawing that would be smaller than this beside them. */
const CRAMPED_ZOOM = 0.5;

let foldedForRoom = false;

/** Panels that folded for one design come back for the next. */
export function restorePanels(): void {
  if (foldedForRoom) useView.setState({ paletteOpen: true, inspector: 'open', dockOpen: true });
  foldedForRoom = false;
}

function isCramped(): boolean {
  const bounds = boundsOf(useScene.getState());
  const canBeRead = bounds && (useView.getState().arrangement || zoomToFit(bounds) >= 0.9 * READABLE_ZOOM);
  return Boolean(canBeRead) && wholeView()!.zoom < CRAMPED_ZOOM;
}

function foldPanels(): void {
  const { inspector, selectedNodes } = useView.getState();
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

/** Shows everything, or the group that was opened last if everything would be too small to read. */
export function frameWhole({ makesRoom, animate }: { makesRoom: boolean; animate: boolean }): void {
  // The bars that the new drawing brings must be on the page before the room between them is measured.
  flushSync(() => undefined);
  if (makesRoom && isCramped()) foldPanels();
  fitAll(animate);
  const groups = byId(useScene.getState().groups);
  const last = useView.getState().openGroups.findLast((id) => groups.get(id)?.open);
  if (last !== undefined && wholeView()!.zoom < 0.9 * READABLE_ZOOM) showBox(groups.get(last)!.box);
}

/** Keeps the group that was opened or folded, or else the selected node, where it was on the screen. */
export function frameChange(before: Scene): void {
  const { nodes, groups } = useScene.getState();
  const toggled = groups.find(({ id, open }) => byId(before.groups).get(id)?.open === !open);
  if (toggled) {
    if (toggled.open && largestView(toggled.box, 1).zoom < READABLE_ZOOM && !soleNodeId()) foldPanels();
    follow(fromCentre(byId(before.groups).get(toggled.id)!.box), fromCentre(toggled.box));
    if (groups.some(({ open }) => open)) showBox(toggled.box);
    else fitAll();
    return;
  }
  const id = soleNodeId() ?? '';
  const [was, is] = [before.nodes, nodes].map((list) => byId(list).get(id)?.position);
  if (was && is) follow(was, is);
  else showCards([...useView.getState().selectedNodes]);
}
