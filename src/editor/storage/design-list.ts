import { useCallback, useEffect, useState } from 'react';
import { applyEdit } from '../../design/edits';
import { freeName } from '../../util/free-name';

import { edit } from '../state/document';
import { messageOf } from '../state/overlays';

import { copyAncestry, forgetAncestry } from './ancestries';
import { saveNow, storageUnavailable, useSave } from './autosave';
import {
  DAYS_KEPT,
  deleteRecord,
  listRecords,
  newRecordId,
  otherTabs,
  readRecord,
  setDeleted,
  textOf,
  writeRecord,
  type DesignRecord,
  type DesignSummary,
} from './database';
import { emptyDesign } from './default-designs';
import { openUnsaved } from './designs';
import { openedRecord } from './read-record';
import { openLatest } from './saved-designs';

const ORIGINS: Partial<Record<DesignSummary['origin'], string>> = {
  link: 'from a link',
  file: 'from a file',
};

export function describeRecord({ origin, source, savedAt }: DesignSummary): string {
  const date = new Date(savedAt);
  const time =
    date.toDateString() === new Date().toDateString()
      ? date.toLocaleTimeString(undefined, { timeStyle: 'short' })
      : date.toLocaleDateString(undefined, { dateStyle: 'medium' });
  return [source ? `from ${source}` : ORIGINS[origin], time].filter(Boolean).join(' · ');
}

interface DesignList {
  records?: DesignSummary[];
  failure?: string;
}

export async function deleteForGood(id: string): Promise<void> {
  await deleteRecord(id);
  await forgetAncestry(id);
}

/** Removes the designs that were deleted long ago, and gives the rest. */
async function purge(records: DesignSummary[]): Promise<DesignSummary[]> {
  const oldest = Date.now() - DAYS_KEPT * 24 * 60 * 60 * 1000;
  const expired = records.filter(({ deletedAt }) => deletedAt && deletedAt < oldest);
  for (const { id } of expired) await deleteForGood(id);
  return records.filter((record) => !expired.includes(record));
}

async function listAfter(change?: () => Promise<unknown>): Promise<DesignList> {
  await saveNow();
  const failure = await change?.().then(() => undefined, messageOf);
  return listRecords()
    .then(purge)
    .then(
      (records) => ({ records, failure }),
      (error: unknown) => ({ records: [], failure: storageUnavailable(error) }),
    );
}

/** Lists the saved designs. `change` runs an operation on them, and then lists them again. */
export function useDesignList(): DesignList & { change: (work: () => Promise<unknown>) => void } {
  const [list, setList] = useState<DesignList>({});
  useEffect(() => {
    const refresh = (): void => void listAfter().then(setList);
    refresh();
    otherTabs.addEventListener('message', refresh);
    return () => otherTabs.removeEventListener('message', refresh);
  }, []);
  const change = useCallback((work: () => Promise<unknown>) => void listAfter(work).then(setList), []);
  return { ...list, change };
}

function isOpen(id: string): boolean {
  return useSave.getState().slot?.id === id;
}

async function requireRecord(id: string): Promise<DesignRecord> {
  const record = await readRecord(id);
  if (!record) throw new Error('That design was deleted in another tab.');
  return record;
}

function withName(record: DesignRecord, name: string): DesignRecord {
  const renamed = applyEdit(openedRecord(record).design, { op: 'setProject', patch: { name } });
  return { ...record, name, text: textOf(renamed), savedAt: Date.now(), writer: newRecordId() };
}

export async function renameDesign(id: string, name: string): Promise<void> {
  if (isOpen(id)) {
    edit([{ op: 'setProject', patch: { name } }]);
    await saveNow();
  } else if ((await writeRecord(withName(await requireRecord(id), name))).isAhead)
    throw new Error('That design has just been changed in another tab. Rename it again.');
}

export async function duplicateDesign(id: string): Promise<void> {
  const record = await requireRecord(id);
  const names = new Set((await listRecords()).map(({ name }) => name));
  const name = freeName(`${record.name}_copy`, (wanted) => names.has(wanted));
  const copy = { ...withName(record, name), id: newRecordId(), revision: 0 };
  await writeRecord(copy);
  await copyAncestry(id, copy.id);
}

export async function deleteDesign(id: string): Promise<void> {
  if (isOpen(id) && !(await saveNow()))
    throw new Error('This design has changes that are not saved, and they could not be restored.');
  await setDeleted(id, true);
  if (isOpen(id) && !(await openLatest())) openUnsaved(emptyDesign(), 'here', 'untouched');
}
