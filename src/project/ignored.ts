import ignore from 'ignore';
import type { Graph } from '../design/graph';

/** Returns a function that tells whether the design, or a .gitignore with this text, passes over a file. */
export function ignoredBy(graph: Graph, gitignore = ''): (path: string) => boolean {
  const listed = new Set(graph.project.ignore);
  const matcher = ignore({ allowRelativePaths: true }).add(gitignore).add(graph.project.ignore);
  return (path) => listed.has(path) || matcher.ignores(path);
}
