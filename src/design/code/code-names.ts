// Lists the headers and identifiers that Targetry generates for each node and for the project.
import { joinPath } from '../../util/paths';
import type { Graph, Node, ResourcesNode } from '../graph';
import { versionMacros } from '../graph/config-headers';
import { exportNames } from '../graph/linking';
import {
  codeMacro,
  codeSymbol,
  EXPORT_MACRO_ENDINGS,
  exportHeaderName,
  generatedHeader,
  helloFunction,
  moduleName,
  withMacro,
} from '../graph/names';
import { perGraph } from '../graph/per-graph';
import { isHost } from '../graph/plugins';
import { compiles } from '../schema/kinds';
import { hasModules } from '../targets/cxx-modules';
import { hostHeader, includeName } from '../targets/sources';
import { starterGuard } from './user-macros';

export interface CodeNames {
  /** Spelled as in an `#include`, such as `demo/core.h`. */
  headers: string[];
  /** Functions, types, macros and modules. */
  identifiers: string[];
}

export function exportHeaderNames(graph: Graph, codeName: string): CodeNames {
  return {
    headers: [exportHeaderName(graph, codeName)],
    identifiers: EXPORT_MACRO_ENDINGS.map((ending) => codeMacro(graph, codeName, ending)),
  };
}

/** The functions and types in the header of a resource folder that has these settings. */
export function resourceIdentifiers(
  graph: Graph,
  { codeName, mode, index }: Pick<ResourcesNode, 'codeName' | 'mode' | 'index'>,
): string[] {
  if (mode === 'install') return [];
  const endings = [mode === 'embed' ? 'get' : 'dir', ...(index ? ['path', 'file', 'file_count'] : [])];
  return endings.map((ending) => codeSymbol(graph, codeName, ending));
}

function joined(all: CodeNames[]): CodeNames {
  return {
    headers: all.flatMap(({ headers }) => headers),
    identifiers: all.flatMap(({ identifiers }) => identifiers),
  };
}

function namesByKind(graph: Graph, node: Node): CodeNames[] {
  const { codeName } = node;
  if (node.kind === 'config') return [{ headers: [joinPath(node.header)], identifiers: [] }];
  if (node.kind === 'resources') {
    const headers = [codeName, `${codeName}_index`].map((stem) => generatedHeader(graph, stem));
    return [{ headers, identifiers: resourceIdentifiers(graph, node) }];
  }
  if (!compiles(node)) return [];
  const headers = [
    ...node.headers.map(({ value }) => value),
    ...(isHost(node) ? [hostHeader(graph, node)] : []),
  ];
  const modules = hasModules(node) ? [moduleName(graph, codeName)] : [];
  return [
    { headers: headers.map(includeName), identifiers: [helloFunction(graph, node), ...modules] },
    ...[...exportNames(node), ...(isHost(node) ? [codeName] : [])].map((name) =>
      exportHeaderNames(graph, name),
    ),
  ];
}

export function namesOfNode(graph: Graph, node: Node): CodeNames {
  return joined([
    { headers: [], identifiers: [withMacro(graph, node), starterGuard(graph, node)] },
    ...namesByKind(graph, node),
  ]);
}

/** All generated names of the project, including those of its nodes. */
export const namesOfProject = perGraph((graph): CodeNames => {
  const loader = ['folder', 'open', 'find', 'close', 'function', 'start'].map((ending) =>
    codeSymbol(graph, 'plugin', ending),
  );
  const hasVersion = graph.nodes.some((node) => node.kind === 'config' && !node.template);
  const own = {
    headers: [generatedHeader(graph, 'plugin_loader')],
    identifiers: [...loader, codeMacro(graph, 'SOURCE_DIR'), ...(hasVersion ? versionMacros(graph) : [])],
  };
  return joined([own, ...graph.nodes.map((node) => namesOfNode(graph, node))]);
});

/** The names that are in `names` and not in `others`. */
export function namesOnlyIn(names: CodeNames, others: CodeNames): CodeNames {
  const known = new Set([...others.headers, ...others.identifiers]);
  const isOwn = (name: string): boolean => !known.has(name);
  return { headers: names.headers.filter(isOwn), identifiers: names.identifiers.filter(isOwn) };
}
