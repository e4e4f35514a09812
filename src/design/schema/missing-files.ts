import { unique } from '../../util/collections';
import { defaultDir, defaultHeaders, defaultSources } from './defaults';
import { namedPaths } from './field-values';
import { joinPath, relativePath } from '../../util/paths';
import type { Design, DesignNode, FileNode } from '.';

// A link names the attached files that it leaves out, in each node's `missing`. So the design goes on knowing of
// them when it is saved or shared again, and no starter takes their place unnoticed.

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

/** Takes the attached files out of the design, apart from those that `keeps` picks, and names them as missing. */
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

/** The design with no file marked as missing. A listed one then gets a starter, unless the user's folder has it. */
export function withNoneMissing(design: Design): Design {
  if (!design.nodes.some(({ missing }) => missing)) return design;
  return { ...design, nodes: design.nodes.map(({ missing: _missing, ...node }) => node) };
}

/** The design with an empty file for each missing one, for the checks that only ask whether a file exists. */
export function asIfComplete(design: Design): Design {
  const nodes = design.nodes.map((node) => {
    const blanks = missingFiles(node).map((path) => [path, { base64: '' }] as const);
    return blanks.length > 0 ? { ...node, files: { ...node.files, ...Object.fromEntries(blanks) } } : node;
  });
  return { ...design, nodes };
}

/** The nodes without the removed ones. One that took over a removed node's code, as in a merge, gets its missing files. */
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
