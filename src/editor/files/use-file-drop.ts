import { useState, type DragEvent, type HTMLAttributes } from 'react';
import { showFailure } from '../state/overlays';
import { droppedFiles } from './incoming';

export function carriesFiles(event: { dataTransfer: DataTransfer | null }): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

/** Props for an element on which files and folders can be dropped to attach them to a node. */
export function useFileDrop(nodeId: string): HTMLAttributes<HTMLElement> & { 'data-dropping'?: true } {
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
      const files = droppedFiles(event.dataTransfer);
      import('./attach').then(
        ({ attachFiles }) => attachFiles(nodeId, files),
        (error: unknown) => showFailure('The files were not added', error),
      );
    },
  };
}
