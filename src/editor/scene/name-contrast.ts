import { groupBy } from '../../util/collections';

// Finds what tells a name from the names beside it, so that a card with too little room can leave out the rest.

/** Offsets into a name, from comparing it with the other boxes of its group. */
export interface Contrast {
  /** The length of the group's prefix, or 0 if the name does not start with one. */
  prefixLength: number;
  /** Where the name first differs from each of the others, in rising order. */
  forks: number[];
  /** From here on, the name ends as the one that is most like it does. */
  sharedFrom: number;
}

const WORD_END = new RegExp(
  [
    String.raw`(?<=[^-_.+/: ][-_.+/: ]+)(?=[^-_.+/: *])`, // snake_|case, dotted.|name
    String.raw`(?<=[\p{Ll}\d])(?=\p{Lu})`, // camel|Case
    String.raw`(?<=\p{Lu})(?=\p{Lu}\p{Ll})`, // HTTP|Server
    String.raw`(?<=\p{L})(?=\p{sc=Han})|(?<=\p{sc=Han})(?=\p{L})`, // Chinese and Japanese have no spaces.
  ].join('|'),
  'u',
);

/** Names up to this length fit on one line at any zoom, so a group of them keeps its prefix. */
const SHORT_NAME = 11;
/** The rest of a longer name counts as one word, which bounds the time that a pasted paragraph takes. */
const MAX_SPLIT_LENGTH = 200;

/** The words of a name, each with the separator after it. */
export function splitAtWordEnds(name: string): string[] {
  const words = name.slice(0, MAX_SPLIT_LENGTH).split(WORD_END);
  return words.with(-1, words.at(-1) + name.slice(MAX_SPLIT_LENGTH));
}

/** The whole words that most of these names start with, or '' if there are none or the names are short. */
export function sharedPrefix(names: readonly string[]): string {
  if (names.every(({ length }) => length <= SHORT_NAME)) return '';
  const counts = new Map<string, number>();
  for (const name of names) {
    let prefix = '';
    for (const word of splitAtWordEnds(name).slice(0, -1)) {
      prefix += word;
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    }
  }
  const [best] = [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || b.length - a.length);
  return best && best[1] > Math.max(1, names.length / 2) ? best[0] : '';
}

function commonLength(a: string, b: string, side: 'start' | 'end'): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  if (side === 'start') while (length < limit && a[length] === b[length]) length++;
  else while (length < limit && a[a.length - 1 - length] === b[b.length - 1 - length]) length++;
  return length;
}

/** For each of the sorted names, the offsets at which it first differs from those before it in the list. */
function forksFromEarlier(sorted: readonly string[]): number[][] {
  let forks: number[] = [];
  return sorted.map((name, index) => {
    if (index === 0) return forks;
    const fork = commonLength(name, sorted[index - 1]!, 'start');
    return (forks = [...forks.filter((earlier) => earlier < fork), fork]);
  });
}

/** The contrast of each name with the others. In sorted order, the name most like it is one of its neighbours. */
export function contrastsAmong(names: readonly string[], prefix = ''): Map<string, Contrast> {
  const sorted = [...new Set(names)].sort();
  const [before, after] = [forksFromEarlier(sorted), forksFromEarlier(sorted.toReversed()).reverse()];
  return new Map(
    sorted.map((name, index) => {
      const [left, right] = [before[index]!, after[index]!];
      const closest = sorted[(left.at(-1) ?? -1) > (right.at(-1) ?? -1) ? index - 1 : index + 1] ?? '';
      const contrast = {
        prefixLength: name !== prefix && name.startsWith(prefix) ? prefix.length : 0,
        forks: [...left, ...right.filter((fork) => !left.includes(fork))].sort((a, b) => a - b),
        sharedFrom: name.length - commonLength(name, closest, 'end'),
      };
      return [name, contrast];
    }),
  );
}

/** The prefix and the contrasts in each open group, by its id. The top level is `undefined`, and has no prefix. */
export function contrastsByGroup(
  boxes: readonly { id: string; name: string }[],
  parentOf: ReadonlyMap<string, string>,
): Map<string | undefined, { prefix: string; contrasts: Map<string, Contrast> }> {
  return new Map(
    Array.from(
      groupBy(boxes, ({ id }) => parentOf.get(id)),
      ([parent, siblings]) => {
        const names = siblings.map(({ name }) => name);
        const prefix = parent === undefined ? '' : sharedPrefix(names);
        return [parent, { prefix, contrasts: contrastsAmong(names, prefix) }];
      },
    ),
  );
}
