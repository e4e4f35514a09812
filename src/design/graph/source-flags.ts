// The defines, include folders and options that a source's entry has for that file alone.
import type { CodeNode, Item } from '.';
import { both } from '../conditions/when';

export const FLAG_FIELDS = ['defines', 'includeDirs', 'options'] as const;
export type FlagField = (typeof FLAG_FIELDS)[number];

export function hasOwnFlags(source: Item): boolean {
  return FLAG_FIELDS.some((field) => source[field]?.length);
}

/** One source's own flags, each under the source's condition as well as its own. */
export function flagsOfSource(source: Item, field: FlagField): Item[] {
  return (source[field] ?? []).flatMap((flag) => {
    if (!source.when) return flag;
    const when = both(source.when, flag.when);
    return when ? { ...flag, when } : [];
  });
}

/** The flags of the whole target, and then those of single sources. */
export function allFlags(node: CodeNode, field: FlagField): Item[] {
  return [...node[field], ...node.sources.flatMap((source) => flagsOfSource(source, field))];
}
