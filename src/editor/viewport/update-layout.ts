import type { DesignNode, Position } from '../../design/schema';
import type { Arrangement } from '../layout/arrangement';
import { ROW_GAP, gridPositions, translated, type Size } from '../layout/layout-graph';
import { cardBox, unionOf } from '../scene/geometry';
import { moveNodes, positionOf } from '../state/commands';
import { currentDesign, setShifts, useDocument } from '../state/document';
import { messageOf, toast } from '../state/overlays';
import { hiddenTest, useScene } from '../state/scene-store';
import { hiddenOf, isGrouped, soleNodeId, useView } from '../state/view';
import { byId } from '../util/cache';
import { Cancelled } from '../worker/client';
import { showCards } from './camera';
import { arrangeGathered, frameChange, frameWhole, restorePanels } from './framing';
import { cancelLayout, requestFor, runLayout } from './layout-client';

/** Why the layout is out of date: another design was opened, it was edited, or this part of the view changed. */
export type Change = 'design' | 'edit' | 'grouped' | 'focus' | 'hidden' | 'openGroups' | 'revealing';
type ViewPatch = Partial<ReturnType<typeof useView.getState>>;

const MAX_NODES_TO_ROUTE_AGAIN = 300;
/** The room that a drawing has on an upright phone. */
const PHONE_ROOM = { width: 370, height: 500 };

/** A layout that is cancelled leaves its changes here for the next. */
const pending = new Set<Change>();
let applying = false;

/** True while the layout itself writes to the view, which must not ask for another. */
export function isApplying(): boolean {
  return applying;
}

function apply(patch: ViewPatch): void {
  applying = true;
  useView.setState(patch);
  applying = false;
}

function cornersOf({ boxes }: Arrangement, origin = { x: 0, y: 0 }): [string, Position][] {
  return [...boxes].map(([id, { x, y }]) => [id, translated({ x, y }, origin)]);
}

/** Tidy never aims at a phone, because its positions are saved and will be seen on other screens. */
function roomAtHand(): Size | undefined {
  return matchMedia('(width <= 520px)').matches ? PHONE_ROOM : undefined;
}

function layOutWhole(nodes: DesignNode[], progress: Parameters<typeof runLayout>[2]): Promise<Arrangement> {
  return runLayout(
    'arrange',
    { ...requestFor({ ...currentDesign(), nodes }), hidesImplied: hiddenOf().includes('implied') },
    progress,
  );
}

/** A design that the user has laid out opens as they left it. Any other opens whole if it can be read so. */
async function chooseGrouping(): Promise<void> {
  const { nodes } = currentDesign();
  const placed = nodes.filter(({ position }) => position).length;
  if (2 * placed >= nodes.length) return apply({ opensGrouped: false });
  const found = await runLayout(
    'arrange',
    { ...requestFor(currentDesign()), grouped: 'auto', hidesImplied: 'ifGrouped', room: roomAtHand() },
    'at once',
  );
  const isWhole = !found.grouped && placed === 0;
  apply({
    opensGrouped: found.grouped,
    ...(isWhole && { autoPositions: new Map(cornersOf(found)), routes: found.routes }),
  });
}

async function arrangeInGroupsOrFocus(): Promise<void> {
  const { focus, openGroups, revealing, selectedNodes, arrangement } = useView.getState();
  // An edit may put a node in another group, where the user must still see it.
  const inUse = pending.has('edit')
    ? [...selectedNodes].filter((id) => byId(useScene.getState().nodes).has(id))
    : [];
  const found = await runLayout(
    'arrange',
    {
      ...requestFor(currentDesign(), hiddenTest()),
      grouped: focus ? 'auto' : true,
      room: roomAtHand(),
      open: openGroups,
      reveal: [...(revealing?.ids ?? []), ...inUse, ...(focus && pending.has('focus') ? [focus.id] : [])],
      hidesImplied: hiddenOf().includes('implied'),
    },
    arrangement ? 'if slow' : 'at once',
  );
  const opened = found.groups.flatMap(({ id, open }) => (open ? id : []));
  apply({ arrangement: found, dropPlaces: undefined, openGroups: [...new Set([...openGroups, ...opened])] });
}

/** Lays out the nodes that have no position, below the others. The design itself does not change. */
async function placeUnpositionedNodes(): Promise<boolean> {
  const { nodes } = currentDesign();
  const unplaced = nodes.filter((node) => !positionOf(node));
  if (unplaced.length === 0) return false;
  const found = await layOutWhole(unplaced, 'at once');
  const { autoPositions, routes } = useView.getState();
  apply({
    autoPositions: new Map([...autoPositions, ...cornersOf(found, freeCorner())]),
    routes: new Map([...routes, ...found.routes]),
  });
  return true;
}

