import { Minus, Plus, X } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { ActionButton } from '../actions/ActionButton';
import { useDocument } from '../state/document';
import { byId } from '../util/cache';
import { soleNodeId, useView } from '../state/view';
import { IconButton } from '../ui/IconButton';
import { count } from '../util/plural';
import { Legend } from './Legend';
import { Minimap } from './Minimap';
import { describeEdge } from '../scene/describe-edge';
import { useScene } from '../state/scene-store';

function FocusBar({ id, depth }: { id: string; depth: number }): ReactNode {
  const name = useDocument(({ design }) => byId(design.nodes).get(id)?.name);
  const hidden = useDocument(({ design }) => design.nodes.length) - useScene(({ nodes }) => nodes.length);
  const setDepth = (next: number): void => useView.setState({ focus: { id, depth: Math.max(1, next) } });
  return (
    <div className="canvas-bar floating" role="status" aria-label="Focus">
      <span>
        Within {count(depth, 'edge')} of <strong>{name}</strong> · {hidden.toLocaleString('en')} hidden
      </span>
      <IconButton label="Show fewer" icon={Minus} onClick={() => setDepth(depth - 1)} />
      <IconButton label="Show more" icon={Plus} onClick={() => setDepth(depth + 1)} />
      <IconButton label="Leave focus" icon={X} onClick={() => useView.setState({ focus: undefined })} />
    </div>
  );
}

function PathBar({ path }: { path: readonly string[] }): ReactNode {
  const { nodes, edges } = useDocument((state) => state.design);
  return (
    <div className="canvas-bar floating" role="status" aria-label="Path">
      <span>
        {path.map((id, index) => {
          const edge = byId(edges).get(id);
          const [from, to] = edge ? [byId(nodes).get(edge.from), byId(nodes).get(edge.to)] : [];
          if (!edge || !from || !to) return null;
          return (
            <span key={id}>
              {index === 0 ? <strong>{from.name}</strong> : ', which'} {describeEdge(edge, from, to).verb}{' '}
              <strong>{to.name}</strong>
            </span>
          );
        })}
      </span>
      <IconButton
        label="Hide the path"
        icon={X}
        onClick={() => useView.setState({ highlightedPath: undefined })}
      />
    </div>
  );
}

function RelationKey(): ReactNode {
  const hasNeeded = useScene(({ nodes }) => nodes.some(({ relation }) => relation === 'needed'));
  const hasRebuilt = useScene(({ nodes }) => nodes.some(({ relation }) => relation === 'rebuilt'));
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
  const focus = useView((view) => view.focus);
  const highlightedPath = useView((view) => view.highlightedPath);
  const hasSoleNode = useView((view) => soleNodeId(view) !== undefined);
  if (isEmpty)
    return (
      <div className="canvas-empty">
        <strong>Start with an executable</strong>
        <span>Drag one here from the palette, or click it. Then add the libraries that it needs.</span>
        <ActionButton id="templates" look="plain" />
      </div>
    );
  return (
    <>
      <div className="canvas-top">
        {focus && <FocusBar {...focus} />}
        {highlightedPath && <PathBar path={highlightedPath} />}
        {lacksEdges && (
          <p className="canvas-tip floating">Drag from the dot on a node’s right to what it depends on.</p>
        )}
      </div>
      {hasSoleNode && !focus && <RelationKey />}
      <div className="canvas-bottom">
        <div className="canvas-tools floating" role="group" aria-label="View">
          <ActionButton id="zoomOut" />
          <ActionButton id="zoomIn" />
          <ActionButton id="fit" />
        </div>
        <Legend />
        <Minimap />
      </div>
    </>
  );
});
