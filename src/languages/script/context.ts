import { relativePath } from '../../util/paths';
import type { Platform } from '../c/guards';
import { fullPath, pathIn } from './markers';

// What the readers of shell, Make, m4 and Meson get from their caller.

/** Thrown when a script needs too many steps, or nests too deeply. */
export class LimitExceeded extends Error {}

type OmissionKind =
  'flag' | 'unknown' | 'command' | 'check' | 'option' | 'absent' | 'branch' | 'rule' | 'setting';

/** Collects the parts of the build files that were skipped or not understood. */
export interface OmissionLog {
  add: (kind: OmissionKind, path: string, text: string) => void;
  /** The files are read once for each platform. An item is an omission only if no reading has used it. */
  track: (kind: OmissionKind, path: string, text: string, isUsed: boolean) => void;
  markRead: (path: string) => void;
}

/** The tree's paths, and the text of its build files. */
export interface BuildFiles {
  has: (path: string) => boolean;
  textOf: (path: string) => string | undefined;
  /** The files and folders that a shell pattern matches. */
  matching: (pattern: string) => string[];
  /** The files and folders inside a folder, at any depth. */
  below: (dir: string) => string[];
  /** Counts work, and throws `LimitExceeded` once there has been more than any real build needs. */
  countSteps: (steps: number) => void;
  omissions: OmissionLog;
}

export interface ScriptContext {
  files: BuildFiles;
  /** The working directory, relative to the root. */
  dir: string;
  platform: Platform;
  /** The build file that is being read. */
  origin: string;
}

/** A test that a configure script runs with the compiler, such as whether a header exists or some code compiles. */
export interface Probe {
  header?: string;
  symbol?: string;
  code?: string;
  sizeOf?: string;
  libraries?: string[];
  defines?: string[];
  language?: 'c' | 'c++';
}

/** Records an omission in the file that is being read. */
export function omit({ files, origin }: ScriptContext, kind: OmissionKind, text: string): void {
  files.omissions.add(kind, origin, text);
}

/** The files that a word such as `./src/*.c` matches. They are absolute, relative or start with `./`, as the word does. */
export function matchingFiles({ files, dir }: ScriptContext, word: string): string[] {
  const pattern = pathIn(dir, word);
  const start = word.startsWith('./') ? './' : '';
  return (pattern === undefined ? [] : pattern === '.' ? ['.'] : files.matching(pattern)).map((path) =>
    word.startsWith('/') ? fullPath(path) : start + relativePath(dir, path),
  );
}
