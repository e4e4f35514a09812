import type { Fix } from '../../check/problem';
import { analysisIsCurrent } from '../state/analysis';
import { edit } from '../state/document';

export function applyLiveFix({ edits }: Fix): void {
  if (analysisIsCurrent()) edit(edits);
}
