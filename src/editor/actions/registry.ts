import {
  AlignStartHorizontal,
  AlignStartVertical,
  ArrowDown,
  ArrowLeft,
  ArrowLeftRight,
  ArrowRight,
  ArrowUp,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Download,
  Ellipsis,
  Eye,
  FileCode,
  FileImage,
  FilePlus,
  FileUp,
  Files,
  Focus,
  FolderOpen,
  FolderSync,
  FolderTree,
  Folders,
  Keyboard,
  LayoutTemplate,
  Link2,
  Merge,
  ListChecks,
  Maximize,
  Minus,
  MoveRight,
  Network,
  Pencil,
  Plus,
  Redo2,
  Route,
  Save,
  Split,
  Scissors,
  Search,
  SlidersHorizontal,
  SquareDashed,
  SunMoon,
  Trash2,
  Undo2,
  X,
  type LucideIcon,
} from 'lucide-react';
import { compiles } from '../../design/kinds';
import type { Position } from '../../design/schema';
import { fitAll, zoomBy } from '../viewport/camera';
import type { PictureFormat } from '../pictures/render';
import { autoLayout } from '../viewport/auto-layout';
import { alignSelection, hasSelection, reverseSelectedEdge, selectedNodes } from '../state/commands';
import { currentDesign, redo, useDocument } from '../state/document';
import { showDialog, showFailure, useOverlays } from '../state/overlays';
import { toggleTheme } from '../state/theme';
import { select, showDock, toggleGrouped, useView } from '../state/view';
import { addEmptyDesign, saveDesignFile } from '../storage/designs';
import { chooseFile, chooseFolder } from '../storage/open-external';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard';
import { downloadZip, startUpdate } from './download';
import {
  DEPENDENCY_PICKER_ID,
  showPathBetweenSelected,
  goToSettings,
  nudgeSelection,
  openPicker,
  removeSelection,
  renameSelection,
  showMenuAtSelection,
  dismissOrDeselect,
  toggleFocus,
  undoAndSelect,
} from './selection';

export interface Action {
  label: string;
  icon: LucideIcon;
  /** The shortcuts, such as `Mod+Shift+Z`. Menus and tooltips show the first. */
  keys?: string[];
  /**
   * By default the keys work outside text fields. `everywhere` adds text fields, `canvas` is the canvas
   * alone, and `clipboard` leaves the keys to the browser's clipboard events.
   */
  where?: 'everywhere' | 'canvas' | 'clipboard';
  /** Pressed on a node or edge that has the focus and is not selected, the keys select it first. */
  onSelection?: true;
  /** The action moves the focus to a field, which gets whatever is typed next. */
  opensField?: true;
  /** Keeps the action out of the command palette. */
  keysOnly?: true;
  enabled?: () => boolean;
  run: () => unknown;
}

const ZOOM_STEP = 1.25;
const NUDGE = 10;

const hasNodes = (): boolean => currentDesign().nodes.length > 0;
const nodesSelected =
  (min: number, max = Infinity) =>
  (): boolean => {
    const { size } = useView.getState().selectedNodes;
    return size >= min && size <= max;
  };
const canMove = (min: number) => (): boolean => nodesSelected(min)() && !useView.getState().focus;

function nudge(direction: string, icon: LucideIcon, by: Position): Action {
  const label = `Move ${direction.toLowerCase()}`;
  return {
    label,
    icon,
    keys: [`Arrow${direction}`],
    where: 'canvas',
    onSelection: true,
    keysOnly: true,
    enabled: canMove(1),
    run: () => nudgeSelection(by),
  };
}

function exportAs(format: PictureFormat, icon: LucideIcon): Action {
  const run = (): Promise<void> =>
    import('./save-picture')
      .then(({ savePicture }) => savePicture(format))
      .catch((error: unknown) => showFailure('The graph was not exported', error));
  return { label: `Export as ${format}`, icon, enabled: hasNodes, run };
}

