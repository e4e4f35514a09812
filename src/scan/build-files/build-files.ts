import { decodeSource } from '../../languages/c/decode-source';
import { groupBy, reachable } from '../../util/collections';
import { ancestors, basename, dirname, joinPath } from '../../util/paths';
import type { TreeFile } from '../../formats/file-tree';
import type { Omissions } from './omissions';
import type { BuildFiles } from './plan';

const BUILD_FILE =
  /^((gnu)?make(file)?([._-][\w.-]+)?|.*\.(mk|mak|make|am|makefile|m4|meson|hin)|.*(config|\.h|\.hpp|\.mk|\.make?)\.in|configure(\.ac|\.in)?|meson([._]options(\.txt)?|\.build)|(build|make|compile)\.sh|\.?version(\.txt)?)$/i;
/** The files that describe a build. Each is reported unless a reader takes it up. */
const BUILD_SCRIPT =
  /^((gnu|bsd)?makefile(\.[\w.-]+)?|.*\.(mk|mak|am|pro|vcx?proj|gyp|ninja)|configure\.(ac|in)|meson\.build|(build|make|compile)\.(sh|bat)|CMakeLists\.txt|SConstruct|BUILD\.(bazel|gn)|wscript|(premake\d|xmake)\.lua|build\.zig)$/i;
const MOST_FILES = 500;
const MOST_BYTES = 1_000_000;
const MOST_STEPS = 30_000_000;

export class TooInvolved extends Error {}

/** The expression for a shell's pattern. */
export function patternFor(name: string): RegExp {
  const parts = name.replace(/[$()+.\\^{|}[\]]/g, '\\$&').replace(/\\\[((?:\w(?:-\w)?)+)\\\]/g, '[$1]');
  // Each star takes the first place that fits, so no pattern can make the match slow.
  const [first, ...rest] = parts.replaceAll('?', '.').split(/\*+/);
  const last = rest.pop();
  const middle = rest.map((part, index) => `(?=(.*?${part}))\\${index + 1}(?:)`).join('');
  try {
    return new RegExp(`^${first}${middle}${last === undefined ? '' : `.*${last}`}$`, 's');
  } catch {
    return /$^/;
  }
}

/**
 * Gives a function that spells accented words as the tree's paths do. macOS takes `é` and `e` with a combining
 * accent for one name, so a Makefile and the file that it names may differ in that.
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

/** Reads the build files nearest to the top. */
export async function buildFiles(files: Map<string, TreeFile>, omissions: Omissions): Promise<BuildFiles> {
  const texts = new Map<string, string>();
  const respelled = spellingOf(files.keys());
  for (const path of files.keys()) if (BUILD_SCRIPT.test(basename(path))) omissions.add('file', path);
  const wanted = [...files]
    .filter(([path, { size }]) => size <= MOST_BYTES && BUILD_FILE.test(basename(path)))
    .sort(([a], [b]) => ancestors(a).length - ancestors(b).length);
  for (const [path, file] of wanted.slice(0, MOST_FILES)) {
    const text = decodeSource(await file.read().catch(() => new Uint8Array()));
    texts.set(path, respelled(text?.replace(/\r\n?/g, '\n') ?? ''));
  }
  let children: Map<string, string[]> | undefined;
  let steps = 0;
  function spend(more: number): void {
    if ((steps += more) > MOST_STEPS) throw new TooInvolved();
  }
  function inside(dir: string): string[] {
    children ??= groupBy(
      reachable(files.keys(), (path) => (path.includes('/') ? [dirname(path)] : [])),
      dirname,
    );
    const found = children.get(dir) ?? [];
    spend(found.length);
    return found;
  }
  return {
    has: (path) => files.has(path),
    textOf: (path) => texts.get(path),
    matching: (pattern) =>
      pattern.split('/').reduce(
        (dirs, name) => {
          const wanted = patternFor(name);
          return dirs.flatMap((dir) => inside(dir).filter((path) => wanted.test(basename(path))));
        },
        [joinPath('.')],
      ),
    below: (dir) => [...reachable(inside(dir), inside)],
    spend,
    omissions,
  };
}
