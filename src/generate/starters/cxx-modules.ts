import { primarySources } from '../../design/code/program-main';
import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes } from '../../design/graph/linking';
import { moduleName } from '../../design/graph/names';
import { perGraph } from '../../design/graph/per-graph';
import { listedModules, moduleStandard } from '../../design/targets/cxx-modules';
import { isModuleSource } from '../../languages/file-types';
import { basename, joinPath } from '../../util/paths';
import { cycleSizes } from '../lists/links';

/** The module that exports the library's hello function, if its starter is one. */
export function helloModule(graph: Graph, node: CodeNode): string | undefined {
  const leads = primarySources(graph, node);
  const isModule = leads.length > 0 && leads.every(({ value }) => isModuleSource(value));
  return isModule ? moduleName(graph, node.codeName) : undefined;
}

/** A compiled module suits only the standard that it was compiled with, and CMake cannot order it in a cycle. */
export function canImport(graph: Graph, user: CodeNode, library: CodeNode): boolean {
  const inCycle = cycleSizes(graph).has(user) && cycleSizes(graph).has(library);
  return (
    user.variant !== 'interface' && !inCycle && moduleStandard(graph, user) === moduleStandard(graph, library)
  );
}

/** A name for the module in each listed file, by its path in the project. No two may be the same. */
export const placeholderModules = perGraph((graph): Map<string, string> => {
  const taken = new Set(graph.nodes.map((node) => moduleName(graph, node.codeName)));
  const names = new Map<string, string>();
  for (const node of codeNodes(graph))
    for (const { value } of listedModules(node)) {
      const wanted = moduleName(graph, node.codeName, basename(value).replace(/\.[^.]*$/, ''));
      const name = taken.has(wanted) ? `${wanted.replace(/_$/, '')}_${taken.size}` : wanted;
      taken.add(name);
      names.set(joinPath(node.dir, value), name);
    }
  return names;
});
