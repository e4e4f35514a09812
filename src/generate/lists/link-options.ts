import type { CodeNode, Item } from '../../design/graph';
import { mayBeNonShared } from '../../design/graph/linking';
import { fillPlaceholders, placeholdersIn } from '../../design/schema/placeholders';
import { pathsInOption } from '../../design/targets/option-files';
import { withPairsJoined } from '../../design/targets/option-pairs';
import { groupBy } from '../../util/collections';
import { isAbsolute, joinPath, withSlashes } from '../../util/paths';

// CMake puts link options before the objects, where a library resolves nothing, and drops a static library's
// private ones. So the libraries among them go to target_link_libraries instead.

/** A flag, a library's bare name, or the path of a library's file. */
export type LinkArgument = string | { path: string };

/** Arguments that stay together and in order, because CMake reorders separate items and drops repeats. */
export type LinkedLibrary = Omit<Item, 'value'> & { parts: LinkArgument[] };

const LIBRARY_FILE = /^(?!-|\/\w+:|(SHELL|LINKER):).+\.(a|lib|dylib|tbd|so(\.\d+)*)$/i;
const LIBRARY_FLAG = /(^| |^-Wl,(.*,)?)-(l(?!to_|ink$)|pthreads?$|(weak_)?framework[ ,])/;
const OPENS = /[ ,]--?(start-group|whole-archive|Bstatic|push-state|no-as-needed)\b/;
const CLOSES = /[ ,]--?(end-group|no-whole-archive|Bdynamic|pop-state|as-needed)\b/;
/** A library's file after one of these flags is the flag's value. */
const NAMES_A_FILE = /(force_load|_library|soname|install_name|exclude-libs|out-implib)$/;
/** CMake hands a flag among the libraries to the shell unquoted, so only these characters may go there. */
const PLAIN = /^[\w.+\-/=,:@ ]+$/;

/** The option as it is written on a command line. */
function spelled(value: string): string {
  return value
    .replace(/^SHELL:/, '')
    .replace(/^LINKER:(?!SHELL:)/, '-Wl,')
    .replace(/(?<=[ ,])-([()])/g, (_, bracket) => (bracket === '(' ? '--start-group' : '--end-group'))
    .replace(/^-([lL]) +/, '-$1')
    .trim();
}

function fileArgument(node: CodeNode, text: string): LinkArgument {
  const [named] = pathsInOption(node, text);
  if (named?.written === text) return { path: named.path };
  const path = withSlashes(fillPlaceholders(text, {}));
  // The linker searches its folders for a bare name, such as ws2_32.lib.
  if (!path.includes('/') && !node.files.has(path) && PLAIN.test(path)) return path;
  return { path: isAbsolute(path) ? path : joinPath(path) };
}

/** Splits options that share their scope and condition. */
function split(node: CodeNode, items: Item[]): { options: Item[]; libraries: LinkedLibrary[] } {
  const texts = items.map(({ value }) => spelled(value));
  const isFile = texts.map(
    (text, at) =>
      LIBRARY_FILE.test(text) &&
      !placeholdersIn([text]).includes('build') &&
      !NAMES_A_FILE.test(texts[at - 1] ?? ''),
  );
  const isMovable = texts.map((text, at) => isFile[at] || (text.startsWith('-') && PLAIN.test(text)));
  const isLibrary = texts.map(
    (text, at) =>
      isMovable[at] &&
      (isFile[at] || LIBRARY_FLAG.test(text) || (OPENS.test(text) && /\.a([ ,]|$)/.test(text))),
  );
  if (!isLibrary.includes(true)) return { options: items, libraries: [] };

  /** The last argument that must stay with this one: the end of its bracket, or its repeat. */
  function endOfRun(start: number): number {
    const text = texts[start]!;
    const end = OPENS.test(text)
      ? texts.findLastIndex((other) => CLOSES.test(other))
      : text.startsWith('-l')
        ? texts.lastIndexOf(text)
        : start;
    const holdsLibrary = isLibrary.slice(start, end + 1).includes(true);
    return holdsLibrary && isMovable.slice(start, end + 1).every(Boolean) ? end : start;
  }

  const options: Item[] = [];
  const libraries: LinkedLibrary[] = [];
  for (let start = 0, end: number; start < items.length; start = end + 1) {
    const item = items[start]!;
    end = endOfRun(start);
    // Whoever links a static library needs the folders of its libraries too.
    const isFolder = mayBeNonShared(node) && isMovable[start] && /^-[LF]/.test(texts[start]!);
    const parts = texts
      .slice(start, end + 1)
      .map((text, offset) => (isFile[start + offset] ? fileArgument(node, text) : text));
    if (end > start || isLibrary[start] || isFolder)
      libraries.push({ scope: item.scope, when: item.when, parts });
    else options.push(item);
  }
  return { options, libraries };
}

/** The node's link options, as those that go before the objects and the libraries that go after them. */
export function splitLinkOptions(node: CodeNode): { options: Item[]; libraries: LinkedLibrary[] } {
  const items = withPairsJoined(node.linkOptions);
  const groups = groupBy(items, ({ scope, when }) => JSON.stringify([scope, when]));
  const parts = [...groups.values()].map((group) => split(node, group));
  // Whoever links a static library needs the project's folders that hold its libraries too.
  const isPassedFolder = ({ value, scope }: Item): boolean =>
    mayBeNonShared(node) && scope === 'private' && /^-[LF]\{(folder|root|build)\}/.test(spelled(value));
  const staying = new Set(parts.flatMap(({ options }) => options));
  return {
    options: items
      .filter((item) => staying.has(item))
      .map((item) => (isPassedFolder(item) ? { ...item, scope: 'public' } : item)),
    libraries: parts.flatMap(({ libraries }) => libraries),
  };
}
