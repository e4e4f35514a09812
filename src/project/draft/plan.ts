import type { Edit } from '../../design/edits';
import type { Content } from '../../design/schema';
import type { Choice, ConflictPart } from '../merge/conflicts';

export type Chooser = (path: string) => Choice | undefined;

export interface UpdateOptions {
  choose?: Chooser;
  /** Generated files that the user has deleted and wants again, or folders of them. */
  restore?: string[];
  /** The user's files that the design's attached versions replace, by the paths that they have now. */
  replace?: string[];
  /** Whether the design was merged with the folder's design file, so that no edit to that file needs keeping. */
  isMerged?: boolean;
}

/** One file's change, as the user sees it. A file that only moves has no `before` or `after`. */
export interface Change {
  kind: 'create' | 'update' | 'merge' | 'move' | 'remove';
  path: string;
  /** Where the file was, if it moves. */
  from?: string;
  before?: Content;
  after?: Content;
}

export interface Conflict {
  path: string;
  parts: ConflictPart[];
}

/** One write or removal. With neither `content` nor `from`, the file is removed. */
export interface Step {
  path: string;
  /** The fingerprint that the file must have before the step runs. If undefined, the file must not exist. */
  expect?: string;
  content?: Content;
  /** The file to copy, when there is no `content`. */
  from?: string;
  executable?: boolean;
}

export interface UpdatePlan {
  changes: Change[];
  conflicts: Conflict[];
  /** Reasons why the update cannot be applied, whichever side of a conflict the user chooses. */
  obstacles: string[];
  notes: string[];
  /** Those of the notes that say why the folder may not build as designed afterwards. */
  warnings?: string[];
  /** The generated files that the user has deleted, which the option `restore` writes again. */
  restorable: string[];
  /** The edits that give the caller's design the moved paths, which the folder's design file will have too. */
  followed?: Edit[];
  /** Whether this is the rest of an interrupted update. Once it is applied, plan again. */
  resumes: boolean;
  /** The list is empty when the project is up to date. */
  steps: Step[];
}

export function blockedBy(...obstacles: string[]): UpdatePlan {
  return { changes: [], conflicts: [], obstacles, notes: [], restorable: [], resumes: false, steps: [] };
}

export function isBlocked(plan: UpdatePlan): boolean {
  return plan.conflicts.length > 0 || plan.obstacles.length > 0;
}

export function isRemoval(step: Step): boolean {
  return step.content === undefined && step.from === undefined;
}
