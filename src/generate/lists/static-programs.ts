import { unionOf } from '../../design/conditions/any-of';
import { withoutClauses } from '../../design/conditions/when';
import type { CodeNode, Graph, PackageNode } from '../../design/graph';
import { perGraph } from '../../design/graph/per-graph';
import { anyOfTest } from '../../design/targets/condition-tests';
import { linkedStatically, staticPrograms } from '../../design/targets/static-programs';
import { byCondition, expressionTest } from '../cmake/conditions';
import { command, onlyIf, optional, withComment, type Script } from '../cmake/syntax';
import { requiredModules } from './required-modules';
import { targetOf } from './target-names';

/** CMake fails to install a static program that should get an RPATH, and a static PIE with one crashes. */
export function withoutRpath(graph: Graph, node: CodeNode): Script {
  if (!requiredModules(graph).has('rpath')) return [];
  const conditions = (staticPrograms(graph).get(node) ?? []).map((when) => ({ when }));
  return withComment(
    'A static program must have no RPATH.',
    byCondition(graph, conditions, (group) => {
      const configs = group.map(({ when }) => expressionTest(when));
      const rpath = configs.every(Boolean)
        ? `"$<$<NOT:$<OR:${configs.join(',')}>>:\${CMAKE_INSTALL_RPATH}>"`
        : '""';
      return [command('set_target_properties', targetOf(node), 'PROPERTIES', 'INSTALL_RPATH', rpath)];
    }),
  );
}

const inStaticPrograms = perGraph((graph) => linkedStatically(graph, staticPrograms(graph).keys()));

/** Has the search for a package take its archives, if a static program links it. */
export function preferringArchives(graph: Graph, node: PackageNode, search: Script): Script {
  const linked = inStaticPrograms(graph).get(node);
  if (!linked || node.package === 'Threads') return search;
  // What other searches and the user's own tests say may not be known yet, or may change with this search.
  const known = linked.map((when) => withoutClauses(when, (name) => /^(config$|found:|cmake:)/.test(name)));
  const test = anyOfTest(graph, unionOf(known));
  const settings = [
    ['CMAKE_FIND_LIBRARY_SUFFIXES', '.a'],
    ...optional(node.source === 'pkg-config', ['PKG_CONFIG_ARGN', '--static']),
  ];
  return [
    ...withComment(
      'A static program links this package, so its archives are preferred.',
      onlyIf(
        test,
        settings.map((setting) => command('list', 'PREPEND', ...setting)),
      ),
    ),
    ...search,
    ...onlyIf(
      test,
      settings.map(([list]) => command('list', 'POP_FRONT', list!)),
    ),
  ];
}
