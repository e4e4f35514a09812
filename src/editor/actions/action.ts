import type { LucideIcon } from 'lucide-react';
import { currentDesign } from '../state/document';
import { useView } from '../state/view';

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

export const hasNodes = (): boolean => currentDesign().nodes.length > 0;
export const nodesSelected =
  (min: number, max = Infinity) =>
  (): boolean => {
    const { size } = useView.getState().selectedNodes;
    return size >= min && size <= max;
  };
export const canMove = (min: number) => (): boolean => nodesSelected(min)() && !useView.getState().focus;
