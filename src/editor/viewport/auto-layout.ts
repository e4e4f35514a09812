import type { DesignNode, Position } from '../../design/schema';
import { boundsOf, fitAll } from './camera';
import { useScene } from '../state/scene-store';
import { moveNodes, positionOf } from '../state/commands';
import { currentDesign, useDocument } from '../state/document';
import { setProgress, toast, messageOf } from '../state/overlays';
import { useView } from '../state/view';
import { Cancelled, TaskWorker } from '../worker/client';
import { layOutInLayers } from '../layout/layered-layout';
import { ROW_GAP, toLayoutGraph, type LayoutGraph } from '../layout/layout-graph';

let worker: TaskWorker | undefined;

/** Runs a layout in a worker, and cancels the one before. Returns undefined if it is cancelled itself. */
async function runLayout(graph: LayoutGraph, cancellable: boolean): Promise<Position[] | undefined> {
  worker?.stop();
  const current = (worker = new TaskWorker());
  setProgress('layout', {
    label: 'Laying out…',
    cancel: cancellable ? (): void => current.stop() : undefined,
  });
  try {
    return await current.run('layOut', graph);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    // Nodes with no position cannot be shown at all, so a plainer layout is better than none.
    toast(`A simpler layout was used. ${messageOf(error)}`);
    return layOutInLayers(graph);
  } finally {
    current.stop();
    if (worker === current) {
      worker = undefined;
      setProgress('layout', undefined);
    }
  }
}

function positionsById(nodes: DesignNode[], positions: Position[], origin: Position): [string, Position][] {
  return nodes.map(({ id }, index) => {
    const { x = 0, y = 0 } = positions[index] ?? {};
    return [id, { x: origin.x + x, y: origin.y + y }];
  });
}

export async function autoLayout(): Promise<void> {
  const { nodes, edges } = currentDesign();
  const positions = await runLayout(toLayoutGraph(nodes, edges), true);
  if (!positions) return;
  useView.setState({ focus: undefined });
  moveNodes(positionsById(nodes, positions, { x: 0, y: 0 }));
  fitAll();
}

/** Lays out the nodes that have no position, below the others. The design itself does not change. */
async function placeUnpositionedNodes(): Promise<void> {
  const { nodes, edges } = currentDesign();
  const unplaced = nodes.filter((node) => !positionOf(node));
  if (unplaced.length === 0) return;
  const positions = await runLayout(toLayoutGraph(unplaced, edges), false);
  if (!positions) return;
  const taken = boundsOf(useScene.getState().nodes);
  const origin = taken ? { x: taken.x, y: taken.y + taken.height + ROW_GAP } : { x: 0, y: 0 };
  useView.setState(({ autoPositions }) => ({
    autoPositions: new Map([...autoPositions, ...positionsById(unplaced, positions, origin)]),
  }));
  fitAll(false);
}

export function startAutoLayout(): void {
  useDocument.subscribe(({ opened, design }, before) => {
    if (opened !== before.opened) worker?.stop();
    if (design.nodes !== before.design.nodes) void placeUnpositionedNodes();
  });
}
