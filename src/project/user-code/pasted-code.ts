// A pasted or duplicated node cannot keep the original's names, so its attached code is rewritten to use the new ones.
import { isCode } from '../../check/includes';
import { namesOfNode, namesOfProject } from '../../design/code/code-names';
import { entryPath } from '../../design/edits/list-files';
import { resolve, type Graph, type Node } from '../../design/graph';
import type { Design, DesignNode, Entry } from '../../design/schema';
import { compiles } from '../../design/schema/kinds';
import { includeName } from '../../design/targets/sources';
import { isHeader } from '../../languages/file-types';
import { basename, dirname, joinPath } from '../../util/paths';
import { defaultPaths, pairUp, renameInCode, type Renames } from './rename-in-code';

/** The pasted node's paths. Default names change with the node, and a header whose name is taken gets a prefix. */
function newPaths(from: Graph, original: Node, to: Graph, copy: Node, taken: Set<string>): Renames {
  const paths: Renames = new Map();
  if (!compiles(original) || !compiles(copy)) return paths;
  const [old, now] = [defaultPaths(from, original), defaultPaths(to, copy)];
  const headers = new Set(original.headers.map(({ value }) => value));
  for (const path of [...original.files.keys(), ...original.sources.map(({ value }) => value), ...headers]) {
    // A path such as `../common/a.h` becomes `common/a.h`, so that the pasted node writes only into its own folder.
    const inside =
      copy.dir !== original.dir && (original.files.has(path) || headers.has(path))
        ? path.replace(/^(\.\.\/)+/, '')
        : path;
    const isHidden = headers.has(path) && taken.has(includeName(inside));
    const apart = isHidden ? joinPath(dirname(inside), `${copy.codeName}_${basename(inside)}`) : inside;
    paths.set(path, now[old.indexOf(path)] ?? apart);
  }
  return paths;
}

function withPaths(
  node: DesignNode,
  lists: Partial<Record<'sources' | 'headers', Entry[]>>,
  paths: Renames,
): DesignNode {
  const moved = (entry: Entry): Entry => {
    const path = paths.get(entryPath(entry)) ?? entryPath(entry);
    return typeof entry === 'string' ? path : { ...entry, value: path };
  };
  const { sources, headers } = lists;
  return {
    ...node,
    ...(sources && { sources: sources.map(moved) }),
    ...(headers && { headers: headers.map(moved) }),
  } as DesignNode;
}

/** Rewrites the pasted nodes' files for their new names. `copies` has the nodes of `fragment`, in order. */
export function renamePastedCode(design: Design, fragment: Design, copies: DesignNode[]): DesignNode[] {
  const ids = new Map(fragment.nodes.map(({ id }, index) => [id, copies[index]!.id]));
  const edges = fragment.edges.map((edge) => ({ ...edge, from: ids.get(edge.from)!, to: ids.get(edge.to)! }));
  const [from, to, target] = [
    resolve(fragment),
    resolve({ project: design.project, nodes: copies, edges }),
    resolve(design),
  ];
  const taken = new Set(namesOfProject(target).headers);
  const pairs = fragment.nodes.map(({ id }) => {
    const [original, copy] = [from.byId.get(id)!, to.byId.get(ids.get(id)!)!];
    return { original, copy, paths: newPaths(from, original, to, copy, taken) };
  });
  const asInFragment = resolve({
    ...design,
    project: { ...design.project, codeName: from.project.codeName },
  });
  const renames: Renames = new Map([
    ...pairUp(namesOfProject(asInFragment), namesOfProject(target)),
    ...pairs.flatMap(({ original, copy }) => pairUp(namesOfNode(from, original), namesOfNode(to, copy))),
    ...pairs.flatMap(({ paths }) =>
      [...paths]
        .filter(([path]) => isHeader(path))
        .flatMap(([old, now]): [string, string][] => [
          [includeName(old), includeName(now)],
          [basename(old), basename(now)],
        ]),
    ),
  ]);
  return pairs.map(({ original, copy, paths }) => {
    if (!compiles(original)) return copy.written;
    const files = [...original.files].map(([path, content]) => [
      paths.get(path),
      typeof content === 'string' && isCode(path) ? renameInCode(content, renames, from, to) : content,
    ]);
    const node = withPaths(
      copy.written,
      original.written as Partial<Record<'sources' | 'headers', Entry[]>>,
      paths,
    );
    return files.length > 0 ? { ...node, files: Object.fromEntries(files) } : node;
  });
}
