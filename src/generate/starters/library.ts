import { isCalledBack, isHelloMentioned, isHelloRetyped } from '../../design/code/hello-functions';
import { primarySources, starterDefinesHello } from '../../design/code/program-main';
import type { CodeNode, Graph } from '../../design/graph';
import { codeNodes, exportNames, hasExportHeader } from '../../design/graph/linking';
import {
  exportHeaderName,
  exportMacro,
  helloFunction,
  moduleName,
  pluginEntry,
} from '../../design/graph/names';
import { perGraph } from '../../design/graph/per-graph';
import { includeName, isSupplied, leadHeader } from '../../design/targets/sources';
import { unique } from '../../util/collections';
import { optional } from '../cmake/syntax';
import { cycleSizes } from '../lists/links';
import { braces, C, CXX, includeLines, sourceText, withCLinkage, type Dialect } from './c-syntax';
import { usesOf, type Uses } from './dependency-calls';
import { helloHeader, includedFromC } from './hello-functions';

function helloBody(graph: Graph, node: CodeNode, dialect: Dialect, uses: Uses): string[] {
  const callers = unique(node.in.filter(({ meaning }) => meaning === 'link').map(({ from }) => from));
  // The function runs only once, or a cycle would recurse for ever and diamonds would print exponentially often.
  const once = callers.length > 1 || cycleSizes(graph).has(node) || isCalledBack(graph, node);
  return [
    ...optional(once, 'static int greeted;', 'if (greeted++) return;'),
    `${dialect.std}puts("Hello from ${node.codeName}");`,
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
    [...exportIncludes(graph, node), ...uses.includes],
    includeLines(uses.standardHeaders),
    braces(signature, helloBody(graph, node, dialect, uses)),
  ]);
}

function exportIncludes(graph: Graph, node: CodeNode): string[] {
  return includeLines(exportNames(node).map((name) => exportHeaderName(graph, name)));
}

export function libraryHeader(graph: Graph, node: CodeNode): string {
  const dialect = includedFromC(graph).has(node) ? C : CXX;
  if (node.variant === 'interface' && starterDefinesHello(graph, node))
    return headerOnly(graph, node, dialect);
  const macro = hasExportHeader(node) ? `${exportMacro(graph, node.codeName)} ` : '';
  const declaration = `${macro}void ${helloFunction(graph, node)}${dialect.noParameters};`;
  // The user's source may define the function under a condition, or through a macro.
  const isDeclared =
    primarySources(graph, node).length > 0 || (isHelloMentioned(graph, node) && !isHelloRetyped(graph, node));
  return sourceText([
    ['#pragma once'],
    exportIncludes(graph, node),
    optional(isDeclared, ...(dialect.isCxx ? [declaration] : withCLinkage([declaration]))),
  ]);
}

/** The header that declares the hello function which a starter source defines. */
function declaringHeader(graph: Graph, node: CodeNode, dialect: Dialect): string | undefined {
  const header = leadHeader(node);
  if (!header || !isSupplied(graph, node, header)) return header && includeName(header);
  return helloHeader(graph, node, dialect);
}

export function librarySource(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  const header = declaringHeader(graph, node, dialect);
  const exportsHere = !header && hasExportHeader(node);
  const macro = exportsHere ? `${exportMacro(graph, node.codeName)} ` : '';
  return sourceText([
    includeLines(header ? [header] : optional(exportsHere, exportHeaderName(graph, node.codeName))),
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
  const header = declaringHeader(graph, node, CXX);
  const hello = helloFunction(graph, node);
  const linkage = includedFromC(graph).has(node) ? 'extern "C"' : 'extern "C++"';
  return sourceText([
    ['module;'],
    includeLines(header ? [header] : []),
    uses.includes,
    includeLines(uses.standardHeaders),
    [`export module ${moduleName(graph, node.codeName)};`],
    uses.imports,
    braces(`${header ? linkage : 'export'} void ${hello}()`, helloBody(graph, node, CXX, uses)),
    optional(header, `export using ::${hello};`),
  ]);
}

export function pluginSource(graph: Graph, node: CodeNode, dialect: Dialect): string {
  const uses = usesOf({ graph, node, dialect, fail: 'return;' });
  const linkage = dialect.isCxx ? 'extern "C" ' : '';
  const signature = `${linkage}${exportMacro(graph, node.codeName)} void ${pluginEntry(graph)}${dialect.noParameters}`;
  return sourceText([
    [...includeLines([exportHeaderName(graph, node.codeName)]), ...uses.includes],
    includeLines(uses.standardHeaders),
    uses.imports,
    braces(signature, helloBody(graph, node, dialect, uses)),
  ]);
}
