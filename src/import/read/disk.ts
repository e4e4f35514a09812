/** The source and build trees as CMake left them. Paths are full ones, as the trace has them. */
export interface Disk {
  /** A file's text, or undefined if it is missing or large. */
  read(path: string): string | undefined;
  exists(path: string): boolean;
  /** Whether the user's own tree has it, and not only the copy that CMake may have written to. */
  isOriginal(path: string): boolean;
  /** The files and links below a folder, without those in hidden folders and CMake's own. */
  filesBelow(folder: string): string[];
  /** Where a symbolic link leads. */
  linkTarget(path: string): string | undefined;
}
