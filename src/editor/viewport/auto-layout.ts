import { create } from 'zustand';
import type { Design } from '../../design/schema';
import { positionOf } from '../state/commands';
import { currentDesign, useDocument } from '../state/document';
import { messageOf, toast } from '../state/overlays';
import { hiddenOf, isGrouped, useView } from '../state/view';
import type * as Layouts from './update-layout';

// Notices when the canvas needs a layout. The rest loads on demand, because a small design may never need one.

/** The routes of a smaller design differ too little from plain curves to be worth loading the engine for. */
const MIN_NODES_TO_ROUTE = 10;

/** The number of layouts that are under way. While there is one, nodes and the camera may still move. */
export const useLayoutsRunning = create<number>(() => 0);

let layouts: typeof Layouts | undefined;
let changes = new Set<Layouts.Change>();

async function withLayouts(run: (loaded: typeof Layouts) => Promise<void>): Promise<void> {
  useLayoutsRunning.setState((count) => count + 1);
  try {
    await run(layouts ?? (layouts = await import('./update-layout')));
  } catch (error) {
    toast(`The nodes could not be laid out. ${messageOf(error)}`);
  }
  useLayoutsRunning.setState((count) => count - 1);
}

export function autoLayout(): Promise<void> {
  return withLayouts((loaded) => loaded.tidy());
}

function needsLayout(): boolean {
  const { nodes } = currentDesign();
  const { arrangement, focus, implied } = useView.getState();
  if (changes.has('design') && (layouts || nodes.length >= MIN_NODES_TO_ROUTE)) return true;
  if (isGrouped() || focus || arrangement || implied.size > 0) return true;
  return hiddenOf().includes('implied') || !nodes.every(positionOf);
}

/** Waits for the end of the task, because a link opens its design first and then its view. */
function notice(change: Layouts.Change): void {
  if (changes.size === 0)
    queueMicrotask(() => {
      const [noticed, isNeeded] = [changes, needsLayout()];
      changes = new Set();
      if (isNeeded) void withLayouts((loaded) => loaded.updateLayout(noticed));
      else if (noticed.has('design')) useView.setState({ opensGrouped: false });
    });
  changes.add(change);
}

function hasSameShape({ nodes, edges }: Design, before: Design): boolean {
  const isSame = ({ id, dir, position }: Design['nodes'][number], index: number): boolean => {
    const old = before.nodes[index];
    return id === old?.id && dir === old.dir && (position !== undefined || old.position === undefined);
  };
  return edges === before.edges && nodes.length === before.nodes.length && nodes.every(isSame);
}

export function startAutoLayout(): void {
  useDocument.subscribe(({ opened, design }, before) => {
    if (opened !== before.opened) notice('design');
    else if (!hasSameShape(design, before.design)) notice('edit');
  });
  useView.subscribe((view, before) => {
    if (layouts?.isApplying()) return;
    for (const key of ['grouped', 'focus', 'hidden', 'openGroups', 'revealing'] as const)
      if (view[key] !== before[key]) notice(key);
  });
}
