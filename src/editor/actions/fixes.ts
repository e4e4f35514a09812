import type { Fix } from '../../check/problem';
import { analysisIsCurrent } from '../state/analysis';
import { edit } from '../state/document';
import { offerUndo } from '../state/offer-undo';

export function applyFix({ label, edits }: Fix): void {
  edit(edits);
  if (edits.some(({ op }) => op === 'removeNodes' || op === 'removeEdges')) offerUndo(`Done: ${label}.`);
}

export function applyLiveFix(fix: Fix): void {
  if (analysisIsCurrent()) applyFix(fix);
}
