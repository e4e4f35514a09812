import type { Content } from '../../design/schema';

export interface ProjectFile {
  /** The path from the project's root, with forward slashes. */
  path: string;
  content: Content;
  /** A build file is regenerated on every update. A starter is placeholder code. An attached file is the user's. */
  role: 'build' | 'starter' | 'attached';
  /** Ids of the nodes that the file belongs to or describes. */
  nodes: string[];
}
