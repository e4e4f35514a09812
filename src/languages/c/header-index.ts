import { dirname, joinPath } from '../../util/paths';

export interface HeaderMatch {
  path: string;
  /** The include folder in which the name resolves to `path`: `a/b/c.h` and the name `b/c.h` give `a`. */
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

  /** The file that `#include <name>` finds in the include folder `dir`. */
  in(dir: string, name: string): string | undefined {
    const isPlain = dir !== '.' && !/\\|(^|\/)[./]/.test(name);
    const path = isPlain ? `${dir}/${name}` : joinPath(dir, name);
    return this.byPath.get(path) ?? this.byPath.get(path.toLowerCase());
  }

  /** The file that `#include "name"` finds relative to the including file. */
  beside(file: string, name: string): string | undefined {
    return this.in(dirname(file), name);
  }

  /** Every file whose path ends in the name. If some match in letter case too, only those are returned. */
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
