import { create } from 'zustand';
import type { Situation } from '../../design/conditions/when';
import type { DesignNode, Position } from '../../design/schema';
import type { Arrangement } from '../layout/arrangement';
import { byId } from '../util/cache';
import { useDocument } from './document';

export type DockTab = 'problems' | 'files';
export type InspectorTab = 'settings' | 'cmake' | 'relations';

export const HIDEABLE = ['tests', 'packages', 'implied'] as const;
/** What the canvas can leave out. An `implied` edge joins two boxes that a longer path joins too. */
export type Hideable = (typeof HIDEABLE)[number];

/** Nodes to bring into view. The user who has `asked` for them gets a closer look than one who has just made them. */
export interface Revealing {
  ids: readonly string[];
  asked: boolean;
}

/** Only the nodes within `depth` edges of this one are shown, or else the `gathered` ones, in that order. */
export interface Focus {
  id: string;
  depth: number;
  gathered?: readonly string[];
}

/** The state of the view. It is no part of the design, and is not undone. */
interface ViewState {
  selectedNodes: ReadonlySet<string>;
  selectedEdges: ReadonlySet<string>;
  /** Where the layout put the nodes that have no position of their own. */
  autoPositions: ReadonlyMap<string, Position>;
  /** The layout's routes, and the implied edges, for when each node is at its own position. */
  routes: Arrangement['routes'];
  implied: Arrangement['implied'];
  /** In groups or in focus, this takes the place of the nodes' own positions. */
  arrangement?: Arrangement;
  /** Where new nodes are drawn until the arrangement has them. */
  dropPlaces?: ReadonlyMap<string, Position>;
  /** The nodes to bring into view once the layout has room for them. */
  revealing?: Revealing;
  /** The node whose name is being typed on its card. */
  renaming?: string;
  focus?: Focus;
  /** Whether the user wants the nodes in groups. Until they say, the size of the design decides. */
  grouped?: boolean;
  /** What the size of the design decided, once that is known. */
  opensGrouped?: boolean;
  openGroups: readonly string[];
  /** What the user has hidden. Until they say, a design in groups hides its implied edges. */
  hidden?: readonly Hideable[];
  /** What is not built with this choice of platform and options is faded. */
  preview?: Situation;
  /** The ids of the edges along the highlighted path, in order. */
  highlightedPath?: readonly string[];
  viewOptionsOpen: boolean;
  paletteOpen: boolean;
  /** An inspector that folded by itself, to make room, comes back when something is selected. */
  inspector: 'open' | 'folded' | 'untilSelection';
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
  routes: new Map(),
  implied: new Set<string>(),
  arrangement: undefined,
  dropPlaces: undefined,
  revealing: undefined,
  opensGrouped: undefined,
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
  viewOptionsOpen: false,
  paletteOpen: true,
  inspector: 'open',
  dockTab: 'problems',
  dockOpen: true,
  inspectorTab: 'settings',
  inspectorInFront: false,
}));

export function select(nodes: Iterable<string>, edges: Iterable<string> = []): void {
  const [selectedNodes, selectedEdges] = [new Set(nodes), new Set(edges)];
  const unfolds =
    useView.getState().inspector === 'untilSelection' && selectedNodes.size + selectedEdges.size > 0;
  useView.setState({
    selectedNodes,
    selectedEdges,
    highlightedPath: undefined,
    ...(unfolds && { inspector: 'open' }),
  });
}

/** Nodes that were gathered to show the path go back to their places. */
export function hidePath(): void {
  useView.setState(({ focus }) => ({
    highlightedPath: undefined,
    focus: focus?.gathered ? undefined : focus,
  }));
}

export function toggleSelected(key: 'selectedNodes' | 'selectedEdges', toggled: readonly string[]): void {
  const ids = new Set(useView.getState()[key]);
  for (const id of toggled) if (!ids.delete(id)) ids.add(id);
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
  useView.setState({ inspectorTab, inspectorInFront: true, inspector: 'open' });
}

export function isGrouped({ grouped, opensGrouped } = useView.getState()): boolean {
  return grouped ?? opensGrouped ?? false;
}

const HIDDEN_AT_FIRST: Record<'grouped' | 'whole', Hideable[]> = { grouped: ['implied'], whole: [] };

export function hiddenOf(view = useView.getState()): readonly Hideable[] {
  return view.hidden ?? HIDDEN_AT_FIRST[isGrouped(view) ? 'grouped' : 'whole'];
}

export function hideableAs({ kind }: DesignNode): Hideable | undefined {
  return kind === 'test' ? 'tests' : kind === 'package' ? 'packages' : undefined;
}

export function setHidden(what: Hideable, hidden: boolean): void {
  const others = hiddenOf().filter((each) => each !== what);
  useView.setState({ hidden: hidden ? [...others, what] : others });
}

/** Stops hiding the kinds of these nodes. */
export function unhide(nodes: readonly DesignNode[]): void {
  for (const what of new Set(nodes.map(hideableAs)))
    if (what && hiddenOf().includes(what)) setHidden(what, false);
}

export function toggleGrouped(): void {
  useView.setState({ grouped: !isGrouped(), hidden: hiddenOf(), focus: undefined });
}

export function setGroupOpen(id: string, open: boolean): void {
  const others = useView.getState().openGroups.filter((each) => each !== id);
  useView.setState({ openGroups: open ? [...others, id] : others });
}

useDocument.subscribe(({ design, opened }, before) => {
  if (opened !== before.opened) return useView.setState(VIEW_OF_NEW_DESIGN);
  const { selectedNodes, selectedEdges, focus, highlightedPath } = useView.getState();
  const nodes = [...selectedNodes].filter((id) => byId(design.nodes).has(id));
  const edges = [...selectedEdges].filter((id) => byId(design.edges).has(id));
  if (nodes.length < selectedNodes.size || edges.length < selectedEdges.size) select(nodes, edges);
  if (highlightedPath && design.edges !== before.design.edges)
    useView.setState({ highlightedPath: undefined });
  if (design.nodes.length > before.design.nodes.length)
    unhide(design.nodes.filter(({ id }) => !byId(before.design.nodes).has(id)));
  // Focus mode ends when its node is deleted, or when a node is added, which it would hide.
  if (focus && (!byId(design.nodes).has(focus.id) || design.nodes.length > before.design.nodes.length))
    useView.setState({ focus: undefined });
});
