import type { CodeNode } from '../graph';
import type { LibraryType } from '../schema';

/** A move of files from some nodes to one node. A merge and a split are special cases of it. */
export interface Transfer {
  to: CodeNode;
  /** The nodes that give up files. */
  origins: CodeNode[];
  /** Whether the origins give up everything and are removed. */
  isMerge: boolean;
  /** Whether an origin's file moves. The path is from the project's root. */
  moves: (path: string) => boolean;
}

/**
 * One way to set up the receiving node. A regrouping tries several, and takes the first that leaves the build
 * unchanged.
 */
export interface ReceiverSetup {
  /** The type of the receiving library. */
  type?: LibraryType;
  /** Whether to drop the usage requirements of a merged library that only the other merged nodes linked. */
  hidesInternals: boolean;
}

/** Says why files cannot move without changing what is built, and what to do about it. */
export class Refusal extends Error {}