const EDIT = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    where: 'everywhere',
    enabled: () => useDocument.getState().past.length > 0,
    run: undoAndSelect,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    where: 'everywhere',
    enabled: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    where: 'clipboard',
    enabled: nodesSelected(1),
    run: cutSelection,
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    where: 'clipboard',
    enabled: nodesSelected(1),
    run: copySelection,
  },
  paste: { label: 'Paste', icon: ClipboardPaste, keys: ['Mod+V'], where: 'clipboard', run: paste },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    onSelection: true,
    enabled: nodesSelected(1),
    run: duplicateSelection,
  },
  delete: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    where: 'canvas',
    onSelection: true,
    enabled: hasSelection,
    run: removeSelection,
  },
  rename: {
    label: 'Rename',
    icon: Pencil,
    keys: ['F2'],
    onSelection: true,
    enabled: nodesSelected(1, 1),
    run: renameSelection,
  },
  settings: {
    label: 'Go to the settings',
    icon: SlidersHorizontal,
    keys: ['S'],
    where: 'canvas',
    onSelection: true,
    run: goToSettings,
  },
  addDependency: {
    label: 'Add dependency',
    icon: MoveRight,
    keys: ['D'],
    onSelection: true,
    opensField: true,
    where: 'canvas',
    enabled: () => selectedNodes().some(({ kind }) => kind !== 'package'),
    run: () => openPicker('settings', DEPENDENCY_PICKER_ID),
  },
  moveFiles: {
    label: 'Move files or split',
    icon: Split,
    enabled: () => selectedNodes().length === 1 && selectedNodes().every(compiles),
    run: () => showDialog({ kind: 'regroup' }),
  },
  merge: {
    label: 'Merge',
    icon: Merge,
    enabled: () => selectedNodes().length === 2 && selectedNodes().every(({ kind }) => kind === 'library'),
    run: async () => (await import('./regroup')).mergeSelected(),
  },
  reverse: {
    label: 'Reverse',
    icon: ArrowLeftRight,
    enabled: () => useView.getState().selectedEdges.size === 1,
    run: reverseSelectedEdge,
  },
} satisfies Record<string, Action>;

const ARRANGE = {
  selectAll: {
    label: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    enabled: hasNodes,
    run: () => select(currentDesign().nodes.map(({ id }) => id)),
  },
  deselect: {
    label: 'Deselect',
    icon: X,
    keys: ['Escape'],
    enabled: () => hasSelection() || useView.getState().focus !== undefined,
    run: dismissOrDeselect,
  },
  menu: {
    label: 'More actions',
    icon: Ellipsis,
    keys: ['Shift+F10', 'ContextMenu'],
    onSelection: true,
    keysOnly: true,
    run: showMenuAtSelection,
  },
  moveLeft: nudge('Left', ArrowLeft, { x: -NUDGE, y: 0 }),
  moveRight: nudge('Right', ArrowRight, { x: NUDGE, y: 0 }),
  moveUp: nudge('Up', ArrowUp, { x: 0, y: -NUDGE }),
  moveDown: nudge('Down', ArrowDown, { x: 0, y: NUDGE }),
  alignColumn: {
    label: 'Align in a column',
    icon: AlignStartVertical,
    enabled: canMove(2),
    run: () => alignSelection('x'),
  },
  alignRow: {
    label: 'Align in a row',
    icon: AlignStartHorizontal,
    enabled: canMove(2),
    run: () => alignSelection('y'),
  },
  autoLayout: {
    label: 'Tidy',
    icon: Network,
    keys: ['T'],
    where: 'canvas',
    enabled: () => hasNodes() && !useOverlays.getState().progress.layout,
    run: autoLayout,
  },
} satisfies Record<string, Action>;

