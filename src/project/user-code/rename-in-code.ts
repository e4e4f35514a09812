// Replaces generated names in code. It is used only on text that has not been written to a folder.
import type { CodeNames } from '../../design/code/code-names';
import type { CodeNode, Graph } from '../../design/graph';
import { defaultHeaders, defaultSources } from '../../design/schema/defaults';
import { hostHeader } from '../../design/targets/sources';

export type Renames = Map<string, string>;

/** Pairs each old name with the new name at the same index. Lists of different lengths give no pairs. */
export function pairUp(old: CodeNames, now: CodeNames): [string, string][] {
  return (['headers', 'identifiers'] as const).flatMap((kind) =>
    old[kind].length === now[kind].length
      ? old[kind].map((name, index): [string, string] => [name, now[kind][index]!])
      : [],
  );
}

/**
 * Applies the renames. Any other include with the old project's prefix gets the new prefix, so that the checks
 * report it as missing.
 */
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
