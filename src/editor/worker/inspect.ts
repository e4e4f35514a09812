import { check } from '../../check';
import type { Problem } from '../../check/problem';
import { review, type ReviewItem } from '../../check/review';
import { codeProblems } from '../../check/with-code';
import { resolve } from '../../design/graph';
import type { Content, Design } from '../../design/schema';
import { withMissingAsEmpty } from '../../design/schema/missing-files';
import { suppliedFiles } from '../../design/targets/sources';
import { decodeSource } from '../../languages/c/decode-source';
import { contentBytes } from '../../util/content';

export interface ShownReviewItem extends ReviewItem {
  /** Identifies the item among those that the user has accepted. A changed item gets a new key. */
  key: string;
  files: { path: string; content: Content }[];
}

export type InspectRequest = { design: Design; withReview: boolean; isUpdate: boolean };

export interface Inspection {
  errors: Problem[];
  /** The errors in the user's code. They can go on despite these, since they may need the project to mend them. */
  codeErrors: Problem[];
  items: ShownReviewItem[];
}

/** A compiler also reads text in Latin-1 or UTF-16, which a design stores as bytes. */
function readable(content: Content): Content {
  return typeof content === 'string' ? content : (decodeSource(contentBytes(content)) ?? content);
}

/** What stands between a design and its download: its errors, and what the user must first review. */
export function inspect({ design, withReview, isUpdate }: InspectRequest): Inspection {
  const graph = resolve(design);
  // The folder may have the files that a link left out, and the update's plan says so if it does not.
  const checked = isUpdate ? resolve(withMissingAsEmpty(design)) : graph;
  const errors = check(checked).filter(({ severity }) => severity === 'error');
  const items = withReview && errors.length === 0 ? review(graph) : [];
  const supplied = suppliedFiles(graph);
  const shown = items.map((item): ShownReviewItem => {
    const key = JSON.stringify([item.kind, item.node, item.text, item.paths?.[0]]);
    const files = (item.paths ?? []).map((path) => ({ path, content: readable(supplied.get(path)!) }));
    return { ...item, key, files };
  });
  const codeErrors =
    errors.length > 0 || isUpdate ? [] : codeProblems(graph).filter(({ severity }) => severity === 'error');
  return { errors, codeErrors, items: shown };
}
