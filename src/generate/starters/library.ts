import { unique } from '../../design/collections';
import type { CodeNode, Graph } from '../../design/graph';
import { hasExportHeader } from '../../design/linking';
import { exportHeaderName, projectMacro } from '../../design/names';
import { includeName, primaryHeader } from '../../design/sources';
import { optional } from '../cmake/syntax';
import { cycleSizes } from '../lists/links';
import { braces, C, CXX, includeLines, sourceText, withCLinkage, type Dialect } from './c-syntax';
import { helloFunction, pluginEntry, includedFromC } from './hello-functions';
import { usesOf, type Uses } from './dependency-calls';

export function exportMacroOf(graph: Graph, node: CodeNode): string {
  return projectMacro(graph, node.name, 'EXPORT');
}

function helloBody(graph: Graph, node: CodeNode, dialect: Dialect, uses: Uses): string[] {
  const callers = unique(node.in.filter(({ meaning }) => meaning === 'link').map(({ from }) => from));
  // The function runs only once, or a cycle would recurse for ever and diamonds would print exponentially often.
  const once = callers.length > 1 || cycleSizes(graph).has(node);
  return [
    ...optional(once, 'static int greeted;', 'if (greeted++) return;'),
    `${dialect.std}puts("Hello from ${node.name}");`,
    ...uses.statements,
  ];
}

function headerOnly(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  // C90 has no inline, but every compiler takes __inline.
  const inline = dialect.isCxx ? 'inline' : node.cStandard === 90 ? 'static __inline' : 'static inline';
  const signature = `${inline} void ${helloFunction(graph, node)}${dialect.noParameters}`;
  return sourceText([
    ['#pragma once'],
    optional(cycleSizes(graph).has(node), `${signature};`),
    uses.includes,
    includeLines(uses.standardHeaders),
    braces(signature, helloBody(graph, node, dialect, uses)),
  ]);
}

export function libraryHeader(graph: Graph, node: CodeNode): string {
  const dialect = includedFromC(graph).has(node) ? C : CXX;
  if (node.variant === 'interface') return headerOnly(graph, node, dialect);
  const exports = hasExportHeader(node);
  const declaration = `${exports ? `${exportMacroOf(graph, node)} ` : ''}void ${helloFunction(graph, node)}${dialect.noParameters};`;
  return sourceText([
    ['#pragma once'],
    includeLines(optional(exports, exportHeaderName(graph, node))),
    dialect.isCxx ? [declaration] : withCLinkage([declaration]),
  ]);
}

export function librarySource(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  const header = primaryHeader(graph, node);
  const exportsHere = !header && hasExportHeader(node);
  const macro = exportsHere ? `${exportMacroOf(graph, node)} ` : '';
  return sourceText([
    includeLines(header ? [includeName(header)] : optional(exportsHere, exportHeaderName(graph, node))),
    uses.includes,
    includeLines(uses.standardHeaders),
    braces(
      `${macro}void ${helloFunction(graph, node)}${dialect.noParameters}`,
      helloBody(graph, node, dialect, uses),
    ),
  ]);
}

export function pluginSource(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  const linkage = dialect.isCxx ? 'extern "C" ' : '';
  const signature = `${linkage}${exportMacroOf(graph, node)} void ${pluginEntry(graph)}${dialect.noParameters}`;
  return sourceText([
    [...includeLines([exportHeaderName(graph, node)]), ...uses.includes],
    includeLines(uses.standardHeaders),
    braces(signature, helloBody(graph, node, dialect, uses)),
  ]);
}
