import { changeDescriber, changesBetween, isCosmetic } from '../../design/changes';
import type { Design } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { count } from '../util/plural';
import { readRecord, type DesignSummary } from './database';
import { openedRecord } from './read-record';

const MAX_CHANGES_SHOWN = 2;

async function designOf({ id }: DesignSummary): Promise<Design | undefined> {
  try {
    return openedRecord((await readRecord(id))!).design;
  } catch {
    // Opening the design says what is wrong with it.
    return undefined;
  }
}

function describeDifference(label: string, first: Design, copy: Design): string {
  const changes = changesBetween(first, copy).filter(({ path }) => path.join() !== 'project,id');
  const shown = changes.filter((change) => !isCosmetic(change));
  if (shown.length === 0) return `The same as ${label}${changes.length > 0 ? ', with nodes moved' : ''}`;
  const more = shown.length - MAX_CHANGES_SHOWN;
  const described = shown.slice(0, MAX_CHANGES_SHOWN).map(changeDescriber(copy, first));
  return `Against ${label}: ${[...described, ...(more > 0 ? [count(more, 'more change')] : [])].join(' · ')}`;
}

/** Says how each design differs from the oldest one of its name, by the designs' ids. */
export async function describeCopies(records: DesignSummary[]): Promise<Map<string, string>> {
  const described = new Map<string, string>();
  const byAge = records.toSorted(
    (a, b) => Number(!!a.deletedAt) - Number(!!b.deletedAt) || a.createdAt - b.createdAt,
  );
  for (const [oldest, ...copies] of groupBy(byAge, ({ name }) => name).values()) {
    const first = copies.length > 0 && (await designOf(oldest!));
    if (!first) continue;
    for (const record of copies) {
      const copy = await designOf(record);
      if (copy) described.set(record.id, describeDifference(oldest!.label, first, copy));
    }
  }
  return described;
}
