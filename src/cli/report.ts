import { groupBy } from '../design/collections';
import type { Proposal } from '../design/proposal';

/** The report of a proposed design, as indented lines. */
export function describeReport({ report = [] }: Proposal): string[] {
  return [...groupBy(report, ({ section }) => section)].flatMap(([section, entries]) => [
    `${section}:`,
    ...entries.flatMap(({ text, items = [] }) => [`  ${text}`, ...items.map((item) => `    ${item}`)]),
  ]);
}
