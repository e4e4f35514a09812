import { groupBy } from '../../design/collections';
import { includesIn } from '../../check/includes';
import type { Node } from '../../design/graph';
import { basename } from '../../design/paths';

/** A source or header that the update will not change, so everything that it includes must stay available. */
export interface UserCode {
  path: string;
  /** Code that only the user's own CMake builds belongs to no node. */
  owner?: Node;
  text: string;
  includes: string[];
}

export function userCode(path: string, owner: Node | undefined, text: string): UserCode {
  return { path, owner, text, includes: includesIn(text) };
}

/** Whether an #include may refer to this header: by its include name, its file name or a longer path. */
export function mayReferTo(included: string, name: string): boolean {
  return included === name || included === basename(name) || included.endsWith(`/${name}`);
}

/** Returns a function that tells whether any of the code includes a given header. */
export function includedBy(code: Iterable<UserCode>): (name: string) => boolean {
  const spellings = groupBy(new Set([...code].flatMap(({ includes }) => includes)), basename);

  return (name) => (spellings.get(basename(name)) ?? []).some((included) => mayReferTo(included, name));
}

/** Every name that the text mentions, in its comments and strings too. */
export function wordsIn(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}
