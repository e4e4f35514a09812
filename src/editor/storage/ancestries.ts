import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Design } from '../../design/schema';
import { withBases, type Ancestry, type Base } from '../../project/copies/ancestry';
import type { Slot } from './database';

// What each design remembers of its folders has a database of its own, so that a keystroke does not store it again.
// Losing it loses no work: an update then asks where it would have known.

interface Schema extends DBSchema {
  ancestries: { key: string; value: Ancestry };
}

/** The ancestries that could not be stored. They last as long as the page. */
const unstored = new Map<string, Ancestry>();
let queue: Promise<unknown> = Promise.resolve();

async function withDatabase<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  const database = await openDB<Schema>('targetry-ancestries', 1, {
    upgrade: (created) => void created.createObjectStore('ancestries'),
  });
  return work(database).finally(() => database.close());
}

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

async function read(id: string): Promise<Ancestry | undefined> {
  const found =
    unstored.get(id) ?? (await withDatabase((db) => db.get('ancestries', id)).catch(() => undefined));
  return Array.isArray(found?.bases) ? found : undefined;
}

async function write(id: string, ancestry: Ancestry): Promise<void> {
  unstored.set(id, ancestry);
  await withDatabase((db) => db.put('ancestries', ancestry, id)).then(
    () => unstored.delete(id),
    () => undefined,
  );
}

/** A design that was made here before projects had ids may have been downloaded without a base being kept. */
async function readFor({ id, origin }: Slot, { project }: Design): Promise<Ancestry> {
  const startedHere = (origin === 'here' || origin === 'mixed') && project.id !== undefined;
  return (await read(id)) ?? { bases: [], startedHere };
}

export function ancestryOf(slot: Slot, design: Design): Promise<Ancestry> {
  return inTurn(() => readFor(slot, design));
}

/** An ancestry must never be newer than its stored design. With `isSaved` false, it is kept for this page alone. */
export function storeAncestry(id: string, ancestry: Ancestry, isSaved = true): Promise<void> {
  return inTurn(async () => (isSaved ? write(id, ancestry) : void unstored.set(id, ancestry)));
}

export function rememberBase(slot: Slot, design: Design, place: Base['place']): Promise<void> {
  return inTurn(async () => {
    const { baseOf } = await import('../../project/copies/bases');
    await write(slot.id, withBases(await readFor(slot, design), [baseOf(design, place)]));
  });
}

export function copyAncestry(from: string, to: string): Promise<void> {
  return inTurn(async () => {
    const ancestry = await read(from);
    if (ancestry) await write(to, ancestry);
  });
}

export function forgetAncestry(id: string): Promise<void> {
  return inTurn(() => withDatabase((db) => db.delete('ancestries', id))).catch(() => undefined);
}
