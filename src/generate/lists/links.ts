import { starterGuard } from '../../design/code/user-macros';
import type { CodeNode, Edge, Graph, Item, Node } from '../../design/graph';
import { dependenciesOf, links, mayBeNonShared } from '../../design/graph/linking';
import { projectSymbol, withMacro } from '../../design/graph/names';
import { perGraph } from '../../design/graph/per-graph';
import { loads } from '../../design/graph/plugins';
import type { Framework } from '../../design/schema';
import { isBuildOnly } from '../../design/targets/installing';
import { groupBy, unique } from '../../util/collections';
import { basename, isAbsolute } from '../../util/paths';
import { stronglyConnected } from '../../util/strongly-connected';
import { byCondition, inConfig } from '../cmake/conditions';
import { escape, escapeEvaluated, pathUnder, word } from '../cmake/quote';
import { clause, command, optional, type Script } from '../cmake/syntax';
import { installRules } from './install-rules';
import { splitLinkOptions, type LinkedLibrary } from './link-options';
import { passedFilesDestination, passedOptionFiles } from './option-words';
import { scopeClauses } from './scopes';
import { linkNames, targetOf } from './target-names';

type Link = Omit<Item, 'value'> & { names: string[] };

function frameworkTargets(graph: Graph): Record<Framework, string[]> {
  return {
    none: [],
    googletest: ['GTest::gmock_main'],
    catch2: ['Catch2::Catch2WithMain'],
    doctest: [projectSymbol(graph, 'doctest_main')],
  };
}

function linkOf(graph: Graph, node: CodeNode, edge: Edge): Link {
  const buildOnly = node.kind === 'library' && isBuildOnly(edge);
  const names = linkNames(graph, edge.to).map((name) => (buildOnly ? `$<BUILD_INTERFACE:${name}>` : name));
  return { names, scope: edge.scope, when: edge.when };
}

/** The files in the project that the users of this installed library must link too. */
function passedFiles(node: CodeNode, { parts, scope }: LinkedLibrary): string[] {
  const isPassed = node.kind === 'library' && node.install && (scope !== 'private' || mayBeNonShared(node));
  return parts.flatMap((part) =>
    isPassed && typeof part !== 'string' && !isAbsolute(part.path) ? part.path : [],
  );
}

function libraryLink(graph: Graph, node: CodeNode, library: LinkedLibrary): Link {
  const { parts, scope, when } = library;
  // CMake wraps a static library's private links in $<LINK_ONLY:...>, where a bare comma is an error.
  const comma = scope === 'private' && mayBeNonShared(node) ? '$<COMMA>' : ',';
  const item = (place: (path: string) => string): string =>
    parts
      .map((part) => {
        if (typeof part === 'string') return part;
        const path = isAbsolute(part.path) ? escapeEvaluated(part.path, true) : place(part.path);
        // CMake quotes a path only when it is an item of its own.
        return parts.length > 1 ? `\\"${path}\\"` : path;
      })
      .join(' ')
      .replaceAll(',', comma);
  const built = item((path) => pathUnder('CMAKE_CURRENT_SOURCE_DIR', path));
  if (passedFiles(node, library).length === 0) {
    // The project's own folder may have a comma in its name too.
    const isWrapped = comma !== ',' && built.includes('${CMAKE_CURRENT_SOURCE_DIR}');
    return { names: [isWrapped ? `$<BUILD_INTERFACE:${built}>` : built], scope, when };
  }
  const installed = item(
    (path) => `$<INSTALL_PREFIX>/${passedFilesDestination(graph, node)}/${escape(basename(path))}`,
  );
  return { names: [`$<BUILD_INTERFACE:${built}>`, `$<INSTALL_INTERFACE:${installed}>`], scope, when };
}

/** Installs the archives and other files that an installed library's options pass on to its users. */
export function installLinkedFiles(graph: Graph, node: CodeNode): Script {
  const files = splitLinkOptions(node).libraries.flatMap((library) =>
    passedFiles(node, library).map((path) => ({ path, when: library.when })),
  );
  const rules = byCondition(graph, [...files, ...passedOptionFiles(node)], (group) => [
    command(
      'install',
      clause('FILES', unique(group.map(({ path }) => word(pathUnder('CMAKE_CURRENT_SOURCE_DIR', path))))),
      clause('DESTINATION', word(passedFilesDestination(graph, node))),
    ),
  ]);
  return installRules(graph, 'Development', rules);
}

export function linkLibraries(graph: Graph, node: CodeNode): Script {
  const edges = [...links(node), ...node.out.filter((edge) => edge.meaning === 'host')];
  const helpers = [
    ...frameworkTargets(graph)[node.framework],
    ...optional(loads(node).length > 0, projectSymbol(graph, 'plugin_loader')),
  ];
  const all = [
    ...edges.map((edge) => linkOf(graph, node, edge)),
    ...optional<Link>(helpers.length > 0, { names: helpers, scope: 'private' }),
    ...splitLinkOptions(node).libraries.map((library) => libraryLink(graph, node, library)),
  ];
  return byCondition(graph, all, (group) => {
    const clauses = scopeClauses(group, ({ names, when }) => names.map((name) => word(inConfig(when, name))));
    return optional(clauses.length > 0, command('target_link_libraries', targetOf(node), ...clauses));
  });
}

/** The edges that the node's own code can use. */
export function usableEdges(node: Node): Edge[] {
  return node.out.filter(
    (edge) => edge.meaning !== 'order' && (edge.scope !== 'interface' || node.variant === 'interface'),
  );
}

/** One define for each dependency that is only there under a condition. */
export function edgeDefines(graph: Graph, node: CodeNode): Item[] {
  const scope = node.variant === 'interface' ? 'interface' : 'private';
  return [...groupBy(usableEdges(node), (edge) => edge.to)].flatMap(([to, edges]) =>
    edges.every((edge) => edge.when)
      ? unique([withMacro(graph, to), starterGuard(graph, to)]).flatMap((value) =>
          edges.map(({ when }): Item => ({ value, scope, when })),
        )
      : [],
  );
}

/** How many libraries share a cycle with each library that is in one. */
export const cycleSizes = perGraph((graph): Map<Node, number> => {
  const cycles = stronglyConnected(graph.nodes, (node) => dependenciesOf(links(node))).filter(
    ({ length }) => length > 1,
  );
  return new Map(
    cycles.flatMap((members) => members.map((member): [Node, number] => [member, members.length])),
  );
});
