import { freeName } from '../../util/free-name';
import { ancestors, basename, dirname, isAbsolute, isInside, joinPath, relativePath } from '../../util/paths';

/**
 * How many levels above the top CMakeLists.txt the sources may lie. They do when that file is in `build/cmake`, for
 * example.
 */
export const LEVELS_ABOVE = 3;

/** A full path with no `.` or `..` in it. */
export function absolute(base: string, path: string): string {
  const full = isAbsolute(path) ? path : `${base}/${path}`;
  return `${/^\/*/.exec(full)?.[0]}${joinPath(full)}`;
}

/** Turns the paths of this machine into the design's, which start at the project's root. */
export class PathMapper {
  /** The source folder, or the one above it that also holds the sources. */
  readonly root: string;
  private readonly build: string;
  private readonly outside = new Map<string, string>();

  constructor(source: string, build: string, sources: string[], folders: string[]) {
    this.build = build;
    const choices = [source, ...ancestors(source).slice(0, LEVELS_ABOVE)].filter(
      (dir) => dir === source || dirname(dir).includes('/'),
    );
    const levelOf = (path: string): number => choices.findIndex((dir) => isInside(path, dir));
    const levels = new Set(sources.filter((path) => !this.isInBuild(path)).map(levelOf));
    this.root = choices[Math.max(0, ...levels)]!;
    for (const folder of folders) {
      if (this.inProject(folder) !== undefined) continue;
      const taken = [...this.outside.values()];
      const name = freeName(`external/${basename(folder)}`, (dir) => taken.includes(dir));
      this.outside.set(folder, name);
    }
  }

  isInBuild(path: string): boolean {
    return isInside(path, this.build);
  }

  /** The path from the project's root, or undefined if it is in the build folder or elsewhere on the machine. */
  inProject(path: string): string | undefined {
    for (const [folder, dir] of this.outside)
      if (isInside(path, folder)) return joinPath(dir, relativePath(folder, path));
    return isInside(path, this.root) && !this.isInBuild(path) ? relativePath(this.root, path) : undefined;
  }

  from(dir: string, path: string): string | undefined {
    const inProject = this.inProject(path);
    return inProject && relativePath(dir, inProject);
  }

  /** The build folder is gone when the import ends, so nothing in the design may name it. */
  mentionsBuild(text: string): boolean {
    return text.includes(this.build);
  }

  /** Shortens this machine's paths in a text, for a note to the user. */
  forDisplay(text: string): string {
    const shown = text
      .replaceAll(this.build, '<build>')
      .replaceAll(`${this.root}/`, '')
      .replaceAll(this.root, '.');
    if (isAbsolute(shown)) return `…/${basename(shown)}`;
    return shown.replace(/(?<=[\s="',]|-[IL])(?:[A-Za-z]:)?(?:\/[^\s/"',;]+)+(?=\/)/g, '…');
  }
}
