import { describeWhen } from '../../design/conditions/when';
import type { Design, DesignNode } from '../../design/schema';
import { defaultDir } from '../../design/schema/defaults';
import { joinPath } from '../../util/paths';
import type { ArrangeRequest, ArrangedEdge } from '../layout/arrangement';
import { describeEdge } from '../scene/describe-edge';
import { labelSize } from '../scene/edge-label';
import { setProgress } from '../state/overlays';
import { byId } from '../util/cache';
import { TaskWorker } from '../worker/client';
import type { TaskResult } from '../worker/tasks';

/** Opening a group is usually done within this time, and then shows no progress. */
const QUIET_MS = 400;

let worker: TaskWorker | undefined;
let busy = false;

function folderOf(node: DesignNode): string {
  const dir = joinPath(node.dir ?? defaultDir(node));
  return dir === '.' ? '' : dir;
}

/** A request to lay out these nodes, and the edges among them, with no groups. */
export function requestFor(
  { nodes, edges: given }: Pick<Design, 'nodes' | 'edges'>,
  isHidden?: (node: DesignNode) => boolean,
): ArrangeRequest {
  const edges = given.flatMap((edge): ArrangedEdge[] => {
    const [from, to] = [byId(nodes).get(edge.from), byId(nodes).get(edge.to)];
    if (!from || !to) return [];
    const { meaning, label } = describeEdge(edge, from, to);
    const condition = describeWhen(edge.when);
    return [
      {
        id: edge.id,
        from: from.id,
        to: to.id,
        conditional: condition !== '',
        callsBack: meaning === 'host',
        label: labelSize({ label, condition }),
      },
    ];
  });
  return {
    nodes: nodes.map((node) => ({
      id: node.id,
      name: node.name,
      kind: node.kind,
      dir: folderOf(node),
      hasNote: Boolean(node.note),
      hidden: isHidden?.(node) ?? false,
    })),
    edges,
    grouped: false,
    open: [],
    reveal: [],
    hidesImplied: false,
  };
}

/** Stops the layout that is running. Its caller gets `Cancelled`. */
export function cancelLayout(): void {
  if (!busy) return;
  worker?.stop();
  [worker, busy] = [undefined, false];
  setProgress('layout', undefined);
}

/** Runs a task in the layout's worker, which stays alive so that the engine loads only once. */
export async function runLayout<Name extends 'arrange' | 'impliedPairs'>(
  name: Name,
  request: ArrangeRequest,
  progress: 'at once' | 'cancellable' | 'if slow' | 'never',
): Promise<TaskResult<Name>> {
  cancelLayout();
  const current = (worker ??= new TaskWorker());
  const show = (): void => {
    const cancel = progress === 'cancellable' ? cancelLayout : undefined;
    if (worker === current && progress !== 'never') setProgress('layout', { label: 'Laying out…', cancel });
  };
  const timer = progress === 'if slow' ? setTimeout(show, QUIET_MS) : void show();
  busy = true;
  try {
    const result = await current.run(name, request as never);
    busy = false;
    setProgress('layout', undefined);
    return result;
  } catch (error) {
    if (worker === current) cancelLayout();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
