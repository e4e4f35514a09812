import {
  AlignStartHorizontal,
  AlignStartVertical,
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Ellipsis,
  Network,
  SquareDashed,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { Position } from '../../design/schema';
import { autoLayout } from '../viewport/auto-layout';
import { alignSelection, hasSelection } from '../state/commands';
import { currentDesign } from '../state/document';
import { useOverlays } from '../state/overlays';
import { select, useView } from '../state/view';
import { nudgeSelection, showMenuAtSelection, dismissOrDeselect } from './selection';
import { canMove, hasNodes, type Action } from './action';

const NUDGE = 10;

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

export const ARRANGE = {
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
