import { currentDesign } from '../state/document';
import { toast } from '../state/overlays';
import { slotOf, type DesignRecord, type Draft, type Slot } from './database';
import { mergeRecords, splitOff } from './merge-records';
import { openedRecord } from './read-record';
import { takeChanges } from './take-changes';

/**
 * Brings the canvas up to a version that another tab has stored, and keeps its own changes. If the two conflict, the
 * canvas stays as it is and becomes a design of its own. Returns where it is saved from now on.
 */
export function catchUp(draft: Draft, stored: DesignRecord, hasOwnChanges: boolean): Slot {
  const merged = mergeRecords(hasOwnChanges ? draft : { ...draft, base: draft.text }, stored);
  if (!merged) {
    toast(
      'Another tab has changed this design in a way that conflicts with this one, so this version is saved as a copy. Both are in the list of designs.',
    );
    return slotOf(splitOff(draft));
  }
  if (merged.text !== draft.text) {
    takeChanges(currentDesign(), openedRecord(merged).design);
    toast('This design was changed in another tab, and this tab has those changes too.');
  }
  return slotOf(hasOwnChanges ? merged : { ...stored, base: stored.text, writer: draft.writer });
}
