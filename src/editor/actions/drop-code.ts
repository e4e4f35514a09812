import type { Position } from '../../design/schema';
import { droppedFiles } from '../files/incoming';
import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { isDialogOrMenuOpen, showFailure } from '../state/overlays';
import { looseCodeIn, openerOf } from '../storage/open-external';
import { canvasPoint } from '../viewport/camera';

function makeNode(files: File[], at?: Position): void {
  import('./add-code')
    .then(({ addCode }) => addCode(files, at))
    .catch((error: unknown) => showFailure('The files were not added', error));
}

/** A node keeps a drop on it to itself, so what arrives here fell beside the nodes. */
function onDrop(event: DragEvent): void {
  const files = event.dataTransfer && !isDialogOrMenuOpen() && looseCodeIn(event.dataTransfer);
  if (!files) return;
  const point = canvasPoint(event);
  makeNode(files, point && { x: point.x - NODE_WIDTH / 2, y: point.y - NODE_HEIGHT / 2 });
}

/** Nodes fill the middle of the canvas, so a drop on one may have been meant for the page. */
export async function dropOnCard(id: string, transfer: DataTransfer): Promise<void> {
  const [files, code, open] = [droppedFiles(transfer), looseCodeIn(transfer), openerOf(transfer)];
  const other = code
    ? { label: 'Make a new node', run: () => makeNode(code) }
    : open && { label: 'Open as its own design', run: open };
  const [{ attachOrAsk }, incoming] = await Promise.all([import('./doubtful-drop'), files]);
  attachOrAsk(id, incoming, other);
}

export function startCodeDrops(): void {
  addEventListener('drop', onDrop);
}
