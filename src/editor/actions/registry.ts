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
  FileCode,
  FileImage,
  FilePlus,
  FileUp,
  Files,
  Focus,
  FolderOpen,
  FolderSync,
  FolderTree,
  Keyboard,
  LayoutTemplate,
  Link2,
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
  Scissors,
  Search,
  SquareDashed,
  SunMoon,
  Trash2,
  Undo2,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { Position } from '../../design/schema';
import { fitAll, zoomBy } from '../viewport/camera';
import type { PictureFormat } from '../pictures/render';
import { tidy } from '../viewport/auto-layout';
import { alignSelection, hasSelection, reverseSelectedEdge, selectedNodes } from '../state/commands';
import { currentDesign, redo, undo, useDocument } from '../state/document';
import { showDialog, showFailure, useOverlays } from '../state/overlays';
import { toggleTheme } from '../state/theme';
import { select, showDock, useView } from '../state/view';
import { addEmptyDesign, saveDesignFile } from '../storage/designs';
import { chooseFile, chooseFolder } from '../storage/open-external';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard';
import { downloadZip, startUpdate } from './download';
import {
  DEPENDENCY_PICKER_ID,
  explainSelection,
  nudgeSelection,
  openPicker,
  removeSelection,
  renameSelection,
  showMenuAtSelection,
  stepBack,
  toggleFocus,
} from './selection';

export interface Action {
  label: string;
  icon: LucideIcon;
  /** Such as `Mod+Shift+Z`. The first is the one shown. */
  keys?: string[];
  /**
   * Where the keys work, if not everywhere but in text fields: there too, only on the canvas, or through
   * the browser's clipboard events.
   */
  reach?: 'everywhere' | 'canvas' | 'clipboard';
  /** Left out of the command palette. */
  keysOnly?: true;
  enabled?: () => boolean;
  run: () => unknown;
}

const ZOOM_STEP = 1.25;
const NUDGE = 10;

const hasNodes = (): boolean => currentDesign().nodes.length > 0;
const nodesSelected =
  (least: number, most = Infinity) =>
  (): boolean => {
    const { size } = useView.getState().selectedNodes;
    return size >= least && size <= most;
  };
const canMove = (least: number) => (): boolean => nodesSelected(least)() && !useView.getState().focus;

function nudge(way: string, icon: LucideIcon, by: Position): Action {
  const label = `Move ${way.toLowerCase()}`;
  return {
    label,
    icon,
    keys: [`Arrow${way}`],
    reach: 'canvas',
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
    reach: 'everywhere',
    enabled: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    reach: 'everywhere',
    enabled: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    reach: 'clipboard',
    enabled: nodesSelected(1),
    run: cutSelection,
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    reach: 'clipboard',
    enabled: nodesSelected(1),
    run: copySelection,
  },
  paste: { label: 'Paste', icon: ClipboardPaste, keys: ['Mod+V'], reach: 'clipboard', run: paste },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: nodesSelected(1),
    run: duplicateSelection,
  },
  delete: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: hasSelection,
    run: removeSelection,
  },
  rename: { label: 'Rename', icon: Pencil, keys: ['F2'], enabled: nodesSelected(1, 1), run: renameSelection },
  addDependency: {
    label: 'Add dependency',
    icon: MoveRight,
    keys: ['D'],
    reach: 'canvas',
    enabled: () => selectedNodes().some(({ kind }) => kind !== 'package'),
    run: () => openPicker('settings', DEPENDENCY_PICKER_ID),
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
    run: stepBack,
  },
  menu: {
    label: 'More actions',
    icon: Ellipsis,
    keys: ['Shift+F10', 'ContextMenu'],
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
  tidy: {
    label: 'Tidy',
    icon: Network,
    keys: ['T'],
    reach: 'canvas',
    enabled: () => hasNodes() && !useOverlays.getState().progress.layout,
    run: tidy,
  },
} satisfies Record<string, Action>;

const VIEW = {
  commands: {
    label: 'Find…',
    icon: Search,
    keys: ['Mod+K'],
    reach: 'everywhere',
    keysOnly: true,
    run: () => showDialog({ kind: 'commands' }),
  },
  focus: {
    label: 'Focus on its neighbours',
    icon: Focus,
    keys: ['F'],
    reach: 'canvas',
    enabled: () => nodesSelected(1, 1)() || useView.getState().focus !== undefined,
    run: toggleFocus,
  },
  why: {
    label: 'Why does it depend on…',
    icon: Route,
    keys: ['W'],
    reach: 'canvas',
    enabled: nodesSelected(1, 2),
    run: explainSelection,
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
  designs: { label: 'All designs', icon: Files, run: () => showDialog({ kind: 'designs' }) },
  open: {
    label: 'Open design file or zip',
    icon: FileUp,
    keys: ['Mod+O'],
    reach: 'everywhere',
    run: chooseFile,
  },
  openFolder: { label: 'Open project folder', icon: FolderOpen, run: chooseFolder },
  save: { label: 'Save design file', icon: Save, keys: ['Mod+S'], reach: 'everywhere', run: saveDesignFile },
  share: { label: 'Share', icon: Link2, run: () => showDialog({ kind: 'share' }) },
  download: {
    label: 'Download zip',
    icon: Download,
    keys: ['Mod+Enter'],
    reach: 'everywhere',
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
