import { settingKeys, writeSetting } from '../browser/web-storage';
import type { Draft } from './database';

// A closing page cannot wait for IndexedDB, so its last changes go to localStorage, which is synchronous.

export const RESCUE_PREFIX = 'targetry.unsaved.';

/** Each tab has a key of its own, so that a save in one tab never drops the unsaved changes of another. */
function keyOf({ id, writer }: Pick<Draft, 'id' | 'writer'>): string {
  return `${RESCUE_PREFIX}${id}.${writer}`;
}

/** If there is no room for the base, the copy is still kept. It then cannot be merged with another tab's changes. */
export function keepRescueCopy(draft: Draft): boolean {
  return [draft, { ...draft, base: undefined }].some((copy) =>
    writeSetting('localStorage', keyOf(draft), JSON.stringify(copy)),
  );
}

export function dropRescueCopy(draft: Pick<Draft, 'id' | 'writer'>): void {
  writeSetting('localStorage', keyOf(draft), undefined);
}

export function rescueKeys(): string[] {
  return settingKeys('localStorage', RESCUE_PREFIX);
}
