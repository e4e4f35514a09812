import { isAbsolute, joinPath, leavesRoot } from '../../util/paths';
import type { NodeOf } from '../../design/schema';
import type { Omissions } from './omissions';

// What a project's own build would do on one platform, as far as its text tells.

/** Stands in a text for what only running a program would tell. */
export const UNKNOWN = '\uE000';
/** Stands in a text for the full path of the project's root. */
export const ROOT = '/\uE001';

/** A question to the compiler, in the form of a configured header's check. */
export type Probe = Omit<NonNullable<NodeOf<'config'>['checks']>[number], 'define'>;

export interface Flags {
  defines: string[];
  /** From the root. */
  includeDirs: string[];
  options: string[];
}

export interface Compile extends Flags {
  source: string;
  /** The file that says so. */
  origin: string;
  /** Whether a plain `make` does it. */
  isDefault: boolean;
}

export interface PlannedLink {
  output: string;
  isProgram: boolean;
  compiles: Compile[];
  /** Those that come from an archive, so that the linker takes them only if other code names them. */
  archived?: Set<Compile>;
  /** The names after `-l`, and those of pkg-config's modules after `pkg-config:`. */
  libraries: string[];
  /** The full paths after `-L`. */
  libraryDirs: string[];
  options: string[];
  origin: string;
  isDefault: boolean;
}

/** A rule that writes code. */
export interface Making {
  output: string;
  inputs: string[];
  /** The folder in which its commands run. */
  dir: string;
  commands: string[];
  origin: string;
}

export interface Plan {
  compiles: Compile[];
  links: PlannedLink[];
  makings: Making[];
  /** The flags that the top Makefile's variables hold, whatever its rules do with them. */
  flags?: Flags & { origin: string };
  /** Whether some list of files could not be worked out. */
  hasGaps: boolean;
}

export function emptyPlan(): Plan {
  return { compiles: [], links: [], makings: [], hasGaps: false };
}

/** The tree's paths, and the text of its build files. */
export interface BuildFiles {
  has: (path: string) => boolean;
  textOf: (path: string) => string | undefined;
  /** The files and folders that a shell's pattern matches. */
  matching: (pattern: string) => string[];
  below: (dir: string) => string[];
  /** Counts work, and throws once there has been more than any real build's text needs. */
  spend: (steps: number) => void;
  omissions: Omissions;
}

/** The path from the root for a word that a command in `dir` holds, unless it lies outside the tree. */
export function pathIn(dir: string, word: string): string | undefined {
  const isRooted = word.startsWith(ROOT);
  if (word.includes(UNKNOWN) || (!isRooted && isAbsolute(word))) return undefined;
  const path = isRooted ? joinPath(`.${word.slice(ROOT.length)}`) : joinPath(dir, word);
  return leavesRoot(path) ? undefined : path;
}

export function fullPath(path: string): string {
  return path === '.' ? ROOT : `${ROOT}/${path}`;
}

export function wordsIn(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
