import { isReadable } from '../../design/code/project-code';
import { ancestors, joinPath, leavesRoot } from '../../util/paths';
import type { SourceFile } from '../sources/source-files';

/** A string literal that names a file or folder of the tree, such as "assets/font.ttf". */
export interface DataUse {
  file: SourceFile;
  text: string;
  /** The working directory from which the string is a valid path. */
  from: string;
  /** The file or folder, from the root. */
  path: string;
}

const USUAL_NAMES = ['assets', 'resources', 'data', 'shaders', 'textures', 'fonts', 'sounds'];

/** Knows which files and folders of a tree hold data and no code. */
export class DataFolders {
  private readonly files: Set<string>;
  private readonly folders = new Map<string, string[]>();
  private readonly withCode: Set<string>;

  constructor(paths: Iterable<string>, built: Iterable<string>) {
    const code = new Set(built);
    this.files = new Set([...paths].filter((path) => !code.has(path)));
    this.withCode = new Set([...code].flatMap(ancestors));
    for (const path of this.files)
      for (const dir of ancestors(path))
        if (!this.withCode.has(dir))
          (this.folders.get(dir) ?? this.folders.set(dir, []).get(dir)!).push(path);
  }

  /** Finds the file's strings that name data, relative to the first of the `starts` folders that has it. */
  usesIn(file: SourceFile, starts: string[]): DataUse[] {
    return file.facts.paths.flatMap((text) => {
      // In "levels/%d.txt", only the folder is known.
      const fixed = text.replace(/[^/]*%.*/, '');
      if (!/\w/.test(fixed) || fixed.startsWith('/')) return [];
      const from = starts.find((dir) => this.filesAt(joinPath(dir, fixed)).length > 0);
      return from === undefined ? [] : [{ file, text, from, path: joinPath(from, fixed) }];
    });
  }

  filesAt(path: string): string[] {
    return leavesRoot(path) ? [] : this.files.has(path) ? [path] : (this.folders.get(path) ?? []);
  }

  /** The outermost folder around the path that holds only data. */
  folderAround(path: string): string | undefined {
    const isData = (dir: string): boolean =>
      this.folders.has(dir) && !this.folders.get(dir)!.some(isReadable);
    return [path, ...ancestors(path)].findLast(isData);
  }

  /** The folders directly in `dir` whose names say that they hold a program's data. */
  usualIn(dir: string): string[] {
    return USUAL_NAMES.map((name) => joinPath(dir, name)).filter((path) => this.folderAround(path) === path);
  }
}
