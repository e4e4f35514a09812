import type { TreeFile } from '../../formats/file-tree';
import { decodeSource } from '../../languages/c/decode-source';
import { LimitExceeded, type BuildFiles } from '../../languages/script/context';
import { groupBy, reachable } from '../../util/collections';
import { shellPatternToRegExp } from '../../util/glob';
import { ancestors, basename, dirname, joinPath } from '../../util/paths';
import type { BuildOmissions } from './omissions';

const BUILD_FILE =
  /^((gnu)?make(file)?([._-][\w.-]+)?|.*\.(mk|mak|make|am|makefile|m4|meson|hin)|.*(config|\.h|\.hpp|\.mk|\.make?)\.in|configure(\.ac|\.in)?|meson([._]options(\.txt)?|\.build)|(build|make|compile)\.sh|\.?version(\.txt)?)$/i;
/** The files that describe a build. Each is reported as not read, unless a reader marks it as read. */
const BUILD_SCRIPT =
  /^((gnu|bsd)?makefile(\.[\w.-]+)?|.*\.(mk|mak|am|pro|vcx?proj|gyp|ninja)|configure\.(ac|in)|meson\.build|(build|make|compile)\.(sh|bat)|CMakeLists\.txt|SConstruct|BUILD\.(bazel|gn)|wscript|(premake\d|xmake)\.lua|build\.zig)$/i;
const MAX_FILES = 500;
const MAX_BYTES = 1_000_000;
const MAX_STEPS = 30_000_000;

/**
 * Returns a function that spells accented words as the tree's paths do. macOS treats `é` and `e` with a combining
 * accent as the same name, so a Makefile may use one form and the file's name the other.
 */
function spellingOf(paths: Iterable<string>): (text: string) => string {
  const WORD = /[\p{L}\p{M}]+/gu;
  const words = [...paths].flatMap((path) => (/[^ -~]/.test(path) ? (path.match(WORD) ?? []) : []));
  const spellings = groupBy(new Set(words), (word) => word.normalize());
  const respelled = (word: string): string => {
    const known = spellings.get(word.normalize());
    return !known || known.includes(word) ? word : known[0]!;
  };
  return (text) => (words.length > 0 ? text.replace(WORD, respelled) : text);
}

/** Loads the text of the build files. If there are too many, those nearest to the root are loaded. */
export async function loadBuildFiles(
  files: Map<string, TreeFile>,
  omissions: BuildOmissions,
): Promise<BuildFiles> {
  const texts = new Map<string, string>();
  const respelled = spellingOf(files.keys());
  for (const path of files.keys()) if (BUILD_SCRIPT.test(basename(path))) omissions.add('file', path);
  const wanted = [...files]
    .filter(([path, { size }]) => size <= MAX_BYTES && BUILD_FILE.test(basename(path)))
    .sort(([a], [b]) => ancestors(a).length - ancestors(b).length);
  for (const [path, file] of wanted.slice(0, MAX_FILES)) {
    const text = decodeSource(await file.read().catch(() => new Uint8Array()));
    texts.set(path, respelled(text?.replace(/\r\n?/g, '\n') ?? ''));
  }
  let children: Map<string, string[]> | undefined;
  let steps = 0;
  function countSteps(more: number): void {
    if ((steps += more) > MAX_STEPS) throw new LimitExceeded();
  }
  function inside(dir: string): string[] {
    children ??= groupBy(
      reachable(files.keys(), (path) => (path.includes('/') ? [dirname(path)] : [])),
      dirname,
    );
    const found = children.get(dir) ?? [];
    countSteps(found.length);
    return found;
  }
  return {
    has: (path) => files.has(path),
    textOf: (path) => texts.get(path),
    matching: (pattern) =>
      pattern.split('/').reduce(
        (dirs, name) => {
          const wanted = shellPatternToRegExp(name);
          return dirs.flatMap((dir) => inside(dir).filter((path) => wanted.test(basename(path))));
        },
        [joinPath('.')],
      ),
    below: (dir) => [...reachable(inside(dir), inside)],
    countSteps,
    omissions,
  };
}
