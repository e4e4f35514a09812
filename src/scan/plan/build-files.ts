import { decodeSource } from '../../design/code/decode-source';
import { groupBy, reachable } from '../../design/collections';
import { ancestors, basename, dirname, joinPath } from '../../design/paths';
import type { TreeFile } from '../../formats/file-tree';
import type { BuildFiles } from './plan';

const BUILD_FILE =
  /^((gnu)?make(file)?([._-][\w.-]+)?|.*\.(mk|mak|make|am|makefile|m4|meson|hin)|.*(config|\.h|\.hpp|\.mk|\.make?)\.in|configure(\.ac|\.in)?|meson([._]options(\.txt)?|\.build)|(build|make|compile)\.sh|\.?version(\.txt)?)$/i;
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

/** Reads the build files nearest to the top. */
export async function buildFiles(files: Map<string, TreeFile>): Promise<BuildFiles> {
  const texts = new Map<string, string>();
  const wanted = [...files]
    .filter(([path, { size }]) => size <= MOST_BYTES && BUILD_FILE.test(basename(path)))
    .sort(([a], [b]) => ancestors(a).length - ancestors(b).length);
  for (const [path, file] of wanted.slice(0, MOST_FILES)) {
    const text = decodeSource(await file.read().catch(() => new Uint8Array()));
    texts.set(path, text?.replace(/\r\n?/g, '\n') ?? '');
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
  };
}
