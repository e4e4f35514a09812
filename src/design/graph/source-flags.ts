// Per-file flags: the defines, include folders and options that apply to a single source.
import { both } from '../conditions/when';
import type { CodeNode, Item } from '.';

export const FLAG_FIELDS = ['defines', 'includeDirs', 'options'] as const;
export type FlagField = (typeof FLAG_FIELDS)[number];

export function hasOwnFlags(source: Item): boolean {
  return FLAG_FIELDS.some((field) => source[field]?.length);
}

/** A source's per-file flags. The condition of each is combined with that of the source. */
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
