// The names that generated CMake and C code use for a project's targets, headers, macros and functions.
import type { Graph, Node } from '.';

/** Joins the parts into a C identifier, as CMake's MAKE_C_IDENTIFIER would. */
export function identifier(...parts: string[]): string {
  return parts
    .join('_')
    .replace(/\W/g, '_')
    .replace(/^(?=\d)/, '_');
}

/** A name for a CMake function, variable or helper target, with the project's name in front: `demo_add_resources`. */
export function projectSymbol(graph: Graph, ...parts: string[]): string {
  return identifier(graph.project.name, ...parts);
}

export function projectMacro(graph: Graph, ...parts: string[]): string {
  return projectSymbol(graph, ...parts).toUpperCase();
}

/** A name for generated C and C++, with the project's `codeName` in front: `demo_assets_dir`. */
export function codeSymbol(graph: Graph, ...parts: string[]): string {
  return identifier(graph.project.codeName, ...parts);
}

export function codeMacro(graph: Graph, ...parts: string[]): string {
  return codeSymbol(graph, ...parts).toUpperCase();
}

/** The name by which code includes a generated header: `demo/assets.h`. */
export function generatedHeader(graph: Graph, stem: string): string {
  return `${graph.project.codeName}/${stem}.h`;
}

/**
 * The target of a configured header. Many projects have a node named `config`, so the project's name goes in front to
 * let two projects share one build.
 */
export function configTarget(project: string, node: string): string {
  return node.startsWith(`${project}_`) ? node : `${project}_${node}`;
}

/** The part after `::` in the name by which other targets link the node. */
export function aliasName(node: Node): string {
  return node.kind === 'library' ? node.alias : node.name;
}

/**
 * `DEMO_WITH_GUI`: the macro that is defined when a conditional edge to `dependency` is active, so that code can test
 * for it.
 */
export function withMacro(graph: Graph, dependency: Node): string {
  return codeMacro(graph, 'WITH', dependency.codeName);
}

export function exportHeaderName(graph: Graph, codeName: string): string {
  return generatedHeader(graph, `${codeName}_export`);
}

/** The macros of an export header, after the library's prefix. */
export const EXPORT_MACRO_ENDINGS = ['EXPORT', 'NO_EXPORT', 'DEPRECATED', 'DEPRECATED_EXPORT'];

export function exportMacro(graph: Graph, codeName: string): string {
  return codeMacro(graph, codeName, 'EXPORT');
}

/** The function that a node's starter defines, and that the starters of its dependents call. */
export function helloFunction(graph: Graph, node: Node): string {
  return codeSymbol(graph, node.codeName, 'hello');
}

export function pluginEntry(graph: Graph): string {
  return codeSymbol(graph, 'plugin_start');
}

/** A name for a C++20 module. Names with `__` or a leading `_` are reserved, so those are rewritten. */
export function moduleName(graph: Graph, ...parts: string[]): string {
  return codeSymbol(graph, ...parts)
    .replace(/(?<=_)_/g, 'x')
    .replace(/^_/, 'module_');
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
