import { ChevronDown, ChevronUp, SlidersHorizontal } from 'lucide-react';

import { useLayoutEffect, useState, type ReactNode } from 'react';
import { hasErrors } from '../../check/problem';
import { useAnalysis } from '../state/analysis';
import { useDocument } from '../state/document';
import { showDock, useView, type DockTab } from '../state/view';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { IconButton } from '../ui/IconButton';
import { Tabs } from '../ui/Tabs';
import { onDemand } from '../ui/on-demand';
import { Button } from '../ui/Button';
import { keepInView } from '../viewport/camera';
import { Problems } from './Problems';

const Files = onDemand(() => import('./Files'));

const MIN_HEIGHT = 96;
const ROOM_ABOVE = 200;
const KEY_STEPS: Record<string, number> = { ArrowUp: 24, ArrowDown: -24 };

function ProblemCount(): ReactNode {
  const total = useAnalysis(({ problems }) => problems.length);
  const blocked = useAnalysis(({ problems }) => hasErrors(problems));
  const checked = useAnalysis(({ contentRevision }) => contentRevision);
  const isChecking = useDocument(({ contentRevision }) => contentRevision !== checked);
  return (
    <span
      className="count"
      aria-busy={isChecking}
      data-severity={blocked ? 'error' : total > 0 ? 'warning' : undefined}
    >
      {total}
    </span>
  );
}

const TITLES: Record<DockTab, ReactNode> = {
  problems: (
    <>
      Problems <ProblemCount />
    </>
  ),
  files: 'Files',
};

export function Dock(): ReactNode {
  const tab = useView((state) => state.dockTab);
  const open = useView((state) => state.dockOpen);
  const [heights, setHeights] = useState<Record<DockTab, number>>({
    problems: 148,
    files: Math.round(innerHeight * 0.45),
  });
  const resize = (height: number): void =>
    setHeights({ ...heights, [tab]: Math.max(MIN_HEIGHT, Math.min(height, innerHeight - ROOM_ABOVE)) });
  const shownHeight = open ? heights[tab] : undefined;
  useLayoutEffect(keepInView, [shownHeight]);
  const tools = (
    <>
      <Button look="quiet small narrow-only" onClick={() => useView.setState({ inspectorInFront: true })}>
        <SlidersHorizontal /> Settings
      </Button>
      <IconButton
        label={open ? 'Hide the panel' : 'Show the panel'}
        icon={open ? ChevronDown : ChevronUp}
        onClick={() => useView.setState({ dockOpen: !open })}
      />
    </>
  );
  return (
    <div className="dock" style={{ height: shownHeight }}>
      {open && (
        <div
          className="splitter"
          role="separator"
          aria-label="Height of the panel"
          aria-valuenow={heights[tab]}
          aria-valuemin={MIN_HEIGHT}
          aria-valuemax={innerHeight - ROOM_ABOVE}
          tabIndex={0}
          onKeyDown={({ key }) => resize(heights[tab] + (KEY_STEPS[key] ?? 0))}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={(event) =>
            event.currentTarget.hasPointerCapture(event.pointerId) && resize(innerHeight - event.clientY)
          }
        />
      )}
      <Tabs label="Output" titles={TITLES} current={open ? tab : undefined} onChange={showDock} tools={tools}>
        <ErrorBoundary>{tab === 'files' ? <Files /> : <Problems />}</ErrorBoundary>
      </Tabs>
    </div>
  );
}
