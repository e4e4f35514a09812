// Projects of formats 1 and 2 may have headers under a node's former name, which include the current one.
import type { Edit } from '../../design/edits';
import { listsOf, entryPath } from '../../design/edits/list-files';
import { codeNodes } from '../../design/graph/linking';
import { isHost } from '../../design/graph/plugins';
import type { Content } from '../../design/schema';
import { includeName } from '../../design/targets/sources';
import { patchNode, type Transition } from './transition';

export function isForwardingHeader(content: Content): boolean {
  return (
    typeof content === 'string' && content.startsWith('/* Keeps code building that uses the former name of')
  );
}

/** Adds each forwarding header that the code includes to its node's lists, since it is now the user's own file. */
export function keepForwardingHeaders({ after, isUsed }: Transition): Edit[] {
  return codeNodes(after).flatMap((node) => {
    const paths = [...node.files]
      .filter(
        ([path, content]) =>
          isForwardingHeader(content) && isUsed({ headers: [includeName(path)], identifiers: [] }),
      )
      .map(([path]) => path);
    if (paths.length === 0 || isHost(node)) return [];
    const [list, wanted] =
      node.kind === 'library' ? (['headers', paths] as const) : (['includeDirs', ['include']] as const);
    const entries = listsOf(node.written, after.project)[list];
    const missing = wanted.filter((path) => !entries.some((entry) => entryPath(entry) === path));
    return missing.length > 0 ? patchNode(node, { [list]: [...entries, ...missing] }) : [];
  });
}
