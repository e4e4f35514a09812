import { includesIn, isCode } from '../../check/includes';
import type { CodeNames } from '../../design/code/code-names';
import type { Graph, Node } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { searchableText, withoutComments } from '../../languages/c/plain-text';
import { groupBy } from '../../util/collections';
import { basename, joinPath } from '../../util/paths';

/** A user's source or header. An update never edits it, so the generated names that it uses must stay. */
export interface UserCode {
  path: string;
  /** Code that only the user's own CMake builds belongs to no node. */
  owner?: Node;
  text: string;
  includes: string[];
}

export function userCode(path: string, owner: Node | undefined, text: string): UserCode {
  let includes: string[] | undefined;
  // The includes are found lazily, because the editor calls this on each keystroke and rarely needs them.
  return {
    path,
    owner,
    text,
    get includes() {
      return (includes ??= includesIn(text));
    },
  };
}

/** The code that is attached to the design's targets. */
export function attachedUserCode(graph: Graph): UserCode[] {
  return codeNodes(graph).flatMap((node) =>
    [...node.files].flatMap(([path, content]) =>
      isCode(path) ? userCode(joinPath(node.dir, path), node, searchableText(content)) : [],
    ),
  );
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
export function mentionedNames(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/** Returns a function that tells whether any of the code has one of these names outside a comment. */
export function usedBy(code: UserCode[]): (names: CodeNames) => boolean {
  const isIncluded = includedBy(code);
  // Every generated identifier has an underscore, so other words can be skipped.
  const words = new Set(code.flatMap(({ text }) => withoutComments(text).match(/\b[A-Za-z\d]*_\w+/g) ?? []));
  return ({ headers, identifiers }) =>
    headers.some(isIncluded) || identifiers.some((word) => words.has(word));
}
