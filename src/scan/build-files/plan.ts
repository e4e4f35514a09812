// A plan lists what a project's own build would compile, link and generate on one platform.

export interface Flags {
  defines: string[];
  /** Relative to the project's root. */
  includeDirs: string[];
  options: string[];
}

export interface Compile extends Flags {
  source: string;
  /** The build file that holds the command. */
  origin: string;
  /** Whether the default goal includes it, as when `make` gets no arguments. */
  isDefault: boolean;
}

export interface PlannedLink {
  output: string;
  isProgram: boolean;
  compiles: Compile[];
  /** The objects that come from a static library. The linker takes one only if other code refers to it. */
  archived?: Set<Compile>;
  /** The names after `-l`. A pkg-config module is written `pkg-config:NAME`. */
  libraries: string[];
  /** The full paths after `-L`. */
  libraryDirs: string[];
  options: string[];
  origin: string;
  isDefault: boolean;
}

/** A rule that generates a source or a header. */
export interface GeneratorRule {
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
  generatorRules: GeneratorRule[];
  /** The flags in the top Makefile's CFLAGS and similar variables, whether or not a rule uses them. */
  flags?: Flags & { origin: string };
  /** Whether a list of sources depends on a program that was not run, as in `$(shell ./list-sources)`. */
  hasUnknownSources: boolean;
}

export function emptyPlan(): Plan {
  return { compiles: [], links: [], generatorRules: [], hasUnknownSources: false };
}
