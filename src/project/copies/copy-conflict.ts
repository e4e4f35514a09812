import type { Side } from '../../design/changes';

/** A difference between the copy (`ours`) and the folder (`theirs`) that only the user can resolve. */
export interface CopyConflict extends Record<Side, string[]> {
  /** Identifies the conflict. It stays the same when the update is planned again. */
  key: string;
  /** The name of the node, or the path of the file. */
  subject: string;
  /** The sides of a file are lines of text, and those of a setting are sentences. */
  isFile: boolean;
  chosen?: Side;
}

export type SideChooser = (key: string) => Side | undefined;
