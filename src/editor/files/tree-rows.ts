import { compareText } from '../../util/collections';

export interface TreeRow {
  path: string;
  name: string;
  depth: number;
  isFolder: boolean;
  bytes: number;
}

interface Branch extends TreeRow {
  children: Map<string, Branch>;
}

/** The rows of a tree as it is shown: folders first, and nothing from inside a closed one. */
export function treeRows(
  files: readonly { path: string; bytes: number }[],
  isOpen: (folder: string) => boolean,
): TreeRow[] {
  const top = new Map<string, Branch>();
  for (const { path, bytes } of files) {
    const names = path.split('/');
    let level = top;
    let end = -1;
    names.forEach((name, depth) => {
      end += name.length + 1;
      const isFolder = depth < names.length - 1;
      const key = `${isFolder ? 0 : 1}${name.toLowerCase()}\0${name}`;
      const branch: Branch = level.get(key) ?? {
        path: path.slice(0, end),
        name,
        depth,
        isFolder,
        bytes: 0,
        children: new Map(),
      };
      branch.bytes += bytes;
      level.set(key, branch);
      level = branch.children;
    });
  }
  const lastFirst = (level: Map<string, Branch>): Branch[] =>
    [...level].sort(([a], [b]) => compareText(b, a)).map(([, branch]) => branch);
  const rows: TreeRow[] = [];
  const stack = lastFirst(top);
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    rows.push(branch);
    if (branch.isFolder && isOpen(branch.path))
      for (const child of lastFirst(branch.children)) stack.push(child);
  }
  return rows;
}
