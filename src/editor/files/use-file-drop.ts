import { useState, type DragEvent, type HTMLAttributes } from 'react';
import { showFailure } from '../state/overlays';
import { droppedFiles } from './incoming';

export function carriesFiles(event: { dataTransfer: DataTransfer | null }): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

async function attachDropped(nodeId: string, transfer: DataTransfer): Promise<void> {
  const files = droppedFiles(transfer);
  await (await import('./attach-incoming')).attachIncoming(nodeId, files);
}

/** Props for an element on which files and folders can be dropped for a node. By default they are attached to it. */
export function useFileDrop(
  nodeId: string,
  receive = attachDropped,
): HTMLAttributes<HTMLElement> & { 'data-dropping'?: true } {
  const [over, setOver] = useState(false);
  return {
    'data-dropping': over || undefined,
    onDragOver: (event: DragEvent) => setOver(carriesFiles(event)),
    onDragLeave: () => setOver(false),
    onDrop: (event: DragEvent) => {
      setOver(false);
      if (!carriesFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      receive(nodeId, event.dataTransfer).catch((error: unknown) =>
        showFailure('The files were not added', error),
      );
    },
  };
}