const VIEW = {
  commands: {
    label: 'Find…',
    icon: Search,
    keys: ['Mod+K'],
    where: 'everywhere',
    keysOnly: true,
    run: () => showDialog({ kind: 'commands' }),
  },
  focus: {
    label: 'Focus on its neighbours',
    icon: Focus,
    keys: ['F'],
    onSelection: true,
    where: 'canvas',
    enabled: () => nodesSelected(1, 1)() || useView.getState().focus !== undefined,
    run: toggleFocus,
  },
  why: {
    label: 'Why does it depend on…',
    icon: Route,
    keys: ['W'],
    onSelection: true,
    opensField: true,
    where: 'canvas',
    enabled: nodesSelected(1, 2),
    run: showPathBetweenSelected,
  },
  groups: { label: 'Group by folder, or ungroup', icon: Folders, enabled: hasNodes, run: toggleGrouped },
  viewOptions: {
    label: 'Hide tests, packages or edges; preview a build',
    icon: Eye,
    enabled: hasNodes,
    run: () => useView.setState({ viewOptionsOpen: true }),
  },
  fit: { label: 'Fit to view', icon: Maximize, keys: ['Shift+1'], run: () => fitAll() },
  zoomIn: { label: 'Zoom in', icon: Plus, keys: ['=', '+'], run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { label: 'Zoom out', icon: Minus, keys: ['-'], run: () => zoomBy(1 / ZOOM_STEP) },
  showProblems: { label: 'Show the problems', icon: ListChecks, run: () => showDock('problems') },
  showFiles: { label: 'Show the generated files', icon: FolderTree, run: () => showDock('files') },
  theme: { label: 'Switch between light and dark', icon: SunMoon, run: toggleTheme },
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    keys: ['?'],
    run: () => showDialog({ kind: 'shortcuts' }),
  },
} satisfies Record<string, Action>;

const DESIGN = {
  newDesign: { label: 'New design', icon: FilePlus, run: addEmptyDesign },
  templates: { label: 'Templates', icon: LayoutTemplate, run: () => showDialog({ kind: 'templates' }) },
  bringCode: { label: 'Bring your code', icon: FolderOpen, run: () => showDialog({ kind: 'bring' }) },
  designs: { label: 'All designs', icon: Files, run: () => showDialog({ kind: 'designs' }) },
  open: {
    label: 'Open design file or zip',
    icon: FileUp,
    keys: ['Mod+O'],
    where: 'everywhere',
    run: chooseFile,
  },
  openFolder: { label: 'Open project folder', icon: FolderOpen, run: chooseFolder },
  save: { label: 'Save design file', icon: Save, keys: ['Mod+S'], where: 'everywhere', run: saveDesignFile },
  share: { label: 'Share', icon: Link2, run: () => showDialog({ kind: 'share' }) },
  download: {
    label: 'Download zip',
    icon: Download,
    keys: ['Mod+Enter'],
    where: 'everywhere',
    enabled: () => !useOverlays.getState().progress.download,
    run: downloadZip,
  },
  update: { label: 'Update an existing project', icon: FolderSync, run: startUpdate },
  exportSvg: exportAs('SVG', FileImage),
  exportPng: exportAs('PNG', FileImage),
  exportMermaid: exportAs('Mermaid', FileCode),
  exportDot: exportAs('DOT', FileCode),
} satisfies Record<string, Action>;

const REGISTRY = { ...EDIT, ...ARRANGE, ...VIEW, ...DESIGN };

export type ActionId = keyof typeof REGISTRY;

/** Every button, menu item, shortcut and command comes from here. */
export const ACTIONS: Record<ActionId, Action> = REGISTRY;

export const ACTION_GROUPS: Record<string, Action[]> = {
  Edit: Object.values(EDIT),
  Arrange: Object.values(ARRANGE),
  View: Object.values(VIEW),
  Design: Object.values(DESIGN),
};

export function isEnabled({ enabled }: Action): boolean {
  return enabled?.() ?? true;
}
