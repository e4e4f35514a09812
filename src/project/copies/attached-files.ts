import { resolve } from '../../design/graph';
import type { Content, Design } from '../../design/schema';
import { groupBy } from '../../util/collections';
import { joinPath } from '../../util/paths';
import { namedFiles } from '../folder/path-owners';
import { textFingerprint } from '../record/fingerprint';

export interface AttachedFile {
  node: string;
  /** The path from the node's folder. */
  name: string;
  /** The path from the project's root. */
  path: string;
  content: Content;
  version: string;
}

export type FilePlace = Pick<AttachedFile, 'node' | 'name' | 'path'>;

export interface FileIndex {
  all: AttachedFile[];
  /** Finds a file by node and name, in case the node has moved, or else by path, in case its owner has changed. */
  at(place: FilePlace): AttachedFile | undefined;
}

/** Indexes the attached files. For a base, whose contents are fingerprints already, pass `String`. */
export function indexFiles(
  design: Design,
  versionOf: (content: Content) => string = textFingerprint,
): FileIndex {
  const all = resolve(design).nodes.flatMap(({ id, dir, files }) =>
    [...files].map(([name, content]) => ({
      node: id,
      name,
      path: joinPath(dir, name),
      content,
      version: versionOf(content),
    })),
  );
  const byName = new Map(all.map((file) => [`${file.node}\n${file.name}`, file]));
  const byPath = new Map(all.map((file) => [file.path, file]));
  return { all, at: ({ node, name, path }) => byName.get(`${node}\n${name}`) ?? byPath.get(path) };
}

/** Attaches the files to those of their nodes that the design has. */
export function withFiles(design: Design, files: AttachedFile[]): Design {
  const byNode = groupBy(files, ({ node }) => node);
  const nodes = design.nodes.map((node) => {
    const added = byNode.get(node.id)?.map(({ name, content }) => [name, content]);
    return added ? { ...node, files: { ...node.files, ...Object.fromEntries(added) } } : node;
  });
  return { ...design, nodes };
}

/** Returns a function that tells whether a file's node names it, as one of its sources for example. */
export function listedIn(design: Design): (place: FilePlace) => boolean {
  const listed = new Set(
    resolve(design).nodes.flatMap((node) => namedFiles(node).map((name) => `${node.id}\n${joinPath(name)}`)),
  );
  return ({ node, name }) => listed.has(`${node}\n${joinPath(name)}`);
}
