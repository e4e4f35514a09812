import type { Side } from '../../design/changes';

/** Something that the copy (`ours`) and the folder (`theirs`) have in different ways, where only the user can decide. */
export interface CopyConflict extends Record<Side, string[]> {
  /** It stays the same when the update is planned again. */
  key: string;
  /** The name of the node, or the path of the file. */
  subject: string;
  /** The sides of a file are lines of text, and those of a setting are sentences. */
  isFile: boolean;
  chosen?: Side;
}

export type SideChooser = (key: string) => Side | undefined;
