import type { Graph, Node, PackageNode } from '../../design/graph';
import { aliasName, projectSymbol } from '../../design/graph/names';
import { frameworkName, isSubproject, namesTargets } from '../../design/packages/package-nodes';
import type { When } from '../../design/schema';
import { exportedNodes } from '../../design/targets/installing';
import { pathUnder, escape, quote, word } from '../cmake/quote';
import { command, type Clause, type Command, type Word } from '../cmake/syntax';

export function targetOf(node: Node): Word {
  return quote(node.target);
}

export function aliasOf(graph: Graph, node: Node): string {
  return escape(`${graph.project.name}::${aliasName(node)}`);
}

export function addAlias(graph: Graph, node: Node): Command {
  return command('add_library', word(aliasOf(graph, node)), 'ALIAS', targetOf(node));
}

/** `install(EXPORT)` refuses a link to a package's target that is built here, but not one to an imported wrapper. */
export function isWrapped(graph: Graph, node: Node): boolean {
  return isSubproject(node) && exportedNodes(graph).has(node);
}

const WINDOWS_LIBRARIES =
  /^(ws2_32|wsock32|mswsock|winmm|iphlpapi|(user|gdi|kernel|shell|ole|oleaut|advapi|comctl|comdlg|crypt|secur|opengl|imm)32|shlwapi|bcrypt|psapi|dbghelp|userenv|wininet|winhttp|dwmapi|d3d\d+|dxgi)(\.lib)?$/i;

/** Unless the design says on which platforms it is linked, a well-known library is linked where it exists. */
function systemLibrary(node: PackageNode, library: string): string {
  if (library === 'dl') return '${CMAKE_DL_LIBS}';
  const framework = frameworkName(library);
  const name = framework ? `-framework ${framework}` : escape(library);
  // Windows keeps its mathematics in the C library, and MSVC has no m.lib, whatever the design says.
  const isPlaced = ({ when }: { when?: When }): boolean =>
    !!when?.platform && !(library === 'm' && when.platform.includes('windows'));
  if (isPlaced(node) || node.in.every(isPlaced)) return name;
  if (framework) return `$<$<PLATFORM_ID:Darwin,iOS>:${name}>`;
  if (WINDOWS_LIBRARIES.test(library)) return `$<$<PLATFORM_ID:Windows>:${name}>`;
  return library === 'm' ? '$<$<NOT:$<PLATFORM_ID:Windows>>:m>' : name;
}

/** The names to pass to `target_link_libraries` to link a node. */
export function linkNames(graph: Graph, node: Node): string[] {
  if (node.kind === 'executable') return [escape(node.name)];
  if (node.kind !== 'package' || isWrapped(graph, node)) return [aliasOf(graph, node)];
  if (node.source === 'system') return node.libraries.map((library) => systemLibrary(node, library));
  if (node.source === 'pkg-config') return [escape(`PkgConfig::${node.name}`)];
  return namesTargets(node) ? node.targets.map(escape) : [aliasOf(graph, node)];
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

/** Tells a helper function what the node is called in code, where that differs from its target's name. */
export function codeNameArguments({ name, codeName }: Node): Word[] {
  return name === codeName ? [] : ['CODE_NAME', quote(codeName)];
}
