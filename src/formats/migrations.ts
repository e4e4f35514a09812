import type { Values } from '../design/schema/field-values';
import { migrateRecord1 } from './migrate-record-1';
import { NewerVersionError } from './read-error';

/** The versions of one kind of stored data. */
export interface Versions {
  /** The first turns version 1 into version 2, and so on. Never change one that has been released. */
  migrations: ((data: Values) => Values)[];
  /** Tells the user why data of a later version is refused. */
  refusal: (found: number, known: number) => string;
}

// A link, a saved design and a record each wrap a design, which has its own version.

export const LINK_VERSIONS: Versions = {
  migrations: [],
  refusal: () => 'This link was made by a newer version of Targetry. Upgrade Targetry to open it.',
};

export const BROWSER_VERSIONS: Versions = {
  migrations: [],
  refusal: () => 'This design was saved by a newer version of Targetry. Reload the page to get that version.',
};

export const RECORD_VERSIONS: Versions = {
  migrations: [migrateRecord1],
  refusal: () =>
    '.targetry/record.json was written by a newer version of Targetry. Upgrade Targetry to update this project.',
};

export function latestVersion({ migrations }: Versions): number {
  return migrations.length + 1;
}

export function refuseNewer(versions: Versions, version: number): void {
  if (version > latestVersion(versions))
    throw new NewerVersionError(versions.refusal(version, latestVersion(versions)));
}

/** Brings data up to the latest version, and sets its `key` to that. A version that is no version is left to validation. */
export function migrate<Data extends Values>(versions: Versions, data: Data, key: string): Data {
  const version = typeof data[key] === 'object' ? NaN : Number(data[key]);
  refuseNewer(versions, version);
  if (!Number.isInteger(version) || version < 1) return data;
  return versions.migrations
    .slice(version - 1)
    .reduce<Values>(
      (older, migration, step) => ({ ...migration(older), [key]: version + step + 1 }),
      data,
    ) as Data;
}