function freeCorner(): Position {
  const boxes = currentDesign()
    .nodes.flatMap((node) => positionOf(node) ?? [])
    .map(cardBox);
  const taken = boxes.length > 0 ? unionOf(boxes) : undefined;
  return taken ? { x: taken.x, y: taken.y + taken.height + ROW_GAP } : { x: 0, y: 0 };
}

/** A design holds positions but no routes. If it was left as Tidy laid it out, the same layout gives them back. */
async function recoverRoutes(): Promise<void> {
  const { nodes } = currentDesign();
  if (useView.getState().routes.size > 0 || nodes.length > MAX_NODES_TO_ROUTE_AGAIN) return;
  const { boxes, routes } = await layOutWhole(nodes, 'never');
  const unmoved = nodes.filter(
    ({ id, position }) => position?.x === boxes.get(id)?.x && position?.y === boxes.get(id)?.y,
  );
  if (2 * unmoved.length > nodes.length) apply({ routes });
}

async function showOwnPositions(): Promise<boolean> {
  const placedSome = await placeUnpositionedNodes();
  const hides = hiddenOf().includes('implied');
  const implied = hides
    ? await runLayout('impliedPairs', requestFor(currentDesign(), hiddenTest()), 'if slow')
    : new Set<string>();
  apply({ arrangement: undefined, dropPlaces: undefined, implied });
  return placedSome;
}

/** Nodes with no position cannot be shown at all, so a grid is better than no layout. */
function fallBackToGrid(error: unknown): void {
  const unplaced = currentDesign().nodes.filter((node) => !positionOf(node));
  const [corners, origin] = [gridPositions(unplaced.length), freeCorner()];
  const places = unplaced.map(({ id }, index) => [id, translated(corners[index]!, origin)] as const);
  const autoPositions = new Map([...useView.getState().autoPositions, ...places]);
  apply({
    autoPositions,
    grouped: undefined,
    opensGrouped: false,
    arrangement: undefined,
    dropPlaces: undefined,
  });
  toast(`A simpler layout was used. ${messageOf(error)}`);
}

export async function updateLayout(changes: ReadonlySet<Change>): Promise<void> {
  const { revealing } = useView.getState();
  const isDrawn = (id: string): boolean => byId(useScene.getState().nodes).has(id);
  if (changes.size === 1 && changes.has('revealing') && pending.size === 0 && revealing?.ids.every(isDrawn))
    return apply({ revealing: undefined });
  for (const change of changes) pending.add(change);
  cancelLayout();
  if (changes.has('design')) restorePanels();
  const before = useScene.getState();
  let isNewDrawing = pending.has('design') || pending.has('grouped') || pending.has('focus');
  try {
    const { grouped, opensGrouped } = useView.getState();
    if (grouped === undefined && opensGrouped === undefined) await chooseGrouping();
    const { focus } = useView.getState();
    if (focus?.gathered) apply({ arrangement: arrangeGathered(focus.gathered), dropPlaces: undefined });
    else if (isGrouped() || focus) {
      await arrangeInGroupsOrFocus();
      isNewDrawing ||= pending.has('hidden');
    } else if (await showOwnPositions()) isNewDrawing = true;
  } catch (error) {
    if (error instanceof Cancelled) return;
    fallBackToGrid(error);
    isNewDrawing = true;
  }
  const isOpening = pending.has('design');
  const leftFocus = pending.has('focus') && !useView.getState().focus;
  pending.clear();
  const { arrangement, revealing: wanted } = useView.getState();
  apply({ revealing: undefined });
  if (isNewDrawing) frameWhole({ makesRoom: isOpening, animate: false });
  else if (arrangement) frameChange(before);
  const id = soleNodeId();
  if (wanted) showCards(wanted);
  else if (leftFocus && id !== undefined) showCards({ ids: [id], asked: false });
  // Plain curves are drawn meanwhile, so nothing is lost if this fails.
  if (isOpening && !arrangement) void recoverRoutes().catch(() => undefined);
}

/** Lays everything out anew. Among groups, that only takes back the user's moves. */
export async function tidy(): Promise<void> {
  if (isGrouped()) {
    if (useDocument.getState().shifts.size > 0) setShifts(new Map());
  } else {
    const { opened } = useDocument.getState();
    const found = await layOutWhole(currentDesign().nodes, 'cancellable').catch((error: unknown) => {
      if (!(error instanceof Cancelled)) throw error;
    });
    if (!found || opened !== useDocument.getState().opened) return;
    apply({ focus: undefined, arrangement: undefined, routes: found.routes });
    moveNodes(cornersOf(found));
  }
  frameWhole({ makesRoom: true, animate: true });
}
