import { check } from '../../check';
import type { Problem } from '../../check/problem';
import { review, type ReviewItem } from '../../check/review';
import { resolve } from '../../design/graph';
import type { Content, Design } from '../../design/schema';
import { suppliedFiles } from '../../design/sources';

export interface ShownReviewItem extends ReviewItem {
  /** Identifies the item among those that the user has accepted. A changed item gets a new key. */
  key: string;
  code?: Content;
}

export type InspectRequest = { design: Design; withReview: boolean };
export type Inspection = { errors: Problem[]; items: ShownReviewItem[] };

/** What stands between a design and its download: its errors, and what the user must first review. */
export function inspect({ design, withReview }: InspectRequest): Inspection {
  const graph = resolve(design);
  const errors = check(graph).filter(({ severity }) => severity === 'error');
  const items = withReview && errors.length === 0 ? review(graph) : [];
  const supplied = suppliedFiles(graph);
  const shown = items.map((item): ShownReviewItem => {
    const key = JSON.stringify([item.kind, item.node, item.text, item.path]);
    return { ...item, key, code: supplied.get(item.path ?? '') };
  });
  return { errors, items: shown };
}
