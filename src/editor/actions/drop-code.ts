import { NODE_HEIGHT, NODE_WIDTH } from '../layout/layout-graph';
import { isDialogOrMenuOpen, showFailure } from '../state/overlays';
import { looseCodeIn } from '../storage/open-external';
import { canvasPoint } from '../viewport/camera';

/** A node keeps a drop on it to itself, so what arrives here fell beside the nodes. */
function onDrop(event: DragEvent): void {
  const files = event.dataTransfer && !isDialogOrMenuOpen() && looseCodeIn(event.dataTransfer);
  if (!files) return;
  const point = canvasPoint(event);
  import('./add-code')
    .then(({ addCode }) =>
      addCode(files, point && { x: point.x - NODE_WIDTH / 2, y: point.y - NODE_HEIGHT / 2 }),
    )
    .catch((error: unknown) => showFailure('The files were not added', error));
}

export function startCodeDrops(): void {
  addEventListener('drop', onDrop);
}
