import type { DragEvent, ReactNode } from 'react';
import { Canvas } from './canvas/Canvas';
import { Dialogs } from './dialogs/Dialogs';
import { Dock } from './dock/Dock';
import { carriesFiles } from './files/use-file-drop';
import { Header, SaveFailure } from './header/Header';
import { Palette } from './palette/Palette';
import { Inspector } from './settings/Inspector';
import { useDocument } from './state/document';

import { useView } from './state/view';
import { openDropped } from './storage/open-external';
import { ErrorBoundary } from './ui/ErrorBoundary';
import { Toasts } from './ui/Toasts';

/** By default the browser would open a dropped file in place of the page. */
function allowDrop(event: DragEvent): void {
  if (carriesFiles(event)) event.preventDefault();
}

function onDrop(event: DragEvent): void {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  openDropped(event.dataTransfer);
}

export function App(): ReactNode {
  const ready = useDocument(({ opened }) => opened > 0);
  const inspectorInFront = useView((state) => state.inspectorInFront);
  const paletteOpen = useView((state) => state.paletteOpen);
  const inspectorOpen = useView((state) => state.inspector === 'open');
  if (!ready) return null;
  return (
    <div
      className="app"
      data-front={inspectorInFront ? 'inspector' : 'dock'}
      data-palette={paletteOpen ? 'open' : 'folded'}
      data-inspector={inspectorOpen ? 'open' : 'folded'}
      onDragOver={allowDrop}
      onDrop={onDrop}
    >
      <Header />
      <SaveFailure />
      <Palette />
      <main className="stage">
        <div className="stage-top">
          <ErrorBoundary>
            <Canvas />
          </ErrorBoundary>
          <Toasts />
        </div>
        <ErrorBoundary>
          <Dock />
        </ErrorBoundary>
      </main>
      <Inspector />
      <Dialogs />
    </div>
  );
}
