import type { Change } from '../draft/plan';
import { hunksBetween, lineTexts, type Hunk } from '../merge/lines';

const CONTEXT = 3;

function range(start: number, end: number): string {
  return `${end > start ? start + 1 : start},${end - start}`;
}

/** The hunks of a unified diff. Line endings are left out, as they never change. */
export function diffLines({ before = '', after = '' }: Change): string[] {
  if (typeof before !== 'string' || typeof after !== 'string') return ['(not UTF-8 text)'];
  const [old, now] = [lineTexts(before), lineTexts(after)];
  const groups: Hunk[][] = [];
  for (const hunk of hunksBetween(old, now)) {
    const group = groups.at(-1);
    if (group && hunk.start - group.at(-1)!.end <= 2 * CONTEXT) group.push(hunk);
    else groups.push([hunk]);
  }
  const marked = (mark: string, lines: string[]): string[] => lines.map((line) => mark + line);
  return groups.flatMap((group) => {
    const [first, last] = [group[0]!, group.at(-1)!];
    const [above, below] = [Math.min(CONTEXT, first.start), Math.min(CONTEXT, old.length - last.end)];
    return [
      `@@ -${range(first.start - above, last.end + below)} +${range(first.from - above, last.to + below)} @@`,
      ...marked(' ', old.slice(first.start - above, first.start)),
      ...group.flatMap(({ start, end, from, to }, index) => [
        ...marked('-', old.slice(start, end)),
        ...marked('+', now.slice(from, to)),
        ...marked(' ', old.slice(end, group[index + 1]?.start ?? end + below)),
      ]),
    ];
  });
}
