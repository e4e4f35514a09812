import { isObject, type Values } from '../design/schema/field-values';
import { contentBytes, toBase64 } from '../util/content';
import { ReadError } from './read-error';

/** Version 1 had a table for each kind of entry, with each build file as one deflated text. */
export function migrateRecord1({ about, build, starters, outdated = {}, formerNames = [] }: Values): Values {
  const entriesOf = (kind: string, table: unknown): string[] => {
    if (!isObject(table)) throw new ReadError('A table of files is missing from it.');
    return Object.entries(table).map(([path, value]) => `${kind} ${path} ${String(value)}`);
  };
  const names = [formerNames]
    .flat()
    .map((name) => `former . ${toBase64(contentBytes(JSON.stringify(name)))}`);
  const tables = [entriesOf('text', build), entriesOf('starters', starters), entriesOf('outdated', outdated)];
  return { about, entries: [...tables.flat(), ...names] };
}
