import { currentDesign, edit } from './document';

/** Ends the notice that the design is only a proposal, or brings it back. The report stays. */
export function markBuilt(built: boolean): void {
  const { proposal } = currentDesign().project;
  if (proposal) edit([{ op: 'setProject', patch: { proposal: { ...proposal, built: built || undefined } } }]);
}
