import { definesMain } from '../design/code/program-main';
import { applyEdit, type NodePatch } from '../design/edits';
import { linkableSources, listFiles, listsOf, entryPath, unlistedSources } from '../design/edits/list-files';
import type { CodeNode, Graph } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { ignoredBy } from '../design/schema/ignored-sources';
import { isProgram, compiles } from '../design/schema/kinds';
import { isInside, joinPath } from '../util/paths';
import { setNode } from './fixes';
import { problem, shown, type Fix, type Problem } from './problem';

/** Lists the sources as a drop would, after the change `first`. */
function compiling(graph: Graph, node: CodeNode, paths: string[], first: NodePatch = {}): NodePatch {
  const alone = { project: graph.project, nodes: [node.written], edges: [] };
  const design = applyEdit(alone, { op: 'setNode', id: node.id, patch: first });
  return { ...first, ...listFiles(design, node.id, paths).patch };
}

function compileFixes(graph: Graph, node: CodeNode, paths: string[]): Fix[] {
  if (node.variant === 'interface')
    return [setNode('Make it a static library', node, compiling(graph, node, paths, { type: undefined }))];
  const linkable = linkableSources(graph, node, paths);
  if (linkable.length > 0) return [setNode('Add to the sources', node, compiling(graph, node, linkable))];
  const main = node.sources.find(({ value }) => definesMain(graph, node, value))?.value;
  if (!main || !isProgram(node)) return [];
  const others = listsOf(node.written, graph.project).sources.filter((entry) => entryPath(entry) !== main);
  const files = Object.fromEntries([...node.files].filter(([path]) => path !== main));
  const patch = compiling(graph, node, paths.slice(0, 1), { sources: others, files });
  return [setNode(`Replace ${main} with ${paths[0]}`, node, patch)];
}

/** Attached sources that are in the zip, but that no target compiles. */
export function* uncompiledSources(graph: Graph): Iterable<Problem> {
  const candidates = codeNodes(graph)
    .map((node) => ({ node, unlisted: unlistedSources(node) }))
    .filter(({ unlisted }) => unlisted.length > 0);
  if (candidates.length === 0) return;
  const used = new Set(
    graph.nodes.flatMap((node) =>
      (compiles(node) ? node.sources.map(({ value }) => value) : 'inputs' in node ? node.inputs : []).map(
        (path) => joinPath(node.dir, path),
      ),
    ),
  );
  const isIgnored = ignoredBy(graph.project.ignore);
  const globbing = codeNodes(graph).filter((node) => node.glob && node.variant !== 'interface');
  for (const { node, unlisted } of candidates) {
    const paths = unlisted.filter((path) => {
      const full = joinPath(node.dir, path);
      return (
        !used.has(full) &&
        !isIgnored(full) &&
        !globbing.some(({ dir }) => isInside(dir, node.dir) && isInside(full, dir))
      );
    });
    if (paths.length === 0) continue;
    const [more, them] = paths.length > 1 ? [` and ${paths.length - 1} more`, 'them'] : ['', 'it'];
    const reason =
      node.variant === 'interface'
        ? ' A header-only library compiles nothing.'
        : linkableSources(graph, node, paths).length === 0
          ? ' A source with its own main function needs an executable of its own.'
          : '';
    const kept = [...node.files].filter(([path]) => !paths.includes(path));
    const remove = setNode(`Remove ${them}`, node, { files: Object.fromEntries(kept) });
    const message = `${node.name} has ${shown(paths[0]!)}${more} attached, but nothing compiles ${them}.${reason}`;
    yield problem('unlisted-source', [node], message, {
      fixes: [...compileFixes(graph, node, paths), remove],
    });
  }
}
