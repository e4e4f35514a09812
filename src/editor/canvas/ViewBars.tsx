import { Minus, Plus, RefreshCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeWhen, fromClauses, type Situation, type Variable } from '../../design/conditions/when';
import { describeEdge } from '../scene/describe-edge';
import type { SceneEdge } from '../scene/scene-items';
import { useAnalysis } from '../state/analysis';
import { useDocument } from '../state/document';
import { hiddenTest, useScene } from '../state/scene-store';
import { hiddenOf, hideableAs, hidePath, select, useView } from '../state/view';
import { Button } from '../ui/Button';
import { IconButton } from '../ui/IconButton';
import { byId } from '../util/cache';
import { count } from '../util/plural';
import { lookAt } from '../viewport/camera';

const MAX_EDGES_NAMED = 3;

function Bar({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="canvas-bar floating" role="status" aria-label={label}>
      {children}
    </div>
  );
}

/** Counts all that is folded away or hidden. */
function SummaryBar(): ReactNode {
  const nodes = useDocument(({ design }) => design.nodes);
  const hidden = useView(hiddenOf);
  const groups = useScene((scene) => scene.groups);
  const impliedEdges = useScene((scene) => scene.impliedEdges);
  const cyclic = useView(({ arrangement }) => arrangement?.cyclic);
  const folded = groups.filter(({ open }) => !open);
  const hiddenNodes = (what: 'tests' | 'packages'): number =>
    hidden.includes(what) ? nodes.filter((node) => hideableAs(node) === what).length : 0;
  const hiddenCounts = Object.entries({
    test: hiddenNodes('tests'),
    package: hiddenNodes('packages'),
    'implied edge': impliedEdges,
  }).flatMap(([noun, total]) => (total > 0 ? count(total, noun) : []));
  const inFolded = folded.reduce((sum, group) => sum + group.count, 0);
  const parts = [
    folded.length > 0 && `${count(inFolded, 'node')} folded in ${count(folded.length, 'group')}`,
    hiddenCounts.length > 0 && `${hiddenCounts.join(', ')} hidden`,
  ].filter(Boolean);

  function selectCycles(): void {
    const closing = useScene.getState().edges.filter(({ id }) => cyclic?.has(id));
    select(
      [],
      closing.flatMap(({ merged }) => merged ?? []),
    );
  }

  if (parts.length === 0 && groups.length === 0) return null;
  return (
    <Bar label="Folded and hidden">
      <span>{parts.join(' · ') || 'All groups are open'}</span>
      {cyclic && cyclic.size > 0 && (
        <Button
          look="quiet small"
          data-severity="warning"
          title="Select the edges that close them"
          onClick={selectCycles}
        >
          <RefreshCw /> {count(cyclic.size, 'folder cycle')}
        </Button>
      )}
      {folded.length < groups.length && (
        <Button look="quiet small" onClick={() => useView.setState({ openGroups: [] })}>
          Fold all
        </Button>
      )}
    </Bar>
  );
}

function FocusBar({ id, depth }: { id: string; depth: number }): ReactNode {
  const nodes = useDocument(({ design }) => design).nodes;
  const hidden = nodes.filter(hiddenTest()).length;
  const setDepth = (next: number): void => useView.setState({ focus: { id, depth: Math.max(1, next) } });
  return (
    <Bar label="Focus">
      <span>
        Within {count(depth, 'edge')} of <strong>{byId(nodes).get(id)?.name}</strong> ·{' '}
        {hidden.toLocaleString('en')} hidden
      </span>
      <IconButton label="Show fewer" icon={Minus} onClick={() => setDepth(depth - 1)} />
      <IconButton label="Show more" icon={Plus} onClick={() => setDepth(depth + 1)} />
      <IconButton label="Leave focus" icon={X} onClick={() => useView.setState({ focus: undefined })} />
    </Bar>
  );
}

/** Counts the nodes that were hidden to bring the `gathered` ones together. */
function HiddenCount({ gathered }: { gathered: readonly string[] }): ReactNode {
  const hidden = useDocument(({ design }) => design.nodes.filter(({ id }) => !gathered.includes(id)).length);
  return <span className="hidden-count">{count(hidden, 'other node')} hidden</span>;
}

function GatheredBar({ gathered }: { gathered: readonly string[] }): ReactNode {
  return (
    <Bar label="Focus">
      <HiddenCount gathered={gathered} />
      <IconButton label="Leave focus" icon={X} onClick={() => useView.setState({ focus: undefined })} />
    </Bar>
  );
}

function PathBar({ path, gathered }: { path: readonly string[]; gathered?: readonly string[] }): ReactNode {
  const { nodes, edges } = useDocument((state) => state.design);
  return (
    <Bar label="Path">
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
      {gathered && <HiddenCount gathered={gathered} />}
      <IconButton label="Hide the path" icon={X} onClick={hidePath} />
    </Bar>
  );
}

/** Names the selected edges while some of them are merged. */
function MergedEdgesBar(): ReactNode {
  const { nodes, edges } = useDocument((state) => state.design);
  const ids = useView((view) => view.selectedEdges);
  const isMerged = ({ merged, selected }: SceneEdge): boolean => selected && merged !== undefined;
  const hasMerged = useScene((scene) => scene.edges.some(isMerged));
  const isAllDrawn = useScene((scene) => [...ids].every((id) => byId(scene.edges).has(id)));
  if (!hasMerged || isAllDrawn) return null;
  const selected = [...ids].flatMap((id) => byId(edges).get(id) ?? []);
  const named = selected
    .slice(0, MAX_EDGES_NAMED)
    .map(({ from, to }) => `${byId(nodes).get(from)?.name} → ${byId(nodes).get(to)?.name}`);
  const more = selected.length - named.length;
  return (
    <Bar label="Merged edges">
      <span>
        {named.join(', ')}
        {more > 0 && ` and ${more} more`}
      </span>
      <Button look="quiet small" onClick={() => lookAt(selected.flatMap(({ from, to }) => [from, to]))}>
        Show their nodes
      </Button>
    </Bar>
  );
}

function PreviewBar({ preview }: { preview: Situation }): ReactNode {
  const leftOut = useAnalysis(({ presence }) => presence?.leftOut);
  const choice = fromClauses(
    Object.entries(preview).map(([variable, value]) => [variable as Variable, [value!]]),
  );
  return (
    <Bar label="Preview">
      <span>
        Built for <strong>{describeWhen(choice)}</strong> · {count(leftOut?.nodes.size ?? 0, 'node')} and{' '}
        {count(leftOut?.edges.size ?? 0, 'edge')} left out
      </span>
      <IconButton label="End the preview" icon={X} onClick={() => useView.setState({ preview: undefined })} />
    </Bar>
  );
}

/** The bars along the top of the canvas, which say how the view differs from the whole design. */
export default function ViewBars(): ReactNode {
  const focus = useView((view) => view.focus);
  const path = useView((view) => view.highlightedPath);
  const preview = useView((view) => view.preview);
  return (
    <>
      <SummaryBar />
      {focus && !focus.gathered && <FocusBar {...focus} />}
      {focus?.gathered && !path && <GatheredBar gathered={focus.gathered} />}
      {preview && <PreviewBar preview={preview} />}
      {path && <PathBar path={path} gathered={focus?.gathered} />}
      <MergedEdgesBar />
    </>
  );
}
