import { whyUnusable } from '../../check/paths';
import { groupBy, unique } from '../../util/collections';
import { ancestors, basename, relativePath } from '../../util/paths';
import type { DataFolders } from './data-folders';
import { filesOf } from './group-files';
import type { NodeNames } from './node-names';
import { addEdge, newNode, type ProposedTarget, type ProposedNode } from './proposed-node';

/**
 * Proposes a resource folder for the data that the product's code names. A test gets a working directory instead,
 * from which its paths are valid.
 */
export function proposeResources(
  nodes: ProposedTarget[],
  data: DataFolders,
  names: NodeNames,
): ProposedNode[] {
  const folders = new Map<string, ProposedNode>();
  function need(node: ProposedTarget, dir: string, reason: string): void {
    if (whyUnusable(dir, true) || /^(build|cmake)(\/|$)/i.test(dir)) return;
    if (!folders.has(dir))
      folders.set(
        dir,
        newNode('resources', names.take(basename(dir), dir, `${dir}_files`), {
          dir,
          files: data.filesAt(dir),
          reasons: [`${dir}/ holds data and no code.`],
        }),
      );
    addEdge(node, folders.get(dir)!, { isPublic: false, platforms: node.platforms, reason });
  }
  for (const node of nodes) {
    const starts = unique([node.dir, ...ancestors(node.dir), '.']);
    const uses = filesOf(node.group).flatMap((file) => data.usesIn(file, starts));
    const describeUse = ({ file, text }: (typeof uses)[number]): string => `${file.path} names "${text}"`;
    if (node.kind === 'test') {
      const [from, named] =
        [...groupBy(uses, (use) => use.from)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
      if (from === undefined || !named) continue;
      node.fields.runs = [{ name: node.name, workingDir: relativePath(node.dir, from) }];
      node.reasons.push(
        `It runs in ${from === '.' ? 'the top folder' : `${from}/`}, because ${describeUse(named[0]!)}.`,
      );
      node.files = unique([...node.files, ...named.flatMap(({ path }) => data.filesAt(path))]);
    } else if (node.group.area === 'main') {
      for (const use of uses) {
        const dir = data.folderAround(use.path);
        if (dir) need(node, dir, describeUse(use));
      }
      if (node.kind === 'executable' && [node.group.component, node.dir].includes('.'))
        for (const dir of data.usualIn('.'))
          need(node, dir, 'a folder of that name usually holds the data of the program beside it');
    }
  }
  return [...folders.values()];
}
