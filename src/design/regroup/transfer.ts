import type { CodeNode } from '../graph';
import type { LibraryType } from '../schema';

/** Files on their way to one node. A merge, a split and a move of files are all this. */
export interface Transfer {
  to: CodeNode;
  /** The nodes that give up files. */
  origins: CodeNode[];
  /** Whether the origins give up everything and are removed. */
  isMerge: boolean;
  /** Whether an origin's file moves. The path is from the project's root. */
  moves: (path: string) => boolean;
}

/** The choices that a regrouping tries in turn. */
export interface Shape {
  /** The type of the receiving library. */
  type?: LibraryType;
  /** Whether a merged library that only the other members linked stops passing things on. */
  hidesInternals: boolean;
}

/** Says why files cannot move without changing what is built, and what to do about it. */
export class Refusal extends Error {}
