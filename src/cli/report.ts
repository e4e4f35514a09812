import type { Proposal } from '../design/schema/proposal';
import { groupBy } from '../util/collections';

/** The report of a proposed design, as indented lines, with at most `most` items in each entry. */
export function describeReport({ report = [] }: Proposal, most = Infinity): string[] {
  return [...groupBy(report, ({ section }) => section)].flatMap(([section, entries]) => [
    `${section}:`,
    ...entries.flatMap(({ text, items = [] }) => [
      `  ${text}`,
      ...items.slice(0, most).map((item) => `    ${item}`),
      ...(items.length > most
        ? [`    and ${items.length - most} more, which targetry check --report lists`]
        : []),
    ]),
  ]);
}
