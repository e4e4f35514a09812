import { ChevronDown } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { DesignEdge, DesignNode } from '../../design/schema';
import { keepFocusInInspector } from '../actions/focus';
import { useDocument } from '../state/document';
import { showInspector, useView, type InspectorTab } from '../state/view';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { IconButton } from '../ui/IconButton';
import { byId } from '../util/cache';
import { onDemand } from '../ui/on-demand';
import { Tabs } from '../ui/Tabs';
import { ProjectSettings } from './ProjectSettings';
import { TEXT_KEYS } from './text-keys';

const CMakeView = onDemand(() => import('./CMakeView'));
const EdgeSettings = onDemand(() => import('./EdgeSettings'), 'soon');
const NodeSettings = onDemand(() => import('./NodeSettings'), 'soon');
const Relations = onDemand(() => import('./Relations'));
const SeveralSettings = onDemand(() => import('./SeveralSettings'));

const TITLES: Record<InspectorTab, string> = { settings: 'Settings', cmake: 'CMake', relations: 'Relations' };

export function Inspector(): ReactNode {
  const tab = useView((state) => state.inspectorTab);
  const nodeIds = useView((state) => state.selectedNodes);
  const edgeIds = useView((state) => state.selectedEdges);
  const isOne = nodeIds.size + edgeIds.size === 1;
  const [nodeId] = isOne ? nodeIds : [];
  const [edgeId] = isOne ? edgeIds : [];
  const node = useDocument(({ design }): DesignNode | undefined =>
    nodeId === undefined ? undefined : byId(design.nodes).get(nodeId),
  );
  const edge = useDocument(({ design }): DesignEdge | undefined =>
    edgeId === undefined ? undefined : byId(design.edges).get(edgeId),
  );
  const opened = useDocument((state) => state.opened);
  useEffect(keepFocusInInspector, [nodeId, edgeId]);

  function content(): ReactNode {
    if (tab === 'cmake') return <CMakeView nodeId={node?.id ?? edge?.from} />;
    if (tab === 'relations')
      return node ? (
        <Relations node={node} />
      ) : (
        <p className="placeholder">
          Select a node to see what it depends on, what it inherits, and what rebuilds when it changes.
        </p>
      );
    if (node) return <NodeSettings node={node} />;
    if (edge) return <EdgeSettings edge={edge} />;
    return nodeIds.size + edgeIds.size > 1 ? <SeveralSettings /> : <ProjectSettings />;
  }

  return (
    <aside className="inspector" aria-label="Inspector">
      <Tabs
        label="Selection"
        titles={TITLES}
        current={tab}
        onChange={showInspector}
        subject={JSON.stringify([opened, nodeId, edgeId])}
        tools={
          <IconButton
            className="narrow-only"
            label="Hide the settings"
            icon={ChevronDown}
            onClick={() => useView.setState({ inspectorInFront: false })}
          />
        }
      >
        <div className="contents" {...TEXT_KEYS}>
          <ErrorBoundary>{content()}</ErrorBoundary>
        </div>
      </Tabs>
    </aside>
  );
}
