const COMPARED = 48;

/** Edits from one text to the other, with a swap of two neighbours counted as one. */
function distance(a: string, b: string): number {
  let before: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? before[j - 2]! + 1 : Infinity,
      );
    }
    [before, above] = [above, row];
  }
  return above[b.length]!;
}

/** The candidate that the user most likely meant, or undefined when none is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.slice(0, COMPARED).normalize('NFKC').toLowerCase();
  const wanted = fold(typed);
  let best: string | undefined;
  let least = 0.7;
  for (const candidate of candidates) {
    const other = fold(candidate);
    const abbreviates =
      Math.min(wanted.length, other.length) >= 3 && (other.startsWith(wanted) || wanted.startsWith(other));
    const share = distance(wanted, other) / Math.max(wanted.length, other.length, 1);
    const score = abbreviates ? Math.min(share, 0.5) : share;
    if (score < least) [best, least] = [candidate, score];
  }
  return best;
}
