import type { Design, DesignEdge, DesignNode, Project } from '../../design/schema';
import { byId } from '../util/cache';

/** What a worker needs to bring its copy of the design up to date. A node that it already has is just an id. */
export interface DesignChanges {
  project: Project;
  nodes: (DesignNode | { keepsFiles: DesignNode } | string)[];
  edges?: DesignEdge[];
}

export function changesBetween(before: Design | undefined, after: Design): DesignChanges {
  const known = byId(before?.nodes ?? []);
  return {
    project: after.project,
    nodes: after.nodes.map((node) => {
      const old = known.get(node.id);
      if (old === node) return node.id;
      // Attached files may be many megabytes, too much to copy with each keystroke.
      return node.files && node.files === old?.files ? { keepsFiles: { ...node, files: undefined } } : node;
    }),
    edges: before?.edges === after.edges ? undefined : after.edges,
  };
}

export function applyChanges(before: Design | undefined, changes: DesignChanges): Design {
  const known = byId(before?.nodes ?? []);
  return {
    project: changes.project,
    nodes: changes.nodes.flatMap((node) => {
      if (typeof node === 'string') return known.get(node) ?? [];
      return 'keepsFiles' in node
        ? { ...node.keepsFiles, files: known.get(node.keepsFiles.id)?.files }
        : node;
    }),
    edges: changes.edges ?? before?.edges ?? [],
  };
}
