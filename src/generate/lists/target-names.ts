import type { Graph, Node } from '../../design/graph';
import { exported } from '../../design/installing';
import { projectSymbol } from '../../design/names';
import { pathUnder, escape, quote, word } from '../cmake/quote';
import { command, type Clause, type Command, type Word } from '../cmake/syntax';

export function targetOf(node: Node): Word {
  return quote(node.name);
}

export function aliasOf(graph: Graph, node: Node): string {
  return escape(`${graph.project.name}::${node.name}`);
}

export function addAlias(graph: Graph, node: Node): Command {
  return command('add_library', word(aliasOf(graph, node)), 'ALIAS', targetOf(node));
}

/** `install(EXPORT)` refuses a link to a target that was fetched and built here, but not one to an imported wrapper. */
export function isWrapped(graph: Graph, node: Node): boolean {
  return node.kind === 'package' && node.source === 'fetch' && exported(graph).has(node);
}

/** The names to pass to `target_link_libraries` to link a node. */
export function linkNames(graph: Graph, node: Node): string[] {
  if (node.kind === 'executable') return [escape(node.name)];
  if (node.kind !== 'package' || node.source === 'prebuilt' || isWrapped(graph, node))
    return [aliasOf(graph, node)];
  return node.source === 'pkg-config' ? [escape(`PkgConfig::${node.name}`)] : node.targets.map(escape);
}

/** A call to a function of one of the helper modules. */
export function callHelper(graph: Graph, name: string, ...parts: (Word | Clause)[]): Command {
  return command(projectSymbol(graph, name), ...parts);
}

/** The target that brings a resource folder up to date. */
export function filesTarget(graph: Graph, resources: Node): Word {
  return projectSymbol(graph, resources.name, 'files');
}

export function exportSet(graph: Graph): Word {
  return quote(`${graph.project.name}Targets`);
}

/** The node's folder for generated files in the build tree, or a path inside it. */
export function generatedPath(node: Node, path?: string): string {
  return pathUnder('PROJECT_BINARY_DIR', ['generated', node.name, path].filter(Boolean).join('/'));
}
