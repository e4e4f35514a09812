import type { Action } from './action';
import { ARRANGE } from './arrange-actions';
import { DESIGN } from './design-actions';
import { EDIT } from './edit-actions';
import { VIEW } from './view-actions';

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
