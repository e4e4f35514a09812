import { unique } from '../../util/collections';
import { joinPath, relativePath } from '../../util/paths';
import type { Design, DesignNode, FileNode } from '.';
import { defaultDir, defaultHeaders, defaultSources } from './defaults';
import { namedPaths } from './field-values';

// A share link may leave attached files out, and then lists them in each node's `missing`. The list survives saving
// and sharing again, so that a starter never silently replaces one of the user's files.

const dirOf = (node: FileNode): string => joinPath(node.dir ?? defaultDir(node));

/** The node's files that a link left out, and that nobody has attached since. */
export function missingFiles({ missing, files = {} }: FileNode): string[] {
  if (!missing) return [];
  const attached = new Set(Object.keys(files).map((path) => joinPath(path)));
  return unique(missing.map((path) => joinPath(path))).filter((path) => !attached.has(path));
}

/** The missing files of the whole design, by their paths in the project. */
export function missingPaths({ nodes }: Pick<Design, 'nodes'>): string[] {
  return nodes.flatMap((node) => missingFiles(node).map((path) => joinPath(dirOf(node), path)));
}

/** Removes the attached files, except those that `keeps` accepts, and lists them as missing. */
export function leavingOut(design: Design, keeps: (node: DesignNode, path: string) => boolean): Design {
  const nodes = design.nodes.map((node) => {
    const files = Object.entries(node.files ?? {});
    const left = files.flatMap(([path]) => (keeps(node, path) ? [] : path));
    if (left.length === 0) return node;
    const kept = Object.fromEntries(files.filter(([path]) => keeps(node, path)));
    return { ...node, files: kept, missing: [...missingFiles(node), ...left] };
  });
  return { ...design, nodes };
}

/** Clears every `missing` list. A listed source that was missing then gets a starter, unless it exists on disk. */
export function withNoneMissing(design: Design): Design {
  if (!design.nodes.some(({ missing }) => missing)) return design;
  return { ...design, nodes: design.nodes.map(({ missing: _missing, ...node }) => node) };
}

/** Attaches an empty file in place of each missing one, for the checks that only ask whether a file exists. */
export function withMissingAsEmpty(design: Design): Design {
  const nodes = design.nodes.map((node) => {
    const blanks = missingFiles(node).map((path) => [path, { base64: '' }] as const);
    return blanks.length > 0 ? { ...node, files: { ...node.files, ...Object.fromEntries(blanks) } } : node;
  });
  return { ...design, nodes };
}

/**
 * Returns the nodes that are not in `removed`. If one of them lists a file of a removed node, as after a merge, it
 * also takes over that node's `missing` list.
 */
export function inheritMissing({ project, nodes }: Design, removed: ReadonlySet<string>): DesignNode[] {
  const kept = nodes.filter(({ id }) => !removed.has(id));
  const listed = (node: DesignNode): string[] =>
    [...namedPaths(node, 'file'), ...defaultSources(node, project), ...defaultHeaders(node, project)].map(
      (path) => joinPath(dirOf(node), path),
    );
  for (const gone of nodes.filter(({ id, missing }) => missing && removed.has(id))) {
    const code = new Set(listed(gone));
    const index = kept.findIndex((node) => listed(node).some((path) => code.has(path)));
    const heir = kept[index];
    if (!heir) continue;
    const paths = missingPaths({ nodes: [gone] }).map((path) => relativePath(dirOf(heir), path));
    kept[index] = { ...heir, missing: [...(heir.missing ?? []), ...paths] };
  }
  return kept;
}
