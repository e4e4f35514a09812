import type { Graph, Node } from './graph';

/** Joins the parts into a C identifier, as CMake's MAKE_C_IDENTIFIER would. */
export function identifier(...parts: string[]): string {
  return parts
    .join('_')
    .replace(/\W/g, '_')
    .replace(/^(?=\d)/, '_');
}

/** `demo_assets_dir`: everything that the project puts in a global namespace starts with its name. */
export function projectSymbol(graph: Graph, ...parts: string[]): string {
  return identifier(graph.project.name, ...parts);
}

export function projectMacro(graph: Graph, ...parts: string[]): string {
  return projectSymbol(graph, ...parts).toUpperCase();
}

/** Nearly every project has a `config`, so this target carries the project's name, and two can meet in one build. */
export function configTarget(project: string, node: string): string {
  return node.startsWith(`${project}_`) ? node : `${project}_${node}`;
}

/** The part after `::` in the name by which other targets link the node. */
export function aliasName(node: Node): string {
  return node.kind === 'library' ? node.alias : node.name;
}

/** This macro is defined where a conditional edge holds, so that code can test for it. */
export function withMacro(graph: Graph, dependency: Node): string {
  return projectMacro(graph, 'WITH', dependency.name);
}

export function exportHeaderName(graph: Graph, node: Node): string {
  return `${graph.project.name}/${node.name}_export.h`;
}

/** Targets that the generated CMake adds beside a node's own. */
export const EXTRA_TARGETS = {
  run: (name: string): string => `run_${name}`,
  pgo: (name: string): string => `${name}_pgo`,
  train: (name: string): string => `${name}_train`,
  stepIn: (name: string, configs: string[]): string => `${name}_in_${configs.join('_').toLowerCase()}`,
};

/** The author without the address in `<>`. */
export function authorName(author: string): string {
  return author.replace(/<[^<>]*>\s*$/, '').trim();
}
