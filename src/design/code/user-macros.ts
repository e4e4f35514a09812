// The macros whose names the user chooses: defines, and the options, values and checks of a configured header.
import type { Graph, Node } from '../graph';
import { codeMacro, identifier, withMacro } from '../graph/names';
import { perGraph } from '../graph/per-graph';
import { allFlags } from '../graph/source-flags';
import { compiles } from '../schema/kinds';

/** The macros that the node defines. A header with a template counts only the options that the template mentions. */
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
 * The macro that a starter tests to see whether a conditional edge is active. It is `DEMO_WITH_GUI`, unless the user
 * has a macro of that name, and then `DEMO_USES_GUI`. A configured header may define an option's macro even when the
 * option is off.
 */
export function starterGuard(graph: Graph, dependency: Node): string {
  const usual = withMacro(graph, dependency);
  if (!allUserMacros(graph).has(usual)) return usual;
  let name = codeMacro(graph, 'USES', dependency.codeName);
  while (allUserMacros(graph).has(name)) name += '_';
  return name;
}
