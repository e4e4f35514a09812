import {
  ArrowLeftRight,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Merge,
  MoveRight,
  Pencil,
  Redo2,
  Split,
  Scissors,
  SlidersHorizontal,
  Trash2,
  Undo2,
} from 'lucide-react';
import { compiles } from '../../design/schema/kinds';
import { hasSelection, reverseSelectedEdge, selectedNodes } from '../state/commands';
import { redo, useDocument } from '../state/document';
import { showDialog } from '../state/overlays';
import { useView } from '../state/view';
import { nodesSelected, type Action } from './action';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard';
import {
  DEPENDENCY_PICKER_ID,
  goToSettings,
  openPicker,
  removeSelection,
  renameSelection,
  undoAndSelect,
} from './selection';

export const EDIT = {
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
