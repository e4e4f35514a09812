// Generates the files of a design, with or without the user's files attached.
import type { Node } from '../../design/graph';
import type { Content, Design } from '../../design/schema';
import { projectFiles } from '../../generate';
import type { ProjectFile } from '../../generate/project/file';
import { groupBy } from '../../util/collections';
import { relativePath } from '../../util/paths';

export interface Attachment {
  /** The path from the project's root. */
  path: string;
  owner: Node;
  content: Content;
}

/** Stands in for the content of a file when only its name matters. */
export const NAME_ONLY = { base64: '' };

export function indexByPath(files: ProjectFile[]): Map<string, ProjectFile> {
  return new Map(files.map((file) => [file.path, file]));
}

/** The files that a design generates, by path. The map is empty if the design's errors stop the generator. */
export function outputOf(design: Design): Map<string, ProjectFile> {
  try {
    return indexByPath(projectFiles(design));
  } catch {
    return new Map();
  }
}

export function withAttached(design: Design, attachments: Iterable<Attachment>): Design {
  const byOwner = groupBy(attachments, (file) => file.owner.id);
  const nodes = design.nodes.map((node) => {
    const added = byOwner
      .get(node.id)
      ?.map(({ path, owner, content }) => [relativePath(owner.dir, path), content]);
    return added ? { ...node, files: { ...node.files, ...Object.fromEntries(added) } } : node;
  });
  return { ...design, nodes };
}
