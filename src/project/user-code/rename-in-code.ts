// Gives code other generated names. Only code that no folder has had is ever changed in this way.
import type { CodeNames } from '../../design/code/code-names';
import { defaultHeaders, defaultSources } from '../../design/schema/defaults';
import type { CodeNode, Graph } from '../../design/graph';
import { hostHeader } from '../../design/targets/sources';

export type Renames = Map<string, string>;

/** Two lists of names of one shape, as old and new spellings. */
export function pairUp(old: CodeNames, now: CodeNames): [string, string][] {
  return (['headers', 'identifiers'] as const).flatMap((kind) =>
    old[kind].length === now[kind].length
      ? old[kind].map((name, index): [string, string] => [name, now[kind][index]!])
      : [],
  );
}

/** A name of the other project's that has no counterpart gets this project's prefix, so that the checks miss it. */
export function renameInCode(text: string, renames: Renames, from: Graph, to: Graph): string {
  const [old, now] = [from, to].map(({ project }) => (from.project.ownSources ? '' : project.codeName));
  const header = (name: string): string =>
    renames.get(name) ?? (old && name.startsWith(`${old}/`) ? now + name.slice(old.length) : name);
  return text.replace(/(#[ \t]*include[ \t]*[<"])([^>"\n]+)|\w+/g, (word, start?: string, name?: string) =>
    start ? start + header(name!) : (renames.get(word) ?? word),
  );
}

/** The files whose paths follow the node's name in code. */
export function defaultPaths(graph: Graph, node: CodeNode): (string | undefined)[] {
  const [sources, headers] = [defaultSources, defaultHeaders].map((files) =>
    files(node.written, graph.project),
  );
  return [sources![0], headers![0], hostHeader(graph, node)];
}
