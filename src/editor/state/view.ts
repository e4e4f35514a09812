import { create } from 'zustand';
import type { Position } from '../../design/schema';
import type { Situation } from '../../design/when';
import { useDocument } from './document';
import { byId } from '../util/cache';

export type DockTab = 'problems' | 'files';
export type InspectorTab = 'settings' | 'cmake' | 'relations';

export const HIDEABLE = ['tests', 'packages', 'implied'] as const;
/** What the canvas can leave out. An `implied` edge joins two boxes that a longer path joins too. */
export type Hideable = (typeof HIDEABLE)[number];

/** The state of the view. It is no part of the design, and is not undone. */
interface ViewState {
  selectedNodes: ReadonlySet<string>;
  selectedEdges: ReadonlySet<string>;
  /** Where the layout put the nodes that have no position of their own. */
  autoPositions: ReadonlyMap<string, Position>;
  /** The node whose name is being typed on its card. */
  renaming?: string;
  /** Only the nodes within `depth` edges of this one are shown. */
  focus?: { id: string; depth: number };
  /** Whether the user wants the nodes in groups. Until they say, the size of the design decides. */
  grouped?: boolean;
  openGroups: readonly string[];
  /** What the user has hidden. Until they say, a design that opens in groups hides its implied edges. */
  hidden?: readonly Hideable[];
  /** What is not built with this choice of platform and options is faded. */
  preview?: Situation;
  /** The ids of the edges along the highlighted path, in order. */
  highlightedPath?: readonly string[];
  dockTab: DockTab;
  dockOpen: boolean;
  inspectorTab: InspectorTab;
  /** A narrow screen has room for the inspector or the dock, not both. */
  inspectorInFront: boolean;
}

const VIEW_OF_NEW_DESIGN = {
  selectedNodes: new Set<string>(),
  selectedEdges: new Set<string>(),
  autoPositions: new Map<string, Position>(),
  renaming: undefined,
  focus: undefined,
  grouped: undefined,
  openGroups: [],
  hidden: undefined,
  preview: undefined,
  highlightedPath: undefined,
};

export const useView = create<ViewState>(() => ({
  ...VIEW_OF_NEW_DESIGN,
  dockTab: 'problems',
  dockOpen: true,
  inspectorTab: 'settings',
  inspectorInFront: false,
}));

export function select(nodes: Iterable<string>, edges: Iterable<string> = []): void {
  useView.setState({
    selectedNodes: new Set(nodes),
    selectedEdges: new Set(edges),
    highlightedPath: undefined,
  });
}

export function toggleSelected(key: 'selectedNodes' | 'selectedEdges', id: string): void {
  const ids = new Set(useView.getState()[key]);
  if (!ids.delete(id)) ids.add(id);
  useView.setState({ [key]: ids, highlightedPath: undefined });
}

/** The selected node, when it is the only one. */
export function soleNodeId({ selectedNodes } = useView.getState()): string | undefined {
  return selectedNodes.size === 1 ? selectedNodes.values().next().value : undefined;
}

export function showDock(dockTab: DockTab): void {
  useView.setState({ dockTab, dockOpen: true, inspectorInFront: false });
}

export function showInspector(inspectorTab: InspectorTab): void {
  useView.setState({ inspectorTab, inspectorInFront: true });
}

useDocument.subscribe(({ design, opened }, before) => {
  if (opened !== before.opened) return useView.setState(VIEW_OF_NEW_DESIGN);
  const { selectedNodes, selectedEdges, focus, highlightedPath } = useView.getState();
  const nodes = [...selectedNodes].filter((id) => byId(design.nodes).has(id));
  const edges = [...selectedEdges].filter((id) => byId(design.edges).has(id));
  if (nodes.length < selectedNodes.size || edges.length < selectedEdges.size) select(nodes, edges);
  if (highlightedPath && design.edges !== before.design.edges)
    useView.setState({ highlightedPath: undefined });
  // Focus mode ends when its node is deleted, or when a node is added, which it would hide.
  if (focus && (!byId(design.nodes).has(focus.id) || design.nodes.length > before.design.nodes.length))
    useView.setState({ focus: undefined });
});
