import { unique } from '../../design/collections';
import type { CodeNode, Graph } from '../../design/graph';
import { hasExportHeader, codeNodes } from '../../design/linking';
import { exportHeaderName, projectMacro } from '../../design/names';
import { perGraph } from '../../design/per-graph';
import { includeName, primaryHeader } from '../../design/sources';
import { optional } from '../cmake/syntax';
import { cycleSizes } from '../lists/links';
import { braces, C, CXX, includeLines, sourceText, withCLinkage, type Dialect } from './c-syntax';
import { moduleName } from './cxx-modules';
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

const usesC90 = perGraph((graph) => codeNodes(graph).some(({ cStandard }) => cStandard === 90));

function headerOnly(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  // Any target may include the header. C90 has no inline, but every compiler takes __inline.
  const inline = dialect.isCxx ? 'inline' : usesC90(graph) ? 'static __inline' : 'static inline';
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
    uses.imports,
    braces(
      `${macro}void ${helloFunction(graph, node)}${dialect.noParameters}`,
      helloBody(graph, node, dialect, uses),
    ),
  ]);
}

/** If the library has a header too, the function is the header's, and the module exports its name. */
export function moduleSource(graph: Graph, node: CodeNode): string {
  const uses = usesOf({ graph, node, dialect: CXX, fail: 'return;' });
  const header = primaryHeader(graph, node);
  const hello = helloFunction(graph, node);
  const linkage = includedFromC(graph).has(node) ? 'extern "C"' : 'extern "C++"';
  return sourceText([
    ['module;'],
    includeLines(header ? [includeName(header)] : []),
    uses.includes,
    includeLines(uses.standardHeaders),
    [`export module ${moduleName(graph, node.name)};`],
    uses.imports,
    braces(`${header ? linkage : 'export'} void ${hello}()`, helloBody(graph, node, CXX, uses)),
    optional(header, `export using ::${hello};`),
  ]);
}

export function pluginSource(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  const linkage = dialect.isCxx ? 'extern "C" ' : '';
  const signature = `${linkage}${exportMacroOf(graph, node)} void ${pluginEntry(graph)}${dialect.noParameters}`;
  return sourceText([
    [...includeLines([exportHeaderName(graph, node)]), ...uses.includes],
    includeLines(uses.standardHeaders),
    uses.imports,
    braces(signature, helloBody(graph, node, dialect, uses)),
  ]);
}
