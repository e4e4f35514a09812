import { Eye, PanelLeft, PanelRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { ActionButton } from '../actions/ActionButton';
import { useDocument } from '../state/document';
import { hiddenOf, soleNodeId, useView } from '../state/view';
import { Button } from '../ui/Button';
import { IconButton } from '../ui/IconButton';
import { onDemand } from '../ui/on-demand';
import { Legend } from './Legend';
import { Minimap } from './Minimap';
import type { Relation, Scene } from '../scene/scene-items';
import { useScene } from '../state/scene-store';

const ViewBars = onDemand(() => import('./ViewBars'), 'soon');
const ViewOptions = onDemand(() => import('./ViewOptions'), 'soon');

function PaletteToggle(): ReactNode {
  const open = useView((view) => view.paletteOpen);
  return (
    <IconButton
      className="panel-toggle"
      label={open ? 'Fold the palette' : 'Unfold the palette'}
      icon={PanelLeft}
      onClick={() => useView.setState({ paletteOpen: !open })}
    />
  );
}

function InspectorToggle(): ReactNode {
  const open = useView((view) => view.inspector === 'open');
  return (
    <IconButton
      className="panel-toggle"
      label={open ? 'Fold the side panel' : 'Unfold the side panel'}
      icon={PanelRight}
      onClick={() => useView.setState({ inspector: open ? 'folded' : 'open' })}
    />
  );
}

function RelationKey(): ReactNode {
  const has = (wanted: Relation) => (scene: Scene) =>
    [scene.nodes, scene.groups].some((items) => items.some(({ relation }) => relation === wanted));
  const hasNeeded = useScene(has('needed'));
  const hasRebuilt = useScene(has('rebuilt'));
  if (!hasNeeded && !hasRebuilt) return null;
  return (
    <p className="relation-key">
      {hasRebuilt && <span data-relation="rebuilt">rebuilds when it changes</span>}
      {hasNeeded && <span data-relation="needed">it depends on</span>}
    </p>
  );
}

/** The bars, zoom buttons, legend and minimap that float over the canvas. */
export const CanvasControls = memo(function CanvasControls(): ReactNode {
  const isEmpty = useDocument(({ design }) => design.nodes.length === 0);
  const lacksEdges = useDocument(({ design }) => design.nodes.length > 1 && design.edges.length === 0);
  const hasBars = useView(
    (view) =>
      Boolean(view.arrangement ?? view.focus ?? view.highlightedPath ?? view.preview) ||
      hiddenOf(view).length > 0,
  );
  const showsRelations = useView((view) => soleNodeId(view) !== undefined && !view.focus);
  const optionsOpen = useView((view) => view.viewOptionsOpen);
  return (
    <>
      <div className="canvas-top">
        <PaletteToggle />
        <div className="canvas-bars">
          {hasBars && <ViewBars />}
          {lacksEdges && !hasBars && (
            <p className="canvas-tip floating">Drag from the dot on a node’s right to what it depends on.</p>
          )}
          {showsRelations && <RelationKey />}
        </div>
        <InspectorToggle />
      </div>
      {isEmpty ? (
        <div className="canvas-empty">
          <strong>Start with an executable</strong>
          <span>Drag one here from the palette, or click it. Then add the libraries that it needs.</span>
          <ActionButton id="templates" look="plain" />
          <ActionButton id="bringCode" look="plain" />
        </div>
      ) : (
        <div className="canvas-bottom">
          <div className="canvas-tools floating" role="group" aria-label="View">
            <ActionButton id="zoomOut" />
            <ActionButton id="zoomIn" />
            <ActionButton id="fit" />
            <Button
              look="quiet"
              id="view-options-button"
              title="Group, hide and preview"
              aria-expanded={optionsOpen}
              onClick={() => useView.setState({ viewOptionsOpen: !optionsOpen })}
            >
              <Eye /> View
            </Button>
          </div>
          {optionsOpen && <ViewOptions />}
          <Legend />
          <Minimap />
        </div>
      )}
    </>
  );
});
