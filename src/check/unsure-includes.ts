// Includes that the compiler always meets, of headers that the build does not always have.
import { linkedThrough, lazySeenThrough, usableEdges, type CodeUses } from '../design/code/code-uses';
import { covers } from '../design/conditions/any-of';
import { platformsOf, whenOn } from '../design/conditions/platform-sets';
import { both } from '../design/conditions/when';
import type { CodeNode, Graph, Node } from '../design/graph';
import { codeNodes } from '../design/graph/linking';
import { withMacro } from '../design/graph/names';
import { presenceOf } from '../design/graph/node-presence';
import { missingPaths } from '../design/schema/missing-files';
import { compiledSources, suppliedFiles } from '../design/targets/sources';
import type { Platforms } from '../languages/c/guards';
import { packageWithHeader } from '../languages/c/package-headers';
import { isHeader } from '../languages/file-types';
import { groupBy } from '../util/collections';
import { basename, joinPath } from '../util/paths';
import { breakingBuild, type CodeProblem } from './include-edges';
import { publicHeaders } from './names';
import { problem, shown, type Fix } from './problem';

/** A source includes a header with no `#if` around it, and the only edge that brings the header has a condition. */
export function* conditionalIncludes(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  for (const node of codeNodes(graph)) {
    const usable = usableEdges(node);
    for (const [to, edges] of groupBy(usable, (edge) => edge.to)) {
      if (edges.some(({ when }) => !when) || lazySeenThrough(usable.filter((edge) => edge.to !== to))(to))
        continue;
      const include = includesOf(graph, code, node, to).find(({ path, platforms }) => {
        const source = compiledSources(node).find(({ value }) => joinPath(node.dir, value) === path);
        const where = source && both(source.when, whenOn(platforms));
        if (!source || (!where && (source.when || whenOn(platforms)))) return false;
        const given = presenceOf(graph, node).flatMap((present) => both(present, where) ?? []);
        return (
          covers(
            edges.map(({ when }) => when!),
            graph.project.flavors,
            given,
          ) === false
        );
      });
      if (!include) continue;
      const message = `${include.path} always includes a header of ${to.name}, but the edge to it has a condition. Put the include and its uses under #ifdef ${withMacro(graph, to)}, or remove the condition.`;
      const fixes: Fix[] = edges[0]!.written.when
        ? [
            {
              label: 'Remove the condition',
              edits: [{ op: 'setEdge', id: edges[0]!.id, patch: { when: undefined } }],
            },
          ]
        : [];
      const found = {
        ...problem('missing-header', [node, to], message, { edges, fixes }),
        path: include.path,
      };
      // Where the edge does not hold, the system may have a package's headers all the same.
      if (to.kind !== 'package') yield breakingBuild(graph, found);
    }
  }
}

function includesOf(
  graph: Graph,
  code: CodeUses,
  node: CodeNode,
  to: Node,
): { path: string; platforms: Platforms }[] {
  const { uses, unfound } = code.of(node);
  const generated = new Set(publicHeaders(graph, to).map(([name]) => name));
  return [
    ...uses.filter((use) => use.to === to && use.found === 'edge' && use.platforms),
    ...unfound.filter(({ name }) => generated.has(name)),
  ];
}

/** A test's framework brings its headers with no edge, and a system may have those of a well-known package. */
function isFromOutside(node: CodeNode, name: string): boolean {
  const hasFramework = node.kind === 'test' && node.framework !== 'none';
  return (
    (hasFramework && /^(gtest|gmock|catch2|doctest)\b/.test(name)) || packageWithHeader(name) !== undefined
  );
}

/** A header in quotes is meant to be the project's own. It goes missing when its node is deleted. */
export function* lostQuotedIncludes(graph: Graph, code: CodeUses): Iterable<CodeProblem> {
  const attached = new Set(
    [
      ...suppliedFiles(graph).keys(),
      ...missingPaths({ nodes: graph.nodes.map(({ written }) => written) }),
    ].map(basename),
  );
  const generated = new Set(
    graph.nodes.flatMap((node) => publicHeaders(graph, node).map(([name]) => basename(name))),
  );
  for (const node of codeNodes(graph)) {
    const lost = code
      .of(node)
      .unfound.find(
        ({ name, isQuoted, platforms }) =>
          isQuoted &&
          platforms === platformsOf(node.when) &&
          isHeader(name) &&
          !isFromOutside(node, name) &&
          !name.startsWith(`${graph.project.codeName}/`) &&
          !attached.has(basename(name)) &&
          !generated.has(basename(name)),
      );
    if (!lost || code.maySeeOtherHeaders(node) || graph.project.cmake) continue;
    if (
      [...linkedThrough(node.out)].some(
        (each) => each.kind === 'package' && each.libraries.some((name) => !/^(m|dl|rt|pthread)$/.test(name)),
      )
    )
      continue;
    const message = `${lost.path} includes ${shown(lost.name)}, which no node has. Attach that header, or link the library or package that has it.`;
    yield breakingBuild(graph, { ...problem('missing-header', [node], message), path: lost.path });
  }
}
