import { dirname, joinPath } from '../../util/paths';

export interface HeaderMatch {
  path: string;
  /** The folder that must be searched for the name to find the file. */
  dir: string;
}

/** Finds the files that an `#include` could mean, whatever its slashes and letter case. */
export class HeaderIndex {
  private readonly byEnding = new Map<string, string[]>();
  private readonly byPath = new Map<string, string>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const lower = path.toLowerCase();
      this.byPath.set(path, path);
      if (!this.byPath.has(lower)) this.byPath.set(lower, path);
      let start = 0;
      do {
        const ending = lower.slice(start);
        const known = this.byEnding.get(ending);
        if (known) known.push(path);
        else this.byEnding.set(ending, [path]);
        start = lower.indexOf('/', start) + 1;
      } while (start > 0);
    }
  }

  /** The file that the name finds in this folder. */
  in(dir: string, name: string): string | undefined {
    const isPlain = dir !== '.' && !/\\|(^|\/)[./]/.test(name);
    const path = isPlain ? `${dir}/${name}` : joinPath(dir, name);
    return this.byPath.get(path) ?? this.byPath.get(path.toLowerCase());
  }

  beside(file: string, name: string): string | undefined {
    return this.in(dirname(file), name);
  }

  /** Every file whose path ends in the name. Those in the same letter case hide the others. */
  anywhere(name: string): HeaderMatch[] {
    const ending = joinPath(name);
    const paths = this.byEnding.get(ending.toLowerCase()) ?? [];
    const exact = paths.filter((path) => path.endsWith(ending));
    return (exact.length > 0 ? exact : paths).map((path) => ({
      path,
      dir: joinPath(path.slice(0, -ending.length)),
    }));
  }
}
