// The C macros that the user names: options, values and checks in a configured header, and defines.
import type { Graph, Node } from '../graph';
import { compiles } from '../schema/kinds';
import { codeMacro, identifier, withMacro } from '../graph/names';
import { perGraph } from '../graph/per-graph';
import { allFlags } from '../graph/source-flags';

/** The macros that the node defines, or that a template of its own can. */
export function userMacros(graph: Graph, node: Node): string[] {
  if (compiles(node)) return allFlags(node, 'defines').map(({ value }) => /^\w*/.exec(value)![0]);
  if (node.kind !== 'config') return [];
  const template = node.template ? node.files.get(node.template) : undefined;
  const options = graph.project.options.map(({ name }) => identifier(name));
  return [
    ...options.filter((name) => !node.template || (typeof template === 'string' && template.includes(name))),
    ...Object.keys(node.values),
    ...node.checks.map(({ define }) => define),
  ];
}

const allUserMacros = perGraph((graph) => new Set(graph.nodes.flatMap((node) => userMacros(graph, node))));

/**
 * The macro by which a starter knows that a conditional edge holds. That is DEMO_WITH_GUI, unless the user defines
 * that name too, as a configured header does for an option of that name even while it is off.
 */
export function starterGuard(graph: Graph, dependency: Node): string {
  const usual = withMacro(graph, dependency);
  if (!allUserMacros(graph).has(usual)) return usual;
  let name = codeMacro(graph, 'USES', dependency.codeName);
  while (allUserMacros(graph).has(name)) name += '_';
  return name;
}
